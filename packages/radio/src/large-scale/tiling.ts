// Cuts a large network's plane into tiles, and gives each the masts that count one by one for its users, with a weighted
// sample of all the others (docs/networks.md). Each cut hands down only the masts that can still be near, so the
// work is near-linear.
import { type Plane, wrappedLength } from "./stations.ts";

/** This many masts count one by one for a tile's users. */
export const NEAR_MASTS = 64;
/** The far masts' mean is estimated from a sample of at most this many. */
const SAMPLE = 48;
/** A tile's radius is at most this share of the gap between its nearest and its furthest near mast... */
const OF_GAP = 0.35;
/** ...unless it is under this share of the distance to the nearest, from where all the masts look alike anyway. */
const OF_DISTANCE = 0.05;
const LEAST_RADIUS = 1;

/** The masts in the kernel's plane, by column. */
export interface MastPlaces {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** What a distance is multiplied by to allow for the mast's power: under 1 for a strong one. */
  readonly handicap: Float64Array;
  readonly stations: Int32Array;
  /** Gains fall roughly as the distance to this power. */
  readonly exponent: number;
}

/** A far mast, and the number of masts that it stands for. */
interface Sampled {
  readonly mast: number;
  readonly weight: number;
}

export interface Tile {
  readonly x: number;
  readonly y: number;
  readonly near: Int32Array;
  readonly far: Int32Array;
  readonly farWeights: Float32Array;
  readonly belt: number;
}

/** The masts that became far at one node of the tree, as assembly/large-scale/tiles.ts describes them. */
export interface Belt {
  readonly masts: Int32Array;
  readonly distance: number;
  readonly outer: number;
}

/** The tiles, and the k-d tree over them as assembly/large-scale/tiles.ts describes it. */
export interface Tiling {
  readonly tiles: Tile[];
  readonly belts: Belt[];
  readonly cutAt: number[];
  readonly cutsX: number[];
  readonly halves: number[];
}

export type Box = readonly [west: number, south: number, east: number, north: number];

/** Thins a sample by systematic sampling in proportion to importance, which keeps any sum over it unbiased. */
function thin(sample: readonly Sampled[], importance: (mast: number) => number): Sampled[] {
  if (sample.length <= SAMPLE) return [...sample];
  const sizes = sample.map(({ mast, weight }) => weight * importance(mast));
  const step = sizes.reduce((sum, size) => sum + size) / SAMPLE;
  const kept: Sampled[] = [];
  let running = step / 2;
  for (const [i, { mast, weight }] of sample.entries()) {
    // One that is sure to be picked keeps its own weight, and so adds no error.
    if (sizes[i] >= step) kept.push({ mast, weight });
    else running += sizes[i];
    if (running < step) continue;
    running -= step;
    kept.push({ mast, weight: (weight * step) / sizes[i] });
  }
  return kept;
}

/** `maxRange` is the furthest that a user can be from its nearest mast. There must be more than NEAR_MASTS masts. */
export function tilePlane(masts: MastPlaces, plane: Plane, whole: Box, maxRange: number): Tiling {
  const tiling: Tiling = { tiles: [], belts: [], cutAt: [], cutsX: [], halves: [] };
  const { handicap } = masts;

  function visit(box: Box, candidates: Int32Array, inherited: readonly Sampled[], outer: number): number {
    const [west, south, east, north] = box;
    const [x, y] = [(west + east) / 2, (south + north) / 2];
    const radius = Math.sqrt((east - x) ** 2 + (north - y) ** 2);
    const distanceTo = (mast: number): number => wrappedLength(plane, masts.x[mast] - x, masts.y[mast] - y);
    const distances = new Float64Array(candidates.length).map((_, i) => distanceTo(candidates[i]));
    const ranked = (slack: number): Float64Array =>
      distances.map((d, i) => (d + slack) * handicap[candidates[i]]).sort();
    const { 0: nearest, [NEAR_MASTS - 1]: furthest } = ranked(0);
    const isTile =
      radius <= Math.max(OF_GAP * (furthest - nearest), OF_DISTANCE * nearest, LEAST_RADIUS) ||
      distances.every((distance) => distance - radius > maxRange);

    // A mast stays if it can be among the nearest from some place that matters: the centre of a tile, or else any.
    const slack = isTile ? 0 : radius;
    const bound = isTile ? furthest : ranked(slack)[NEAR_MASTS - 1];
    const dropped = [...inherited];
    let closest = Infinity;
    const near = candidates.filter((mast, i) => {
      const stays = (distances[i] - slack) * handicap[mast] <= bound;
      if (stays) return true;
      dropped.push({ mast, weight: 1 });
      closest = Math.min(closest, distances[i] - radius);
      return false;
    });
    const added = Int32Array.from(dropped.slice(inherited.length).map(({ mast }) => mast));
    const belt = added.length > 0 ? tiling.belts.push({ masts: added, distance: closest, outer }) - 1 : outer;
    const importance = (mast: number): number =>
      masts.stations[mast] * (Math.max(distanceTo(mast), radius) * handicap[mast]) ** -masts.exponent;
    const sample = thin(dropped, importance);
    if (isTile) {
      const far = Int32Array.from(sample, ({ mast }) => mast);
      return -tiling.tiles.push({
        x,
        y,
        belt,
        near,
        far,
        farWeights: Float32Array.from(sample, ({ weight }) => weight),
      });
    }

    const acrossX = east - west >= north - south;
    const node = tiling.cutAt.push(acrossX ? x : y) - 1;
    tiling.cutsX.push(Number(acrossX));
    tiling.halves.push(0, 0);
    tiling.halves[2 * node] = visit(
      acrossX ? [west, south, x, north] : [west, south, east, y],
      near,
      sample,
      belt,
    );
    tiling.halves[2 * node + 1] = visit(
      acrossX ? [x, south, east, north] : [west, y, east, north],
      near,
      sample,
      belt,
    );
    return node;
  }

  visit(whole, Int32Array.from(handicap.keys()), [], -1);
  return tiling;
}
