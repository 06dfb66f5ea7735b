import { deploymentOf, type Graph } from "@chromacell/geometry";
import { clustersInRings, type Patterns } from "@chromacell/patterns";
import { relativePowers } from "./large-scale/equipment.ts";
import { once } from "./once.ts";
import { balancedFrame, cositedPatterns } from "./planning/plan-network.ts";
import type { Replicate } from "./replicate.ts";
import type { Network, TimetableKind } from "./scheme.ts";
import { checkIndex } from "./users/check-index.ts";

/** Gives station s the `neighbors` from `first[s]` up to `first[s + 1]`. `first` [stations + 2] must be zeros. */
export function listNeighbors({ pairs }: Graph, first: Int32Array, neighbors: Int32Array): void {
  for (let end = 0; end < pairs.length; end++) first[pairs[end] + 2]++;
  for (let i = 1; i < first.length; i++) first[i] += first[i - 1];
  for (let end = 0; end < pairs.length; end++) neighbors[first[pairs[end] + 1]++] = pairs[end ^ 1];
}

/** A plan as a scheme sees it. Arrays are handed out as copies, so that no scheme can change what another sees. */
export function networkOf({ plan, trial, scene }: Replicate): Network {
  const { topology } = plan;
  const { stations } = plan.graph;
  const adjacency = once(() => {
    const lists = { first: new Int32Array(stations + 2), neighbors: new Int32Array(plan.graph.pairs.length) };
    listNeighbors(plan.graph, lists.first, lists.neighbors);
    return lists;
  });
  const timetables: Record<TimetableKind, () => Patterns> = {
    coloring: () => plan.coloring,
    balanced: once(() => plan.balanced ?? balancedFrame(plan, trial, trial.replicate)),
    cosited: () => cositedPatterns(topology, trial.radio),
  };
  const patterns = (kind: TimetableKind): Int32Array[] => {
    if (!Object.hasOwn(timetables, kind))
      throw new Error(`there are no patterns "${kind}". Ask for "coloring", "balanced" or "cosited"`);
    const { count, mates } = timetables[kind]();
    return Array.from({ length: count }, (_, i) => mates.slice(i * stations, (i + 1) * stations));
  };
  const byStation = (column: () => ArrayLike<number>) => {
    const values = once(column);
    return (station: number): number => {
      checkIndex(station, stations, "station");
      return values()[station];
    };
  };
  return {
    stations,
    antennas: trial.radio.antennas,
    usersPerSlot: trial.radio.usersPerSlot,
    coordinatedShare: trial.patterns.coordinatedShare,
    clusterSize: trial.patterns.clusterSize,
    scheduler: trial.radio.scheduler,
    noise: scene.scale.noise,
    x: (station) => topology.stations[2 * station],
    y: (station) => topology.stations[2 * station + 1],
    site: byStation(() => deploymentOf(topology).site),
    azimuth: byStation(() => deploymentOf(topology).azimuth),
    powerDb: byStation(() => relativePowers(topology, trial.radio)),
    neighbors(station) {
      const { first, neighbors } = adjacency();
      return neighbors.slice(first[station], first[station + 1]);
    },
    patterns,
    clusters: (kind) => patterns(kind).map(clustersInRings),
  };
}
