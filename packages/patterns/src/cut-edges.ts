import type { Incidence } from "./incidence.ts";
import type { CoordinationGraph } from "./types.ts";

export interface Cut {
  /** Per edge, 1 if it was kept. */
  readonly kept: Uint8Array;
  /** Per station, how many of its edges were kept. */
  readonly degree: Int32Array;
}

/** Algorithm 1 of Park, Lee and Heath (2016): no station keeps more than `limit` edges, or one that `admits` refuses. */
export function cutEdges(
  graph: CoordinationGraph,
  { first, edges }: Incidence,
  limit: number,
  admits: (edge: number) => boolean = () => true,
): Cut {
  const { stations, size, members } = graph;
  const kept = new Uint8Array(graph.weight.length).map((_, edge) => Number(admits(edge)));
  const degree = new Int32Array(stations);
  for (let at = 0; at < members.length; at++) degree[members[at]] += kept[Math.floor(at / size)];

  // Each crowded station cuts its lightest sets.
  for (let station = 0; station < stations; station++) {
    for (let at = first[station]; degree[station] > limit; at++) {
      const edge = edges[at];
      if (!kept[edge]) continue;
      kept[edge] = 0;
      for (let i = size * edge; i < size * (edge + 1); i++) degree[members[i]]--;
    }
  }

  // Then each restores the heaviest for which all members have room.
  for (let station = 0; station < stations; station++) {
    for (let at = first[station + 1] - 1; at >= first[station] && degree[station] < limit; at--) {
      const edge = edges[at];
      let fits = !kept[edge] && admits(edge);
      for (let i = size * edge; fits && i < size * (edge + 1); i++) fits = degree[members[i]] < limit;
      if (!fits) continue;
      kept[edge] = 1;
      for (let i = size * edge; i < size * (edge + 1); i++) degree[members[i]]++;
    }
  }
  return { kept, degree };
}
