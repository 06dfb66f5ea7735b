import type { Patterns, Plan } from "@chromacell/patterns";

/** `cut` and `uncolored` are the two ways that `coloring` leaves a pair out; `unpaired` is that of `balanced`. */
export type Status = "paired" | "cut" | "uncolored" | "unpaired";

/** Two stations that share a region. */
export interface Pair {
  readonly a: number;
  readonly b: number;
  readonly area: number;
  readonly patterns: readonly number[];
  readonly status: Status;
}

export function timetableOf(plan: Plan): Patterns {
  return plan.balanced ?? plan.coloring;
}

/** The patterns in which a station has that partner, or none (-1). */
export function patternsWith(plan: Plan, station: number, partner: number): number[] {
  const { count, mates } = timetableOf(plan);
  const patterns: number[] = [];
  for (let pattern = 0; pattern < count; pattern++)
    if (mates[pattern * plan.graph.stations + station] === partner) patterns.push(pattern);
  return patterns;
}

export function* pairsOf(plan: Plan): Generator<Pair> {
  const { graph, coloring, balanced } = plan;
  for (let edge = 0; edge < graph.area.length; edge++) {
    const [a, b] = [graph.pairs[2 * edge], graph.pairs[2 * edge + 1]];
    const patterns = patternsWith(plan, a, b);
    const leftOut = balanced ? "unpaired" : coloring.kept[edge] ? "uncolored" : "cut";
    yield { a, b, area: graph.area[edge], patterns, status: patterns.length > 0 ? "paired" : leftOut };
  }
}
