// The users that a station may pick from: those that the schedule names, and that have data.
import { exists, Ints, none } from "../../../kernel/assembly/column";
import { indexOf } from "../../../kernel/assembly/search";
import { firstInCell, strongestOf, Users } from "../users/users";
import { clusterSizeOf, FROM_CELL, FROM_LIST, Schedule } from "./schedule";

@unmanaged
export class Candidates {
  users: Users;
  /** [user] Each cell's range starts with its users that have data. With full buffers, entry u is user u. */
  waiting: Ints;
  /** Under traffic, [station] and [half-region] how many users have data. */
  waitingInCell: Ints = none<Ints>();
  waitingInHalf: Ints = none<Ints>();
  /** [user] Room for a region's users. It is needed under traffic, and for clusters above pairs. */
  room: Ints = none<Ints>();

  /** What `findCandidates` found. */
  list: Ints = none<Ints>();
  count: i32 = 0;
}

/** Gives every user data. */
export function fillBuffers(candidates: Candidates): void {
  for (let user = 0; user < candidates.users.total; user++) candidates.waiting[user] = user;
}

export function waitingInCell(candidates: Candidates, station: i32): i32 {
  if (exists(candidates.waitingInCell)) return candidates.waitingInCell[station];
  return firstInCell(candidates.users, station + 1) - firstInCell(candidates.users, station);
}

/** Whether the `size` strongest stations of a user of this station are exactly that station's cluster. */
function isInRegion(users: Users, schedule: Schedule, user: i32, station: i32, size: i32): bool {
  const strongest = strongestOf(users, user);
  for (let s = schedule.nextInCluster[station]; s !== station; s = schedule.nextInCluster[s])
    if (indexOf(strongest, 1, size, s) >= size) return false;
  return true;
}

/** Narrows a cell's candidates to those in its region. In a pair, that is a half-region, and so a range of users. */
function narrowToRegion(candidates: Candidates, schedule: Schedule, station: i32): void {
  const users = candidates.users;
  const size = schedule.hasLargeCluster ? clusterSizeOf(schedule, station) : 2;
  const lastHalf = users.firstHalf[station + 1];
  const half = indexOf(users.halfSecond, users.firstHalf[station], lastHalf, schedule.nextInCluster[station]);
  const first = users.firstUser[min(half, lastHalf)];
  const end = users.firstUser[min(half + 1, lastHalf)];
  if (size === 2 && !exists(candidates.waitingInCell)) {
    candidates.list = candidates.waiting.from(first);
    candidates.count = end - first;
    return;
  }
  let count = 0;
  for (let i = 0; i < candidates.count; i++) {
    const user = candidates.list[i];
    if (size === 2 ? user >= first && user < end : isInRegion(users, schedule, user, station, size))
      candidates.room[count++] = user;
  }
  candidates.list = candidates.room;
  candidates.count = count;
}

/** Sets `list` and `count` to a station's candidates. `from` is one bit of the schedule's `pickFrom`. */
export function findCandidates(candidates: Candidates, schedule: Schedule, station: i32, from: u8): void {
  const cell = firstInCell(candidates.users, station);
  if (from === FROM_LIST) {
    candidates.list = schedule.lists.from(cell);
    candidates.count = schedule.listSizes[station];
    return;
  }
  candidates.list = candidates.waiting.from(cell);
  candidates.count = waitingInCell(candidates, station);
  if (from !== FROM_CELL) narrowToRegion(candidates, schedule, station);
}
