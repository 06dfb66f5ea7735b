import type { Graph } from "@chromacell/geometry";

/** Each station's edges, from the smallest region to the largest, ties by pair. */
export interface Incidence {
  /** Station i has the entries of `edges` from `first[i]` up to `first[i + 1]`. */
  readonly first: Int32Array;
  readonly edges: Int32Array;
}

export function incidenceOf({ stations, pairs, area }: Graph): Incidence {
  const first = new Int32Array(stations + 1);
  for (let end = 0; end < pairs.length; end++) first[pairs[end] + 1]++;
  for (let station = 0; station < stations; station++) first[station + 1] += first[station];
  const filled = first.slice();
  const edges = new Int32Array(pairs.length);
  for (let end = 0; end < pairs.length; end++) {
    // Compared in single precision, so that a lattice's equal areas tie, and rounding does not order them.
    const size = Math.fround(area[end >> 1]);
    const start = first[pairs[end]];
    let at = filled[pairs[end]]++;
    for (; at > start && Math.fround(area[edges[at - 1]]) > size; at--) edges[at] = edges[at - 1];
    edges[at] = end >> 1;
  }
  return { first, edges };
}

export function largest(values: Int32Array): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > most) most = values[at];
  return most;
}
