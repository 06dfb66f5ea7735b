import { percent, plural, printable } from "@chromacell/text";
import type { Logged } from "./log.ts";
import type { Residuals } from "./residuals.ts";
import { TERM_PRIORS } from "./trend.ts";
import { HELD_OUT_SQUARE, type HeldOut } from "./tune.ts";

/** What a log has taught the model. Powers are dB. */
export interface Tuning {
  readonly places: number;
  readonly readings: number;
  /** Absent where the log lies in one square. */
  readonly heldOut?: HeldOut;
  readonly terms: Readonly<Record<keyof typeof TERM_PRIORS, number>>;
  /** By the cell's id, for those that were heard. */
  readonly offsets: Readonly<Record<string, number>>;
  /** The deviation of powers about the terms and offsets. */
  readonly deviation: number;
}

export function tuningOf(
  { fit }: Residuals,
  log: readonly Logged[],
  ids: readonly string[],
  heldOut?: HeldOut,
): Tuning {
  const heard = log.flatMap(({ stations }) => [...stations]);
  const terms = Object.fromEntries(Object.keys(TERM_PRIORS).map((name, i) => [name, fit.terms[i]]));
  return {
    places: log.length,
    readings: heard.length,
    heldOut,
    terms: terms as Tuning["terms"],
    offsets: Object.fromEntries([...new Set(heard)].map((station) => [ids[station], fit.offsets[station]])),
    deviation: fit.deviation,
  };
}

/** Sentences: what was tuned to, and the error before and after. */
export function describeTuning({ places, readings, heldOut, offsets }: Tuning): string {
  const tuned = `The model is tuned to ${plural(readings, "reading")} of ${plural(Object.keys(offsets).length, "cell")} at ${plural(places, "place")}.`;
  if (!heldOut)
    return `${tuned} They lie in one square of ${HELD_OUT_SQUARE} m, so none was held out, and its error is not known.`;
  const { before, after } = heldOut;
  const errors =
    `At ${plural(heldOut.readings, "reading")} in squares of ${HELD_OUT_SQUARE} m that were held out, ` +
    `the RMS error is ${before.rms.toFixed(1)} dB before tuning and ${after.rms.toFixed(1)} dB after.`;
  const named =
    before.strongest === null || after.strongest === null
      ? ""
      : ` Of three or more cells heard, it names the strongest at ${percent(before.strongest)} of places before, and ${percent(after.strongest)} after.`;
  return `${tuned} ${errors}${named}`;
}

/** A level this many dB off is more likely a mistake in the files than the model's. */
const STRANGE_LEVEL = 25;

/** An offset of this many dB most often means a wrong row in the sheet. */
const STRANGE_OFFSET = 10;

export function* doubtsOfTuning({ heldOut, offsets }: Tuning): Generator<string> {
  if (heldOut && Math.abs(heldOut.before.mean) > STRANGE_LEVEL)
    yield `The readings are ${Math.abs(heldOut.before.mean).toFixed(0)} dB ${heldOut.before.mean > 0 ? "weaker" : "stronger"} than the untuned model. ` +
      "Check their positions, and whether they are RSRP or a whole carrier's power.";
  const strange = Object.entries(offsets)
    .filter(([, db]) => Math.abs(db) > STRANGE_OFFSET)
    .sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]))
    .map(([id, db]) => `${printable(JSON.stringify(id))} (${db > 0 ? "+" : ""}${db.toFixed(0)} dB)`);
  if (strange.length > 0)
    yield `The readings of ${plural(strange.length, "cell")} are far from what the sheet gives, as for ${strange.slice(0, 5).join(", ")}. Check their power, azimuth and tilt.`;
}
