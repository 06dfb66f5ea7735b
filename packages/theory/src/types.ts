/** What every station has and does. */
export interface RadioModel {
  /** N, the antennas of a station. */
  readonly antennas: number;
  /** K, the users that a station serves at once. */
  readonly usersPerSlot: number;
  /** β, the path-loss exponent. */
  readonly exponent: number;
  /** True, the default, where a second station nulls its beams toward the user; false for a station alone. */
  readonly paired?: boolean;
  /** c: the serving station and the c − 1 others that null their beams toward the user. The default is 2. */
  readonly clusterSize?: number;
  /** L: the user has one slot in L, which divides its ergodic rate but not its coverage. The default is 1. */
  readonly patterns?: number;
}

/** A user at a fixed place. Distances are metres. */
export interface Link extends RadioModel {
  /** The distance to the serving station. */
  readonly serving: number;
  /** The distances to the stations that interfere: all but the serving one and its partners. */
  readonly interferers: ArrayLike<number>;
  /** Transmit power over noise, at 1 m. Absent, null or Infinity for no noise. */
  readonly snrDb?: number | null;
}

/** The distances from a user to its nearest and its `rank`-th nearest station of a Poisson network. */
export interface PoissonDistances {
  /** Stations per km². */
  readonly density: number;
  /** Which station is the further one: 2 for the second nearest, and so on. */
  readonly rank: number;
  /** Metres to the nearest station, and to the `rank`-th nearest. */
  readonly distances: readonly number[];
}
