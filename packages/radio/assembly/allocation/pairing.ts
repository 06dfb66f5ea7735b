// Fills slots in one call, where a scheme would make a checked call for each station. src/schemes defines `static` and
// `dynamic` and explains them. For pairs, these functions draw the same numbers and fill the same slots.
import { Bytes, blocksOf, exists, Ints } from "../../../kernel/assembly/column";
import { Users } from "../users/users";
import { Candidates, waitingInCell } from "./candidates";
import { clearSchedule, FROM_CELL, FROM_REGION, Schedule } from "./schedule";

/** Below this many stations and users, whole numbers here give just what doubles give in the schemes. */
export const MOST_PAIRED = 1 << 20;
/** A draw among this few half-regions leaves 22 bits over, which serve as a second draw. */
export const FEW_HALF_REGIONS = 1024;

/** One slot of a fixed timetable, as its scheme filled it. */
@unmanaged
export class Pattern {
  nextInCluster: Ints;
  pickFrom: Bytes;
  hasLargeCluster: bool;
}

export function repeatPattern(schedule: Schedule, pattern: Pattern): void {
  clearSchedule(schedule);
  for (let b = 0; b < blocksOf(schedule.stations); b++)
    schedule.nextInCluster.setBlock(b, pattern.nextInCluster.block(b));
  for (let b = 0; b << 4 < schedule.stations; b++) schedule.pickFrom.setBlock(b, pattern.pickFrom.block(b));
  schedule.hasLargeCluster = pattern.hasLargeCluster;
}

@unmanaged
export class Pairing {
  schedule: Schedule;
  /** The four words of the scheme's stream, which is xoshiro128** as in the package `random`. */
  state: Ints;
  /** Scratch space: [station] 1 while it can still be paired, and [half-region, or twice the stations] a list. */
  isFree: Bytes;
  open: Ints;
}

const FRACTION_BITS: u64 = 33;

/** What `slot.random` would give, times 2^FRACTION_BITS. */
function nextFraction(state: Ints): u64 {
  const s0 = state[0];
  const s1 = state[1];
  const s2 = state[2] ^ s0;
  const s3 = state[3] ^ s1;
  state[0] = s0 ^ s3;
  state[1] = s1 ^ s2;
  state[2] = s2 ^ (s1 << 9);
  state[3] = rotl(s3, 11);
  return 2 * u64(u32(rotl(s1 * 5, 7) * 9) ^ 0x80000000) + 1;
}

function shareOf(fraction: u64, count: i32): i32 {
  return i32((fraction * u64(u32(count))) >> FRACTION_BITS);
}

function pair(pairing: Pairing, a: i32, b: i32, pickFrom: u8): void {
  const schedule = pairing.schedule;
  schedule.nextInCluster[a] = b;
  schedule.nextInCluster[b] = a;
  schedule.pickFrom[a] = pickFrom;
  schedule.pickFrom[b] = pickFrom;
  pairing.isFree[a] = 0;
  pairing.isFree[b] = 0;
}

function serveEveryCell(schedule: Schedule): void {
  clearSchedule(schedule);
  for (let b = 0; b << 4 < schedule.stations; b++) schedule.pickFrom.setBlock(b, i8x16.splat(FROM_CELL));
}

/** `static`. Station s has the `neighbors` from `firstNeighbor[s]` up to `firstNeighbor[s + 1]`. */
export function pairAtRandom(pairing: Pairing, firstNeighbor: Ints, neighbors: Ints): void {
  serveEveryCell(pairing.schedule);
  const stations = pairing.schedule.stations;
  const isFree = pairing.isFree;
  const waiting = pairing.open;
  const choices = waiting.from(stations);
  for (let station = 0; station < stations; station++) {
    waiting[station] = station;
    isFree[station] = 1;
  }
  for (let left = stations; left > 0; left--) {
    const at = shareOf(nextFraction(pairing.state), left);
    const station = waiting[at];
    waiting[at] = waiting[left - 1];
    if (!isFree[station]) continue;
    let count = 0;
    for (let i = firstNeighbor[station], end = firstNeighbor[station + 1]; i < end; i++) {
      const neighbor = neighbors[i];
      choices[count] = neighbor;
      count += isFree[neighbor];
    }
    if (count > 0) pair(pairing, station, choices[shareOf(nextFraction(pairing.state), count)], FROM_CELL);
  }
}

/** Draws among the `size` open half-regions, by rejection against the `most` users that one has. */
function tryHalfRegions(pairing: Pairing, users: Users, counts: Ints, size: i32, most: i32): void {
  const isFree = pairing.isFree;
  for (let tries = 2 + (size >> 1); tries > 0; tries--) {
    const place = nextFraction(pairing.state) * u64(u32(size));
    const half = pairing.open[i32(place >> FRACTION_BITS)];
    const chance =
      size <= FEW_HALF_REGIONS ? place & ((1 << FRACTION_BITS) - 1) : nextFraction(pairing.state);
    const a = users.halfStation[half];
    const b = users.halfSecond[half];
    if (i32(isFree[a]) & i32(isFree[b]) & i32(shareOf(chance, most) < counts[half]))
      pair(pairing, a, b, FROM_REGION | FROM_CELL);
  }
}

/** `dynamic`. Lists are compacted with no branch, since none could be predicted. */
export function pairByUsers(pairing: Pairing, candidates: Candidates): void {
  serveEveryCell(pairing.schedule);
  const users = candidates.users;
  const counts = exists(candidates.waitingInHalf) ? candidates.waitingInHalf : users.halfCount;
  const firsts = users.halfStation;
  const seconds = users.halfSecond;
  const isFree = pairing.isFree;
  const open = pairing.open;
  for (let station = 0; station < pairing.schedule.stations; station++)
    isFree[station] = u8(waitingInCell(candidates, station) > 0);

  // A half-region is open while it has users, and both its stations are free.
  let size = 0;
  let most = 0;
  for (let half = 0, end = users.halfRegions; half < end; half++) {
    open[size] = half;
    size += i32(counts[half] > 0) & i32(seconds[half] >= 0);
    most = max(most, counts[half]);
  }
  while (size > 0) {
    tryHalfRegions(pairing, users, counts, size, most);
    const before = size;
    size = 0;
    for (let i = 0; i < before; i++) {
      const half = open[i];
      open[size] = half;
      size += i32(isFree[firsts[half]]) & i32(isFree[seconds[half]]);
    }
    most = 0;
    for (let i = 0; i < size; i++) most = max(most, counts[open[i]]);
  }
}
