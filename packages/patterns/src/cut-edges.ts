import type { Graph } from "@chromacell/geometry";
import type { Incidence } from "./incidence.ts";

export interface Cut {
  /** Per edge, 1 if it was kept. */
  readonly kept: Uint8Array;
  /** Per station, how many of its edges were kept. */
  readonly degree: Int32Array;
}

/** Algorithm 1 of Park, Lee and Heath (2016): no station keeps more than `limit` edges. */
export function cutEdges({ stations, pairs }: Graph, { first, edges }: Incidence, limit: number): Cut {
  const kept = new Uint8Array(pairs.length / 2).fill(1);
  const degree = new Int32Array(stations);
  for (let station = 0; station < stations; station++) degree[station] = first[station + 1] - first[station];

  // Cut the smallest regions of each crowded station.
  for (let station = 0; station < stations; station++) {
    for (let at = first[station]; degree[station] > limit; at++) {
      const edge = edges[at];
      if (!kept[edge]) continue;
      kept[edge] = 0;
      degree[pairs[2 * edge]]--;
      degree[pairs[2 * edge + 1]]--;
    }
  }

  // Restore the largest that fit at both ends.
  for (let station = 0; station < stations; station++) {
    for (let at = first[station + 1] - 1; at >= first[station] && degree[station] < limit; at--) {
      const edge = edges[at];
      if (kept[edge] || degree[pairs[2 * edge]] >= limit || degree[pairs[2 * edge + 1]] >= limit) continue;
      kept[edge] = 1;
      degree[pairs[2 * edge]]++;
      degree[pairs[2 * edge + 1]]++;
    }
  }
  return { kept, degree };
}
