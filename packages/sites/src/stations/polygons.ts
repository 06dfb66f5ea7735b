import type { Point } from "../points.ts";

// A polygon is convex and counter-clockwise, and flat: x0, y0, x1, y1, ...

/** Whether a point is in a polygon, or on its border. */
export function inWindow(window: Float64Array, { x, y }: Point): boolean {
  for (let i = 0, j = window.length - 2; i < window.length; j = i, i += 2) {
    const turn =
      (window[i] - window[j]) * (y - window[j + 1]) - (window[i + 1] - window[j + 1]) * (x - window[j]);
    if (!(turn >= 0)) return false;
  }
  return true;
}

export function cornersOf(polygon: Float64Array): Point[] {
  return Array.from({ length: polygon.length / 2 }, (_, i) => ({ x: polygon[2 * i], y: polygon[2 * i + 1] }));
}

const GOLDEN_TURN = 0.6180339887;

/** About `total` points spread evenly over polygons, however thin: a lattice in each triangle of their fans, by area. */
export function* spreadOver(polygons: readonly Float64Array[], total: number): Generator<Point> {
  const triangles = polygons.flatMap((polygon) => {
    const [a, ...rest] = cornersOf(polygon);
    return rest.slice(1).map((c, i) => [a, rest[i], c]);
  });
  const areas = triangles.map(([a, b, c]) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  const whole = areas.reduce((sum, area) => sum + area, 0);
  // What rounding takes from one triangle goes to the next, so that small ones still get their share.
  let owed = 0;
  for (const [i, [a, b, c]] of triangles.entries()) {
    owed += (total * areas[i]) / whole;
    const points = Math.round(owed);
    owed -= points;
    for (let k = 0; k < points; k++) {
      const [out, across] = [Math.sqrt((k + 0.5) / points), (0.5 + k * GOLDEN_TURN) % 1];
      const along = (axis: "x" | "y"): number =>
        a[axis] + out * (b[axis] - a[axis] + across * (c[axis] - b[axis]));
      yield { x: along("x"), y: along("y") };
    }
  }
}
