import { Random } from "@chromacell/random";
import type { PowerModel } from "../power-model.ts";
import { Predictor } from "../predictor.ts";
import { fitCorrelation } from "./fit-correlation.ts";
import { fitTrend } from "./fit-trend.ts";
import { bySquare, evenly, type Logged } from "./log.ts";
import { type Correlation, Residuals } from "./residuals.ts";
import { Trend } from "./trend.ts";

/** How a model does at the readings that were held out. */
export interface Errors {
  /** Of the predicted less the measured power, in dB. */
  readonly rms: number;
  readonly mean: number;
  /** Where three or more cells were heard, the share of places at which it names the strongest of them. */
  readonly strongest: number | null;
}

/** A test of the tuning on readings that it did not see. */
export interface HeldOut {
  readonly readings: number;
  readonly before: Errors;
  readonly after: Errors;
  /** Some of those readings in dBm: as measured, and as predicted before and after. */
  readonly sample: readonly (readonly [measured: number, before: number, after: number])[];
}

/** One square in five is held out, of this many metres. Single readings would have their neighbours to go by. */
export const HELD_OUT_SQUARE = 100;
const HELD_OUT_SHARE = 0.2;
const [MOST_TESTED, MOST_SHOWN] = [4000, 600];

/** The trend and the residuals of a log. The correlation is fitted too, unless it is given. */
export function tune(model: PowerModel, log: readonly Logged[], correlation?: Correlation): Residuals {
  const fit = fitTrend(model, log);
  const residuals = new Residuals(log, new Trend(model, fit), fit);
  if (correlation) residuals.correlation = correlation;
  else fitCorrelation(residuals, log);
  return residuals;
}

function errorsOf(places: readonly Logged[], predicted: readonly Float64Array[]): Errors {
  const errors = places.flatMap(({ rsrp }, i) => [...rsrp.map((dbm, j) => predicted[i][j] - dbm)]);
  const named = places.flatMap(({ rsrp, strongest }, i) =>
    rsrp.length < 3 ? [] : Number(rsrp[predicted[i].indexOf(Math.max(...predicted[i]))] === strongest),
  );
  const mean = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value, 0) / values.length;
  return {
    rms: Math.sqrt(mean(errors.map((error) => error * error))),
    mean: mean(errors),
    strongest: named.length > 0 ? mean(named) : null,
  };
}

/** Tunes without some squares of the log and tests on those, and then tunes to all of it. A log in one square has no test. */
export function tuneAndTest(
  model: PowerModel,
  log: readonly Logged[],
): { residuals: Residuals; heldOut?: HeldOut } {
  const random = new Random(1, 0, "held out");
  const squares = bySquare(log, HELD_OUT_SQUARE)
    .map((places) => ({ places, order: random.uniform() }))
    .sort((a, b) => a.order - b.order)
    .map(({ places }) => places);
  if (squares.length < 2) return { residuals: tune(model, log) };
  const hidden = Math.ceil(HELD_OUT_SHARE * squares.length);
  const tested = evenly(squares.slice(0, hidden).flat(), MOST_TESTED);
  const trained = tune(model, squares.slice(hidden).flat());
  const [before, after] = [new Predictor(model), new Predictor(model, trained)].map((predictor) =>
    tested.map(({ x, y, stations }) =>
      Float64Array.from(stations, (station) => predictor.estimate(station, x, y).mean),
    ),
  );
  const readings = tested.flatMap(({ rsrp }, i) =>
    Array.from(rsrp, (dbm, j) => [dbm, before[i][j], after[i][j]] as const),
  );
  return {
    residuals: tune(model, log, trained.correlation),
    heldOut: {
      readings: readings.length,
      before: errorsOf(tested, before),
      after: errorsOf(tested, after),
      sample: evenly(readings, MOST_SHOWN),
    },
  };
}
