import { Cell } from "./cell.ts";
import type { ConvexPolygon } from "./polygon.ts";
import type { Regions, Topology } from "./types.ts";

/**
 * A piece with less than this share of its cell's area is rounding error, as between diagonal stations of a square
 * grid.
 */
const SLIVER = 1e-13;

/** The exact second-order Voronoi half-regions (docs/model.md). Refuses two stations at one position. */
export function buildRegions(topology: Topology): Regions {
  const { stations } = topology;
  const count = stations.length / 2;
  const firstHalf = new Int32Array(count + 1);
  const onBorder = new Uint8Array(count);
  const halves = new HalfRegions(stations);
  const cell = new Cell(topology);
  const order: number[] = [];
  for (let station = 0; station < count; station++) {
    cell.moveTo(station);
    const least = SLIVER * cell.outline.area();
    if (count === 1) halves.add(station, -1, cell.outline, least);
    sortByStation(cell, order);
    for (let at = 0; at < cell.count; at++) {
      halves.add(station, cell.neighbors[order[at]], cell.pieces[order[at]], least);
    }
    firstHalf[station + 1] = halves.count;
    onBorder[station] = cell.onBorder ? 1 : 0;
  }
  return { firstHalf, ...halves.finish(), onBorder };
}

/** Fills `order` with the places of a cell's neighbours, by rising station number. */
function sortByStation({ neighbors, count }: Cell, order: number[]): void {
  for (let k = 0; k < count; k++) {
    let at = k;
    for (; at > 0 && neighbors[order[at - 1]] > neighbors[k]; at--) order[at] = order[at - 1];
    order[at] = k;
  }
}

/** Collects pieces, which must come in order of station and then of partner. */
class HalfRegions {
  count = 0;
  private pieces = 0;
  private station = -1;
  private partner: Int32Array;
  private area: Float64Array;
  private firstPiece: Int32Array;
  private firstVertex: Int32Array;
  private vertices: Float64Array;

  constructor(private readonly stations: Float64Array) {
    // A planar graph has under 6 half-edges per station. Only a small torus or a range outgrows this.
    const room = 3 * stations.length + 2;
    this.partner = new Int32Array(room);
    this.area = new Float64Array(room);
    this.firstPiece = new Int32Array(room);
    this.firstVertex = new Int32Array(room);
    this.vertices = new Float64Array(17 * (room >> 1));
  }

  add(station: number, partner: number, piece: ConvexPolygon, leastArea: number): void {
    const area = piece.area();
    if (area <= 0 || area <= leastArea) return;
    const start = 2 * this.firstVertex[this.pieces];
    const end = start + 2 * piece.size;
    if (this.pieces + 2 > this.firstVertex.length) this.growPieces();
    if (end > this.vertices.length) this.vertices = copied(this.vertices, new Float64Array(2 * end));

    if (station !== this.station || partner !== this.partner[this.count - 1])
      this.partner[this.count++] = partner;
    this.station = station;
    this.area[this.count - 1] += area;
    this.firstPiece[this.count] = ++this.pieces;
    this.firstVertex[this.pieces] = end >> 1;
    const { vertices, stations } = this;
    for (let at = start; at < end; at += 2) {
      vertices[at] = piece.points[at - start] + stations[2 * station];
      vertices[at + 1] = piece.points[at - start + 1] + stations[2 * station + 1];
    }
  }

  /**
   * Returns views and not copies, because the spare room is small and a large network's vertices are most of its
   * memory.
   */
  finish(): Omit<Regions, "firstHalf" | "onBorder"> {
    return {
      partner: this.partner.subarray(0, this.count),
      area: this.area.subarray(0, this.count),
      firstPiece: this.firstPiece.subarray(0, this.count + 1),
      firstVertex: this.firstVertex.subarray(0, this.pieces + 1),
      vertices: this.vertices.subarray(0, 2 * this.firstVertex[this.pieces]),
    };
  }

  private growPieces(): void {
    const room = 2 * this.firstVertex.length;
    this.partner = copied(this.partner, new Int32Array(room));
    this.area = copied(this.area, new Float64Array(room));
    this.firstPiece = copied(this.firstPiece, new Int32Array(room));
    this.firstVertex = copied(this.firstVertex, new Int32Array(room));
  }
}

function copied<Numbers extends Int32Array | Float64Array>(from: Numbers, to: Numbers): Numbers {
  to.set(from);
  return to;
}
