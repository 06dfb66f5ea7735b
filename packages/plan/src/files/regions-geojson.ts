import type { Regions } from "@chromacell/geometry";
import type { Projection } from "@chromacell/sites";
import { type Point, type Ring, regionOutline, twiceArea } from "../areas/region-outline.ts";
import { pairsOf } from "../pairs.ts";
import type { SitePlan } from "../types.ts";
import { ringsOnEarth } from "./rings-on-earth.ts";
import { rounded, roundedArea } from "./tables.ts";

type Feature = readonly [properties: object, rings: readonly Ring[]];

/** A ring as GeoJSON has it: closed, counter-clockwise unless it is a hole, and rounded unless that would harm a sliver. */
function closed(ring: Ring, decimals: number, isHole: boolean): Ring {
  const area = twiceArea(ring);
  const short = ring.map(([x, y]): Point => [rounded(x, decimals), rounded(y, decimals)]);
  const fit = Math.abs(twiceArea(short) / area - 1) < 0.01 ? short : ring;
  // A system whose axes point south and west mirrors the ring.
  return area < 0 === isHole ? [...fit, fit[0]] : [...fit, fit[0]].reverse();
}

function holds(ring: Ring, [x, y]: Point): boolean {
  const crossed = ring.filter(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}

/** Puts each hole in the smallest outer ring that holds it. */
function geometryOf(rings: readonly Ring[], mayHaveHoles: boolean, projection?: Projection): object {
  const [outers, holes] = [false, true].map((isHole) =>
    rings
      .filter((ring) => (mayHaveHoles && twiceArea(ring) < 0) === isHole)
      .flatMap((ring) => (projection ? ringsOnEarth(ring, projection) : [ring]))
      .map((ring) => closed(ring, projection ? 8 : 3, isHole)),
  );
  if (holes.length > 0) outers.sort((a, b) => twiceArea(a) - twiceArea(b));
  const polygons = outers.map((outer) => [outer]);
  for (const hole of holes) polygons.find(([outer]) => holds(outer, hole[0]))?.push(hole);
  return polygons.length === 1
    ? { type: "Polygon", coordinates: polygons[0] }
    : { type: "MultiPolygon", coordinates: polygons };
}

function* pairFeatures(sitePlan: SitePlan, regions: Regions): Generator<Feature> {
  const { sites } = sitePlan;
  for (const { a, b, area, patterns, status } of pairsOf(sitePlan)) {
    const properties = {
      station_a: sites.ids[a],
      station_b: sites.ids[b],
      pattern: patterns[0] ?? null,
      status,
      area_m2: roundedArea(area),
    };
    yield [properties, regionOutline(sites.topology, regions, a, b)];
  }
}

function* serverFeatures({ sites, bestServers = [] }: SitePlan): Generator<Feature> {
  for (const [station, rings] of bestServers.entries()) {
    const area = rings.reduce((sum, ring) => sum + twiceArea(ring) / 2, 0);
    if (rings.length > 0) yield [{ station: sites.ids[station], area_m2: Math.round(area) }, rings];
  }
}

/**
 * A feature a line: each pair's region, or where the plan has none, each station's area as the best server. With no
 * known place on the Earth, coordinates are the file's x and y.
 */
export function* regionsGeojson(sitePlan: SitePlan): Generator<string> {
  const { regions, sites } = sitePlan;
  yield '{"type":"FeatureCollection","features":[';
  let separator = "\n";
  for (const [properties, rings] of regions ? pairFeatures(sitePlan, regions) : serverFeatures(sitePlan)) {
    yield separator +
      JSON.stringify({
        type: "Feature",
        properties,
        geometry: geometryOf(rings, !regions, sites.projection),
      });
    separator = ",\n";
  }
  yield "\n]}\n";
}
