import { InputError } from "@chromacell/text";
import { ConvexPolygon, sidesOf, writeBounds } from "./polygon.ts";
import { StationIndex } from "./station-index.ts";
import { Triangulation } from "./triangulation.ts";
import type { Topology } from "./types.ts";

/** A station's range is the regular polygon with this many sides inside its circle: 99.84% of the disc. */
const RANGE_SIDES = 64;
const RANGE_APOTHEM = Math.cos(Math.PI / RANGE_SIDES);
const RANGE_NORMALS = Float64Array.from({ length: 2 * RANGE_SIDES }, (_, at) =>
  (at % 2 ? Math.sin : Math.cos)((2 * Math.PI * (at >> 1)) / RANGE_SIDES),
);

/** A point this near to a bisector, as a share of its distance from the stations, is on it. */
const TIE = 1e-12;
/** Distances from across the window cannot tell apart stations nearer than this share of its size. */
const TWINS = 1e-8;

/**
 * One station's Voronoi cell at a time, split by second nearest station. Polygons are relative to the
 * station, which keeps their precision at any size of coordinates.
 *
 * Where the triangulation is not certain, or knows nothing of the torus, the split is confirmed corner by
 * corner: pieces are convex, so if no station is nearer to any corner than the piece's own two, none is
 * nearer to any of its points. A station that is nearer joins the neighbours, and the split is redone.
 */
export class Cell {
  /** The stations that may be second nearest. On a torus, one may appear with several images. */
  readonly neighbors: number[] = [];
  /** How many entries of `neighbors` and `pieces` are in use. */
  count = 0;
  /** Per neighbour, the part of the cell where it is second nearest. */
  readonly pieces: ConvexPolygon[] = [];
  readonly outline: ConvexPolygon = new ConvexPolygon();
  onBorder = false;

  private station = -1;
  /** The neighbours' positions; on a torus, those of their images. */
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];
  /** Pieces are cut here, so that only one buffer need be as large as the outline. */
  private readonly piece = new ConvexPolygon();
  private readonly triangulation: Triangulation;
  private readonly index?: StationIndex;
  private readonly sides: Float64Array;
  private readonly bounds = new Float64Array(4);

  constructor(private readonly topology: Topology) {
    this.triangulation = new Triangulation(topology.stations);
    if (topology.wrapAround || !this.triangulation.certain) this.index = new StationIndex(topology);
    this.sides = sidesOf(topology.window);
    writeBounds(topology.window, 0, topology.window.length / 2, this.bounds, 0);
  }

  /** Computes `outline`, `neighbors` and `pieces` for a station, in place of those of the one before. */
  moveTo(station: number): void {
    this.station = station;
    this.count = 0;
    if (this.index) this.addNearest(this.index);
    this.addTriangulated();
    do {
      this.trace();
      this.split();
    } while (this.index && this.addMissing(this.index));
  }

  /**
   * Sets `outline` to the station's cell: a rectangle, clipped by each neighbour's bisector, the window and the
   * range.
   */
  private trace(): void {
    const { outline, xs, ys, bounds } = this;
    const { stations, wrapAround, maxRange } = this.topology;
    const x = stations[2 * this.station];
    const y = stations[2 * this.station + 1];
    const halfWidth = (bounds[2] - bounds[0]) / 2;
    const halfHeight = (bounds[3] - bounds[1]) / 2;
    // On a torus a station's own images bound its cell. On a plane the window must, so start outside it.
    const pad = (halfWidth + halfHeight) / 64;
    if (wrapAround) outline.setRectangle(-halfWidth, -halfHeight, halfWidth, halfHeight);
    else
      outline.setRectangle(
        bounds[0] - x - pad,
        bounds[1] - y - pad,
        bounds[2] - x + pad,
        bounds[3] - y + pad,
      );
    for (let k = 0; k < this.count; k++) {
      const dx = xs[k] - x;
      const dy = ys[k] - y;
      outline.clip(dx, dy, (dx * dx + dy * dy) / 2);
    }
    this.onBorder = false;
    if (!wrapAround) this.clipToWindow(x, y);
    if (maxRange !== undefined) this.clipToRange(maxRange * RANGE_APOTHEM);
  }

  private clipToWindow(x: number, y: number): void {
    const { outline, sides } = this;
    const reach = this.reach();
    for (let at = 0; at < sides.length; at += 4) {
      const offset = sides[at + 2] * (sides[at] - x) + sides[at + 3] * (sides[at + 1] - y);
      if (offset < reach && outline.clip(sides[at + 2], sides[at + 3], offset)) this.onBorder = true;
    }
  }

  private clipToRange(apothem: number): void {
    if (this.reach() <= apothem) return;
    for (let at = 0; at < RANGE_NORMALS.length; at += 2) {
      if (this.outline.clip(RANGE_NORMALS[at], RANGE_NORMALS[at + 1], apothem)) this.onBorder = true;
    }
  }

  /** The distance from the station to the outline's furthest corner. */
  private reach(): number {
    const { points, size } = this.outline;
    let most = 0;
    for (let at = 0; at < 2 * size; at += 2) {
      const squared = points[at] * points[at] + points[at + 1] * points[at + 1];
      if (squared > most) most = squared;
    }
    return Math.sqrt(most);
  }

  /** Sets each neighbour's piece to the part of the outline that is nearer to it than to any other neighbour. */
  private split(): void {
    const { outline, piece, xs, ys, count } = this;
    const x = this.topology.stations[2 * this.station];
    const y = this.topology.stations[2 * this.station + 1];
    // The bisector of two adjacent neighbours passes through a corner of the cell, but for rounding.
    const slack = TIE * this.reach();
    for (let j = 0; j < count; j++) {
      piece.set(outline.points, outline.size);
      // The neighbours on either side come first: they leave little for the others to clip.
      for (let step = 1; step < count; step++) {
        const turn = step === 1 ? count - 1 : step - 1;
        const k = j + turn < count ? j + turn : j + turn - count;
        const dx = xs[k] - xs[j];
        const dy = ys[k] - ys[j];
        const offset = dx * (xs[j] - x + dx / 2) + dy * (ys[j] - y + dy / 2);
        piece.clip(dx, dy, offset, slack * (Math.abs(dx) + Math.abs(dy)));
      }
      this.pieces[j].set(piece.points, piece.size);
    }
  }

  private addTriangulated(): void {
    const { station, triangulation } = this;
    const x = this.topology.stations[2 * station];
    const y = this.topology.stations[2 * station + 1];
    for (let at = triangulation.spans[2 * station]; at < triangulation.spans[2 * station + 1]; at++) {
      const neighbor = triangulation.neighbors[at];
      this.add(neighbor, this.imageNear(neighbor, 0, x), this.imageNear(neighbor, 1, y));
    }
  }

  /** Adds the nearest station, and any that are so near that `addMissing` could not tell them from this one. */
  private addNearest(index: StationIndex): void {
    const { bounds } = this;
    const { stations } = this.topology;
    const x = stations[2 * this.station];
    const y = stations[2 * this.station + 1];
    const other = this.nearestOther(index, x, y);
    if (other === -1) return;
    if (index.secondSquared === 0) {
      throw new InputError(
        `Stations ${index.nearest} and ${index.second} are both at (${x}, ${y}), so neither has a cell. Merge them into one station.`,
      );
    }
    this.add(other, this.imageNear(other, 0, x), this.imageNear(other, 1, y));
    const radius = TWINS * (bounds[2] - bounds[0] + bounds[3] - bounds[1]);
    if (index.secondSquared > radius * radius) return;
    for (const twin of index.within(x, y, radius)) {
      if (twin !== this.station) this.add(twin, stations[2 * twin], stations[2 * twin + 1]);
    }
  }

  /** Adds each station that is nearer to a piece's corner than its neighbour is. Returns true if any was. */
  private addMissing(index: StationIndex): boolean {
    const { count, xs, ys } = this;
    const x = this.topology.stations[2 * this.station];
    const y = this.topology.stations[2 * this.station + 1];
    for (let j = 0; j < count; j++) {
      const { points, size } = this.pieces[j];
      for (let at = 0; at < 2 * size; at += 2) {
        const rival = this.nearestOther(index, x + points[at], y + points[at + 1]);
        const rivalX = this.imageNear(rival, 0, x + points[at]);
        const rivalY = this.imageNear(rival, 1, y + points[at + 1]);
        const dx = rivalX - xs[j];
        const dy = rivalY - ys[j];
        const px = points[at] - (xs[j] - x + dx / 2);
        const py = points[at + 1] - (ys[j] - y + dy / 2);
        const nearer = dx * px + dy * py > TIE * Math.sqrt((dx * dx + dy * dy) * (px * px + py * py));
        if (nearer) this.add(rival, rivalX, rivalY);
      }
    }
    return this.count > count;
  }

  private nearestOther(index: StationIndex, x: number, y: number): number {
    index.find(x, y);
    return index.nearest === this.station ? index.second : index.nearest;
  }

  /** One coordinate of a station's image nearest to `target`. */
  private imageNear(station: number, axis: number, target: number): number {
    const coordinate = this.topology.stations[2 * station + axis];
    if (!this.topology.wrapAround) return coordinate;
    const period = this.bounds[2 + axis];
    return coordinate + period * Math.round((target - coordinate) / period);
  }

  private add(neighbor: number, x: number, y: number): void {
    for (let k = 0; k < this.count; k++) if (this.xs[k] === x && this.ys[k] === y) return;
    const k = this.count++;
    this.neighbors[k] = neighbor;
    this.xs[k] = x;
    this.ys[k] = y;
    if (k === this.pieces.length) this.pieces.push(new ConvexPolygon());
  }
}
