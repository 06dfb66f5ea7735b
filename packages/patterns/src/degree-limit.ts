import { cutEdges } from "./cut-edges.ts";
import { type Incidence, largest } from "./incidence.ts";
import type { CoordinationGraph, PatternOptions } from "./types.ts";

/**
 * `maxDegree` as a number: Infinity for `none`, and for `min` and `even` the rules of Remark 2 in Park, Lee and
 * Heath (2016). docs/model.md states them.
 */
export function degreeLimit(
  graph: CoordinationGraph,
  incidence: Incidence,
  onBorder: Uint8Array | undefined,
  { maxDegree, maxSpread }: PatternOptions,
): number {
  if (typeof maxDegree === "number") return maxDegree;
  if (maxDegree === "none") return Infinity;
  const uncut = cutEdges(graph, incidence, Infinity).degree;
  const judged = judgedStations(uncut, onBorder);
  if (judged.length === 0) return Infinity;
  if (maxDegree === "min") return degreeRange(uncut, judged)[0];

  // `even` takes the largest limit that leaves the degrees within `maxSpread`, or else the largest that comes closest.
  let best = { limit: 1, spread: Infinity };
  for (let limit = largest(uncut); limit >= 1 && best.spread > maxSpread; limit--) {
    const [least, most] = degreeRange(cutEdges(graph, incidence, limit).degree, judged);
    if (most - least < best.spread) best = { limit, spread: most - least };
  }
  return best.limit;
}

/**
 * The stations whose degrees set the limit: those with an edge that are off the border, or else all with an edge.
 */
function judgedStations(degree: Int32Array, onBorder: Uint8Array | undefined): number[] {
  const paired = [...degree.keys()].filter((station) => degree[station] > 0);
  const inner = paired.filter((station) => !onBorder?.[station]);
  return inner.length > 0 ? inner : paired;
}

function degreeRange(degree: Int32Array, stations: readonly number[]): [least: number, most: number] {
  let least = Infinity;
  let most = 0;
  for (const station of stations) {
    least = Math.min(least, degree[station]);
    most = Math.max(most, degree[station]);
  }
  return [least, most];
}
