import type { Regions } from "@chromacell/geometry";
import type { Patterns } from "@chromacell/patterns";
import type { Random } from "@chromacell/random";
import type { Scene } from "../scene.ts";
import type { Outbox } from "../stage.ts";
import type { UserSource } from "./drop-users.ts";
import { loadMeasuring } from "./measured-area.ts";
import { PlacedUsers } from "./placed-users.ts";
import { Placement, usersPerDrop } from "./placement.ts";
import { UniformUsers } from "./uniform-users.ts";

/** The source of a trial's users. Given regions, it places them all only if a demand says where they are. */
export function userSource(
  scene: Scene,
  outbox: Outbox,
  random: Random,
  coloring: Patterns,
  regions: Regions | undefined,
): UserSource {
  loadMeasuring(scene);
  const total = usersPerDrop(scene);
  if (regions && !scene.users.demand) return new UniformUsers(scene, regions, total, random);
  return new PlacedUsers(scene, new Placement(scene, outbox, total, random), coloring);
}
