/** The Euler–Mascheroni constant, which is −ψ(1). */
const EULER = 0.5772156649015329;

/** The integrand is analytic within π/2 of the real axis of ln z, so the trapezoid rule errs by exp(−π²/STEP). */
const STEP = 0.4;
const GROWTH = Math.exp(STEP);

/**
 * Lemma 2: E[log2(1 + S/I)] = log2(e) ∫ (1 − (1 + z)^−degrees) laplace(z) dz/z, for S ~ Gamma(degrees, 1)
 * and an I with the mean `load` and the Laplace transform `laplace`. The result is in bit/s/Hz.
 */
export function meanRate(degrees: number, load: number, laplace: (z: number) => number): number {
  if (load === 0) return Infinity;
  let z = 1e-5 / (degrees + load);
  // Further left the integrand is `degrees` · z, and its nodes sum as a geometric series.
  let sum = (degrees * z) / (GROWTH - 1);
  for (let term = sum; term > 1e-13 * sum; z *= GROWTH) {
    term = -Math.expm1(-degrees * Math.log1p(z)) * laplace(z);
    sum += term;
  }
  return Math.LOG2E * STEP * sum;
}

/**
 * Lemma 3: log2(1 + exp(ψ(degrees)) / load) is a lower bound on `meanRate`, in bit/s/Hz. The digamma function
 * ψ(degrees) is E[ln S], and `load` is the mean of I.
 */
export function meanRateBound(degrees: number, load: number): number {
  let digamma = -EULER;
  for (let n = 1; n < degrees; n++) digamma += 1 / n;
  return Math.LOG2E * Math.log1p(Math.exp(digamma) / load);
}
