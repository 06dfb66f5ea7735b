import { type Graph, graphOfWeights } from "@chromacell/geometry";
import { firstFit } from "./color-sets.ts";
import type { ClusterRules } from "./types.ts";

export const NO_RULES: ClusterRules = { allows: () => true, forced: [] };

export function allowsCluster({ allows }: ClusterRules, cluster: ArrayLike<number>): boolean {
  return Array.from(cluster).every((a, i, all) => all.slice(i + 1).every((b) => allows(a, b)));
}

/** The graph with each forced pair in it, made heavier by `bonus`. */
export function withForced(graph: Graph, { forced }: ClusterRules, bonus: number): Graph {
  if (forced.length === 0) return graph;
  const { stations, pairs, area } = graph;
  const weights = new Map(
    Array.from(area, (own, edge) => [pairs[2 * edge] * stations + pairs[2 * edge + 1], own]),
  );
  for (const [a, b] of forced) weights.set(a * stations + b, (weights.get(a * stations + b) ?? 0) + bonus);
  return graphOfWeights(stations, weights);
}

/** The forced pairs in turns, in none of which a station has two. */
export function forcedTurns({ forced }: ClusterRules, stations: number): ClusterRules["forced"][] {
  const pairs = { stations, size: 2, members: Int32Array.from(forced.flat()) };
  const turns = firstFit(pairs, [...forced.keys()], new Int32Array(forced.length));
  return turns.map((turn) => turn.map((pair) => forced[pair]));
}
