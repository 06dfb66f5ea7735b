// One slot of a timetable: which stations form clusters, at what power each sends, and whom it is asked to serve.
// src/checked-slot.ts writes it on behalf of a scheme.
import { Bytes, Floats, Ints } from "./column";
import { stations, usersPerSlot } from "./network";
import { mix } from "./random";

/** The most stations in a cluster. */
export const LARGEST_CLUSTER = 8;

/** The bits of a request: serve from the cluster's region, from the whole cell, or from a list. */
export const FROM_REGION: u8 = 1;
export const FROM_CELL: u8 = 2;
export const FROM_LIST: u8 = 4;

/** The values of `interference`, which says who radiates: the scheduled stations, all, or those with users. */
export const SCHEDULED_RADIATE = 0;
export const ALL_RADIATE = 1;
export const ACTIVE_RADIATE = 2;
export let interference: i32;

/** [station] The bits of its request, or 0. */
export let requests = changetype<Bytes>(0);
/** [station] The next station in the ring of its cluster, or -1 if it is alone. */
export let mates = changetype<Ints>(0);
/** [station] The share of its whole power at which it sends. */
export let powers = changetype<Floats>(0);
/** [station] b(s), the beams that it radiates, each at 1/K of its power. */
export let beams = changetype<Floats>(0);

let largeClusters = false;
let reducedPowers = false;
let powersHash: u64 = 0;
let powersMean: f32 = 1;

/** Leaves every station alone, unscheduled and at full power. */
export function clearSlot(): void {
  for (let block = 0; block << 2 < stations; block++) mates.setBlock(block, i32x4.splat(-1));
  for (let block = 0; block << 4 < stations; block++) requests.setBlock(block, i32x4.splat(0));
  if (reducedPowers) for (let station = 0; station < stations; station++) powers[station] = 1;
  forgetSlot();
}

/** Forgets what was noted of the slot, and touches no column. */
export function forgetSlot(): void {
  largeClusters = false;
  reducedPowers = false;
  powersHash = 0;
  powersMean = 1;
}

/** Pairs at full power have quicker paths, so whoever fills a slot must say when it holds anything else. */
export function noteLargeCluster(): void {
  largeClusters = true;
}

export function noteReducedPower(): void {
  reducedPowers = true;
}

export function hasLargeCluster(): bool {
  return largeClusters;
}

export function hasReducedPower(): bool {
  return reducedPowers;
}

/** Sums up the powers of a slot that is complete. */
export function closeSlot(): void {
  if (!reducedPowers) return;
  let total: f64 = 0;
  for (let station = 0; station < stations; station++) {
    total += powers[station];
    powersHash = mix(powersHash + u64(reinterpret<u32>(powers[station])) + 1);
  }
  powersMean = f32(total / stations);
}

export function meanPower(): f32 {
  return powersMean;
}

export function clusterSizeOf(station: i32): i32 {
  let size = 1 + i32(mates[station] >= 0);
  if (largeClusters && size > 1) for (let s = mates[mates[station]]; s !== station; s = mates[s]) size++;
  return size;
}

/** A cluster goes by its highest station. */
export function clusterOf(station: i32): i32 {
  let highest = max(station, mates[station]);
  if (largeClusters)
    for (let s = mates[station]; s >= 0 && s !== station; s = mates[s]) highest = max(highest, s);
  return highest;
}

/** The beams of the other stations of a station's cluster. */
export function beamsOfMates(station: i32): f32 {
  const mate = mates[station];
  const joined = i32(mate >= 0);
  let total = f32(joined) * beams[mate * joined];
  if (largeClusters && joined) for (let s = mates[mate]; s !== station; s = mates[s]) total += beams[s];
  return total;
}

/** Sets the lanes of `four` stations that are in a station's cluster, other than that station itself. */
export function areMates(four: v128, station: i32): v128 {
  let found = i32x4.splat(0);
  for (let s = mates[station]; s >= 0 && s !== station; s = mates[s])
    found = v128.or(found, i32x4.eq(four, i32x4.splat(s)));
  return found;
}

/** 1 if a station would radiate given users, and otherwise 0. */
export function isOnAir(station: i32): i32 {
  const scheduled =
    i32(interference === ALL_RADIATE) | i32(requests[station] !== 0) | i32(mates[station] >= 0);
  return reducedPowers ? scheduled & i32(powers[station] > 0) : scheduled;
}

/** b(s) of a station that serves this many users. */
export function beamsWhenServing(station: i32, served: i32): f32 {
  return f32(interference === ACTIVE_RADIATE ? served : usersPerSlot * isOnAir(station));
}

/** Sets every b(s) to `beamsWhenServing` no user, for one user a slot and full powers. */
export function radiateIfScheduled(): void {
  const beam = f32x4.splat(f32(interference !== ACTIVE_RADIATE));
  const canRest = i32x4.splat(-i32(interference !== ALL_RADIATE));
  let block = 0;
  do {
    const bytes = v128.load32_zero(changetype<usize>(requests.from(4 * block)));
    const asked = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes));
    const isIdle = v128.and(i32x4.eq(asked, i32x4.splat(0)), i32x4.lt_s(mates.block(block), i32x4.splat(0)));
    beams.setBlock(block, v128.andnot(beam, v128.and(isIdle, canRest)));
  } while (++block << 2 < stations);
  // Sums over whole blocks of stations count on the padding being silent.
  beams.from(stations).setBlock(0, f32x4.splat(0));
}

/** A number that tells apart what a station can know of slots: its cluster, and everyone's powers. */
export function situationOf(station: i32): i32 {
  if (!reducedPowers && clusterSizeOf(station) <= 2) return mates[station];
  let hash = powersHash;
  for (let s = mates[station]; s >= 0 && s !== station; s = mates[s]) hash += mix(u64(s) + 1);
  // It is below -1, so that it is never taken for a partner.
  return -2 - i32(hash >> 34);
}
