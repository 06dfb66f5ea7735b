// One user's mean gains. They are relative to the serving station's, so that single precision holds them, and they
// include each station's antenna and whole power.
import { Floats, Ints, none } from "../../../kernel/assembly/column";
import { indexOf } from "../../../kernel/assembly/search";
import { Tile } from "./tiles";

@unmanaged
export class Gains {
  /** [entry] The gain, and its station. An entry that only pads a block has the gain 0, and repeats an earlier station. */
  values: Floats;
  stations: Ints = none<Ints>();
  /** The entries in blocks of four. */
  blocks: i32 = 0;
  /** False where entry s is station s. */
  isListed: bool = false;
  /** The entry of the serving station. */
  serving: i32 = 0;
  /** log2 of the serving station's gain, with its antenna and its power relative to the campaign's. */
  logServing: f32 = 0;
  /** The noise over what the serving station delivers at its whole power, which is 1 / SNR. */
  noise: f32 = 0;
  /** The summed mean gain of the stations that have no entry, those beyond the window included. */
  farGain: f32 = 0;

  /** The two parts of `farGain` at whole power: of the far masts of the user's tile, and from beyond the window. */
  tile: Tile = none<Tile>();
  tileGain: f32 = 0;
  beyondGain: f32 = 0;
  /** [entry] Room for `stations` where they are listed. */
  list: Ints;
}

/** A station's entry, or -1 if it has none. */
export function entryOf(gains: Gains, station: i32): i32 {
  if (!gains.isListed) return station;
  const entry = indexOf(gains.stations, 0, 4 * gains.blocks, station);
  return entry < 4 * gains.blocks ? entry : -1;
}

export function stationOf(gains: Gains, entry: i32): i32 {
  return gains.stations[entry];
}

/** Gives the entries from `first` on, which only pad the last block, the gain 0. */
export function clearPadding(gains: Gains, first: i32): void {
  for (let entry = first; entry < 4 * gains.blocks; entry++) gains.values[entry] = 0;
}
