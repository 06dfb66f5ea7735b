import type { Graph, Regions } from "./types.ts";

/** A region is an edge if it has more than this share of the area per station (docs/model.md). */
const LEAST_SHARE = 1e-9;

/** Joins each half-region with its mirror, where it has one: the window may hold only one of the two. */
export function buildGraph(regions: Regions): Graph {
  const { firstHalf, partner } = regions;
  const stations = firstHalf.length - 1;
  let total = 0;
  for (let half = 0; half < partner.length; half++) total += regions.area[half];
  const least = (LEAST_SHARE * total) / stations;
  const { first, halves, owners } = halvesFromAbove(regions);
  const pairs = new Int32Array(2 * partner.length);
  const area = new Float64Array(partner.length);
  let edges = 0;
  for (let station = 0; station < stations; station++) {
    // Both lists are sorted by the other station, so they merge in one pass.
    let own = firstHalf[station];
    let mirror = first[station];
    while (own < firstHalf[station + 1] && partner[own] < station) own++;
    while (own < firstHalf[station + 1] || mirror < first[station + 1]) {
      const ownOther = own < firstHalf[station + 1] ? partner[own] : stations;
      const mirrorOther = mirror < first[station + 1] ? owners[mirror] : stations;
      let sum = 0;
      if (ownOther <= mirrorOther) sum += regions.area[own++];
      if (mirrorOther <= ownOther) sum += regions.area[halves[mirror++]];
      if (sum <= least) continue;
      pairs[2 * edges] = station;
      pairs[2 * edges + 1] = Math.min(ownOther, mirrorOther);
      area[edges++] = sum;
    }
  }
  return { stations, pairs: pairs.slice(0, 2 * edges), area: area.slice(0, edges) };
}

/** The half-regions H(j, i) with j > i and their owners j, grouped by i: from `first[i]` up to `first[i + 1]`. */
function halvesFromAbove({ firstHalf, partner }: Regions): Record<"first" | "halves" | "owners", Int32Array> {
  const stations = firstHalf.length - 1;
  const first = new Int32Array(stations + 2);
  const halves = new Int32Array(partner.length);
  const owners = new Int32Array(partner.length);
  for (let owner = 1; owner < stations; owner++) {
    for (let half = firstHalf[owner]; half < firstHalf[owner + 1] && partner[half] < owner; half++) {
      first[partner[half] + 2]++;
    }
  }
  // This is a counting sort. The counts sit two places up, so that filling the groups leaves each start at
  // `first[i]`.
  for (let station = 0; station < stations; station++) first[station + 2] += first[station + 1];
  for (let owner = 1; owner < stations; owner++) {
    for (let half = firstHalf[owner]; half < firstHalf[owner + 1] && partner[half] < owner; half++) {
      const at = first[partner[half] + 1]++;
      halves[at] = half;
      owners[at] = owner;
    }
  }
  return { first, halves, owners };
}

/** The graph of pairs a < b, whose weights are keyed by a * stations + b. */
export function graphOfWeights(stations: number, weights: ReadonlyMap<number, number>): Graph {
  const keys = Float64Array.from(weights.keys()).sort();
  const pairs = new Int32Array(2 * keys.length).map((_, at) =>
    at % 2 === 0 ? Math.floor(keys[at >> 1] / stations) : keys[at >> 1] % stations,
  );
  return { stations, pairs, area: keys.map((key) => weights.get(key) ?? 0) };
}
