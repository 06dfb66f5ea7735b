import { InputError } from "@chromacell/text";
import { allInRange, inRange } from "./ranges.ts";
import type { PoissonDistances } from "./types.ts";

/**
 * Lemma 4: the joint probability density, per m², of the distances r to the nearest station and R to the k-th.
 * With λ stations per m², it is 4(πλ)² · r · R · exp(−πλR²) · (πλ(R² − r²))^(k − 2) / (k − 2)!.
 */
export function poissonDistanceDensity(at: PoissonDistances): number {
  const disc = Math.PI * inRange("density", at.density) * 1e-6;
  const between = inRange("rank", at.rank) - 2;
  const [near, far, ...extra] = allInRange("distances", at.distances);
  if (far === undefined || extra.length > 0)
    throw new InputError("`distances` must be two numbers: to the nearest station, and to the further one.");
  if (near > far) return 0;
  // The stations in the ring between them are a Poisson count. Logarithms keep a high rank from overflowing.
  let logRing = -disc * far ** 2;
  for (let n = 1; n <= between; n++) logRing += Math.log((disc * (far ** 2 - near ** 2)) / n);
  return 4 * disc ** 2 * near * far * Math.exp(logRing);
}
