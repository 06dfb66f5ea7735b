import type { Campaign, Point } from "@chromacell/campaign";
import {
  type JudgedFigures,
  type Ledger,
  type Stop,
  Store,
  type StoreError,
  studentT,
} from "@chromacell/store";
import * as Effect from "effect/Effect";

/** Fewer replicates can look precise by chance. */
const LEAST_REPLICATES = 10;
const FIRST_HORIZON = 16;
const POINTS_PER_SCAN = 500;

/** A point either stops at this many replicates, or may be ordered up to this many before it is judged again. */
export type Verdict = { readonly stop: number } | { readonly horizon: number };

/**
 * The first count of replicates, taken in order, at which every scheme's 95% interval is within `precision`
 * of its mean. Failing that, how far to order next: the interval shrinks as 1 / sqrt(count).
 */
export function judge(series: readonly JudgedFigures[], precision: number, most = Infinity): Verdict {
  const count = Math.min(most, ...series.map(({ sums }) => sums.length));
  const totals = series.map(() => ({ a: 0, b: 0, aa: 0, ab: 0, bb: 0 }));
  let widest = Infinity;
  for (let n = 1; n <= count; n++) {
    let error = 0;
    for (const [s, { sums, weights }] of series.entries()) {
      const [a, b, total] = [sums[n - 1], weights[n - 1], totals[s]];
      total.a += a;
      total.b += b;
      total.aa += a * a;
      total.ab += a * b;
      total.bb += b * b;
      // The ratio estimator's error, as in the views (Cochran, Sampling Techniques, 6.4).
      const ratio = total.a / total.b;
      const squares = Math.max(0, total.aa - 2 * ratio * total.ab + ratio * ratio * total.bb);
      error = Math.max(error, total.a > 0 ? Math.sqrt((squares * n) / (n - 1)) / total.a : Infinity);
    }
    // `error` is the largest standard error over its mean. No 97.5% quantile of t is under 1.95, so most counts
    // fail without one being computed.
    if (n < LEAST_REPLICATES || (n < count && 1.95 * error > precision)) continue;
    widest = studentT(n - 1) * error;
    if (widest <= precision) return { stop: n };
  }
  // The next horizon is 5% past the predicted need, and at most four times the count so far.
  const needed = widest < Infinity ? 1.05 * count * (widest / precision) ** 2 : Infinity;
  return { horizon: Math.max(FIRST_HORIZON, count + 4, Math.ceil(Math.min(4 * count, needed))) };
}

/**
 * Applies `trials.precision`. A point is judged only while none of its batches is out, so that no result can
 * come after its stop. The store drops the replicates past a stop, so ordering ahead changes no row.
 */
export class Precision {
  private readonly horizons = new Map<Point, number>();
  /** How many tasks of each point are ordered and not yet stored. */
  private readonly tasksOut = new Map<Point, number>();
  /** Points that wait for their verdict. Nothing of them is ordered meanwhile. */
  private readonly due = new Set<Point>();

  constructor(
    private readonly campaign: Campaign,
    private readonly ledger: Ledger,
  ) {
    // Stored replicates may decide a point before anything is ordered.
    for (const point of campaign.points) this.markDue(point);
  }

  horizon(point: Point): number {
    if (this.campaign.precision === undefined) return Infinity;
    return this.due.has(point) ? 0 : (this.horizons.get(point) ?? FIRST_HORIZON);
  }

  isPending(): boolean {
    return this.due.size > 0;
  }

  /** Notes that a task of each of these points has gone out (1), or is stored or given up (-1). */
  countTasks(points: readonly Point[], change: 1 | -1): void {
    if (this.campaign.precision === undefined) return;
    for (const point of points) {
      const tasks = (this.tasksOut.get(point) ?? 0) + change;
      if (tasks > 0) this.tasksOut.set(point, tasks);
      else if (this.tasksOut.delete(point)) this.markDue(point);
    }
  }

  /** Judges the points that are due, and gives them. */
  review(): Effect.Effect<Point[], StoreError, Store> {
    const { precision = 0, replicates } = this.campaign;
    return Effect.gen(this, function* () {
      const store = yield* Store;
      const due = [...this.due];
      for (let at = 0; at < due.length; at += POINTS_PER_SCAN) {
        const points = due.slice(at, at + POINTS_PER_SCAN);
        const stored = yield* store.judgedFigures(points.map(({ id }) => id));
        const stops: Stop[] = [];
        for (const point of points) {
          const series = [...(stored.get(point.id)?.values() ?? [])];
          const verdict = judge(series, precision, replicates);
          if ("stop" in verdict) stops.push({ pointId: point.id, replicates: verdict.stop });
          else this.horizons.set(point, verdict.horizon);
        }
        if (stops.length > 0) yield* store.stop(stops);
      }
      for (const point of due) this.due.delete(point);
      return due;
    });
  }

  private markDue(point: Point): void {
    const { campaign, ledger } = this;
    if (campaign.precision === undefined || ledger.stoppedAt(point.id) !== undefined) return;
    if (campaign.schemes.every(({ scheme }) => ledger.spans(point.id, scheme.name)[0]?.from === 0))
      this.due.add(point);
  }
}
