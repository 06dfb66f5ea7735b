/** The pairs of a user and a station whose channels are wanted. Both are columns of the arena. */
export interface PairColumns {
  readonly user: Int32Array;
  readonly station: Int32Array;
}

/** Where channels come from. A channel depends only on its drop, user, station and time, never on who asks. */
export interface ChannelSource {
  /**
   * Writes the channels of the pairs from `first` up to `end` to `out`, a column of the arena, one after another. Each
   * is [sub-band][user antenna][block of four ports][four real parts, four imaginary parts], padded with zeros, and has
   * a mean power of 1 for each entry. One user's pairs come together. The time is in slots, and may be negative.
   */
  fill(pairs: PairColumns, first: number, end: number, slot: number, out: Float32Array): void;
  /** The share of the variance of a user's channels that is new after this many slots. */
  staleness?(user: number, slots: number): number;
}

export interface MimoOptions {
  /** N, a station's ports. */
  readonly antennas: number;
  readonly userAntennas: number;
  /** The most streams to one user. */
  readonly layers: number;
  readonly subbands: number;
  readonly precoder: "zero-forcing" | "regularized";
  /** ε, and the age in slots of what the stations know. */
  readonly csiError: number;
  readonly csiDelay: number;
}

/** Work that pauses now and then. Each pause gives the work done since the last, in about a nanosecond each. */
export type Steps = Generator<number, void>;
