import type { Sites } from "@chromacell/sites";
import type { Point } from "../areas/region-outline.ts";
import type { Origin } from "./map-data.ts";

export const OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";

/** The radius of Web Mercator's sphere, in metres. */
const RADIUS = 6_378_137;
const RADIAN = Math.PI / 180;

/** The origin of a template for tiles, if it is one that a page can load. */
export function originOfTiles(template: string): string | undefined {
  const origin = /^https?:\/\/[\w.-]+(:\d+)?(?=\/)/.exec(template)?.[0];
  return ["{z}", "{x}", "{y}"].every((part) => template.includes(part)) ? origin : undefined;
}

/** Ties the plan's plane to the page's, in which a web map's tiles need no bending. */
export interface Georeference {
  /** Absent where the plan has no place on a web map. */
  readonly origin?: Origin;
  toPage(x: number, y: number): Point;
  toPlane(x: number, y: number): Point;
}

/** The page's plane is Web Mercator about the window's middle, shrunk so that a unit there is a metre. */
export function georeferenceOf({ projection, topology: { window } }: Sites): Georeference {
  const corners = Array.from(
    { length: window.length / 2 },
    (_, i): Point => [window[2 * i], window[2 * i + 1]],
  );
  const [x0, y0] = [0, 1].map(
    (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length,
  );
  // Web maps end at 85°.
  if (!projection || !corners.every((corner) => Math.abs(projection.toLonLat(...corner)[1]) < 85))
    return { toPage: (x, y) => [x - x0, y - y0], toPlane: (x, y) => [x + x0, y + y0] };
  const [lon0, lat0] = projection.toLonLat(x0, y0);
  const radius = RADIUS * Math.cos(lat0 * RADIAN);
  const northing = (lat: number): number => Math.asinh(Math.tan(lat * RADIAN));
  const north0 = northing(lat0);
  const wrapped = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
  return {
    origin: { lon: lon0, lat: lat0 },
    toPage(x, y) {
      const [lon, lat] = projection.toLonLat(x, y);
      return [radius * RADIAN * wrapped(lon - lon0), radius * (northing(lat) - north0)];
    },
    toPlane: (x, y) =>
      projection.toPlane(
        wrapped(lon0 + x / radius / RADIAN),
        Math.atan(Math.sinh(north0 + y / radius)) / RADIAN,
      ),
  };
}
