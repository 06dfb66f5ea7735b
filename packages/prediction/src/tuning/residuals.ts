// What is left of each cell's power after the trend is a Gaussian field over the land. It is estimated at a place by
// kriging from the log's nearest places, where a missing cell counts as evidence of a weak one.
import { indexOf } from "../nearest.ts";
import { cumulative, density, shareOf, thresholdAt } from "./hearing.ts";
import { bySquare, type Logged } from "./log.ts";
import type { Fit, Trend } from "./trend.ts";

/**
 * Two readings d metres apart have the correlation (1 − noise) · ((1 − wide) · exp(−d / reach) + wide · exp(−d / (8 · reach))).
 */
export interface Correlation {
  readonly noise: number;
  readonly reach: number;
  readonly wide: number;
}

/** A normal belief of a power in dBm. The variance is that of one more reading. */
export interface Estimate {
  readonly mean: number;
  readonly variance: number;
}

/** The places of the log that are looked at, and of those the most at which a cell was heard, and was missing. */
const [NEARBY, MOST_HEARD, MOST_MISSING] = [64, 16, 16];
const SIDE = MOST_HEARD + MOST_MISSING + 1;

/** A log is thinned to this many places in a square of this many metres, so that one stop does not hide all others. */
const [PER_SQUARE, SQUARE] = [2, 5];

const WIDE_REACH = 8;

/** A run of places that all miss a cell is no accident if its chance is under this. */
const TOO_UNLIKELY = 1e-6;

/** Minus the derivative of ln(1 − share · Φ(z)). Far in the tail it is Mills's series. */
function hazardOf(z: number, share: number): number {
  if (share === 1 && z > 3) return z + 1 / z - 2 / (z * z * z) + 6 / (z * z * z * z * z);
  const height = density(z);
  return (share * height) / (1 - share * cumulative(z, height));
}

/** The log's places near one place. */
export interface Surroundings {
  readonly x: number;
  readonly y: number;
  readonly places: readonly Logged[];
  readonly thresholds: readonly number[];
  /** For each cell that was heard, the indices of those places, the nearest first. */
  readonly heard: ReadonlyMap<number, readonly number[]>;
  /** Between each two of the places and the place itself, which is last. It is 0 until it is needed. */
  readonly covariances: Float32Array;
}

export class Residuals {
  correlation: Correlation = { noise: 0.15, reach: 40, wide: 0.3 };
  readonly log: readonly Logged[];
  private readonly index: ReturnType<typeof indexOf>;
  private readonly means = new Float64Array(SIDE);
  private readonly shares = new Float64Array(SIDE);
  private readonly matrix = new Float64Array(SIDE * SIDE);

  constructor(
    log: readonly Logged[],
    readonly trend: Trend,
    readonly fit: Fit,
  ) {
    this.log = bySquare(log, SQUARE).flatMap((square) => square.slice(0, PER_SQUARE));
    this.index = indexOf(Float64Array.from(this.log.flatMap(({ x, y }) => [x, y])));
  }

  /** With `gap`, the places within that many metres are left out, as if they had not been measured. */
  around(x: number, y: number, gap = -1): Surroundings {
    const { log } = this;
    const isKept = gap < 0 ? undefined : (i: number): boolean => Math.hypot(log[i].x - x, log[i].y - y) > gap;
    const places = this.index.neighbors(x, y, NEARBY, Infinity, isKept).map((i) => log[i]);
    const heard = new Map<number, number[]>();
    for (let i = 0; i < places.length; i++)
      for (const station of places[i].stations)
        if (heard.get(station)?.push(i) === undefined) heard.set(station, [i]);
    const thresholds = places.map((place) => thresholdAt(this.fit.hearing, place));
    return { x, y, places, thresholds, heard, covariances: new Float32Array((NEARBY + 1) * (NEARBY + 1)) };
  }

  /** One pass of Gaussian elimination takes in each place in turn. A missing cell's evidence is matched by its moments. */
  estimate(near: Surroundings, station: number): Estimate {
    const { means, shares, matrix, trend } = this;
    const { hearing } = this.fit;
    const { softness } = hearing;
    const { places, thresholds } = near;
    const heard = near.heard.get(station) ?? [];
    const used = heard.slice(0, MOST_HEARD);
    const readings = used.length;
    for (let i = 0; i < places.length && used.length < readings + MOST_MISSING; i++)
      if (!heard.includes(i)) used.push(i);
    const last = used.push(NEARBY) - 1;
    for (let i = 0; i <= last; i++) {
      const { x, y } = i < last ? places[used[i]] : near;
      means[i] = trend.at(station, x, y);
      if (i >= readings) shares[i] = shareOf(hearing, trend.terms, 0);
      for (let j = i; j <= last; j++) matrix[SIDE * i + j] = this.covariance(near, used[i], used[j]);
    }
    // Taken one by one, each place of a deep shadow would pass for a cell that the log has dropped.
    const firstHeard = heard[0] ?? NEARBY;
    let byChance = 1;
    for (let i = readings; i < last && used[i] < firstHeard; i++) byChance *= 1 - shares[i];
    const isShadow = byChance < TOO_UNLIKELY;
    for (let i = 0; i < last; i++) {
      const variance = matrix[SIDE * i + i];
      // These are the first derivative of the evidence's logarithm by the mean, and minus the second.
      let pull: number;
      let firmness = 1 / variance;
      if (i < readings) {
        const { stations, rsrp } = places[used[i]];
        pull = (rsrp[stations.indexOf(station)] - means[i]) / variance;
      } else {
        const blur = Math.sqrt(variance + softness * softness);
        const z = (means[i] - thresholds[used[i]]) / blur;
        if (z < -3.5) continue;
        const hazard = hazardOf(z, isShadow && used[i] < firstHeard ? 1 : shares[i]);
        pull = -hazard / blur;
        firmness = Math.max(0, Math.min(0.99, hazard * (hazard - z))) / (blur * blur);
      }
      for (let j = i + 1; j <= last; j++) {
        const shared = matrix[SIDE * i + j];
        means[j] += shared * pull;
        for (let k = j; k <= last; k++) matrix[SIDE * j + k] -= shared * firmness * matrix[SIDE * i + k];
      }
    }
    return { mean: means[last], variance: matrix[SIDE * last + last] };
  }

  private covariance(near: Surroundings, i: number, j: number): number {
    const at = (NEARBY + 1) * i + j;
    if (near.covariances[at] > 0) return near.covariances[at];
    const { noise, reach, wide } = this.correlation;
    const a = i < NEARBY ? near.places[i] : near;
    const b = j < NEARBY ? near.places[j] : near;
    const apart = Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)) / reach;
    const correlation =
      i === j ? 1 : (1 - noise) * ((1 - wide) * Math.exp(-apart) + wide * Math.exp(-apart / WIDE_REACH));
    near.covariances[at] = this.fit.deviation * this.fit.deviation * correlation;
    return near.covariances[at];
  }
}
