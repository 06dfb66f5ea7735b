import { emptyLink, type Link, type PowerModel } from "../power-model.ts";
import type { Hearing } from "./hearing.ts";

/** The global terms, each with the deviation of its normal prior, which holds it where a log says little. */
export const TERM_PRIORS = {
  /** dB. */
  level: 30,
  /** dB for each tenfold distance. */
  distance: 10,
  /** dB for each dB that the antenna's gain is under its peak. */
  pattern: 0.3,
  /** dB behind the antenna, against in front of it. */
  back: 5,
  /** dB for each tenfold height of the mast. */
  height: 10,
  /** dB in certain line of sight. */
  sight: 10,
} as const;

export const TERMS: number = Object.keys(TERM_PRIORS).length;

/** Writes what each global term multiplies. All but the first are 0 for a usual link, so that they move the level little. */
export function writeTerms(link: Link, height: number, out: Float64Array, at: number): void {
  out[at] = 1;
  out[at + 1] = Math.LOG10E * Math.max(link.logDistance, Math.LN10) - 2.5;
  out[at + 2] = link.offPeak - 10;
  out[at + 3] = link.aside / 180 - 0.25;
  out[at + 4] = Math.LOG10E * Math.log(height / 25);
  out[at + 5] = link.sight - 0.1;
}

/** What a log says of a whole network. */
export interface Fit {
  readonly terms: Float64Array;
  /** [station] dB. */
  readonly offsets: Float64Array;
  /** The deviation of all powers about the trend, heard or not, in dB. */
  readonly deviation: number;
  readonly hearing: Hearing;
}

/** A model with the global terms and each cell's offset, or with no fit as it is. */
export class Trend {
  /** The global terms of the last link that was asked for. */
  readonly terms: Float64Array = new Float64Array(TERMS);
  private readonly link = emptyLink();

  constructor(
    readonly model: PowerModel,
    private readonly fit?: Fit,
  ) {}

  /** RSRP in dBm. */
  at(station: number, x: number, y: number): number {
    const { model, fit, link, terms } = this;
    let level = model.link(station, x, y, link).rsrp;
    if (!fit) return level;
    writeTerms(link, model.equipment[station].height, terms, 0);
    for (let term = 0; term < TERMS; term++) level += fit.terms[term] * terms[term];
    return level + fit.offsets[station];
  }
}
