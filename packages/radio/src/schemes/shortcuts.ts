// The paper's four schemes take a fifth of a drop when they go through `Slot`, call by checked call. Where their clusters
// are pairs, assembly/pairing.ts fills the same slots in one call. A module that wraps one of them goes through `Slot`.
import { MOST_PAIRED } from "../../generated/kernel.ts";
import { addressOf } from "../kernel.ts";
import { listNeighbors } from "../network-of.ts";
import { largestCluster } from "../planning/plan-network.ts";
import type { Replicate } from "../replicate.ts";
import type { Scheme } from "../scheme.ts";
import { coloring, coloringFrame } from "./coloring.ts";
import { dynamic } from "./dynamic.ts";
import { staticClustering } from "./static.ts";
import { uncoordinated } from "./uncoordinated.ts";

export interface Shortcut {
  /** Each slot's share of the frame. */
  readonly shares: readonly number[];
  fill(index: number): void;
}

function byPattern({ kernel, plan, trial }: Replicate): Shortcut {
  const { count, mates } = plan.coloring;
  const { stations } = plan.graph;
  const { patterns, frame } = coloringFrame(count, trial.patterns.coordinatedShare);
  const partners = kernel.allocate(Int32Array, Math.max(1, count) * stations).fill(-1);
  partners.set(mates);
  const start = addressOf(partners);
  const { pairByPattern, leaveUnpaired } = kernel.call;
  return {
    shares: frame,
    fill: (index) => (index < patterns ? pairByPattern(start, index) : leaveUnpaired()),
  };
}

function reserveLists({ kernel, plan, users }: Replicate): void {
  const { stations } = plan.graph;
  kernel.reserve("isFree", Uint8Array, stations);
  kernel.reserve("unpaired", Int32Array, Math.max(2 * stations, users.count.length));
}

function atRandom(replicate: Replicate): Shortcut {
  const { kernel, plan } = replicate;
  const { stations, pairs } = plan.graph;
  reserveLists(replicate);
  listNeighbors(
    plan.graph,
    kernel.column("firstNeighbor", Int32Array, stations + 2),
    kernel.column("neighbors", Int32Array, pairs.length),
  );
  return { shares: [1], fill: () => kernel.call.pairAtRandom() };
}

function byUsers(replicate: Replicate): Shortcut {
  reserveLists(replicate);
  const { kernel, users } = replicate;
  return { shares: [1], fill: () => kernel.call.pairByUsers(users.halfRegions) };
}

/** The kernel's way to fill a scheme's slots in this replicate, if it has one. */
export function shortcutFor({ prepare }: Scheme, replicate: Replicate): Shortcut | undefined {
  const { kernel, plan, network, trial, users } = replicate;
  if (prepare === uncoordinated.prepare) return { shares: [1], fill: () => kernel.call.leaveUnpaired() };
  if (network.clusterSize !== 2 || plan.sets || largestCluster(trial.radio) < 2) return undefined;
  if (prepare === coloring.prepare) return byPattern(replicate);
  if (Math.max(network.stations, users.total) >= MOST_PAIRED) return undefined;
  if (prepare === staticClustering.prepare) return atRandom(replicate);
  return prepare === dynamic.prepare ? byUsers(replicate) : undefined;
}
