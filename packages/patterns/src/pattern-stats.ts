import type { PatternStats, Plan } from "./types.ts";

/** With no pair to serve (under two stations), every share of area is 0 and every station is idle. */
export function patternStats({ graph, coloring }: Pick<Plan, "graph" | "coloring">): PatternStats {
  let served = 0;
  let cut = 0;
  let uncolored = 0;
  let busySlots = 0;
  for (let edge = 0; edge < graph.area.length; edge++) {
    if (coloring.pattern[edge] !== -1) {
      served += graph.area[edge];
      busySlots += 2;
    } else if (coloring.kept[edge]) uncolored += graph.area[edge];
    else cut += graph.area[edge];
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
