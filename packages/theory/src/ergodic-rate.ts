import { linkBudget, meanLoad, timeShare } from "./link-budget.ts";
import { meanRate, meanRateBound } from "./mean-rate.ts";
import type { Link } from "./types.ts";

/**
 * Theorem 3: the mean rate in bit/s/Hz, divided by `patterns`. It is Infinity with neither noise nor an interferer.
 */
export function ergodicRate(link: Link): number {
  const budget = linkBudget(link);
  const { degrees, beams, gains, noise } = budget;
  // The Laplace transform of interference plus noise is exp(−z · noise) · Π (1 + z · gain)^−beams.
  const laplace = (z: number): number => {
    let product = 1;
    for (let j = 0; j < gains.length; j++) product *= 1 + z * gains[j];
    return Math.exp(-z * noise - beams * Math.log(product));
  };
  return timeShare(link) * meanRate(degrees, meanLoad(budget), laplace);
}

/** Theorem 4: a lower bound on `ergodicRate`, in closed form. */
export function ergodicRateBound(link: Link): number {
  const budget = linkBudget(link);
  return timeShare(link) * meanRateBound(budget.degrees, meanLoad(budget));
}
