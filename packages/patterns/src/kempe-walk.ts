import type { Graph } from "@chromacell/geometry";
import type { Random } from "@chromacell/random";
import { EdgeColors } from "./edge-colors.ts";

/** Each pass gives every edge still uncoloured a walk of this many steps. */
const PASSES = [8, 40, 120, 120];

/**
 * Colours the kept edges with `colors` colours, at least their largest degree, by random walks of Kempe-chain
 * swaps. What it fails to colour has the least area that the walks found.
 *
 * Colours are drawn uniformly. Taking the lowest would gather the idle stations in the last pattern, and leave
 * the users of the others more interference.
 */
export function kempeWalk(graph: Graph, kept: Uint8Array, colors: number, random: Random): EdgeColors {
  const walker = new Walker(graph, new EdgeColors(graph, colors), random);
  let waiting: number[] = [];
  for (let edge = 0; edge < kept.length; edge++) if (kept[edge]) waiting.push(edge);
  for (const steps of PASSES) {
    const left: number[] = [];
    for (const edge of waiting) {
      const evicted = walker.insert(edge, steps);
      if (evicted !== -1) left.push(evicted);
    }
    waiting = left;
  }
  return walker.state;
}

/**
 * Each edge has its own walk, which is wound back to its own best moment. One record of the best whole
 * colouring would need every walk of a large network to be at its best at once.
 */
class Walker {
  /**
   * The evictions since the best moment, so that they can be undone. Each is five numbers: the edge painted, the
   * edge evicted, the chain's first station, the chain's second colour, and the evicted edge's colour.
   */
  private readonly trail = new Int32Array(5 * Math.max(...PASSES));

  constructor(
    private readonly graph: Graph,
    readonly state: EdgeColors,
    private readonly random: Random,
  ) {}

  /** Colours an edge. Returns -1, or the edge left out in its place, which may be itself and is no larger. */
  insert(first: number, steps: number): number {
    const { state, random, trail } = this;
    const { pairs, area } = this.graph;
    const shared = state.freeColor(pairs[2 * first], pairs[2 * first + 1], random.uniform());
    if (shared !== -1) {
      state.paint(first, shared);
      return -1;
    }
    let edge = first;
    let best = first;
    let marks = 0;
    for (let step = 0; step < steps; step++) {
      // End u lacks colour a and end v lacks b. Swapping the two along the chain from v frees a at both ends,
      // unless the chain ends at u.
      const v = pairs[2 * edge + (random.bits() & 1)];
      const u = state.otherEnd(edge, v);
      const a = state.freeColor(u, u, random.uniform());
      const b = state.freeColor(v, v, random.uniform());
      const length = state.traceChain(v, a, b);
      if (state.chainEnd !== u) {
        state.swapChain(v, length, a, b);
        state.paint(edge, a);
        return -1;
      }

      // The chain closes an odd cycle, which two colours cannot cover: evict one of its edges.
      const place = this.placeToEvict(length, area[best]);
      const evicted = state.chain[place];
      state.erase(evicted);
      state.swapChain(v, place, a, b);
      state.paint(edge, a);
      trail[marks++] = edge;
      trail[marks++] = evicted;
      trail[marks++] = v;
      trail[marks++] = b;
      trail[marks++] = place % 2 ? b : a;
      edge = evicted;
      if (area[edge] <= area[best]) {
        best = edge;
        marks = 0;
      }
    }
    this.windBack(marks);
    return best;
  }

  /**
   * The place in the chain of its smallest edge, if that is smaller than the best so far, and otherwise a random
   * place.
   */
  private placeToEvict(length: number, bestArea: number): number {
    const { chain } = this.state;
    const { area } = this.graph;
    let smallest = 0;
    for (let at = 1; at < length; at++) if (area[chain[at]] < area[chain[smallest]]) smallest = at;
    return area[chain[smallest]] < bestArea ? smallest : this.random.below(length);
  }

  /** Undoes the evictions in the first `marks` numbers of the trail, the latest first. */
  private windBack(marks: number): void {
    const { state, trail } = this;
    for (let at = marks - 5; at >= 0; at -= 5) {
      const v = trail[at + 2];
      const a = state.color[trail[at]];
      const b = trail[at + 3];
      state.erase(trail[at]);
      state.swapChain(v, state.traceChain(v, b, a), b, a);
      state.paint(trail[at + 1], trail[at + 4]);
    }
  }
}
