import type { Point } from "../points.ts";
import type { Source } from "../source.ts";
import type { Projection } from "../types.ts";
import { percent } from "../wording.ts";
import { arc, distortionAt, medianPlace } from "./globe.ts";
import type { Crs } from "./load-crs.ts";
import { localProjection } from "./local-projection.ts";

/** A named system that stretches lengths more than this, as Web Mercator does, is no plane to measure in. */
const MAX_DISTORTION = 0.01;

export interface Plane {
  /** Maps longitude and latitude to metres in the plane, and back. */
  readonly projection: Projection;
  readonly distortion: number;
  /** Whether it is the named system's own plane. */
  readonly isNamed: boolean;
}

/** Enough places to find the worst distortion: a spread of them, and the furthest from the centre. */
function probes(places: readonly Point[], centre: Point): Point[] {
  const stride = Math.ceil(places.length / 1000);
  const furthest = places.reduce((far, place) => (arc(centre, place) > arc(centre, far) ? place : far));
  return [furthest, ...places.filter((_, index) => index % stride === 0)];
}

function inMetres({ name, unit, toPlane, toLonLat }: Crs): Projection {
  return {
    name,
    toPlane: (lon, lat) => toPlane(lon, lat).map((value) => value * unit) as [number, number],
    toLonLat: (x, y) => toLonLat(x / unit, y / unit),
  };
}

/** The plane to measure in: the named system's where that is true to scale, else one about the places' median. */
export async function choosePlane(source: Source, places: readonly Point[], crs?: Crs): Promise<Plane> {
  const centre = medianPlace(places);
  const tried = probes(places, centre);
  const worst = (projection: Projection): number =>
    Math.max(...tried.map((place) => distortionAt(projection, place)));
  if (crs?.projected) {
    const distortion = worst(inMetres(crs));
    if (distortion <= MAX_DISTORTION) {
      source.notes.push(
        `The plane is ${crs.title}, in metres. The worst error of a length is ${percent(distortion)}.`,
      );
      return { projection: inMetres(crs), distortion, isNamed: true };
    }
    const by = Number.isFinite(distortion) ? `by ${percent(distortion)}` : "beyond use";
    source.notes.push(`${crs.title} distorts lengths here ${by}, so they are measured in another plane.`);
  }
  const [lat, lon] = [Math.max(-89.9, Math.min(89.9, centre.y)), centre.x].map((degrees) =>
    Number(degrees.toFixed(4)),
  );
  const projection = await localProjection({ x: lon, y: lat });
  const distortion = worst(projection);
  source.notes.push(
    `Projected about the median, ${lat}, ${lon}. The worst error of a length is ${percent(distortion)}.`,
  );
  return { projection, distortion, isNamed: false };
}
