/** The area of a counter-clockwise polygon, or of the first `size` points of a buffer. */
export function polygonArea(polygon: Float64Array, size: number = polygon.length / 2): number {
  // Measured from the first vertex, so that large coordinates cancel before they are multiplied.
  let twice = 0;
  for (let at = 2; at < 2 * size - 2; at += 2) {
    twice +=
      (polygon[at] - polygon[0]) * (polygon[at + 3] - polygon[1]) -
      (polygon[at + 2] - polygon[0]) * (polygon[at + 1] - polygon[1]);
  }
  return twice / 2;
}

/** The points at least `margin` inside a convex, counter-clockwise polygon. Empty if there are none. */
export function insetPolygon(polygon: Float64Array, margin: number): Float64Array {
  if (margin === 0) return polygon.slice();
  const inset = new ConvexPolygon();
  inset.set(polygon, polygon.length / 2);
  const sides = sidesOf(polygon);
  for (let at = 0; at < sides.length; at += 4) {
    const [x, y, nx, ny] = sides.subarray(at, at + 4);
    inset.clip(nx, ny, nx * x + ny * y - margin);
  }
  return inset.area() > 0 ? inset.points.slice(0, 2 * inset.size) : new Float64Array(0);
}

/** Four numbers per side of a counter-clockwise polygon: a point on it, and its outward unit normal. */
export function sidesOf(polygon: Float64Array): Float64Array {
  const sides: number[] = [];
  for (let at = 0; at < polygon.length; at += 2) {
    const dx = polygon[(at + 2) % polygon.length] - polygon[at];
    const dy = polygon[(at + 3) % polygon.length] - polygon[at + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length > 0) sides.push(polygon[at], polygon[at + 1], dy / length, -dx / length);
  }
  return new Float64Array(sides);
}

/** Writes the least x and y of the points from `from` up to `to`, then the greatest, at `boxes[at]`. */
export function writeBounds(
  points: Float64Array,
  from: number,
  to: number,
  boxes: Float64Array,
  at: number,
): void {
  boxes[at] = boxes[at + 1] = Infinity;
  boxes[at + 2] = boxes[at + 3] = -Infinity;
  for (let k = 2 * from; k < 2 * to; k++) {
    const side = at + (k & 1);
    if (points[k] < boxes[side]) boxes[side] = points[k];
    if (points[k] > boxes[side + 2]) boxes[side + 2] = points[k];
  }
}

/** A convex polygon that is clipped in place, in buffers that it reuses. */
export class ConvexPolygon {
  points: Float64Array = new Float64Array(32);
  size = 0;
  private spare: Float64Array = new Float64Array(32);

  set(points: Float64Array, size: number): void {
    if (this.points.length < 2 * size) this.points = new Float64Array(4 * size);
    const own = this.points;
    for (let at = 0; at < 2 * size; at++) own[at] = points[at];
    this.size = size;
  }

  setRectangle(left: number, bottom: number, right: number, top: number): void {
    const points = this.points;
    points[0] = points[6] = left;
    points[1] = points[3] = bottom;
    points[2] = points[4] = right;
    points[5] = points[7] = top;
    this.size = 4;
  }

  area(): number {
    return polygonArea(this.points, this.size);
  }

  /**
   * Keeps the part with nx·x + ny·y ≤ offset, and returns true if that removes anything.
   * A corner that meets the equation to within `slack` is on the line, and is not split in two.
   */
  clip(nx: number, ny: number, offset: number, slack = 0): boolean {
    const points = this.points;
    const end = 2 * this.size;
    for (let at = 0; at < end; at += 2) {
      if (nx * points[at] + ny * points[at + 1] > offset + slack) {
        this.cut(nx, ny, offset, slack);
        return true;
      }
    }
    return false;
  }

  /** One step of Sutherland and Hodgman's clipping. */
  private cut(nx: number, ny: number, offset: number, slack: number): void {
    const from = this.points;
    const end = 2 * this.size;
    // Rounding can put the vertices of a sliver on alternate sides, so each may add a crossing.
    if (this.spare.length < 2 * end) this.spare = new Float64Array(4 * end);
    const to = this.spare;
    let length = 0;
    let px = from[end - 2];
    let py = from[end - 1];
    let before = nx * px + ny * py - offset;
    for (let at = 0; at < end; at += 2) {
      const x = from[at];
      const y = from[at + 1];
      const beyond = nx * x + ny * y - offset;
      if (beyond > slack ? before < -slack : beyond < -slack && before > slack) {
        const t = before / (before - beyond);
        to[length++] = px + t * (x - px);
        to[length++] = py + t * (y - py);
      }
      if (beyond <= slack) {
        to[length++] = x;
        to[length++] = y;
      }
      px = x;
      py = y;
      before = beyond;
    }
    this.points = to;
    this.spare = from;
    this.size = length < 6 ? 0 : length >> 1;
  }
}
