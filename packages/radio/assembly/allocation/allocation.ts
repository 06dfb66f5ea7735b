// The allocation of one slot: whom each station serves, whom it spares, and at what power. A scheduler makes the
// picks, sparing.ts completes it, and a link engine reads it. A pick is a user that is served, with its beam.
import { exists, Floats, Ints, none } from "../../../kernel/assembly/column";

/** The most stations that can spare one user. */
export const MOST_SPARERS = 16;

@unmanaged
export class Allocation {
  /** N. */
  antennas: i32;
  /** Whether each user that a station spares takes one of its antennas, as under zero-forcing. */
  forcesZeros: bool;
  /** Whether a cluster's antennas act as one array. Its other stations then count as the sparers of its users. */
  isJoint: bool;
  /** Whether the beams that a station radiates share all its power. Otherwise each has 1 / `mostUsers` of it. */
  sharesPower: bool;

  /** Station s has the picks from `firstPick[s]` up to `firstPick[s + 1]`. */
  firstPick: Ints;
  picks: i32 = 0;
  /** [pick] The user, its station, and how many users it was picked from. */
  user: Ints;
  station: Ints;
  candidates: Ints;
  /** Only where a user can have several layers: [pick] how many it has, and [station] their sum. */
  layers: Ints = none<Ints>();
  streams: Ints = none<Ints>();
  /** [pick][MOST_SPARERS] The other stations that spare the user, and [pick] how many they are. */
  sparers: Ints;
  sparerCount: Ints;

  /** [station] b(s), the beams that it radiates. Those beyond its picks have no user. */
  beams: Floats;
  /** No station has more beams than this. */
  mostBeams: i32 = 0;
  /** [station] The share of its whole power in each beam, and in all of them. */
  beamPower: Floats;
  radiated: Floats;
  /** [station] The users that it spares, and the beams with no user that the others of its cluster radiate. */
  spared: Floats;
}

/** Adds a pick. A scheduler goes through the stations in order, from `picks` = 0, and closes each. */
export function addPick(allocation: Allocation, station: i32, user: i32, candidates: i32): void {
  const pick = allocation.picks++;
  allocation.user[pick] = user;
  allocation.station[pick] = station;
  allocation.candidates[pick] = candidates;
}

export function closeStation(allocation: Allocation, station: i32): void {
  allocation.firstPick[station + 1] = allocation.picks;
}

export function picksOf(allocation: Allocation, station: i32): i32 {
  return allocation.firstPick[station + 1] - allocation.firstPick[station];
}

export function layersOf(allocation: Allocation, pick: i32): i32 {
  return exists(allocation.layers) ? allocation.layers[pick] : 1;
}

export function sparersOf(allocation: Allocation, pick: i32): Ints {
  return allocation.sparers.from(MOST_SPARERS * pick);
}
