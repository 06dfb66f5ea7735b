// The directions in which a link's rays leave the station, on average over links (TR 38.901, 7.5, steps 4 to 7).
import { type Condition, meanLgZsd, zodOffsetOf } from "@chromacell/channel";
import { fromDb, RADIAN } from "./pattern.ts";

/** Directions are tabulated at this many bearings, and at each whole degree from 90° above the horizon to 90° below. */
export const BEARINGS = 72;
export const DEPRESSIONS = 181;
export const BEARING_STEP: number = 360 / BEARINGS;

/** Gauss–Hermite's five points for a standard normal, each with its weight. */
const NORMAL_POINTS = [
  [-2.85697, 0.011257],
  [-1.355626, 0.222076],
  [0, 0.533334],
  [1.355626, 0.222076],
  [2.85697, 0.011257],
] as const;

/** Step 4 holds the spreads to these, in degrees. */
const [WIDEST_AZIMUTH, WIDEST_ZENITH] = [104, 52];

/** The mean share of the power that is not in the direct ray: 1 / (K + 1), with a log-normal K. */
export function scatteredShare({ kDb }: Condition): number {
  if (!kDb) return 1;
  return NORMAL_POINTS.reduce((sum, [at, weight]) => sum + weight / (1 + fromDb(kDb[0] + kDb[1] * at)), 0);
}

/**
 * The scattered rays' spread at each point of its log-normal law, with that point's weight. The tables' spreads
 * count the direct ray, which has none, so the other rays lie that much wider.
 */
function spreadsOf(condition: Condition, mean: number, deviation: number, widest: number): number[][] {
  const widening = 1 / Math.sqrt(scatteredShare(condition));
  return NORMAL_POINTS.map(([at, weight]) => [
    widening * Math.min(widest, Math.exp(Math.LN10 * (mean + deviation * at))),
    weight,
  ]);
}

function normalized(weights: Float64Array): Float64Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

/** [steps clockwise of the straight line] The scattered power's shares, which are a wrapped normal at each spread. */
export function bearingShares(condition: Condition): Float64Array {
  const shares = new Float64Array(BEARINGS);
  for (const [spread, weight] of spreadsOf(condition, ...condition.lgAsd, WIDEST_AZIMUTH)) {
    const own = new Float64Array(BEARINGS);
    for (let step = -3 * BEARINGS; step <= 3 * BEARINGS; step++) {
      const z = (step * BEARING_STEP) / spread;
      own[(step + 3 * BEARINGS) % BEARINGS] += Math.exp(-0.5 * z * z);
    }
    for (const [step, share] of normalized(own).entries()) shares[step] += weight * share;
  }
  return shares;
}

/** [degrees below the zenith] The scattered power's shares, which are a Laplacian at each spread. Lengths are metres. */
export function depressionShares(
  condition: Condition,
  distance: number,
  stationHeight: number,
  userHeight: number,
): Float64Array {
  const { zenith } = condition;
  const path = { dx: distance, dy: 0, stationHeight, userHeight };
  const middle = 90 + Math.atan2(stationHeight - userHeight, distance) / RADIAN + zodOffsetOf(zenith, path);
  const shares = new Float64Array(DEPRESSIONS);
  for (const [spread, weight] of spreadsOf(
    condition,
    meanLgZsd(zenith, path),
    zenith.deviation,
    WIDEST_ZENITH,
  )) {
    const scale = spread / Math.SQRT2;
    // The second difference of the density's second integral shares each ray between the two nearest degrees.
    const integral = (x: number): number => Math.max(x, 0) + (scale / 2) * Math.exp(-Math.abs(x) / scale);
    let [before, here] = [integral(-1 - middle), integral(-middle)];
    for (let degree = 0; degree < DEPRESSIONS; degree++) {
      const after = integral(degree + 1 - middle);
      shares[degree] += weight * Math.max(0, before - 2 * here + after);
      before = here;
      here = after;
    }
  }
  return normalized(shares);
}
