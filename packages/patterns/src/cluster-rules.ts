import { type Graph, graphOfWeights } from "@chromacell/geometry";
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
export function forcedTurns({ forced }: ClusterRules): (readonly [number, number])[][] {
  const turns: { pairs: (readonly [number, number])[]; taken: Set<number> }[] = [];
  for (const [a, b] of forced) {
    const turn = turns.find(({ taken }) => !taken.has(a) && !taken.has(b));
    if (!turn) turns.push({ pairs: [[a, b]], taken: new Set([a, b]) });
    turn?.pairs.push([a, b]);
    turn?.taken.add(a).add(b);
  }
  return turns.map(({ pairs }) => pairs);
}
