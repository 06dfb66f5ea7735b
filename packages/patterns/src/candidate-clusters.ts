import { membersOf, tallySets } from "./coordination-graph.ts";
import { incidenceOf } from "./incidence.ts";
import type { CoordinationGraph, SurveyedUsers } from "./types.ts";

/** Each station puts forward this many of its heaviest sets of each size. */
const HEAVIEST = 12;
/** Few users agree on a large set, so each station also grows this many of its heaviest pairs, a station at a time. */
const GROWN = 3;

/** Per station, its sets from the heaviest down to those of the weight `least`. */
function setsByStation(graph: CoordinationGraph, least: number): Int32Array[] {
  const { first, edges } = incidenceOf(graph);
  return Array.from({ length: graph.stations }, (_, s) =>
    edges
      .subarray(first[s], first[s + 1])
      .filter((set) => graph.weight[set] >= least)
      .reverse(),
  );
}

/** The station outside a cluster that shares the most users with those inside it. */
function closestOutsider(
  cluster: readonly number[],
  pairs: CoordinationGraph,
  pairsOf: readonly Int32Array[],
): number | undefined {
  const shared = new Map<number, number>();
  for (const station of cluster) {
    for (const pair of pairsOf[station]) {
      const other = pairs.members[2 * pair] ^ pairs.members[2 * pair + 1] ^ station;
      if (!cluster.includes(other)) shared.set(other, (shared.get(other) ?? 0) + pairs.weight[pair]);
    }
  }
  return [...shared].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The clusters of 2 to `clusterSize` stations that are worth weighing, each in rising order. */
export function candidateClusters(
  { stations, ranks, strongest }: SurveyedUsers,
  clusterSize: number,
  leastUsers = 1,
): number[][] {
  const found = new Map<string, number[]>();
  const add = (cluster: number[]): unknown => found.set(cluster.join(), cluster);
  const pairs = tallySets(strongest, { stations, ranks, size: 2, each: 1 });
  const pairsOf = setsByStation(pairs, leastUsers);
  for (let size = 2; size <= clusterSize; size++) {
    const graph = size === 2 ? pairs : tallySets(strongest, { stations, ranks, size, each: 1 });
    for (const sets of size === 2 ? pairsOf : setsByStation(graph, leastUsers)) {
      for (const set of sets.subarray(0, HEAVIEST))
        if (size === 2 || graph.weight[set] > 1) add([...membersOf(graph, set)]);
    }
  }
  for (const pair of new Set(pairsOf.flatMap((own) => [...own.subarray(0, GROWN)]))) {
    for (let cluster = [...membersOf(pairs, pair)]; cluster.length < clusterSize; ) {
      const outsider = closestOutsider(cluster, pairs, pairsOf);
      if (outsider === undefined) break;
      cluster = [...cluster, outsider].sort((a, b) => a - b);
      add(cluster);
    }
  }
  return [...found.values()];
}
