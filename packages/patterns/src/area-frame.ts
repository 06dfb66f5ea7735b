import type { Graph } from "@chromacell/geometry";
import type { Patterns } from "./types.ts";

/**
 * The plain frame that `balanced` is compared with. A pair's share is its area over the larger of its two stations'
 * total region areas, and each pattern is a greedy matching of the pairs furthest behind their share.
 */
export function areaFrame({ stations, pairs, area }: Graph, frame: number): Patterns {
  const total = new Float64Array(stations);
  for (let end = 0; end < pairs.length; end++) total[pairs[end]] += area[end >> 1];
  const share = area.map((size, edge) => size / Math.max(total[pairs[2 * edge]], total[pairs[2 * edge + 1]]));
  const behind = new Float64Array(area.length);
  const order = Array.from(area.keys());
  const mates = new Int32Array(frame * stations).fill(-1);
  for (let pattern = 0; pattern < frame; pattern++) {
    for (let edge = 0; edge < area.length; edge++) behind[edge] += share[edge];
    order.sort((a, b) => behind[b] - behind[a] || a - b);
    const mate = mates.subarray(pattern * stations, (pattern + 1) * stations);
    for (const edge of order) {
      const u = pairs[2 * edge];
      const v = pairs[2 * edge + 1];
      if (mate[u] !== -1 || mate[v] !== -1) continue;
      mate[u] = v;
      mate[v] = u;
      behind[edge]--;
    }
  }
  return { count: frame, mates };
}
