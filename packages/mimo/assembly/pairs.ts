import { Floats, Ints } from "../../kernel/assembly/column";

/** The pairs of a user and a station whose channels are wanted, in a list for each user. */
@unmanaged
export class Pairs {
  count: i32 = 0;
  /** List i has the pairs from `first[i]` up to `first[i + 1]`. Its first is that of the user's own station. */
  first: Ints;
  /** [pair] The mean gain is at the station's whole power, and over that of the user's own station. */
  user: Ints;
  station: Ints;
  gain: Floats;
}

export function openList(pairs: Pairs, list: i32): void {
  pairs.first[list] = pairs.count;
  pairs.first[list + 1] = pairs.count;
}

export function addPair(pairs: Pairs, list: i32, user: i32, station: i32, gain: f32): void {
  const pair = pairs.count++;
  pairs.user[pair] = user;
  pairs.station[pair] = station;
  pairs.gain[pair] = gain;
  pairs.first[list + 1] = pair + 1;
}
