/** How far a run has come. Drops are counted once, however many schemes share them. */
export interface Progress {
  readonly doneDrops: number;
  /** With `trials.precision` it starts at the cap, and falls as points stop. */
  readonly plannedDrops: number;
  readonly donePoints: number;
  readonly points: number;
  readonly dropsPerSecond: number;
  /** Trial runners at work for this run's bus. */
  readonly runners: number;
}

/** The batches of one point that were given up. */
export interface Failure {
  readonly pointId: string;
  /** The point in words, by its swept parameters. */
  readonly point: string;
  readonly batches: number;
  /** Why the batch with the earliest replicates failed. */
  readonly cause: string;
}

export interface Outcome {
  /** What this run added to the file. 0 if the file had everything. */
  readonly drops: number;
  /** Empty if, and only if, the campaign is complete. */
  readonly failures: readonly Failure[];
}
