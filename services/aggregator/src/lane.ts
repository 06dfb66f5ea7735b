import type { Backlog } from "./backlog.ts";
import { LONGEST_BATCH_SECONDS, type Route } from "./batch-limits.ts";

/** Batches in flight for each runner: one at work, and the others on their way to it. */
const DEPTH: Readonly<Record<Route, number>> = { direct: 2, apart: 3 };
/** Batches in flight on top of those, however many runners there are. */
const SPARE: Readonly<Record<Route, number>> = { direct: 0, apart: 4 };

/** One backlog's batches on one route. Several of these may order on the same lane of the bus. */
export interface Lane {
  readonly backlog: Backlog;
  readonly route: Route;
  /** The trial runners that take from it, by the last roll call. */
  runners: number;
  /** False while the backlog's other lane has runners and this one has none. */
  isOpen: boolean;
  inFlight: number;
  /** The guessed duration of the batch that was ordered last. */
  batchSeconds: number;
}

/**
 * How many batches a lane keeps in flight. The queues are first come, first served, so runs with equal windows
 * get equal shares. Replicates longer than a batch would crowd out another run's work, so they are never queued ahead.
 */
export function windowOf(
  { route, runners, batchSeconds }: Pick<Lane, "route" | "runners" | "batchSeconds">,
  activeRuns: number,
): number {
  if (activeRuns > 1 && batchSeconds > LONGEST_BATCH_SECONDS)
    return Math.max(1, Math.ceil(runners / activeRuns));
  // With no runner yet, a few waiting orders are what tells an autoscaler to start one.
  return Math.ceil((DEPTH[route] * Math.max(1, runners)) / activeRuns) + SPARE[route];
}
