import type { CoordinationGraph } from "./types.ts";

/** Each station's edges, which are the sets that it is in, from the lightest to the heaviest and otherwise in order. */
export interface Incidence {
  /** Station i has the entries of `edges` from `first[i]` up to `first[i + 1]`. */
  readonly first: Int32Array;
  readonly edges: Int32Array;
}

export function incidenceOf({ stations, size, members, weight }: CoordinationGraph): Incidence {
  const first = new Int32Array(stations + 1);
  for (let end = 0; end < members.length; end++) first[members[end] + 1]++;
  for (let station = 0; station < stations; station++) first[station + 1] += first[station];
  const filled = new Int32Array(stations + 1);
  filled.set(first);
  const edges = new Int32Array(members.length);
  for (let edge = 0, end = 0; edge < weight.length; edge++) {
    // Weights are compared in single precision, so that a lattice's equal areas tie, and rounding does not order them.
    const rounded = Math.fround(weight[edge]);
    for (let i = 0; i < size; i++, end++) {
      const start = first[members[end]];
      let at = filled[members[end]]++;
      for (; at > start && Math.fround(weight[edges[at - 1]]) > rounded; at--) edges[at] = edges[at - 1];
      edges[at] = edge;
    }
  }
  return { first, edges };
}

/** The largest value, or 0 if none is above 0. */
export function largest(values: Int32Array): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > most) most = values[at];
  return most;
}
