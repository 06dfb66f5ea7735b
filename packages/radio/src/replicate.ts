import type { Arena } from "@chromacell/kernel";
import type { Plan } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import * as K from "../generated/kernel.ts";
import { newAllocation, newLinks, newSchedule } from "./allocation/records.ts";
import { gainSourceOf } from "./choices.ts";
import { loadScene, type Scene } from "./large-scale/scene.ts";
import { newLinkModel } from "./links/link-model.ts";
import type { TrialEvent } from "./results.ts";
import { withUserPool } from "./traffic/arrivals.ts";
import type { Trial } from "./types.ts";
import type { DropUsers } from "./users/drop-users.ts";
import { usersOf } from "./users/users-of.ts";

/** What all the schemes of one replicate share. The records hold the slot at hand, whichever scheme's it is. */
export interface Replicate {
  readonly plan: Plan;
  readonly trial: Trial;
  readonly arena: Arena;
  readonly call: K.Functions;
  readonly scene: Scene;
  readonly users: DropUsers;
  readonly model: K.LinkModel;
  readonly schedule: K.Schedule;
  readonly candidates: K.Candidates;
  readonly allocation: K.Allocation;
  readonly links: K.Links;
  /** It draws picks and gamma fading. Each scheme restarts it alike, which narrows the intervals of gains. */
  readonly stream: K.Stream;
  /** [station] All ones: the loads at which geometry is worked out. */
  readonly fullLoad: Float32Array;
  /** The rows that wait for the caller. */
  readonly outbox: TrialEvent[];
}

export function loadReplicate(arena: Arena, plan: Plan, trial: Trial): Replicate {
  const { topology } = plan;
  const { radio } = trial;
  const setting = withUserPool(trial, topology.stations.length / 2);
  const scene = loadScene(arena, topology, setting, gainSourceOf(topology, trial), plan.regions);
  const users = usersOf(scene, new Random(trial.seed, trial.replicate, "users"), plan.coloring);
  const stations = scene.stations.count;
  const mostPicks = Math.min(users.total, stations * radio.antennas);
  const candidates = new K.Candidates(arena, {
    users: users.record,
    waiting: users.total,
    room: users.ranks > 2 ? users.total : undefined,
  });
  scene.call.fillBuffers(candidates.address);
  return {
    plan,
    trial,
    arena,
    call: scene.call,
    scene,
    users,
    model: newLinkModel(arena, radio),
    schedule: newSchedule(scene),
    candidates,
    allocation: newAllocation(scene, mostPicks),
    links: newLinks(scene, mostPicks),
    stream: new K.Stream(arena),
    fullLoad: arena.column(Float32Array, stations).fill(1),
    outbox: [],
  };
}
