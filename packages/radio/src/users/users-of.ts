import type { Patterns } from "@chromacell/patterns";
import type { Random } from "@chromacell/random";
import type { Scene } from "../large-scale/scene.ts";
import type { DropUsers } from "./drop-users.ts";
import { PlacedUsers } from "./placed-users.ts";
import { Placement, usersPerDrop } from "./placement.ts";
import { UniformUsers } from "./uniform-users.ts";

/** A trial's users. Where they are all placed by their gains, `ranks` may ask for more stations than a cluster has. */
export function usersOf(scene: Scene, random: Random, coloring: Patterns, ranks?: number): DropUsers {
  const total = usersPerDrop(scene);
  if (scene.regions && !scene.users.demand) return new UniformUsers(scene, scene.regions, total, random);
  return new PlacedUsers(scene, new Placement(scene, total, random, "kept", ranks), coloring);
}
