import type { Logged } from "./log.ts";

/**
 * Which cells a log lists. A cell of y dBm is listed with the chance share · Φ((y − threshold) / softness), where the
 * threshold is the floor, or the window under the strongest cell, or the last entry of a full list, whichever is highest.
 */
export interface Hearing {
  readonly floor: number;
  readonly window: number;
  readonly softness: number;
  /**
   * The weights of the first global terms in the logit of the share. Exports drop far cells, and phones skip some,
   * whatever their power. Without this a fit would take all of those for weak.
   */
  readonly listing: Float64Array;
}

export const LISTING_TERMS = 3;

/** Even the best log misses a cell now and then. */
export const MOST_SHARE = 0.999;

/** The share of a link, from its global terms, which start at `at`. */
export function shareOf({ listing }: Hearing, terms: Float64Array, at: number): number {
  return MOST_SHARE / (1 + Math.exp(-listing[0] - listing[1] * terms[at + 1] - listing[2] * terms[at + 2]));
}

export const density = (z: number): number => 0.3989422804014327 * Math.exp(-0.5 * z * z);

/** Φ(z) from the density there, within 1e-7 (Abramowitz and Stegun, 26.2.17). */
export function cumulative(z: number, densityAtZ: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = 0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429)));
  return z < 0 ? densityAtZ * t * series : 1 - densityAtZ * t * series;
}

/** The greater of the floor and the window's edge at a place, with the corner rounded so that a fit can pass it. */
export function edgeAt({ floor, window }: Hearing, { strongest }: Logged): number {
  const over = strongest - window - floor;
  return floor + Math.max(0, over) + Math.log1p(Math.exp(-Math.abs(over)));
}

export const thresholdAt = (hearing: Hearing, place: Logged): number =>
  Math.max(edgeAt(hearing, place), place.lastListed);
