// The paper's schemes take a fifth of a drop when they go through `Slot`, call by checked call. These fill the same
// slots in one call of the kernel. A module that wraps one of the schemes goes through `Slot`.
import { addressOf } from "@chromacell/kernel";
import type { Random } from "@chromacell/random";
import * as K from "../../generated/kernel.ts";
import { listNeighbors } from "../network-of.ts";
import { largestCluster } from "../planning/plan-network.ts";
import type { Replicate } from "../replicate.ts";
import type { Scheme, Timetable } from "../scheme.ts";
import { dynamic } from "./dynamic.ts";
import { isFixed } from "./fixed-timetable.ts";
import { staticClustering } from "./static.ts";

type Fill = (index: number, time: number) => void;

/** Has a fixed timetable `fill` each of its slots once, and repeats them from then on. */
export function repeating({ arena, call, schedule }: Replicate, timetable: Timetable, fill: Fill): Fill {
  if (!isFixed(timetable)) return fill;
  const patterns: K.Pattern[] = [];
  return (index, time) => {
    if (patterns[index]) return call.repeatPattern(schedule.address, patterns[index].address);
    fill(index, time);
    const { stations, hasLargeCluster } = schedule;
    patterns[index] = new K.Pattern(arena, { nextInCluster: stations, pickFrom: stations, hasLargeCluster });
    patterns[index].nextInCluster.set(schedule.nextInCluster);
    patterns[index].pickFrom.set(schedule.pickFrom);
  };
}

/** The kernel's way to fill the slots of `static` and `dynamic` with pairs, from the scheme's `stream`. */
export function shortcutFor(
  { prepare }: Scheme,
  { arena, call, plan, trial, users, schedule, candidates }: Replicate,
  stream: Random,
): { shares: number[]; startDrop(): void; fill: Fill } | undefined {
  const { stations, pairs } = plan.graph;
  if (prepare !== staticClustering.prepare && prepare !== dynamic.prepare) return undefined;
  if (trial.patterns.clusterSize !== 2 || largestCluster(trial.radio) < 2) return undefined;
  if (Math.max(stations, users.total) >= K.MOST_PAIRED) return undefined;
  const open = Math.max(2 * stations, users.record.halfCount.length + 1);
  const pairing = new K.Pairing(arena, { schedule, state: 4, isFree: stations, open });
  const frame = { shares: [1], startDrop: () => pairing.state.set(stream.state) };
  if (prepare === dynamic.prepare)
    return { ...frame, fill: () => call.pairByUsers(pairing.address, candidates.address) };
  const [first, neighbors] = [arena.column(Int32Array, stations + 2), arena.column(Int32Array, pairs.length)];
  listNeighbors(plan.graph, first, neighbors);
  const [firstAt, neighborsAt] = [addressOf(first), addressOf(neighbors)];
  return { ...frame, fill: () => call.pairAtRandom(pairing.address, firstAt, neighborsAt) };
}
