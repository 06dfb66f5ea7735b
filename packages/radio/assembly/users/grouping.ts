// Numbers placed users by their strongest and second strongest station, which gives the drop its half-regions.
import { Bytes, Doubles, Ints } from "../../../kernel/assembly/column";
import { IS_MEASURED } from "./measuring";
import { Sorting, sortByKeys } from "./sorting";
import { strongestOf, Users } from "./users";

/** Sorts ids by their station of one rank, with those that have none first. */
function sortByRank(users: Users, sorting: Sorting, rank: i32, ids: Ints, out: Ints): void {
  const keys = sorting.keys;
  const strongest = users.strongest;
  for (let id = 0, total = users.total, ranks = users.ranks; id < total; id++)
    keys[id] = strongest[id * ranks + rank] + 1;
  sortByKeys(sorting, users.measuring.network.stations + 1, users.total, ids, out);
}

/** Numbers the users, and copies their `x`, `y` and `flags`, which are [id]. */
export function groupUsers(users: Users, sorting: Sorting, x: Doubles, y: Doubles, flags: Bytes): void {
  const stations = users.measuring.network.stations;
  const firstHalf = users.firstHalf;
  const firstUser = users.firstUser;
  sortByRank(users, sorting, 1, sorting.rising, sorting.between);
  sortByRank(users, sorting, 0, sorting.between, users.ids);
  firstHalf.clear(stations + 1);
  let halves = 0;
  for (let user = 0, lastOwn = -1, lastSecond = -1; user < users.total; user++) {
    const id = users.ids[user];
    const top = strongestOf(users, user);
    // No branch could predict where a half-region or a cell ends, so every user writes as though it ended them.
    halves += i32(top[0] !== lastOwn) | i32(top[1] !== lastSecond);
    lastOwn = top[0];
    lastSecond = top[1];
    users.halfStation[halves - 1] = lastOwn;
    users.halfSecond[halves - 1] = lastSecond;
    firstUser[halves] = user + 1;
    firstHalf[lastOwn + 1] = halves;
    users.x[user] = x[id];
    users.y[user] = y[id];
    users.flags[user] = flags[id];
  }
  for (let half = 0; half < halves; half++) users.halfCount[half] = firstUser[half + 1] - firstUser[half];
  // A cell with no user ends where the one before it does.
  for (let station = 0; station < stations; station++)
    firstHalf[station + 1] = max(firstHalf[station + 1], firstHalf[station]);
  users.halfRegions = halves;
  users.arePlaced = true;
}

export function countMeasured(users: Users): i32 {
  let count = 0;
  for (let user = 0, flags = users.flags, total = users.total; user < total; user++)
    count += flags[user] & IS_MEASURED;
  return count;
}

/** Whether some pattern has the first `size` of `top` in one cluster. */
function areJoined(top: Ints, size: i32, labels: Ints, blocks: i32): bool {
  if (top[size - 1] < 0) return false;
  let joined = i32x4.splat(0);
  for (let b = 0; b < blocks; b++) {
    const own = labels.block(top[0] * blocks + b);
    let same = i32x4.splat(-1);
    for (let rank = 1; rank < size; rank++)
      same = v128.and(same, i32x4.eq(own, labels.block(top[rank] * blocks + b)));
    joined = v128.or(joined, same);
  }
  return v128.any_true(joined);
}

/**
 * Counts the measured users whose `size` strongest stations no pattern joins. `labels` is [station][pattern], padded to
 * `blocks` whole blocks: the lowest station of its cluster, which is itself where it has none.
 */
export function countLeftOut(users: Users, size: i32, labels: Ints, blocks: i32): i32 {
  let count = 0;
  for (let user = 0; user < users.total; user++)
    count +=
      (users.flags[user] & IS_MEASURED) * i32(!areJoined(strongestOf(users, user), size, labels, blocks));
  return count;
}
