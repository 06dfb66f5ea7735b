// What a scheme asks of one slot: which stations form clusters, at what power each sends, and from whom it picks.
// src/allocation/checked-slot.ts writes it on a scheme's behalf. Columns are [station].
import { Bytes, blocksOf, Floats, Ints, none } from "../../../kernel/assembly/column";
import { mix } from "../../../kernel/assembly/random";

/** The most stations in a cluster. */
export const LARGEST_CLUSTER = 8;

/** The bits of `pickFrom`: the cluster's region, the whole cell, or a list. With two bits, the region goes first. */
export const FROM_REGION: u8 = 1;
export const FROM_CELL: u8 = 2;
export const FROM_LIST: u8 = 4;

/** The values of `radiation`: the scheduled stations radiate, all do, or those with users. */
export const SCHEDULED_RADIATE = 0;
export const ALL_RADIATE = 1;
export const ACTIVE_RADIATE = 2;

/** The values of `grants`: no request to be spared, all that fit, or those of its partners and else of one other cell. */
export const GRANTS_NONE: u8 = 0;
export const GRANTS_ALL: u8 = 1;
export const GRANTS_PARTNERS: u8 = 2;

@unmanaged
export class Schedule {
  stations: i32;
  radiation: i32;
  /** K, which is every station's `mostUsers` unless the scheme says otherwise. */
  usersPerSlot: i32;
  /** The bits of the station's candidates, or 0 if it is not to serve. */
  pickFrom: Bytes;
  /** The next station around its cluster, in rising order, or -1 if it is alone. */
  nextInCluster: Ints;
  /** The share of its whole power at which it sends. */
  power: Floats;
  /** The most users that it serves. */
  mostUsers: Ints;
  grants: Bytes;
  /** [station][LARGEST_CLUSTER] Under GRANTS_PARTNERS, the stations that have the right of way, and then -1. */
  partners: Ints = none<Ints>();
  /** [user] Lists of candidates. A station's starts at the number of its cell's first user. */
  lists: Ints = none<Ints>();
  listSizes: Ints;
  /** [wish][3] A station that is to spare a user if that is served, the user, and its own station. */
  wishes: Ints = none<Ints>();
  wishCount: i32 = 0;

  /** Whoever fills the slot sets these, since pairs at full power with K users have quicker paths. */
  hasLargeCluster: bool = false;
  hasGrants: bool = false;
  /** True if some station's `power` or `mostUsers` is not the default. */
  hasSettings: bool = false;
  /** `closeSchedule` sums the settings up. */
  meanPower: f32 = 0;
  settingsHash: u64;
}

/** Leaves every station alone, unscheduled, and at full power for K users. */
export function clearSchedule(schedule: Schedule): void {
  const stations = schedule.stations;
  for (let b = 0; b < blocksOf(stations); b++) schedule.nextInCluster.setBlock(b, i32x4.splat(-1));
  for (let b = 0; b << 4 < stations; b++) schedule.pickFrom.setBlock(b, i32x4.splat(0));
  for (let station = 0; schedule.hasSettings && station < stations; station++) {
    schedule.power[station] = 1;
    schedule.mostUsers[station] = schedule.usersPerSlot;
  }
  if (schedule.hasGrants) schedule.grants.clear(stations);
  schedule.wishCount = 0;
  schedule.hasLargeCluster = false;
  schedule.hasGrants = false;
  schedule.hasSettings = false;
  schedule.meanPower = 1;
  schedule.settingsHash = 0;
}

/** Sums up the settings of a slot that is complete. */
export function closeSchedule(schedule: Schedule): void {
  if (!schedule.hasSettings) return;
  let total: f64 = 0;
  let hash: u64 = 0;
  for (let station = 0; station < schedule.stations; station++) {
    total += schedule.power[station];
    hash = mix(mix(hash + u64(reinterpret<u32>(schedule.power[station]))) + u64(schedule.mostUsers[station]));
  }
  schedule.meanPower = f32(total / schedule.stations);
  schedule.settingsHash = hash;
}

export function clusterSizeOf(schedule: Schedule, station: i32): i32 {
  const next = schedule.nextInCluster;
  let size = 1;
  for (let s = next[station]; s >= 0 && s !== station; s = next[s]) size++;
  return size;
}

/** Sets the lanes of `four` stations that are in a station's cluster, other than that station itself. */
export function areInCluster(schedule: Schedule, four: v128, station: i32): v128 {
  const next = schedule.nextInCluster;
  let found = i32x4.splat(0);
  for (let s = next[station]; s >= 0 && s !== station; s = next[s])
    found = v128.or(found, i32x4.eq(four, i32x4.splat(s)));
  return found;
}

/** Whether a station would radiate, given users. */
export function isScheduled(schedule: Schedule, station: i32): bool {
  const isAsked =
    schedule.radiation === ALL_RADIATE ||
    schedule.pickFrom[station] !== 0 ||
    schedule.nextInCluster[station] >= 0;
  return isAsked && schedule.power[station] > 0;
}

/** `isScheduled` for a block of stations. Its padding has no power. */
export function areScheduled(schedule: Schedule, block: i32): v128 {
  const bytes = schedule.pickFrom.from(4 * block).block(0);
  const pickFrom = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes));
  const zeros = i32x4.splat(0);
  const areAsked = v128.or(i32x4.ne(pickFrom, zeros), i32x4.ge_s(schedule.nextInCluster.block(block), zeros));
  const havePower = f32x4.gt(schedule.power.block(block), zeros);
  return schedule.radiation === ALL_RADIATE ? havePower : v128.and(areAsked, havePower);
}

/** A number that tells apart what a station can know of slots: its cluster, and everyone's settings. */
export function situationOf(schedule: Schedule, station: i32): i32 {
  const next = schedule.nextInCluster;
  if (!schedule.hasSettings && !schedule.hasLargeCluster) return next[station];
  let hash = schedule.settingsHash;
  for (let s = next[station]; s >= 0 && s !== station; s = next[s]) hash += mix(u64(s) + 1);
  // It is below -1, so that it is never taken for a partner.
  return -2 - i32(hash >> 34);
}
