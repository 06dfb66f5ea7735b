import type { PowerModel } from "./power-model.ts";
import type { Estimate, Residuals, Surroundings } from "./tuning/residuals.ts";
import { Trend } from "./tuning/trend.ts";

/** A cell, and its RSRP in dBm. */
export type Heard = readonly [station: number, rsrp: number];

/** The strongest cells of a place are sought among this many of its nearest, and those heard near it. */
export const CANDIDATES = 128;

/** Predicts RSRP from a model, and from what a log has taught it. */
export class Predictor {
  readonly trend: Trend;
  private near?: Surroundings;

  constructor(
    readonly model: PowerModel,
    readonly residuals?: Residuals,
  ) {
    this.trend = residuals?.trend ?? new Trend(model);
  }

  /** With no log the variance is NaN, since the scenario's own shadowing then applies. */
  estimate(station: number, x: number, y: number): Estimate {
    const near = this.around(x, y);
    return (
      (near && this.residuals?.estimate(near, station)) ?? {
        mean: this.trend.at(station, x, y),
        variance: Number.NaN,
      }
    );
  }

  /** The cells that could matter at a place. */
  private candidates(x: number, y: number): number[] {
    return [
      ...new Set([...this.model.nearest(x, y, CANDIDATES), ...(this.around(x, y)?.heard.keys() ?? [])]),
    ];
  }

  /** The strongest cells at a place, in that order. */
  strongest(x: number, y: number, most: number): Heard[] {
    const heard = this.around(x, y)?.heard;
    // A cell that was heard nowhere near can only be weaker than its trend, so most need no estimate.
    const bounds = this.candidates(x, y)
      .map(
        (station): Heard => [station, heard?.has(station) ? Number.MAX_VALUE : this.trend.at(station, x, y)],
      )
      .sort((a, b) => b[1] - a[1]);
    const best: Heard[] = [];
    for (const [station, bound] of bounds) {
      if (best.length >= most && bound < best[most - 1][1]) break;
      best.push([station, this.estimate(station, x, y).mean]);
      best.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
    }
    return best.slice(0, most);
  }

  private around(x: number, y: number): Surroundings | undefined {
    if (this.near?.x !== x || this.near.y !== y) this.near = this.residuals?.around(x, y);
    return this.near;
  }
}
