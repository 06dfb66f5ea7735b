import type { Campaign, Point } from "@chromacell/campaign";
import { type Ledger, type Stop, Store, type StoreError, studentT } from "@chromacell/store";
import * as Effect from "effect/Effect";

/** Fewer replicates can look precise by chance. */
const LEAST_REPLICATES = 10;
const FIRST_HORIZON = 16;
const POINTS_PER_SCAN = 500;

export type Verdict = { readonly stop: number } | { readonly horizon: number };

/**
 * The first count of replicates, taken in order, at which every scheme's 95% interval is within `precision`
 * of its mean. Failing that, how far to order next: the interval shrinks as 1 / sqrt(count).
 */
export function judge(series: readonly ArrayLike<number>[], precision: number): Verdict {
  const count = Math.min(...series.map(({ length }) => length));
  const means = new Float64Array(series.length);
  const squares = new Float64Array(series.length);
  let widest = Infinity;
  for (let n = 1; n <= count; n++) {
    let error = 0;
    for (const [s, values] of series.entries()) {
      // Welford's update.
      const step = values[n - 1] - means[s];
      means[s] += step / n;
      squares[s] += step * (values[n - 1] - means[s]);
      error = Math.max(error, means[s] > 0 ? Math.sqrt(squares[s] / (n - 1) / n) / means[s] : Infinity);
    }
    // No t quantile is under 1.95, which saves working most of them out.
    if (n < LEAST_REPLICATES || (n < count && 1.95 * error > precision)) continue;
    widest = studentT(n - 1) * error;
    if (widest <= precision) return { stop: n };
  }
  const needed = widest < Infinity ? 1.05 * count * (widest / precision) ** 2 : Infinity;
  return { horizon: Math.max(FIRST_HORIZON, count + 4, Math.ceil(Math.min(4 * count, needed))) };
}

/** Applies `trials.precision`. Replicates past a stop are dropped by the store, so ordering ahead changes no row. */
export class Precision {
  private readonly horizons = new Map<string, number>();

  constructor(
    private readonly campaign: Campaign,
    private readonly ledger: Ledger,
  ) {}

  horizon(point: Point): number {
    return this.campaign.precision === undefined ? Infinity : (this.horizons.get(point.id) ?? FIRST_HORIZON);
  }

  /** Decides anew on points whose stored replicates may have changed. */
  review(points: readonly Point[]): Effect.Effect<void, StoreError, Store> {
    const { precision, schemes, replicates } = this.campaign;
    if (precision === undefined) return Effect.void;
    const names = schemes.map(({ scheme }) => scheme.name);
    const isUndecided = (id: string): boolean =>
      this.ledger.stoppedAt(id) === undefined &&
      names.every((name) => this.ledger.spans(id, name)[0]?.from === 0);
    const ids = points.map(({ id }) => id).filter(isUndecided);
    return Effect.gen(this, function* () {
      const store = yield* Store;
      for (let at = 0; at < ids.length; at += POINTS_PER_SCAN) {
        const stops: Stop[] = [];
        for (const [pointId, stored] of yield* store.edgeThroughputs(ids.slice(at, at + POINTS_PER_SCAN))) {
          const verdict = judge(
            names.map((name) => stored.get(name)?.subarray(0, replicates) ?? []),
            precision,
          );
          if ("stop" in verdict) stops.push({ pointId, replicates: verdict.stop });
          else this.horizons.set(pointId, verdict.horizon);
        }
        if (stops.length > 0) yield* store.stop(stops);
      }
    });
  }
}
