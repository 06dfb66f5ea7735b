import type { Coverage } from "../areas/coverage.ts";
import type { Ring } from "../areas/region-outline.ts";
import { type Bounds, boundsOf, overlap } from "./bounds.ts";
import type { Georeference } from "./georeference.ts";
import { LEVELS_PER_DB, LOWEST_DB, PATCH_STEPS, type Rasters } from "./map-data.ts";

/** A square of the page, with the bounds of the stations' lands that reach into it. */
interface Patch extends Bounds {
  readonly lands: readonly Bounds[];
  readonly coarseness: number;
}

/** A station gets about a thousand samples. The limit keeps a country's rasters under 2 MB. */
const patchesFor = (stations: number): number => Math.min(2400, 100 + 4 * stations);

function patchAt(x0: number, y0: number, side: number, candidates: readonly Bounds[]): Patch {
  const square = { x0, y0, x1: x0 + side, y1: y0 + side };
  const lands = candidates.filter((land) => overlap(land, square));
  // Cells alone would split a site's own patch for ever, and size alone would leave towns coarse.
  return { ...square, lands, coarseness: (lands.length + 3) * Math.sqrt(side) };
}

/** Covers the lands with squares, by splitting the coarsest into four until there are enough. */
function patchesOver(lands: readonly Bounds[]): Patch[] {
  const all = boundsOf(lands.flatMap(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1]));
  const patches = [patchAt(all.x0, all.y0, Math.max(all.x1 - all.x0, all.y1 - all.y0), lands)];
  while (patches.length < patchesFor(lands.length)) {
    const coarsest = patches.reduce((best, patch) => (patch.coarseness > best.coarseness ? patch : best));
    const half = (coarsest.x1 - coarsest.x0) / 2;
    const quarters = [0, half].flatMap((right) =>
      [0, half].map((up) => patchAt(coarsest.x0 + right, coarsest.y0 + up, half, coarsest.lands)),
    );
    patches.splice(patches.indexOf(coarsest), 1, ...quarters.filter(({ lands }) => lands.length > 0));
  }
  return patches;
}

/** The places of the plan's plane at which a patch is sampled. A patch is small, so its corners place the rest. */
function samplesOf({ x0, y0, x1, y1 }: Patch, { toPlane }: Georeference): Float64Array {
  const [a, b, c, d] = [toPlane(x0, y0), toPlane(x1, y0), toPlane(x0, y1), toPlane(x1, y1)];
  const row = PATCH_STEPS + 1;
  return new Float64Array(2 * row * row).map((_, at) => {
    const [axis, u, v] = [at & 1, ((at >> 1) % row) / PATCH_STEPS, Math.floor((at >> 1) / row) / PATCH_STEPS];
    return (1 - v) * (a[axis] + u * (b[axis] - a[axis])) + v * (c[axis] + u * (d[axis] - c[axis]));
  });
}

function encoded(values: Float32Array, lowest: number): string {
  const levels = new Uint8ClampedArray(values.map((db) => LEVELS_PER_DB * (db - lowest)));
  return Buffer.from(levels.buffer).toString("base64");
}

/** RSRP and SINR over the stations' lands, which are in the page's plane. The samples are finest where cells are smallest. */
export function rastersOf(
  coverage: Coverage,
  lands: readonly (readonly Ring[])[],
  reference: Georeference,
): Rasters | undefined {
  const bounds = lands.filter((rings) => rings.length > 0).map((rings) => boundsOf(rings.flat(2)));
  if (bounds.length === 0) return undefined;
  const patches = patchesOver(bounds);
  const each = 2 * (PATCH_STEPS + 1) ** 2;
  const points = new Float64Array(each * patches.length);
  for (const [i, patch] of patches.entries()) points.set(samplesOf(patch, reference), each * i);
  const { rsrp, sinr } = coverage.signalsAt(points);
  const rounded = (metres: number): number => Math.round(100 * metres) / 100;
  return {
    patches: patches.map(({ x0, y0, x1, y1 }) => [x0, y0, x1, y1].map(rounded)),
    rsrp: rsrp && encoded(rsrp, LOWEST_DB.rsrp),
    sinr: encoded(sinr, LOWEST_DB.sinr),
  };
}
