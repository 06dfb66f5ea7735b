import type { Graph, Regions } from "@chromacell/geometry";
import { fromPairs } from "./coordination-graph.ts";
import { greedyMatching } from "./greedy-matching.ts";
import { incidenceOf } from "./incidence.ts";
import { BYSTANDER_GAIN, type PairingGains, pairingGains } from "./pairing-gains.ts";
import type { Patterns, RegionPlan } from "./types.ts";

/**
 * A frame in which each pattern is a greedy matching of the pairs whose next slot is worth the most to their
 * users. A station with no pair worth a slot serves alone (docs/schemes.md).
 */
export function balancedPatterns(
  { topology, regions, graph }: Pick<RegionPlan, "topology" | "regions" | "graph">,
  frame: number,
): Patterns {
  const { stations, pairs } = graph;
  const mates = new Int32Array(frame * stations).fill(-1);
  if (pairs.length === 0) return { count: frame, mates };

  const worth = new SlotWorth(graph, regions, pairingGains(topology, regions), frame);
  const incidence = incidenceOf(fromPairs(graph));
  for (let pattern = 0; pattern < frame; pattern++) {
    const matching = greedyMatching(graph, incidence, worth.next);
    for (let station = 0; station < stations; station++) {
      const edge = matching[station];
      if (edge === -1) continue;
      // The XOR of both ends with one of them gives the other.
      const mate = pairs[2 * edge] ^ pairs[2 * edge + 1] ^ station;
      mates[pattern * stations + station] = mate;
      if (station < mate) worth.grant(edge);
    }
  }
  return { count: frame, mates };
}

/** What one more slot of the frame would add to the users' sum of log rates, which `fair` maximises. */
class SlotWorth {
  /** Per edge, the worth of its next slot. */
  readonly next: Float64Array;
  private readonly granted: Int32Array;
  /** Per end of an edge, that station's half of the region, or -1. */
  private readonly halves: Int32Array;

  constructor(
    private readonly graph: Graph,
    private readonly regions: Regions,
    private readonly gains: PairingGains,
    private readonly frame: number,
  ) {
    const { firstHalf, partner } = regions;
    this.halves = graph.pairs.map((station, end) => {
      for (let half = firstHalf[station]; half < firstHalf[station + 1]; half++) {
        if (partner[half] === graph.pairs[end ^ 1]) return half;
      }
      return -1;
    });
    this.granted = new Int32Array(graph.area.length);
    this.next = graph.area.map((_, edge) => this.worthAt(2 * edge) + this.worthAt(2 * edge + 1));
  }

  grant(edge: number): void {
    this.granted[edge]++;
    this.next[edge] = this.worthAt(2 * edge) + this.worthAt(2 * edge + 1);
  }

  /**
   * A fair station gives its users equal time, so a slot serves a set share of its cell. The pair's first slots
   * go to the users of its half-region who gain most, and any beyond the half-region to bystanders.
   */
  private worthAt(end: number): number {
    const perSlot = this.gains.cellArea[this.graph.pairs[end]] / this.frame;
    const half = this.halves[end];
    if (half === -1) return perSlot * BYSTANDER_GAIN;
    const area = this.regions.area[half];
    const from = Math.min(area, this.granted[end >> 1] * perSlot);
    const to = Math.min(area, from + perSlot);
    // Gains are taken to be spread evenly, which puts the extremes √3 deviations from the mean.
    const gain = this.gains.mean[half] + Math.sqrt(3) * this.gains.deviation[half] * (1 - (from + to) / area);
    return perSlot * BYSTANDER_GAIN + (to - from) * Math.max(0, gain - BYSTANDER_GAIN);
  }
}
