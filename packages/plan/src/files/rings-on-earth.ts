import type { Projection } from "@chromacell/sites";
import type { Point, Ring } from "../areas/region-outline.ts";

/** GeoJSON's lines are straight in degrees. Over this many metres they bow by well under one. */
const LONGEST_SIDE = 2000;

function subdivided(ring: Ring): Ring {
  const points: Point[] = [];
  ring.forEach(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    const steps = Math.max(1, Math.ceil(Math.hypot(nextX - x, nextY - y) / LONGEST_SIDE));
    for (let k = 0; k < steps; k++)
      points.push([x + ((nextX - x) * k) / steps, y + ((nextY - y) * k) / steps]);
  });
  return points;
}

/** Longitudes that run on past ±180 and do not jump. A ring around a pole is closed over that pole. */
function continuous(ring: Ring): Ring {
  const path: Point[] = [ring[0]];
  for (const [lon, lat] of [...ring.slice(1), ring[0]])
    path.push([lon - 360 * Math.round((lon - path[path.length - 1][0]) / 360), lat]);
  const [[start, lat], [end]] = [path[0], path[path.length - 1]];
  if (Math.abs(end - start) < 180) return path.slice(0, -1);
  return [...path, [end, 90 * Math.sign(lat)], [start, 90 * Math.sign(lat)]];
}

/** The part of a ring east (side 1) or west (side -1) of a meridian (Sutherland and Hodgman). */
function clipped(ring: Ring, meridian: number, side: number): Ring {
  return ring.flatMap(([lon, lat], i): Point[] => {
    const [nextLon, nextLat] = ring[(i + 1) % ring.length];
    const kept = side * (lon - meridian) >= 0 ? [ring[i]] : [];
    if ((lon - meridian) * (nextLon - meridian) >= 0) return kept;
    return [...kept, [meridian, lat + ((nextLat - lat) * (meridian - lon)) / (nextLon - lon)]];
  });
}

/** A ring of the plane in longitude and latitude, cut at the antimeridian as RFC 7946, section 3.1.9, asks. */
export function ringsOnEarth(ring: Ring, projection: Projection): Ring[] {
  const whole = continuous(subdivided(ring).map(([x, y]) => projection.toLonLat(x, y)));
  if (whole.every(([lon]) => Math.abs(lon) <= 180)) return [whole];
  return [-360, 0, 360]
    .map((turn) =>
      clipped(clipped(whole, turn - 180, 1), turn + 180, -1).map(([lon, lat]): Point => [lon - turn, lat]),
    )
    .filter((part) => part.length >= 3);
}
