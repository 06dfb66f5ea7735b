import type { Graph } from "@chromacell/geometry";

/** A partial edge colouring in which no station has a colour twice. */
export class EdgeColors {
  /** Per edge, its colour or -1. */
  readonly color: Int32Array;
  /** The edges of the last chain traced. */
  readonly chain: Int32Array;
  /** The station where that chain ends. */
  chainEnd = -1;
  private readonly pairs: Int32Array;
  /** `edges[station * colors + color]`: the station's edge of that colour, or -1. */
  private readonly edges: Int32Array;
  private readonly free: Int32Array;

  constructor(
    graph: Graph,
    readonly colors: number,
  ) {
    this.pairs = graph.pairs;
    this.color = new Int32Array(graph.area.length).fill(-1);
    this.chain = new Int32Array(graph.stations);
    this.edges = new Int32Array(graph.stations * colors).fill(-1);
    this.free = new Int32Array(colors);
  }

  edgeAt(station: number, color: number): number {
    return this.edges[station * this.colors + color];
  }

  otherEnd(edge: number, station: number): number {
    return this.pairs[2 * edge] ^ this.pairs[2 * edge + 1] ^ station;
  }

  /** A colour that stations u and v both lack, or -1. A uniform `draw` on [0, 1) picks uniformly among them. */
  freeColor(u: number, v: number, draw: number): number {
    const { edges, colors, free } = this;
    let count = 0;
    for (let color = 0; color < colors; color++) {
      if ((edges[u * colors + color] & edges[v * colors + color]) === -1) free[count++] = color;
    }
    return count === 0 ? -1 : free[(draw * count) | 0];
  }

  paint(edge: number, color: number): void {
    this.color[edge] = color;
    this.edges[this.pairs[2 * edge] * this.colors + color] = edge;
    this.edges[this.pairs[2 * edge + 1] * this.colors + color] = edge;
  }

  erase(edge: number): void {
    const color = this.color[edge];
    this.color[edge] = -1;
    this.edges[this.pairs[2 * edge] * this.colors + color] = -1;
    this.edges[this.pairs[2 * edge + 1] * this.colors + color] = -1;
  }

  /** Follows the Kempe chain of colours a, b, a, ... from a station that lacks b. Returns its length. */
  traceChain(start: number, a: number, b: number): number {
    let length = 0;
    let station = start;
    for (let color = a, edge = this.edgeAt(start, a); edge !== -1; edge = this.edgeAt(station, color)) {
      this.chain[length++] = edge;
      station = this.otherEnd(edge, station);
      color = a + b - color;
    }
    this.chainEnd = station;
    return length;
  }

  /** Exchanges a and b along the first `length` edges of the chain traced from `start`, where it must end. */
  swapChain(start: number, length: number, a: number, b: number): void {
    const { edges, colors, chain } = this;
    for (let at = 0, station = start; ; at++) {
      const edge = edges[station * colors + a];
      edges[station * colors + a] = edges[station * colors + b];
      edges[station * colors + b] = edge;
      if (at === length) return;
      this.color[chain[at]] = at % 2 ? a : b;
      station = this.otherEnd(chain[at], station);
    }
  }
}
