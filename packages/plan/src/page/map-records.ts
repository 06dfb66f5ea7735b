import type { Coverage } from "../areas/coverage.ts";
import { type Ring, regionOutline } from "../areas/region-outline.ts";
import { wedgeRadii, wedgeWidth } from "../areas/wedges.ts";
import { pairsOf } from "../pairs.ts";
import { describeAntenna, factsOf } from "../station-facts.ts";
import type { SitePlan } from "../types.ts";
import type { Georeference } from "./georeference.ts";
import type { MapData, RegionRecord, StationRecord } from "./map-data.ts";
import { rastersOf } from "./rasters.ts";

/** More dots than this would only hide each other. */
const MOST_ERRORS = 8000;

export const centimetres = (metres: number): number => Math.round(100 * metres);

/** A ring as steps in decimetres, the first of them from a station. */
function stepsOf(ring: Ring, x0: number, y0: number): number[] {
  const points = ring.flatMap(([x, y]) => [Math.round(10 * (x - x0)), Math.round(10 * (y - y0))]);
  return points.map((value, at) => value - (points[at - 2] ?? 0));
}

/** An azimuth of the plan's plane as one of the page's, whose north may differ. */
function azimuthOnPage({ toPage }: Georeference, x: number, y: number, azimuth: number): number {
  const [from, to] = [toPage(x, y), toPage(x, y + 10)];
  return Math.round(azimuth + (Math.atan2(to[0] - from[0], to[1] - from[1]) * 180) / Math.PI);
}

type Lands = readonly (readonly Ring[])[];

export const landsOnPage = ({ bestServers = [] }: SitePlan, { toPage }: Georeference): Lands =>
  bestServers.map((rings) => rings.map((ring) => ring.map(([x, y]) => toPage(x, y))));

export function* stationRecords(
  { sites, regions }: SitePlan,
  reference: Georeference,
  lands: Lands,
): Generator<StationRecord> {
  const { ids, names, lonLat, topology } = sites;
  const facts = factsOf(sites);
  const radii = regions ? undefined : wedgeRadii(topology);
  for (const [i, id] of ids.entries()) {
    const [x, y] = topology.stations.subarray(2 * i, 2 * i + 2);
    const [east, north] = reference.toPage(x, y);
    const place = lonLat
      ? `${lonLat[2 * i + 1].toFixed(5)}, ${lonLat[2 * i].toFixed(5)}`
      : `x ${x.toFixed(0)}, y ${y.toFixed(0)}`;
    const name = names && names[i] !== id ? names[i] : "";
    const labels = [id, centimetres(east), centimetres(north), name, place] as const;
    if (!radii) {
      yield labels;
      continue;
    }
    const azimuth = topology.deployment?.azimuth[i] ?? Number.NaN;
    const [turn, width] = Number.isNaN(azimuth)
      ? [0, 360]
      : [azimuthOnPage(reference, x, y, azimuth), wedgeWidth(topology, i)];
    yield [
      ...labels,
      describeAntenna(facts, i),
      [turn, width, Math.round(radii[i])],
      ...(lands[i] ?? []).map((ring) => stepsOf(ring, east, north)),
    ];
  }
}

export function* regionRecords(sitePlan: SitePlan, { toPage }: Georeference): Generator<RegionRecord> {
  const { regions, sites } = sitePlan;
  const { stations } = sites.topology;
  for (const { a, b, patterns, status } of pairsOf(sitePlan)) {
    // A survey finds dozens of neighbours for a station, so the page has only its partners.
    if (!regions && status !== "paired") continue;
    const outline = regions ? regionOutline(sites.topology, regions, a, b) : [];
    const from = toPage(stations[2 * a], stations[2 * a + 1]).map(centimetres);
    const rings = outline.map((ring) =>
      ring.flatMap(([x, y]) => toPage(x, y).map((metres, axis) => centimetres(metres) - from[axis])),
    );
    yield [a, b, status === "paired" ? [...patterns] : status, ...rings];
  }
}

type ModelLayers = Pick<MapData, "rasters" | "errors">;

/** A plan's page is written again once it is simulated, and its model's layers are then the same. */
const known = new WeakMap<Coverage, ModelLayers>();

export function modelLayers({ coverage }: SitePlan, reference: Georeference, lands: Lands): ModelLayers {
  if (!coverage) return {};
  const layers = known.get(coverage) ?? {
    rasters: rastersOf(coverage, lands, reference),
    errors: coverage.errors?.(MOST_ERRORS).map(([x, y, db]) => {
      const [east, north] = reference.toPage(x, y).map(centimetres);
      return [east, north, Math.round(10 * db) / 10] as const;
    }),
  };
  known.set(coverage, layers);
  return layers;
}
