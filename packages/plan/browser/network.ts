import type { MapData } from "../src/page/map-data.ts";

// Coordinates are metres.

export interface Bounds {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

export interface Station {
  readonly id: string;
  readonly name: string;
  readonly place: string;
  readonly x: number;
  readonly y: number;
  readonly regions: Region[];
}

export interface Region extends Bounds {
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
  readonly regions: readonly Region[];
}

export function boundsOf(points: readonly number[]): Bounds {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    x0 = Math.min(x0, points[i]);
    x1 = Math.max(x1, points[i]);
    y0 = Math.min(y0, points[i + 1]);
    y1 = Math.max(y1, points[i + 1]);
  }
  return { x0, y0, x1, y1 };
}

function labelOf(ring: readonly number[]): Region["label"] {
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

export function networkOf(data: MapData): Network {
  const stations = data.stations.map(
    ([id, x, y, name, place]): Station => ({ id, name, place, x: x / 100, y: y / 100, regions: [] }),
  );
  const regions = data.regions.map(([first, second, patterns, ...offsets]): Region => {
    const [a, b] = [stations[first], stations[second]];
    const rings = offsets.map((ring) => ring.map((value, i) => value / 100 + (i % 2 ? a.y : a.x)));
    const label = rings.map(labelOf).reduce((best, each) => (each.room > best.room ? each : best));
    const timetable =
      typeof patterns === "string" ? { patterns: [], status: patterns } : { patterns, status: "paired" };
    const { x0, y0, x1, y1 } = boundsOf(rings.length === 1 ? rings[0] : rings.flat());
    const region = { a, b, rings, label, x0, y0, x1, y1, ...timetable };
    a.regions.push(region);
    b.regions.push(region);
    return region;
  });
  return { ...data, window: data.window.map((value) => value / 100), stations, regions };
}

export function nearestStation({ stations }: Network, x: number, y: number): Station {
  const away = (station: Station): number => (station.x - x) ** 2 + (station.y - y) ** 2;
  return stations.reduce((best, station) => (away(station) < away(best) ? station : best));
}

/** The whole window, unless strays or empty land would shrink the bulk of the stations to a speck. */
export function openingBounds({ stations, window }: Network): Bounds {
  const all = boundsOf(window);
  const [xs, ys] = [stations.map(({ x }) => x), stations.map(({ y }) => y)].map((values) =>
    Float64Array.from(values).sort(),
  );
  const trim = Math.floor(0.02 * stations.length);
  const [x0, y0, x1, y1] = [xs[trim], ys[trim], xs[xs.length - 1 - trim], ys[ys.length - 1 - trim]];
  const size = Math.max(x1 - x0, y1 - y0);
  if (trim === 0 || size > Math.max(all.x1 - all.x0, all.y1 - all.y0) / 3) return all;
  return { x0: x0 - size / 8, y0: y0 - size / 8, x1: x1 + size / 8, y1: y1 + size / 8 };
}
