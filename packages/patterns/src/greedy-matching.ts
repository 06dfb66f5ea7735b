import type { Graph } from "@chromacell/geometry";
import type { Incidence } from "./incidence.ts";

/**
 * The matching that takes the edges of positive weight from the heaviest down, ties by pair, while both ends are
 * free. It is found with no sorting, by the Suitor algorithm (Manne and Halappanavar, 2014).
 * Returns each station's edge, or -1.
 */
export function greedyMatching(
  { stations, pairs }: Graph,
  { first, edges }: Incidence,
  weight: Float64Array,
): Int32Array {
  // Per station, the best edge offered to it so far.
  const offer = new Int32Array(stations).fill(-1);
  const beats = (edge: number, rival: number): boolean =>
    rival === -1
      ? weight[edge] > 0
      : weight[edge] > weight[rival] || (weight[edge] === weight[rival] && edge < rival);

  for (let station = 0; station < stations; station++) {
    // A suitor makes the best offer that would be accepted, and the one that it displaces goes next.
    for (let suitor = station; suitor !== -1; ) {
      let best = -1;
      let courted = -1;
      for (let at = first[suitor]; at < first[suitor + 1]; at++) {
        const edge = edges[at];
        const other = pairs[2 * edge] ^ pairs[2 * edge + 1] ^ suitor;
        if (!beats(edge, best) || !beats(edge, offer[other])) continue;
        best = edge;
        courted = other;
      }
      if (best === -1) break;
      const displaced = offer[courted];
      offer[courted] = best;
      suitor = displaced === -1 ? -1 : pairs[2 * displaced] ^ pairs[2 * displaced + 1] ^ courted;
    }
  }
  return offer;
}
