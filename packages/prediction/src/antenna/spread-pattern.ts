import { BEARING_STEP, BEARINGS, DEPRESSIONS } from "./departures.ts";
import { fromDb, type Pattern, toDb } from "./pattern.ts";

/** How the power of the links at one distance leaves the station, in or out of sight. */
export interface Departures {
  /** The straight line's degrees below the horizon. */
  readonly depression: number;
  readonly scattered: number;
  readonly byBearing: Float64Array;
  readonly byDepression: Float64Array;
}

const asideAt = (step: number): number => (step > BEARINGS / 2 ? step - BEARINGS : step) * BEARING_STEP;

/** A pattern that is averaged in linear power over the directions in which rays leave. */
export class SpreadPattern {
  /** [degrees below the zenith][bearing] */
  private readonly linear = new Float32Array(DEPRESSIONS * BEARINGS);
  readonly peakDbi: number;

  constructor(private readonly pattern: Pattern) {
    let peak = -Infinity;
    for (let at = 0; at < this.linear.length; at++) {
      const dbi = pattern(asideAt(at % BEARINGS), Math.floor(at / BEARINGS) - 90);
      this.linear[at] = fromDb(dbi);
      peak = Math.max(peak, dbi);
    }
    this.peakDbi = peak;
  }

  /** [steps clockwise of the azimuth] The gain in dBi toward the places at one distance. */
  around({ depression, scattered, byBearing, byDepression }: Departures): Float64Array {
    const { linear, pattern } = this;
    // It goes round twice, so that the sum over bearings needs no remainder.
    const level = new Float64Array(2 * BEARINGS);
    for (let row = 0; row < DEPRESSIONS; row++) {
      const share = byDepression[row];
      if (share < 1e-7) continue;
      for (let step = 0; step < BEARINGS; step++) level[step] += share * linear[row * BEARINGS + step];
    }
    level.copyWithin(BEARINGS, 0, BEARINGS);
    const gains = new Float64Array(BEARINGS);
    for (let step = 0; step < BEARINGS; step++) {
      let sum = 0;
      for (let off = 0; off < BEARINGS; off++) sum += byBearing[off] * level[step + off];
      const direct = scattered < 1 ? fromDb(pattern(asideAt(step), depression)) : 0;
      gains[step] = toDb(scattered * sum + (1 - scattered) * direct);
    }
    return gains;
  }
}
