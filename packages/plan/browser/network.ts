import type { CellGains } from "../src/gains/types.ts";
import { type Bounds, boundsOf, holds } from "../src/page/bounds.ts";
import type { MapData, StationRecord } from "../src/page/map-data.ts";

// Coordinates are metres.

export interface Station {
  readonly id: string;
  readonly name: string;
  readonly place: string;
  readonly x: number;
  readonly y: number;
  readonly pairs: Pair[];
  cell?: CellGains;
  /** The rest is known only where the land is drawn by best server. Angles are radians, clockwise from up. */
  readonly antenna?: string;
  readonly wedge?: { readonly azimuth: number; readonly width: number; readonly radius: number };
  /** Where it is the strongest, and the bounds of that and of the station itself. */
  readonly area?: Bounds & { readonly rings: readonly (readonly number[])[] };
}

/** Two stations, and their region if the plan has regions. The bounds hold all three. */
export interface Pair extends Bounds {
  readonly a: Station;
  readonly b: Station;
  readonly patterns: readonly number[];
  readonly status: string;
  readonly rings: readonly (readonly number[])[];
  /** The centroid of its largest ring, and about how thick that ring is. */
  readonly label: { readonly x: number; readonly y: number; readonly room: number };
}

export interface Network extends Omit<MapData, "stations" | "regions"> {
  readonly stations: readonly Station[];
  readonly pairs: readonly Pair[];
}

export const partnerIn = ({ a, b }: Pair, station: Station): Station => (a === station ? b : a);

function labelOf(ring: readonly number[]): Pair["label"] {
  let [area, perimeter, x, y] = [0, 0, 0, 0];
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [ux, uy, vx, vy] = [
      ring[j] - ring[0],
      ring[j + 1] - ring[1],
      ring[i] - ring[0],
      ring[i + 1] - ring[1],
    ];
    const cross = ux * vy - vx * uy;
    area += cross / 2;
    perimeter += Math.hypot(vx - ux, vy - uy);
    x += (cross * (ux + vx)) / 6;
    y += (cross * (uy + vy)) / 6;
  }
  return { x: ring[0] + x / area, y: ring[1] + y / area, room: (4 * area) / perimeter || 0 };
}

function stationOf([id, left, up, name, place, antenna, wedge, ...outline]: StationRecord): Station {
  const [x, y] = [left / 100, up / 100];
  if (!wedge) return { id, name, place, x, y, pairs: [] };
  const rings = outline.map((steps) => {
    const ring: number[] = [];
    for (const [at, step] of steps.entries()) ring.push(step / 10 + (ring[at - 2] ?? (at === 0 ? x : y)));
    return ring;
  });
  const [azimuth, width] = [wedge[0], wedge[1]].map((degrees) => (degrees / 180) * Math.PI);
  const area = { ...boundsOf([x, y].concat(...rings)), rings };
  return { id, name, place, x, y, pairs: [], antenna, wedge: { azimuth, width, radius: wedge[2] }, area };
}

export function networkOf({ regions, ...data }: MapData): Network {
  const stations = data.stations.map(stationOf);
  for (const cell of data.cells ?? []) stations[cell.station].cell = cell;
  const pairs = regions.map(([first, second, patterns, ...offsets]): Pair => {
    const [a, b] = [stations[first], stations[second]];
    const rings = offsets.map((ring) => ring.map((value, i) => value / 100 + (i % 2 ? a.y : a.x)));
    const label = rings
      .map(labelOf)
      .reduce((best, each) => (each.room > best.room ? each : best), { x: a.x, y: a.y, room: 0 });
    const timetable =
      typeof patterns === "string" ? { patterns: [], status: patterns } : { patterns, status: "paired" };
    const { x0, y0, x1, y1 } = boundsOf([a.x, a.y, b.x, b.y].concat(...rings));
    const pair = { a, b, rings, label, x0, y0, x1, y1, ...timetable };
    a.pairs.push(pair);
    b.pairs.push(pair);
    return pair;
  });
  return { ...data, window: data.window.map((value) => value / 100), stations, pairs };
}

/** The station on whose land a point lies: a ray from it crosses that station's outline an odd number of times. */
export function bestServer({ stations }: Network, x: number, y: number): Station | undefined {
  return stations.find(({ area }) => {
    if (!area || !holds(area, x, y)) return false;
    let isInside = false;
    for (const ring of area.rings)
      for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        const across = ring[i] + ((y - ring[i + 1]) * (ring[j] - ring[i])) / (ring[j + 1] - ring[i + 1]);
        if (ring[i + 1] > y !== ring[j + 1] > y && x < across) isInside = !isInside;
      }
    return isInside;
  });
}

/** The largest of several towns that lie so far apart that, all in one view, each would be a speck. */
function largestTown(stations: readonly Station[], all: Bounds): Bounds | undefined {
  const areas = stations.flatMap(({ area }) => (area && area.rings.length > 0 ? area : []));
  const sizeOf = ({ x0, y0, x1, y1 }: Bounds): number => (x1 - x0) * (y1 - y0);
  if (areas.length === 0 || areas.reduce((sum, area) => sum + sizeOf(area), 0) > sizeOf(all) / 500)
    return undefined;
  const step = Math.max(all.x1 - all.x0, all.y1 - all.y0) / 50;
  const isNear = (a: Bounds, b: Bounds): boolean => Math.hypot(a.x0 - b.x0, a.y0 - b.y0) < step;
  const towns = areas
    .filter((_, i) => i % Math.ceil(areas.length / 100) === 0)
    .map((middle) => areas.filter((area) => isNear(area, middle)));
  const largest = towns.reduce((best, town) => (town.length > best.length ? town : best));
  return boundsOf(largest.flatMap(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1]));
}

/** The whole window, unless strays or empty land would shrink the bulk of the stations to a speck. */
export function openingBounds({ stations, window }: Network): Bounds {
  const all = boundsOf(window);
  const town = largestTown(stations, all);
  if (town) return town;
  const [xs, ys] = [stations.map(({ x }) => x), stations.map(({ y }) => y)].map((values) =>
    Float64Array.from(values).sort(),
  );
  const trim = Math.floor(0.02 * stations.length);
  const [x0, y0, x1, y1] = [xs[trim], ys[trim], xs[xs.length - 1 - trim], ys[ys.length - 1 - trim]];
  const size = Math.max(x1 - x0, y1 - y0);
  if (trim === 0 || size > Math.max(all.x1 - all.x0, all.y1 - all.y0) / 3) return all;
  return { x0: x0 - size / 8, y0: y0 - size / 8, x1: x1 + size / 8, y1: y1 + size / 8 };
}
