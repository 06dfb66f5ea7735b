import type { Graph } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import type { Cut } from "./cut-edges.ts";
import { largest } from "./incidence.ts";
import { kempeWalk } from "./kempe-walk.ts";
import { misraGries } from "./misra-gries.ts";
import type { Coloring } from "./types.ts";

/** The most (station, pattern) slots of a timetable. At 4 bytes each, they take 200 MB. */
const MAX_SLOTS = 50_000_000;

export function checkTimetableSize(largestDegree: number, stations: number): void {
  if (largestDegree * stations <= MAX_SLOTS) return;
  throw new InputError(
    `One station has ${largestDegree} neighbours, and that many patterns of ${stations} stations are too large a timetable. ` +
      `Use a maxDegree of at most ${Math.floor(MAX_SLOTS / stations)}.`,
  );
}

/**
 * Colours the kept edges, aiming at as many patterns as the largest degree. Where the search fails, it takes one
 * more pattern if `limit` allows, and otherwise leaves edges out (docs/model.md).
 */
export function colorEdges(graph: Graph, { kept, degree }: Cut, limit: number, random: Random): Coloring {
  const { stations, pairs } = graph;
  const colors = largest(degree);
  checkTimetableSize(colors, stations);
  const walked = kempeWalk(graph, kept, colors, random);
  const widen = colors < limit && kept.some((isKept, edge) => isKept && walked.color[edge] === -1);
  const pattern = (widen ? misraGries(graph, kept, walked) : walked).color;

  // Misra-Gries may finish without its extra colour.
  const count = Math.max(colors, widen ? largest(pattern) + 1 : 0);
  const mates = new Int32Array(count * stations).fill(-1);
  for (let edge = 0; edge < pattern.length; edge++) {
    if (pattern[edge] === -1) continue;
    mates[pattern[edge] * stations + pairs[2 * edge]] = pairs[2 * edge + 1];
    mates[pattern[edge] * stations + pairs[2 * edge + 1]] = pairs[2 * edge];
  }
  return { count, mates, kept, pattern };
}
