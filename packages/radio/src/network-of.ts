import type { Graph } from "@chromacell/geometry";
import { balancedPatterns, type Plan } from "@chromacell/patterns";
import type { Network } from "./scheme.ts";
import type { Trial } from "./types.ts";

function adjacency({ stations, pairs }: Graph): { first: Int32Array; neighbors: Int32Array } {
  const first = new Int32Array(stations + 2);
  for (let end = 0; end < pairs.length; end++) first[pairs[end] + 2]++;
  for (let i = 1; i < first.length; i++) first[i] += first[i - 1];
  const neighbors = new Int32Array(pairs.length);
  for (let end = 0; end < pairs.length; end++) neighbors[first[pairs[end] + 1]++] = pairs[end ^ 1];
  return { first, neighbors };
}

/** A plan as a scheme sees it. Arrays are handed out as copies, so that no scheme can change what another sees. */
export function networkOf(plan: Plan, trial: Trial): Network {
  const { stations } = plan.graph;
  const { first, neighbors } = adjacency(plan.graph);
  return {
    stations,
    antennas: trial.radio.antennas,
    usersPerSlot: trial.radio.usersPerSlot,
    coordinatedShare: trial.coordinatedShare,
    x: (station) => plan.topology.stations[2 * station],
    y: (station) => plan.topology.stations[2 * station + 1],
    neighbors: (station) => neighbors.slice(first[station], first[station + 1]),
    patterns(kind) {
      if (kind !== "coloring" && kind !== "balanced") {
        throw new Error(`there are no patterns "${kind}". Ask for "coloring" or "balanced"`);
      }
      const { count, mates } = plan[kind] ?? balancedPatterns(plan, trial.frame);
      return Array.from({ length: count }, (_, i) => mates.slice(i * stations, (i + 1) * stations));
    },
  };
}
