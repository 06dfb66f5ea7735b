// Steps 5 and 6: the clusters' delays and powers.
import { FOR_DELAY, FOR_POWER } from "../../generated/kernel.ts";
import type { Condition } from "../types.ts";
import { bitsOf, normalOf, uniformOf } from "./keyed.ts";
import type { LargeScaleParameters } from "./large-scale-parameters.ts";

export interface Cluster {
  /** Seconds after the first cluster. */
  readonly delay: number;
  /** Its share of the power that is not in the direct ray. */
  readonly power: number;
}

/** (7.5-1) and (7.5-2): τ = −r·DS·ln U, less the least of them. */
function clusterDelays({ clusters, delayScaling }: Condition, ds: number, key: number): number[] {
  const delays = Array.from(
    { length: clusters },
    (_, n) => -delayScaling * ds * Math.log(uniformOf(bitsOf(key, FOR_DELAY, n))),
  );
  return delays.map((delay) => delay - Math.min(...delays));
}

/** (7.5-5) and (7.5-6): P ∝ exp(−τ·(r − 1) / (r·DS))·10^(−Z/10), with a normal Z in dB. */
function clusterPowers(condition: Condition, ds: number, delays: readonly number[], key: number): number[] {
  const { delayScaling: r, clusterShadowingDb } = condition;
  const powers = delays.map(
    (delay, n) =>
      Math.exp((-delay * (r - 1)) / (r * ds)) *
      10 ** ((-clusterShadowingDb * normalOf(bitsOf(key, FOR_POWER, n))) / 10),
  );
  const total = powers.reduce((sum, power) => sum + power);
  return powers.map((power) => power / total);
}

/** All the clusters, the strongest first. A direct ray stretches the delays, but not for the powers (7.5-3). */
export function clustersOf(
  condition: Condition,
  { ds, kDb: k }: LargeScaleParameters,
  key: number,
): Cluster[] {
  const delays = clusterDelays(condition, ds, key);
  const divisor = k === undefined ? 1 : 0.7705 - 0.0433 * k + 0.0002 * k ** 2 + 0.000017 * k ** 3;
  return clusterPowers(condition, ds, delays, key)
    .map((power, n) => ({ power, delay: delays[n] / divisor }))
    .sort((a, b) => b.power - a.power);
}

/** Step 6 removes those that are 25 dB under the strongest. The direct ray has no part in that. */
export const isKept = ({ power }: Cluster, clusters: readonly Cluster[]): boolean =>
  power >= clusters[0].power * 10 ** -2.5;
