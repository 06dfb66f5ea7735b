import type { TrialEvent } from "./types.ts";

/** Links faded in one step: a few milliseconds, so that a runner can show that it is alive however large the drop. */
export const STEP_WORK = 4_000_000;

/** A part of every drop's work. Stages keep their place in fields, so a drop allocates nothing. */
export interface Stage {
  startDrop(drop: number): void;
  /** Does a bounded step, and returns whether more remain. */
  advance(): boolean;
}

/** What the stages have for the caller, and the work done since it last heard from them, in links. */
export interface Outbox {
  readonly events: TrialEvent[];
  work: number;
}
