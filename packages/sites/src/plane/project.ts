import type { Point } from "../points.ts";
import type { Projection } from "../types.ts";

/** Adding 0 turns -0, which hashes otherwise, into 0. */
const toCentimetre = (metres: number): number => Math.round(100 * metres) / 100 + 0;

/**
 * A place's position in the plane, to the centimetre. Point ids hash positions, and the last digits of a projection
 * differ between versions of Node and between systems.
 */
export function project(projection: Projection, lon: number, lat: number): Point {
  const [x, y] = projection.toPlane(lon, lat);
  return { x: toCentimetre(x), y: toCentimetre(y) };
}

/** Degrees that a projection gave, to about a centimetre, so that stored rows do not differ either. */
export const roundedDegrees = (lonLat: readonly number[]): number[] =>
  lonLat.map((degrees) => Math.round(1e7 * degrees) / 1e7 + 0);
