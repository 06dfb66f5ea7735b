// The two places where a radio plugs into the slot loop. Each is made once for a replicate, and serves all its schemes.
// A method does its work while its result is iterated, or before, and that gives the work in links faded.

/** Fills the picks of the allocation, from the candidates that the schedule names. */
export interface Scheduler {
  /** `time` counts the slots of the drop, from 0. */
  pick(time: number): Iterable<number>;
}

/** Turns the allocation into the SINRs of the links. */
export interface LinkEngine {
  /** True if even users who are not measured must be links, since their places shape the beams. */
  readonly needsAllLinks?: boolean;
  /** Called once in a drop, when its users are known and before any scheme. */
  startDrop?(drop: number): Iterable<number>;
  receive(time: number): Iterable<number>;
}
