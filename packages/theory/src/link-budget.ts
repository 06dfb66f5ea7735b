import { InputError } from "@chromacell/text";
import { allInRange, inRange } from "./ranges.ts";
import type { Link, RadioModel } from "./types.ts";

/** Lemma 1: the signal's power is Gamma(degrees, 1), and each interferer's is Gamma(beams, 1). */
export interface Fading {
  readonly degrees: number;
  readonly beams: number;
}

/** A link's mean powers per beam, relative to the serving station's. */
export interface LinkBudget extends Fading {
  readonly gains: readonly number[];
  readonly noise: number;
}

/** The number of stations that null toward the user, its own included. */
export function clusterSizeOf({ paired = true, clusterSize = paired ? 2 : 1 }: RadioModel): number {
  if (inRange("clusterSize", clusterSize) > 1 && !paired)
    throw new InputError(
      "A station that serves alone has no cluster. Leave `clusterSize` out, or let it coordinate.",
    );
  return clusterSize;
}

/** Each user of the cluster, but for the one served, costs a zero-forcing beam one degree of freedom. */
export function fadingOf(model: RadioModel): Fading {
  const antennas = inRange("antennas", model.antennas);
  const beams = inRange("usersPerSlot", model.usersPerSlot);
  const stations = clusterSizeOf(model);
  const users = stations * beams;
  if (users > antennas) {
    const rule =
      ["A station needs K ≤ N", "A pair of stations needs 2K ≤ N"][stations - 1] ??
      `A cluster of ${stations} needs ${stations}K ≤ N`;
    throw new InputError(
      `${rule}, but \`usersPerSlot\` is ${beams} and \`antennas\` is ${antennas}. Use ${users} or more antennas, or serve fewer users.`,
    );
  }
  return { degrees: antennas - users + 1, beams };
}

/**
 * Checks a link and scales its powers to the serving station's. An interferer at distance d has the gain
 * (serving / d)^β, and the noise is K · serving^β / SNR, because K beams share the transmit power.
 */
export function linkBudget(link: Link): LinkBudget {
  const { degrees, beams } = fadingOf(link);
  const exponent = inRange("exponent", link.exponent);
  const serving = inRange("serving", link.serving);
  const gains = allInRange("interferers", link.interferers).map((d) => (serving / d) ** exponent);
  const snrDb = link.snrDb ?? Infinity;
  const snr = snrDb === Infinity ? Infinity : 10 ** (inRange("snrDb", snrDb) / 10);
  return { degrees, beams, gains, noise: (beams * serving ** exponent) / snr };
}

/** The mean of interference plus noise. */
export function meanLoad({ beams, gains, noise }: LinkBudget): number {
  return beams * gains.reduce((sum, gain) => sum + gain, 0) + noise;
}

/** The share of the slots that serve the user. */
export function timeShare(model: RadioModel): number {
  return 1 / inRange("patterns", model.patterns ?? 1);
}

/** The linear SINR, 2^rate − 1, that each rate in bit/s/Hz needs. */
export function sinrThresholds(thresholds: ArrayLike<number>): number[] {
  return allInRange("thresholds", thresholds).map((rate) => Math.expm1(rate * Math.LN2));
}
