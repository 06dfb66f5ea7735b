/** A rule for who pairs and who is served. The built-in schemes and users' own are all written on this. */
export interface Scheme {
  /** Labels its results and keys its random streams. */
  readonly name: string;
  /** True if it pairs stations, so that a campaign with 2K > N is refused before any work. */
  readonly pairs?: boolean;
  /** Called once per replicate. */
  prepare(network: Network): Timetable;
}

/** A scheme on one topology. */
export interface Timetable {
  /** The slots of a frame: how many, of equal length, or each one's share of the time. */
  readonly frame: number | readonly number[];
  /** Overrides `radio.scheduler`. */
  readonly scheduler?: "random" | "fair";
  /** Fills one slot. Its results are reproducible as long as all its randomness comes from `slot.random`. */
  schedule(slot: Slot): void;
}

/** The stations, numbered from 0, and the plans made for them. */
export interface Network {
  readonly stations: number;
  readonly antennas: number;
  readonly usersPerSlot: number;
  readonly coordinatedShare: number;
  x(station: number): number;
  y(station: number): number;
  /** The stations that share a region with this one, before edge cutting. */
  neighbors(station: number): Int32Array;
  /** A timetable's patterns. Each gives every station's partner, or -1. */
  patterns(kind: "coloring" | "balanced"): readonly Int32Array[];
}

/** The users of a drop, numbered from 0, and grouped by their two nearest (or strongest) stations. */
export interface Users {
  /** The users that belong to a station. */
  inCell(station: number): number[];
  countInCell(station: number): number;
  /** The number of half-regions. Some may be empty. */
  readonly halfRegions: number;
  /** Per half-region: its station, the second station (-1 if there is none) and how many users it holds. */
  readonly station: ArrayLike<number>;
  readonly second: ArrayLike<number>;
  readonly count: ArrayLike<number>;
  halfRegionOf(user: number): number;
  x(user: number): number;
  y(user: number): number;
  isEdge(user: number): boolean;
}

/**
 * Whom a station picks from: its `cell`; the half-`region` that it shares with its partner;
 * that half-region and then the rest of its cell; or a list of its own users.
 */
export type Candidates = "cell" | "region" | "region-first" | readonly number[];

/** One time-frequency resource. A station that neither pairs nor serves in it is not scheduled. */
export interface Slot {
  /** Its place in the frame, from 0. */
  readonly index: number;
  readonly users: Users;
  /** Uniform on (0, 1), from the scheme's own stream. */
  random(): number;
  /** Makes two stations null their beams toward each other's users. */
  pair(a: number, b: number): void;
  /** The station's partner so far, or -1. */
  partner(station: number): number;
  /** Has a station serve up to K of the candidates, picked by the scheduler. */
  serve(station: number, from: Candidates): void;
}
