import type { PatternStats, Plan } from "./types.ts";

/**
 * What a plan's colouring serves, cuts and leaves idle. With under two stations there is no pair to serve, so every
 * share of area is 0 and every station is idle.
 */
export function patternStats({
  graph,
  sets,
  coloring,
}: Pick<Plan, "graph" | "sets" | "coloring">): PatternStats {
  const { kept, pattern } = sets ?? coloring;
  const weight = sets?.weight ?? graph.area;
  let served = 0;
  let cut = 0;
  let uncolored = 0;
  let busySlots = 0;
  for (let edge = 0; edge < weight.length; edge++) {
    if (pattern[edge] !== -1) {
      served += weight[edge];
      busySlots += sets?.size ?? 2;
    } else if (kept[edge]) uncolored += weight[edge];
    else cut += weight[edge];
  }
  const total = served + cut + uncolored || 1;
  return {
    stations: graph.stations,
    patterns: coloring.count,
    servedArea: served / total,
    cutArea: cut / total,
    uncoloredArea: uncolored / total,
    idleShare: 1 - busySlots / (coloring.count * graph.stations || 1),
  };
}
