import { medianPoint, type Point } from "../points.ts";
import type { Box, Projection } from "../types.ts";

// A point's x is its longitude and y its latitude, in degrees.

export const RADIAN = Math.PI / 180;
const MEAN_RADIUS = 6_371_009;
const WGS84 = { radius: 6_378_137, eccentricitySquared: 0.00669437999014 };

/** The same longitude, within 180° of `near`. */
export function unwrap(lon: number, near = 0): number {
  return lon - 360 * Math.round((lon - near) / 360);
}

/** The great-circle distance in metres, by the haversine formula on a sphere of the Earth's mean radius. */
export function arc(a: Point, b: Point): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIAN) / 2) ** 2;
  const h = haversine(b.y - a.y) + Math.cos(a.y * RADIAN) * Math.cos(b.y * RADIAN) * haversine(b.x - a.x);
  return 2 * MEAN_RADIUS * Math.asin(Math.min(1, Math.sqrt(h)));
}

/** The median latitude and longitude, the longitudes counted from their mean so that the antimeridian is no edge. */
export function medianPlace(places: readonly Point[]): Point {
  const sum = (f: (radians: number) => number): number =>
    places.reduce((total, { x }) => total + f(x * RADIAN), 0);
  const mean = Math.atan2(sum(Math.sin), sum(Math.cos)) / RADIAN;
  const middle = medianPoint(places.map(({ x, y }) => ({ x: unwrap(x, mean), y })));
  return { x: unwrap(middle.x), y: middle.y };
}

/** A box whose west is east of its east crosses the antimeridian. */
export function inBox([west, south, east, north]: Box, { x, y }: Point): boolean {
  return y >= south && y <= north && (west <= east ? x >= west && x <= east : x >= west || x <= east);
}

/** The relative error of a short step east or north of a place, the worse of the two. */
export function distortionAt(projection: Projection, { x: lon, y }: Point): number {
  const step = 1e-4;
  const lat = Math.max(-89.9, Math.min(89.9, y));
  // The true lengths of the steps, in metres, follow from the WGS 84 ellipsoid's two radii of curvature.
  const w = Math.sqrt(1 - WGS84.eccentricitySquared * Math.sin(lat * RADIAN) ** 2);
  const east = (WGS84.radius / w) * Math.cos(lat * RADIAN) * step * RADIAN;
  const north = ((WGS84.radius * (1 - WGS84.eccentricitySquared)) / w ** 3) * step * RADIAN;
  const [x0, y0] = projection.toPlane(lon, lat);
  const error = ([x1, y1]: number[], truth: number): number =>
    Math.abs(Math.hypot(x1 - x0, y1 - y0) / truth - 1);
  // Stepping toward the prime meridian never crosses the antimeridian.
  const aside = lon > 0 ? lon - step : lon + step;
  return Math.max(
    error(projection.toPlane(aside, lat), east),
    error(projection.toPlane(lon, lat + step), north),
  );
}
