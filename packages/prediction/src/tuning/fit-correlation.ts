import { cumulative, density, shareOf, thresholdAt } from "./hearing.ts";
import { evenly, type Logged } from "./log.ts";
import type { Correlation, Residuals } from "./residuals.ts";

/** The places that are tried, and at each the cells: of the nearest, those that the trend makes strongest. */
const [PLACES, NEAREST, CELLS] = [400, 32, 5];

/** The metres around a place that are hidden from its estimate, so that both near and far readings matter. */
const GAPS = [0, 20, 50];

const STEPS: { readonly [Name in keyof Correlation]: readonly number[] } = {
  noise: [0.01, 0.03, 0.07, 0.15, 0.3, 0.5, 0.75, 1],
  reach: [5, 10, 20, 40, 80, 160, 320],
  wide: [0, 0.15, 0.3, 0.5, 0.7],
};

/** Gives `residuals` the correlation under which places of the log are likeliest, each as told by the others. */
export function fitCorrelation(residuals: Residuals, log: readonly Logged[]): void {
  const { trend, fit } = residuals;
  const { hearing } = fit;
  const trials = evenly(log, PLACES).map((place, i) => {
    const { x, y } = place;
    const ranked = trend.model.nearest(x, y, NEAREST).map((station) => [station, trend.at(station, x, y)]);
    const cells = ranked.sort((a, b) => b[1] - a[1]).map(([station]) => station);
    return { place, cells: cells.slice(0, CELLS), near: residuals.around(x, y, GAPS[i % GAPS.length]) };
  });
  const costOf = (correlation: Correlation): number => {
    residuals.correlation = correlation;
    let cost = 0;
    for (const { place, cells, near } of trials) {
      near.covariances.fill(0);
      for (const station of cells) {
        const { mean, variance } = residuals.estimate(near, station);
        trend.at(station, place.x, place.y);
        const error = place.rsrp[place.stations.indexOf(station)] - mean;
        const z =
          (mean - thresholdAt(hearing, place)) / Math.sqrt(variance + hearing.softness * hearing.softness);
        cost += Number.isNaN(error)
          ? -Math.log(1 - shareOf(hearing, trend.terms, 0) * cumulative(z, density(z)))
          : 0.5 * ((error * error) / variance + Math.log(variance));
      }
    }
    return cost;
  };
  let best = residuals.correlation;
  let least = costOf(best);
  /** Moves one value along its steps while that helps. */
  const walk = (name: keyof Correlation, direction: number): boolean => {
    const value = STEPS[name][STEPS[name].indexOf(best[name]) + direction];
    const cost = value === undefined ? Infinity : costOf({ ...best, [name]: value });
    if (!(cost < least)) return false;
    [best, least] = [{ ...best, [name]: value }, cost];
    walk(name, direction);
    return true;
  };
  for (const name of ["noise", "reach", "wide", "noise", "reach"] as const)
    if (!walk(name, 1)) walk(name, -1);
  residuals.correlation = best;
}
