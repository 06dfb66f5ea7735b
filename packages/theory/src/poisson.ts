import { InputError } from "@chromacell/text";
import { type Fading, fadingOf, sinrThresholds, timeShare } from "./link-budget.ts";
import { meanRate, meanRateBound } from "./mean-rate.ts";
import { poissonFieldSeries } from "./poisson-field.ts";
import { inRange } from "./ranges.ts";
import type { RadioModel } from "./types.ts";

/** The typical user of a Poisson network with no noise, in which every station transmits. */
interface TypicalUser extends Fading {
  readonly exponent: number;
  readonly paired: boolean;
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
  const paired = model.paired ?? true;
  const load = fading.beams * (paired ? 8 / (exponent ** 2 - 4) : 2 / (exponent - 2));
  return { ...fading, exponent, paired, load };
}

/** The sum of the coefficients of a series' square, up to the series' own length. */
function sumOfSquare(series: Float64Array): number {
  let head = 0;
  let sum = 0;
  for (let m = 0; m < series.length; m++) {
    head += series[m];
    sum += head * series[series.length - 1 - m];
  }
  return sum;
}

/** P(S > s·I) for S ~ Gamma(degrees, 1). At one degree, that is the interference's Laplace transform. */
function exceedance({ exponent, beams, paired, load }: TypicalUser, degrees: number, s: number): number {
  if (!paired) return poissonFieldSeries(s, exponent, beams, degrees).reduce((sum, term) => sum + term);
  // By Lemma 4, δ = (r1/r2)² is uniform and πλ·r2² is Gamma(2, 1) apart from it, which squares the series.
  // The integral over δ is a trapezoid rule in its logit, from where the integrand is still 1.
  const step = 0.75 / exponent;
  let sum = 0;
  for (let logit = -27 - (2 / exponent) * Math.log1p(s * load); logit < 27; logit += step) {
    const delta = 1 / (1 + Math.exp(-logit));
    const series = poissonFieldSeries(s * delta ** (exponent / 2), exponent, beams, degrees);
    sum += (delta / (1 + Math.exp(logit))) * sumOfSquare(series);
  }
  return step * sum;
}

/**
 * The exact probability that the typical user of a Poisson network has a rate above each threshold, with no
 * noise and every station transmitting. Its partner is its second nearest station. Density plays no part.
 */
export function poissonCoverage(model: RadioModel, thresholds: ArrayLike<number>): number[] {
  const user = typicalUser(model);
  return sinrThresholds(thresholds).map((s) =>
    s === 0 ? 1 : Math.min(1, exceedance(user, user.degrees, s)),
  );
}

/** The exact mean rate of that typical user in bit/s/Hz, over `patterns`. */
export function poissonRate(model: RadioModel): number {
  const user = typicalUser(model);
  return timeShare(model) * meanRate(user.degrees, user.load, (z) => exceedance(user, 1, z));
}

/** Theorem 5: a lower bound on `poissonRate`, in closed form. */
export function poissonRateBound(model: RadioModel): number {
  const user = typicalUser(model);
  return timeShare(model) * meanRateBound(user.degrees, user.load);
}
