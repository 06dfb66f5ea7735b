import { Random } from "@chromacell/random";
import { generateTopology, sitesWindow } from "../src/index.ts";

export const rectangle = (x0, y0, x1, y1) => Float64Array.of(x0, y0, x1, y0, x1, y1, x0, y1);

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

export const pointsOf = (flat) => times(flat.length / 2, (at) => [flat[2 * at], flat[2 * at + 1]]);

/** Stations at given points, by default in the window that a site file would get. */
export function topologyOf(points, window = undefined, rest = {}) {
  const stations = new Float64Array(points.flat());
  return { stations, window: window ?? sitesWindow(stations), margin: 0, wrapAround: false, ...rest };
}

const lattice = { rows: 7, columns: 7, spacing: 200, perturbation: 100, margin: 0, wrapAround: false };
const scattered = { density: 25, width: 1500, height: 1000, margin: 0, wrapAround: false };
const defaults = {
  grid: lattice,
  hex: lattice,
  poisson: scattered,
  hardcore: { ...scattered, minDistance: 100 },
};

export const layoutOf = (kind, rest = {}) => ({ kind, ...defaults[kind], ...rest });

export const generated = (kind, rest = {}, replicate = 0) =>
  generateTopology(layoutOf(kind, rest), new Random(1, replicate, "topology"));

/** Every station's distance from a point, nearest first; on a torus, to its nearest image. */
export function byDistance({ stations, window, wrapAround }, x, y) {
  const gap = (difference, period) =>
    wrapAround ? difference - period * Math.round(difference / period) : difference;
  return pointsOf(stations)
    .map(([sx, sy], station) => ({
      station,
      distance: Math.hypot(gap(x - sx, window[4]), gap(y - sy, window[5])),
    }))
    .sort((a, b) => a.distance - b.distance);
}
