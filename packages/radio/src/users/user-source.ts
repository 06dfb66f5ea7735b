import type { Plan } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import type { Kernel } from "../kernel.ts";
import type { Outbox } from "../stage.ts";
import type { Trial } from "../types.ts";
import type { UserSource } from "./drop-users.ts";
import { loadSides, measuredSides } from "./measured-area.ts";
import { PlacedUsers } from "./placed-users.ts";
import { demandPositions, uniformPositions } from "./positions.ts";
import { UniformUsers } from "./uniform-users.ts";

/** The source of a trial's users. It places them all only where their stations cannot be known otherwise. */
export function userSource(kernel: Kernel, outbox: Outbox, plan: Plan, trial: Trial): UserSource {
  const { perStation, edgeRatio, demand } = trial.users;
  const sides = measuredSides(plan.topology);
  loadSides(kernel, sides);
  kernel.set("squaredEdgeRatio", edgeRatio * edgeRatio);

  const total = Math.round(perStation * plan.graph.stations);
  const random = new Random(trial.seed, trial.replicate, "users");
  const shadowing = trial.radio.propagation && new Random(trial.seed, trial.replicate, "shadowing");
  if (demand) return new PlacedUsers(kernel, outbox, plan, demandPositions(demand, total, random), shadowing);
  const uniform = new UniformUsers(kernel, plan.regions, sides, total, random);
  return shadowing ? new PlacedUsers(kernel, outbox, plan, uniformPositions(uniform), shadowing) : uniform;
}
