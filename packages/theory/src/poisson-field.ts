/** The incomplete beta function B(p; a, 1 − a), by its power series. For p ≤ 1/2. */
function betaSeries(p: number, a: number): number {
  let sum = 0;
  for (let n = 0, factor = 1; factor > 1e-17; n++) {
    sum += factor / (n + a);
    factor *= (p * (n + a)) / (n + 1);
  }
  return sum * p ** a;
}

/** B(s/(1 + s); 1 − α, beams + α), raised one beam at a time from B(·; 1 − α, α) (DLMF 8.17.21). */
function incompleteBeta(s: number, alpha: number, beams: number): number {
  const p = s / (1 + s);
  const q = 1 / (1 + s);
  let beta = s <= 1 ? betaSeries(p, 1 - alpha) : Math.PI / Math.sin(Math.PI * alpha) - betaSeries(q, alpha);
  for (let b = 0, edge = p ** (1 - alpha) * q ** alpha; b < beams; b++, edge *= q)
    beta = ((b + alpha) * beta + edge) / (b + 1);
  return beta;
}

/**
 * Poisson stations beyond a radius r, each with gain (d/r)^−β and Gamma(beams, 1) fading, interfere with the
 * Laplace transform exp(−πλr² ρ(s)), where ρ(s) = ∫ 1 − (1 + s u^(−β/2))^−beams du from 1 to ∞.
 * Averaged over the distance r of the nearest station, that is 1 / (1 + ρ(s)).
 * Returns the first `count` coefficients in x of 1 / (1 + ρ(s(1 − x))). They are all positive.
 */
export function poissonFieldSeries(s: number, exponent: number, beams: number, count: number): Float64Array {
  const alpha = 2 / exponent;
  // 1 + ρ(s(1 − x)) = c[0] − Σ c[k] x^k. Integration by parts links each c[k] to the next, and damps errors.
  const c = new Float64Array(count + 1);
  let negativeBinomial = (1 + s) ** -beams;
  c[1] = alpha * beams * s ** alpha * incompleteBeta(s, alpha, beams);
  c[0] = c[1] / alpha + negativeBinomial;
  for (let k = 1; k < count; k++) {
    negativeBinomial *= ((beams + k - 1) / k) * (s / (1 + s));
    c[k + 1] = Math.max(0, ((k - alpha) * c[k] - alpha * negativeBinomial) / (k + 1));
  }
  const inverse = new Float64Array(count);
  for (let m = 0; m < count; m++) {
    let sum = m === 0 ? 1 : 0;
    for (let k = 1; k <= m; k++) sum += c[k] * inverse[m - k];
    inverse[m] = sum / c[0];
  }
  return inverse;
}
