import { InputError } from "@chromacell/text";
import { StationIndex } from "./station-index.ts";

/** The hull is grown by a regular polygon with this many corners, which is within 0.12% of a disc's radius. */
const CORNERS = 64;

type Point = readonly [number, number];

const DIRECTIONS = [-1, 0, 1]
  .flatMap((dx) => [-1, 0, 1].map((dy): Point => [dx, dy]))
  .filter(([dx, dy]) => dx || dy);

/** The stations' convex hull, grown by half the median distance from a station to its nearest neighbour. */
export function sitesWindow(stations: Float64Array): Float64Array {
  const growth = medianSpacing(stations) / 2;
  if (!(growth > 0 && growth < Infinity)) {
    throw new InputError(
      "A window cannot be drawn around fewer than two separate stations. Add stations, or give the window.",
    );
  }
  const disc = Array.from({ length: CORNERS }, (_, corner): Point => {
    const angle = (2 * Math.PI * corner) / CORNERS;
    return [growth * Math.cos(angle), growth * Math.sin(angle)];
  });
  const hull = convexHull(outerPoints(stations));
  const grown = hull.flatMap(([x, y]) => disc.map(([dx, dy]): Point => [x + dx, y + dy]));
  return new Float64Array(convexHull(grown).flat());
}

function medianSpacing(stations: Float64Array): number {
  const index = new StationIndex({ stations, window: new Float64Array(0), wrapAround: false });
  const spacings = new Float64Array(stations.length / 2).map((_, at) => {
    const station = index.ids[at];
    index.find(stations[2 * station], stations[2 * station + 1]);
    return Math.sqrt(index.secondSquared);
  });
  spacings.sort();
  return (spacings[(spacings.length - 1) >> 1] + spacings[spacings.length >> 1]) / 2;
}

/** Akl and Toussaint's shortcut: a point inside the polygon of the extremes in eight directions is on no hull. */
function outerPoints(stations: Float64Array): Point[] {
  const extremes = DIRECTIONS.map(([dx, dy]): Point => {
    let best = 0;
    for (let at = 2; at < stations.length; at += 2) {
      if (dx * (stations[at] - stations[best]) + dy * (stations[at + 1] - stations[best + 1]) > 0) best = at;
    }
    return [stations[best], stations[best + 1]];
  });
  const inner = convexHull(extremes);
  const outer: Point[] = [];
  for (let at = 0; at < stations.length; at += 2) {
    const point: Point = [stations[at], stations[at + 1]];
    if (!inner.every((corner, k) => turnsLeft(corner, inner[(k + 1) % inner.length], point)))
      outer.push(point);
  }
  return outer;
}

/** Andrew's monotone chain, counter-clockwise. Collinear points give their two ends. */
function convexHull(points: Point[]): Point[] {
  points.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [...halfHull(points), ...halfHull(points.reverse())];
}

function halfHull(sorted: readonly Point[]): Point[] {
  const chain: Point[] = [];
  for (const point of sorted) {
    while (chain.length >= 2 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], point))
      chain.pop();
    chain.push(point);
  }
  return chain.slice(0, -1);
}

function turnsLeft(a: Point, b: Point, c: Point): boolean {
  return (b[0] - a[0]) * (c[1] - b[1]) > (b[1] - a[1]) * (c[0] - b[0]);
}
