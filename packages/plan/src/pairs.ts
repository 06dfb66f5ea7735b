import type { Graph } from "@chromacell/geometry";
import type { Patterns } from "@chromacell/patterns";
import type { SitePlan } from "./types.ts";

/** `cut` and `uncolored` are the two ways that `coloring` leaves a pair out; `unpaired` is that of the other schemes. */
export type Status = "paired" | "cut" | "uncolored" | "unpaired";

/** Two stations that are some users' strongest two, or that share a cluster. */
export interface Pair {
  readonly a: number;
  readonly b: number;
  /** Its weight in the coordination graph. */
  readonly area: number;
  /** The patterns in which the two are in one cluster. */
  readonly patterns: readonly number[];
  readonly status: Status;
}

/** Per station, 1 if it is in some pair of the graph. One that is in none serves alone, under every scheme. */
export function pairedStations({ stations, pairs }: Graph): Uint8Array {
  const inGraph = new Uint8Array(stations);
  for (const station of pairs) inGraph[station] = 1;
  return inGraph;
}

/** The other stations of a station's cluster in a pattern. There are none if it is alone or idle. */
export function partnersOf({ count, mates }: Patterns, station: number, pattern: number): number[] {
  const start = pattern * (mates.length / count);
  const partners: number[] = [];
  for (let next = mates[start + station]; next >= 0 && next !== station; next = mates[start + next])
    partners.push(next);
  return partners.sort((a, b) => a - b);
}

/** For each of a station's higher partners, the patterns in which they share a cluster. */
function patternsByPartner(timetable: Patterns, station: number): Map<number, number[]> {
  const shared = new Map<number, number[]>();
  for (let pattern = 0; pattern < timetable.count; pattern++)
    for (const partner of partnersOf(timetable, station, pattern))
      if (partner > station && shared.get(partner)?.push(pattern) === undefined)
        shared.set(partner, [pattern]);
  return shared;
}

/** The graph's pairs, and any others that a cluster joins, in order of their first station. */
export function* pairsOf({ plan, timetable }: Pick<SitePlan, "plan" | "timetable">): Generator<Pair> {
  const { graph, coloring } = plan;
  // With clusters of more than two, sets of stations are cut and coloured, and not the graph's edges.
  const isColoringOfPairs = timetable === coloring && !plan.sets;
  let edge = 0;
  for (let a = 0; a < graph.stations; a++) {
    const shared = patternsByPartner(timetable, a);
    for (; graph.pairs[2 * edge] === a; edge++) {
      const b = graph.pairs[2 * edge + 1];
      const patterns = shared.get(b) ?? [];
      const leftOut = !isColoringOfPairs ? "unpaired" : coloring.kept[edge] ? "uncolored" : "cut";
      shared.delete(b);
      yield { a, b, area: graph.area[edge], patterns, status: patterns.length > 0 ? "paired" : leftOut };
    }
    for (const [b, patterns] of shared) yield { a, b, area: 0, patterns, status: "paired" };
  }
}
