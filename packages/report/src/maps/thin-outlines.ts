import type { Point } from "./map-view.ts";

/** Thinning may move an outline by this many pixels. */
const TOLERANCE = 0.25;

/** Drops each corner that a straight line between the kept ones passes closely enough. */
function thinned(ring: readonly Point[]): Point[] {
  const kept = [ring[0]];
  for (let start = 0, end = 2; end < ring.length; end++) {
    const [[ax, ay], [bx, by]] = [ring[start], ring[end]];
    const room = TOLERANCE * Math.hypot(bx - ax, by - ay);
    const isClose = ([x, y]: Point): boolean => Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) < room;
    if (ring.slice(start + 1, end).every(isClose)) continue;
    start = end - 1;
    kept.push(ring[start]);
  }
  return [...kept, ring[ring.length - 1]];
}

/** Contours have a corner at every place of their grid. Most add nothing but size to the page and the files. */
export function thinOutlines(markup: string): string {
  return markup.replace(/M([-\d.,L]+)Z/g, (_, corners: string) => {
    const ring = corners.split("L").map((corner) => corner.split(",").map(Number) as [number, number]);
    return `M${thinned(ring).join("L")}Z`;
  });
}
