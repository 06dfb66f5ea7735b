import { evenly } from "./log.ts";
import type { Residuals } from "./residuals.ts";

/** A place of a log, and the mean over its readings of the measured less the predicted power, in dB. */
export type PlaceError = readonly [x: number, y: number, error: number];

/** Kriging all but repeats a reading at its own place, so the readings within this many metres are hidden from it. */
const GAP = 25;

/** The tuned model's error at up to `most` places of its log. */
export function placeErrors(residuals: Residuals, most: number): PlaceError[] {
  return evenly(residuals.log, most).map(({ x, y, stations, rsrp }) => {
    const near = residuals.around(x, y, GAP);
    const sum = rsrp.reduce((total, dbm, i) => total + dbm - residuals.estimate(near, stations[i]).mean, 0);
    return [x, y, sum / rsrp.length];
  });
}
