import { InputError } from "@chromacell/text";
import { clusterSizeOf, type Fading, fadingOf, sinrThresholds, timeShare } from "./link-budget.ts";
import { meanRate, meanRateBound } from "./mean-rate.ts";
import { poissonFieldSeries } from "./poisson-field.ts";
import { inRange } from "./ranges.ts";
import type { RadioModel } from "./types.ts";

/** The typical user of a Poisson network with no noise, in which every station transmits. */
interface TypicalUser extends Fading {
  readonly exponent: number;
  readonly clusterSize: number;
  /** The mean interference, relative to the serving station's gain. */
  readonly load: number;
}

function typicalUser(model: RadioModel): TypicalUser {
  const fading = fadingOf(model);
  const exponent = inRange("exponent", model.exponent);
  if (exponent <= 2)
    throw new InputError(
      `Theorem 5 and the Poisson network need \`exponent\` above 2, not ${exponent}: at 2 or less the interference is infinite.`,
    );
  const clusterSize = clusterSizeOf(model);
  // Beyond the c-th station the mean interference is 2cK/(β − 2) times that station's gain, and the mean of
  // (r1/rc)^β turns this into the nearest one's. For a pair it is Theorem 5's 8K/(β² − 4).
  let load = (2 * clusterSize * fading.beams) / (exponent - 2);
  for (let j = 1; j < clusterSize; j++) load *= j / (j + exponent / 2);
  return { ...fading, exponent, clusterSize, load };
}

/** The sum of the coefficients of a power of a series, up to the series' own length. */
function sumOfPower(series: Float64Array, power: number): number {
  let product = series;
  for (let factors = 1; factors < power - 1; factors++) {
    const before = product;
    product = series.map((_, m) =>
      series.subarray(0, m + 1).reduce((sum, term, k) => sum + term * before[m - k], 0),
    );
  }
  // Of the last product only the sum is needed, which running sums give in one pass.
  let head = 0;
  let sum = 0;
  for (let m = 0; m < series.length; m++) {
    head += series[m];
    sum += head * product[series.length - 1 - m];
  }
  return sum;
}

/** P(S > s·I) for S ~ Gamma(degrees, 1). At one degree, that is the interference's Laplace transform. */
function exceedance({ exponent, beams, clusterSize, load }: TypicalUser, degrees: number, s: number): number {
  if (clusterSize === 1)
    return poissonFieldSeries(s, exponent, beams, degrees).reduce((sum, term) => sum + term);
  // By Lemma 4, δ = (r1/rc)² has the density (c − 1)(1 − δ)^(c − 2), and πλ·rc² is Gamma(c, 1) apart from it,
  // which raises the series to the power c.
  // The integral over δ is a trapezoid rule in its logit, from where the integrand is still 1.
  const step = 0.75 / exponent;
  let sum = 0;
  for (let logit = -27 - (2 / exponent) * Math.log1p(s * load); logit < 27; logit += step) {
    const delta = 1 / (1 + Math.exp(-logit));
    const series = poissonFieldSeries(s * delta ** (exponent / 2), exponent, beams, degrees);
    const rest = 1 / (1 + Math.exp(logit));
    sum += (clusterSize - 1) * delta * rest ** (clusterSize - 1) * sumOfPower(series, clusterSize);
  }
  return step * sum;
}

/**
 * The exact probability that the typical user of a Poisson network has a rate above each threshold, with no
 * noise and every station transmitting. Its cluster is its c nearest stations. Density plays no part.
 */
export function poissonCoverage(model: RadioModel, thresholds: ArrayLike<number>): number[] {
  const user = typicalUser(model);
  return sinrThresholds(thresholds).map((s) =>
    s === 0 ? 1 : Math.min(1, exceedance(user, user.degrees, s)),
  );
}

/** The exact mean rate of the typical user of `poissonCoverage` in bit/s/Hz, divided by `patterns`. */
export function poissonRate(model: RadioModel): number {
  const user = typicalUser(model);
  return timeShare(model) * meanRate(user.degrees, user.load, (z) => exceedance(user, 1, z));
}

/** Theorem 5: a lower bound on `poissonRate`, in closed form. */
export function poissonRateBound(model: RadioModel): number {
  const user = typicalUser(model);
  return timeShare(model) * meanRateBound(user.degrees, user.load);
}
