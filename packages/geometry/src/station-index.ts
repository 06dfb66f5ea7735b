import { writeBounds } from "./polygon.ts";
import type { Topology } from "./types.ts";

const LEAF_SIZE = 8;

/**
 * Finds the two nearest stations of a point, with no allocation: `find` leaves its answer in the fields.
 * It is a k-d tree, which stays fast where towns lie far apart and a grid of buckets would not.
 */
export class StationIndex {
  /** The nearest station, or -1 if there is none. Ties go to the lower number. */
  nearest = -1;
  /** The nearest of the other stations, or -1. On a torus it is never an image of the nearest. */
  second = -1;
  /** Squared distances, to the nearest image on a torus. Infinity where there is no station. */
  nearestSquared = Infinity;
  secondSquared = Infinity;

  /** The stations in the tree's order, in which each lies near the one before. */
  readonly ids: Int32Array;
  /** The stations' positions, in the order of `ids`. */
  private readonly points: Float64Array;
  /** Each node's bounding box. The root is node 1, and node k has the children 2k and 2k + 1. */
  private readonly boxes: Float64Array;
  /** The torus's sides; 0 on a plane. */
  private readonly width: number = 0;
  private readonly height: number = 0;
  private x = Number.NaN;
  private y = Number.NaN;

  constructor({ stations, window, wrapAround }: Pick<Topology, "stations" | "window" | "wrapAround">) {
    const count = stations.length / 2;
    this.ids = new Int32Array(count).map((_, station) => station);
    this.points = stations.slice();
    this.boxes = new Float64Array(4 * (2 + Math.ceil((4 * count) / LEAF_SIZE)));
    if (wrapAround) [this.width, this.height] = [window[4], window[5]];
    this.build(1, 0, count);
  }

  find(x: number, y: number): void {
    this.nearest = this.second = -1;
    this.nearestSquared = this.secondSquared = Infinity;
    if (this.width > 0) {
      this.findOnTorus(x, y);
      return;
    }
    this.x = x;
    this.y = y;
    this.search(1, 0, this.ids.length);
  }

  /** The stations within `radius` of a point, not counting a torus's images. */
  within(x: number, y: number, radius: number): number[] {
    const found: number[] = [];
    const visit = (node: number, from: number, to: number): void => {
      if (this.squaredGap(node) > radius * radius) return;
      if (to - from > LEAF_SIZE) {
        visit(2 * node, from, (from + to) >> 1);
        visit(2 * node + 1, (from + to) >> 1, to);
        return;
      }
      for (let at = from; at < to; at++) {
        if (Math.hypot(this.points[2 * at] - x, this.points[2 * at + 1] - y) <= radius)
          found.push(this.ids[at]);
      }
    };
    this.x = x;
    this.y = y;
    visit(1, 0, this.ids.length);
    return found;
  }

  /** Searches from the point's image in the window, and from its images across the two nearer sides. */
  private findOnTorus(x: number, y: number): void {
    const { width, height } = this;
    const insideX = x - width * Math.floor(x / width);
    const insideY = y - height * Math.floor(y / height);
    for (let image = 0; image < 4; image++) {
      this.x = image & 1 ? insideX + (2 * insideX < width ? width : -width) : insideX;
      this.y = image & 2 ? insideY + (2 * insideY < height ? height : -height) : insideY;
      if (this.squaredGap(1) <= this.secondSquared) this.search(1, 0, this.ids.length);
    }
  }

  private search(node: number, from: number, to: number): void {
    if (to - from <= LEAF_SIZE) {
      this.scan(from, to);
      return;
    }
    const middle = (from + to) >> 1;
    const low = this.squaredGap(2 * node);
    const high = this.squaredGap(2 * node + 1);
    if (low <= high && low <= this.secondSquared) this.search(2 * node, from, middle);
    if (high <= this.secondSquared) this.search(2 * node + 1, middle, to);
    if (low > high && low <= this.secondSquared) this.search(2 * node, from, middle);
  }

  private scan(from: number, to: number): void {
    const { points, ids, x, y } = this;
    for (let at = from; at < to; at++) {
      const dx = points[2 * at] - x;
      const dy = points[2 * at + 1] - y;
      const squared = dx * dx + dy * dy;
      if (squared > this.secondSquared) continue;
      const station = ids[at];
      if (squared < this.nearestSquared || (squared === this.nearestSquared && station < this.nearest)) {
        if (station !== this.nearest) {
          this.second = this.nearest;
          this.secondSquared = this.nearestSquared;
        }
        this.nearest = station;
        this.nearestSquared = squared;
      } else if (station !== this.nearest && (squared < this.secondSquared || station < this.second)) {
        this.second = station;
        this.secondSquared = squared;
      }
    }
  }

  /** The squared distance from the point sought to a node's box, which is 0 inside it. */
  private squaredGap(node: number): number {
    const { boxes, x, y } = this;
    const at = 4 * node;
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 2] ? x - boxes[at + 2] : 0;
    const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 3] ? y - boxes[at + 3] : 0;
    return dx * dx + dy * dy;
  }

  private build(node: number, from: number, to: number): void {
    const { boxes } = this;
    const at = 4 * node;
    writeBounds(this.points, from, to, boxes, at);
    if (to - from <= LEAF_SIZE) return;
    const middle = (from + to) >> 1;
    this.select(from, to - 1, middle, boxes[at + 2] - boxes[at] >= boxes[at + 3] - boxes[at + 1] ? 0 : 1);
    this.build(2 * node, from, middle);
    this.build(2 * node + 1, middle, to);
  }

  /** Hoare's selection: moves the points that come before place `rank` along an axis in front of it. */
  private select(first: number, last: number, rank: number, axis: number): void {
    const points = this.points;
    while (first < last) {
      // The pivot is off centre, because the middle one is slow for stations listed along a road or round a ring.
      const pivot = points[2 * (first + Math.floor((last - first) * 0.382)) + axis];
      let low = first;
      let high = last;
      while (low <= high) {
        while (points[2 * low + axis] < pivot) low++;
        while (points[2 * high + axis] > pivot) high--;
        if (low <= high) this.swap(low++, high--);
      }
      if (high < rank) first = low;
      if (rank < low) last = high;
    }
  }

  private swap(a: number, b: number): void {
    const { ids, points } = this;
    const id = ids[a];
    const x = points[2 * a];
    const y = points[2 * a + 1];
    ids[a] = ids[b];
    points[2 * a] = points[2 * b];
    points[2 * a + 1] = points[2 * b + 1];
    ids[b] = id;
    points[2 * b] = x;
    points[2 * b + 1] = y;
  }
}
