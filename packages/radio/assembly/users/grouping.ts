// Numbers placed users by their strongest and second strongest station, which gives the drop its half-regions.
import { Ints } from "../column";
import { stations } from "../network";
import { placeFlags, placeX, placeY } from "./population";
import {
  firstHalf,
  firstUser,
  halfCount,
  halfSecond,
  halfStation,
  IS_MEASURED,
  ranks,
  strongest,
  userFlags,
  userId,
  userX,
  userY,
} from "./users";

/** Scratch space: [user] the ids by second station, and [2][station + 2] where each station's users go next. */
export let idsBySecond = changetype<Ints>(0);
export let nextPlaces = changetype<Ints>(0);

/** Fills `userId` by two stable counting sorts: by second station, which may be -1, and then by station. */
function sortIds(users: i32): void {
  const byOwn = nextPlaces.from(1);
  const bySecond = nextPlaces.from(stations + 3);
  memory.fill(changetype<usize>(nextPlaces), 0, 8 * (stations + 2));
  for (let id = 0, top = strongest; id < users; id++, top = top.from(ranks)) {
    const own = top[0] + 1;
    const second = top[1] + 1;
    byOwn[own] += 1;
    bySecond[second] += 1;
  }
  for (let station = 1; station < stations; station++) {
    byOwn[station] += byOwn[station - 1];
    bySecond[station] += bySecond[station - 1];
  }
  for (let id = 0; id < users; id++) {
    const next = bySecond.from(strongest[id * ranks + 1]);
    idsBySecond[next[0]] = id;
    next[0] += 1;
  }
  for (let i = 0; i < users; i++) {
    const id = idsBySecond[i];
    const next = byOwn.from(strongest[id * ranks]);
    userId[next[0]] = id;
    next[0] += 1;
  }
}

/** Numbers the users, copies their places, and returns the number of half-regions. */
export function groupUsers(users: i32): i32 {
  sortIds(users);
  memory.fill(changetype<usize>(firstHalf), 0, 4 * (stations + 1));
  let half = -1;
  for (let user = 0, lastOwn = -1, lastSecond = -1; user < users; user++) {
    const id = userId[user];
    const own = strongest[id * ranks];
    const second = strongest[id * ranks + 1];
    // No branch could predict where a half-region or a cell ends, so every user writes as though it ended them.
    half += i32(((own ^ lastOwn) | (second ^ lastSecond)) !== 0);
    halfStation[half] = lastOwn = own;
    halfSecond[half] = lastSecond = second;
    firstUser[half + 1] = user + 1;
    firstHalf[own + 1] = half + 1;
    userX[user] = placeX[id];
    userY[user] = placeY[id];
    userFlags[user] = placeFlags[id];
  }
  for (let h = 0; h <= half; h++) halfCount[h] = firstUser[h + 1] - firstUser[h];
  // A cell with no user ends where the one before it does.
  for (let station = 0; station < stations; station++)
    firstHalf[station + 1] = max(firstHalf[station + 1], firstHalf[station]);
  return half + 1;
}

/** 1 if a pattern, whose clusters all have `size` stations, joins exactly these strongest stations of a user. */
function isJoined(next: Ints, top: Ints, size: i32): i32 {
  for (let mate = next[top[0]]; mate !== top[0]; mate = next[mate]) {
    let rank = 1;
    while (rank < size && top[rank] !== mate) rank++;
    if (mate < 0 || rank === size) return 0;
  }
  return 1;
}

/** Counts the measured users, sixteen at a time. The padding of their flags is 0. */
export function countMeasured(users: i32): i32 {
  let total = 0;
  for (let b = 0; b << 4 < users; b++)
    total += popcnt(
      i8x16.bitmask(i8x16.gt_s(v128.and(placeFlags.block(b), i8x16.splat(IS_MEASURED)), i8x16.splat(0))),
    );
  return total;
}

/** Counts the measured users whose cluster is in none of the `count` `patterns` [pattern][station]. */
export function countLeftOut(users: i32, patterns: Ints, count: i32, size: i32): i32 {
  let total = 0;
  for (let id = 0, top = strongest; id < users; id++, top = top.from(ranks)) {
    let joined = 0;
    for (let i = 0; i < count; i++) joined |= isJoined(patterns.from(i * stations), top, size);
    total += placeFlags[id] & IS_MEASURED & ~joined;
  }
  return total;
}

/** The same for pairs, with no branch. `partners` is [station][blocks] blocks, one at least, that hold no -1. */
export function countUnpaired(users: i32, partners: Ints, blocks: i32): i32 {
  let total = 0;
  for (let id = 0, top = strongest; id < users; id++, top = top.from(ranks)) {
    const own = partners.from(4 * blocks * top[0]);
    let paired = i32x4.eq(own.block(0), top.splat(1));
    if (blocks > 1)
      for (let b = 1; b < blocks; b++) paired = v128.or(paired, i32x4.eq(own.block(b), top.splat(1)));
    total += placeFlags[id] & IS_MEASURED & ~i32(v128.any_true(paired));
  }
  return total;
}
