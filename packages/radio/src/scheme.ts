/** The fixed timetables that a network offers. */
export type TimetableKind = "coloring" | "balanced" | "cosited";

/** The values that a campaign may give a scheme, by name. */
export type SchemeOptions = Readonly<Record<string, number | string | boolean>>;

/** A rule for which stations cooperate and who is served. The built-in schemes and users' own are all written on this. */
export interface Scheme<Options extends SchemeOptions = SchemeOptions> {
  /** Labels its results and keys its random streams. */
  readonly name: string;
  /** True if it pairs stations, so that a campaign with 2K > N is refused before any work. */
  readonly pairs?: boolean;
  /** True if it forms clusters of `patterns.clusterSize` stations, so that a campaign with cK > N is refused too. */
  readonly clusters?: boolean;
  /** The timetables that it reads, so that a campaign which cannot give them is refused before any work. */
  readonly timetables?: readonly TimetableKind[];
  /** The options that it takes, each with its default. A campaign's value must have the default's type. */
  readonly options?: Options;
  /** Called once per replicate, with the point's options over the defaults. */
  prepare(network: Network, options: Options): Timetable;
}

/** A scheme on one topology. */
export interface Timetable {
  /** The slots of a frame: how many, of equal length, or each one's share of the time. */
  readonly frame: number | readonly number[];
  /** Overrides `radio.scheduler`, unless that is `adaptive`. */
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
  /** `patterns.clusterSize`. */
  readonly clusterSize: number;
  /** `radio.scheduler`. */
  readonly scheduler: string;
  /** A user's noise over the campaign's transmit power, so that `users.gain` over this is an SNR. */
  readonly noise: number;
  x(station: number): number;
  y(station: number): number;
  /** The site that a station stands on, from 0. */
  site(station: number): number;
  /** A sector's direction in degrees clockwise from north, or NaN for an omnidirectional station. */
  azimuth(station: number): number;
  /** A station's whole power relative to the campaign's, such as -20 for a small cell. */
  powerDb(station: number): number;
  /** The stations that share users with this one as their strongest two, before edge cutting. */
  neighbors(station: number): Int32Array;
  /** A timetable's patterns. Each gives every station's partner, or -1. In a larger cluster, it is the next around it. */
  patterns(kind: TimetableKind): readonly Int32Array[];
  /** The same patterns, each as a list of its clusters. */
  clusters(kind: TimetableKind): number[][][];
}

/** The users of a drop, numbered from 0, and grouped by their two nearest (or strongest) stations. */
export interface Users {
  /** The users that belong to a station. Under traffic, this and the counts have only those with data. */
  inCell(station: number): number[];
  countInCell(station: number): number;
  /** The number of half-regions. Some may be empty. */
  readonly halfRegions: number;
  /** Per half-region: its station, the second station (-1 if there is none) and how many users it holds. */
  readonly station: ArrayLike<number>;
  readonly second: ArrayLike<number>;
  readonly count: ArrayLike<number>;
  halfRegionOf(user: number): number;
  /** The user's `user_index` in the results. */
  id(user: number): number;
  x(user: number): number;
  y(user: number): number;
  isEdge(user: number): boolean;
  isIndoor(user: number): boolean;
  /** The mean power that a user receives from a station at its whole power, over the campaign's transmit power. */
  gain(user: number, station: number): number;
  /** A user's stations by that power. Rank 0 is its own, and a rank past the last that it hears gives -1. */
  strongest(user: number, rank: number): number;
}

/**
 * Whom a station picks from: its `cell`; its `region`, which is those of its users whose strongest stations are its
 * cluster; that region and then the rest of its cell; or a list of its own users.
 */
export type Candidates = "cell" | "region" | "region-first" | readonly number[];

/** One time-frequency resource. A station that neither pairs nor serves in it is not scheduled. */
export interface Slot {
  /** Its place in the frame, from 0. */
  readonly index: number;
  /** The replicate's drop, and the slot's place in that drop. Both count from 0. */
  readonly drop: number;
  readonly time: number;
  readonly users: Users;
  /** What a user got in the slot before, in bit/s/Hz. It is 0 if that did not serve it. */
  lastRate(user: number): number;
  /** Under traffic, the bits left of a user's first file, and the slots that it has waited. With full buffers, Infinity and `time`. */
  bitsLeft(user: number): number;
  waited(user: number): number;
  /** Uniform on (0, 1), from the scheme's own stream. */
  random(): number;
  /** Makes two stations null their beams toward each other's users. */
  pair(a: number, b: number): void;
  /** The same for up to 8 stations. Under joint transmission, a pair or a cluster sends as one array. */
  cluster(stations: readonly number[]): void;
  /** Has a station send at a share of its power, from 0 to 1. At 0 it is silent and serves nobody. */
  power(station: number, share: number): void;
  /** Has a station serve up to this many users, in place of K. */
  limit(station: number, users: number): void;
  /** Has a station spare a user of another cell, if that user is served and the station has an antenna left. */
  spare(station: number, user: number): void;
  /**
   * Has a station spare the users who ask it to, as under `user-centric`. Given `partners`, it helps only their users
   * or, if none of those asks, the users of one other cell.
   */
  grant(station: number, partners?: readonly number[]): void;
  /** The station's partner so far, or -1. In a larger cluster, it is the next station around it. */
  partner(station: number): number;
  /** Has a station serve up to K of the candidates, picked by the scheduler. */
  serve(station: number, from: Candidates): void;
}
