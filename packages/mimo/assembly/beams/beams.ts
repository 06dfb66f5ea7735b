// The beams of a slot. Columns are [station] unless they say otherwise.
import { blocksOf, Floats, Ints } from "../../../kernel/assembly/column";
import { Arrays } from "../arrays";
import { rowSize } from "../dimensions";
import { Listeners } from "../listeners";
import { Key } from "../rayleigh";
import { Solver } from "./solver";

@unmanaged
export class Beams {
  listeners: Listeners;
  arrays: Arrays;
  solver: Solver;
  /** The beams that a station which sends alone radiates. Those that no listener takes have no user. */
  radiatedBeams: Floats;
  /** The share of its whole power in each of them. */
  beamPower: Floats;
  /** The directions that it keeps clear of under zero-forcing. Those that are no listener's are drawn. */
  nulls: Floats;
  /** The share of its whole power that it sends. It is written here for the stations of joint arrays. */
  radiated: Floats;
  /** The key of the channels that have no user, and room for one row. */
  key: Key;
  drawn: Floats;

  /** For a leader, its array's beams and the rows that shape them. */
  count: Ints;
  rows: Ints;
  /** [listener] The number, within its array, of the beam of its first layer. */
  firstBeam: Ints;
  /** From `firstWeight`, a station has [sub-band][block of beams][port, padded] four real and four imaginary parts. */
  weights: Floats;
  firstWeight: Ints;
  /** `layOutBeams` leaves the most rows and antennas of any array here. */
  mostRows: i32 = 0;
  mostWidth: i32 = 0;
}

/** The values in a station's weights for one sub-band. */
export function weightCount(beams: Beams, leader: i32): i32 {
  return 4 * rowSize(beams.listeners.dimensions) * blocksOf(beams.count[leader]);
}

export function weightsOf(beams: Beams, station: i32, subband: i32): Floats {
  return beams.weights.from(
    beams.firstWeight[station] + subband * weightCount(beams, beams.arrays.leader[station]),
  );
}

function countBeams(beams: Beams, leader: i32): void {
  const arrays = beams.arrays;
  const listeners = beams.listeners;
  let count = 0;
  let spared = 0;
  for (let station = leader; station >= 0; station = arrays.next[station]) {
    for (let i = arrays.firstListener[station]; i < arrays.firstListener[station + 1]; i++) {
      beams.firstBeam[i] = count;
      count += listeners.layers[i];
    }
    for (let pair = arrays.firstSpared[station]; pair >= 0; pair = listeners.nextSpared[pair])
      spared += listeners.layers[listeners.listener[pair]];
  }
  if (arrays.size[leader] === 1) count = max(count, i32(beams.radiatedBeams[leader]));
  beams.count[leader] = count;
  beams.rows[leader] = count + max(spared, i32(beams.nulls[leader]));
}

/** Counts each array's beams and rows, and returns the room that all their weights need. */
export function layOutBeams(beams: Beams): f64 {
  const arrays = beams.arrays;
  const dimensions = beams.listeners.dimensions;
  let room: f64 = 0;
  for (let station = 0; station < arrays.stations; station++) {
    const leader = arrays.leader[station];
    if (leader === station) countBeams(beams, leader);
    beams.mostRows = max(beams.mostRows, beams.rows[leader]);
    beams.mostWidth = max(beams.mostWidth, arrays.size[leader] * dimensions.antennas);
    beams.firstWeight[station] = i32(room);
    room += dimensions.subbands * weightCount(beams, leader);
  }
  return room;
}
