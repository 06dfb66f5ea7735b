// The slots of the paper's four schemes, where their clusters are pairs. src/schemes/ defines the schemes and explains
// them. These functions draw the same numbers and fill the same slots, without a check on every call.
import { Bytes, Ints } from "./column";
import { stations } from "./network";
import { clearSlot, FROM_CELL, FROM_REGION, mates, requests } from "./timetable";
import { firstHalf, firstUser, halfCount, halfSecond, halfStation } from "./users/users";

/** Below this many stations and users, whole numbers here give just what doubles give in the schemes. */
export const MOST_PAIRED = 1 << 20;
/** A draw among this few half-regions leaves 22 bits over, which serve as a second draw. */
export const FEW_HALF_REGIONS = 1024;

/** Station s has the `neighbors` from `firstNeighbor[s]` up to `firstNeighbor[s + 1]`. */
export let firstNeighbor = changetype<Ints>(0);
export let neighbors = changetype<Ints>(0);

/** Scratch space: [station] 1 while it can still be paired, and [half-region, or twice the stations] a list. */
export let isFree = changetype<Bytes>(0);
export let unpaired = changetype<Ints>(0);

/** The state of the scheme's stream, which is xoshiro128** as in the package `random`. */
let state0 = 0;
let state1 = 0;
let state2 = 0;
let state3 = 0;

export function seedPairing(first: i32, second: i32, third: i32, fourth: i32): void {
  state0 = first;
  state1 = second;
  state2 = third;
  state3 = fourth;
}

const FRACTION_BITS: u64 = 33;

/** What `slot.random` would give, times 2^FRACTION_BITS. */
function nextFraction(): u64 {
  const s0 = state0;
  const s1 = state1;
  const s2 = state2 ^ s0;
  const s3 = state3 ^ s1;
  state0 = s0 ^ s3;
  state1 = s1 ^ s2;
  state2 = s2 ^ (s1 << 9);
  state3 = rotl(s3, 11);
  return 2 * u64(u32(rotl(s1 * 5, 7) * 9) ^ 0x80000000) + 1;
}

function shareOf(fraction: u64, count: i32): i32 {
  return i32((fraction * u64(u32(count))) >> FRACTION_BITS);
}

function pair(a: i32, b: i32): void {
  mates[a] = b;
  mates[b] = a;
  isFree[a] = 0;
  isFree[b] = 0;
}

/** Gives the paired stations one request, and the others another. */
function request(paired: u8, alone: u8): void {
  let four = mates;
  for (let block = 0; block << 4 < stations; block++, four = four.from(16)) {
    const low = i16x8.narrow_i32x4_s(four.block(0), four.block(1));
    const high = i16x8.narrow_i32x4_s(four.block(2), four.block(3));
    const isAlone = i8x16.lt_s(i8x16.narrow_i16x8_s(low, high), i8x16.splat(0));
    requests.setBlock(block, v128.bitselect(i8x16.splat(alone), i8x16.splat(paired), isAlone));
  }
}

/** `uncoordinated`. */
export function leaveUnpaired(): void {
  clearSlot();
  request(FROM_CELL, FROM_CELL);
}

/** `coloring`, for one of `patterns` [pattern][station] of partners. */
export function pairByPattern(patterns: Ints, index: i32): void {
  clearSlot();
  const pattern = patterns.from(index * stations);
  for (let block = 0; block << 2 < stations; block++) mates.setBlock(block, pattern.block(block));
  request(FROM_REGION, 0);
}

/** `static`. */
export function pairAtRandom(): void {
  clearSlot();
  const free = isFree;
  const waiting = unpaired;
  const choices = waiting.from(stations);
  for (let station = 0; station < stations; station++) {
    waiting[station] = station;
    free[station] = 1;
  }
  for (let left = stations; left > 0; left--) {
    const at = shareOf(nextFraction(), left);
    const station = waiting[at];
    waiting[at] = waiting[left - 1];
    if (!free[station]) continue;
    let count = 0;
    const end = neighbors.from(firstNeighbor[station + 1]);
    for (let next = neighbors.from(firstNeighbor[station]); next !== end; next = next.from(1)) {
      const neighbor = next[0];
      choices[count] = neighbor;
      count += free[neighbor];
    }
    if (count > 0) pair(station, choices[shareOf(nextFraction(), count)]);
  }
  request(FROM_CELL, FROM_CELL);
}

/** Lists the half-regions that have users and a second station. Returns their number. */
function listOccupied(halfRegions: i32): i32 {
  const counts = halfCount;
  const seconds = halfSecond;
  const open = unpaired;
  let size = 0;
  for (let half = 0; half < halfRegions; half++) {
    open[size] = half;
    size += (-counts[half] & ~seconds[half]) >>> 31;
  }
  return size;
}

/** The most users in a half-region. */
function largestCount(halfRegions: i32): i32 {
  let most = i32x4.splat(0);
  let half = 0;
  for (; half + 4 <= halfRegions; half += 4) most = i32x4.max_s(most, halfCount.from(half).block(0));
  for (; half < halfRegions; half++) most = i32x4.max_s(most, halfCount.splat(half));
  most = i32x4.max_s(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
  return max(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1));
}

function tryHalfRegions(size: i32, most: i32): void {
  const free = isFree;
  for (let tries = 2 + (size >> 1); tries > 0; tries--) {
    const place = nextFraction() * u64(u32(size));
    const half = unpaired[i32(place >> FRACTION_BITS)];
    const chance = size <= FEW_HALF_REGIONS ? place & ((1 << FRACTION_BITS) - 1) : nextFraction();
    const a = halfStation[half];
    const b = halfSecond[half];
    if (i32(free[a]) & i32(free[b]) & ((shareOf(chance, most) - halfCount[half]) >>> 31)) pair(a, b);
  }
}

/** Keeps those of the listed half-regions whose stations are both free. Returns their number. */
function dropBlocked(before: i32): i32 {
  const free = isFree;
  const firsts = halfStation;
  const seconds = halfSecond;
  const open = unpaired;
  const end = open.from(before);
  let size = 0;
  for (let next = open; next !== end; next = next.from(1)) {
    const half = next[0];
    open[size] = half;
    size += i32(free[firsts[half]]) & i32(free[seconds[half]]);
  }
  return size;
}

/** `dynamic`, in a drop with this many half-regions. */
export function pairByUsers(halfRegions: i32): void {
  clearSlot();
  for (let station = 0, before = 0; station < stations; station++) {
    const after = firstUser[firstHalf[station + 1]];
    isFree[station] = u8(after > before);
    before = after;
  }
  let most = largestCount(halfRegions);
  for (let size = listOccupied(halfRegions); size > 0; ) {
    tryHalfRegions(size, most);
    size = dropBlocked(size);
    most = 0;
    for (let i = 0; i < size; i++) most = max(most, halfCount[unpaired[i]]);
  }
  request(FROM_REGION | FROM_CELL, FROM_CELL);
}
