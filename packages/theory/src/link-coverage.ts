import { type LinkBudget, linkBudget, meanLoad, sinrThresholds } from "./link-budget.ts";
import type { Link } from "./types.ts";

/** The coefficients are scaled down when one passes this, so that none overflows. */
const RESCALE_ABOVE = 1e100;

/** log L(s(1 − x)) = `constant` + Σ t[k] x^k / k, where L is the Laplace transform of interference plus noise. */
function logLaplaceSeries(budget: LinkBudget, s: number): { constant: number; t: Float64Array } {
  const { degrees, beams, gains, noise } = budget;
  const t = new Float64Array(degrees + 1);
  let constant = -s * noise;
  t[1] = s * noise;
  for (const gain of gains) {
    constant -= beams * Math.log1p(s * gain);
    const ratio = (s * gain) / (1 + s * gain);
    for (let k = 1, term = beams * ratio; k < degrees && term > 1e-300; k++, term *= ratio) t[k] += term;
  }
  return { constant, t };
}

/**
 * P(SINR > s) for a linear s, which is the sum of the first `degrees` coefficients a[m] of L(s(1 − x)). They obey
 * m · a[m] = Σ t[k] · a[m − k], whose terms are all positive, so nothing cancels.
 */
function exceedance(budget: LinkBudget, s: number): number {
  const { constant, t } = logLaplaceSeries(budget, s);
  // The first coefficient can underflow while the sum is near 1, so the scale is kept apart, as a logarithm.
  let logScale = constant;
  const a = new Float64Array(budget.degrees);
  a[0] = 1;
  for (let m = 1; m < a.length; m++) {
    let next = 0;
    for (let k = 1; k <= m; k++) next += (t[k] * a[m - k]) / m;
    a[m] = next;
    if (next > RESCALE_ABOVE) {
      for (let i = 0; i <= m; i++) a[i] /= next;
      logScale += Math.log(next);
    }
  }
  return Math.min(1, Math.exp(logScale + Math.log(a.reduce((sum, term) => sum + term))));
}

/** Theorem 2, extended to noise: the probability that a slot's rate exceeds each threshold, in bit/s/Hz. */
export function linkCoverage(link: Link, thresholds: ArrayLike<number>): number[] {
  const budget = linkBudget(link);
  return sinrThresholds(thresholds).map((s) => exceedance(budget, s));
}

/** Corollary 1: `linkCoverage` with only the nearest interferer faded, and the others' mean taken as noise. */
export function approximateLinkCoverage(link: Link, thresholds: ArrayLike<number>): number[] {
  const budget = linkBudget(link);
  const gains = budget.gains.toSorted((a, b) => b - a);
  const noise = meanLoad({ ...budget, gains: gains.slice(1) });
  return sinrThresholds(thresholds).map((s) => exceedance({ ...budget, gains: gains.slice(0, 1), noise }, s));
}
