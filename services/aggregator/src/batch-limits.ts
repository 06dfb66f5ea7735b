import type { Order } from "@chromacell/protocol";

/** `direct` is through processes that host all three services. `apart` is from service to service over the bus. */
export type Route = "direct" | "apart";
export const ROUTES: readonly Route[] = ["direct", "apart"];

/** What one batch may hold. It always holds one replicate, whatever that takes. */
export interface Limits {
  readonly seconds: number;
  /** Per-user rows. */
  readonly rows: number;
  /** Stations in all its plans. */
  readonly stations: number;
}

/** With the broker's 15 s to notice a lost runner, this keeps what such a runner costs under 30 s. */
const LONGEST_DEADLINE_SECONDS = 12;
export const LONGEST_BATCH_SECONDS = 8;
const FILE_BATCH_SECONDS = 1;
/** Until a batch has been measured the guess may be far out, and the first results should come soon. */
const FIRST_BATCH_SECONDS = 0.25;
const LAST_BATCH_SECONDS = 0.1;
/** While no runner is there, the work is cut so that this many could share it when they come. */
const EXPECTED_RUNNERS = 8;

/** A result file copies a batch's rows in one transaction. */
const FILE_BATCH_ROWS = 500_000;
/** Plans that cross the broker fit one message, at about 600 bytes for a station. */
const APART_BATCH_STATIONS = 1600;

export interface Situation {
  readonly route: Route;
  readonly isFolder: boolean;
  readonly runners: number;
  readonly isMeasured: boolean;
  /** The work that is not yet ordered. */
  readonly secondsLeft: number;
}

/** Batches grow with the runners, so that the aggregator's work stays level, and shrink so that all end together. */
export function limitsOf({ route, isFolder, runners, isMeasured, secondsLeft }: Situation): Limits {
  // Each batch is a Parquet file for each table, so a folder's batches are long even with few runners.
  const least = isFolder ? LONGEST_BATCH_SECONDS : FILE_BATCH_SECONDS;
  const usual = isMeasured
    ? Math.min(LONGEST_BATCH_SECONDS, Math.max(least, runners / 8))
    : FIRST_BATCH_SECONDS;
  const share = secondsLeft / (2 * (runners || EXPECTED_RUNNERS));
  return {
    seconds:
      runners === 1 ? usual : Math.min(usual, isMeasured ? Math.max(LAST_BATCH_SECONDS, share) : share),
    rows: isFolder ? Infinity : FILE_BATCH_ROWS,
    stations: route === "apart" ? APART_BATCH_STATIONS : Infinity,
  };
}

/** When a runner gives back what is left of a batch, and how often it reports until then. */
export function timingOf(
  limits: Limits,
  runners: number,
): Pick<Order, "deadlineSeconds" | "progressSeconds"> {
  return {
    deadlineSeconds: Math.min(LONGEST_DEADLINE_SECONDS, 2 * limits.seconds + 0.5),
    // About one report a second in all is enough for a progress bar.
    progressSeconds: Math.max(1, runners),
  };
}
