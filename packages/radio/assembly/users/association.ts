// Gives placed users their modelled gains, their strongest stations and their flags, a group of four at a time.
import { Bytes, Floats, Ints } from "../../../kernel/assembly/column";
import { all, mul, sub } from "../../../kernel/assembly/math";
import { CLUTTER_HEIGHT } from "../large-scale/line-of-sight";
import { planeX, planeY } from "../large-scale/network";
import { firstPath, nextPath, Paths } from "../large-scale/paths";
import { fillGroup, levelsOf, NO_GAIN, Rows, stationInRow } from "../large-scale/rows";
import { Tile, tileAt, tileOf } from "../large-scale/tiles";
import { IS_EDGE, IS_INDOOR, IS_MEASURED, isMeasured, Measuring } from "./measuring";
import { Sorting, sortByKeys } from "./sorting";

@unmanaged
export class Association {
  rows: Rows;
  measuring: Measuring;
  total: i32;
  /** The ids in the order in which they form groups, and how many of them, and how many groups, are done. */
  order: Ints;
  done: i32 = 0;
  groups: i32 = 0;
  /** The results: [id] and [id][rank]. */
  flags: Bytes;
  strongest: Ints;
  ranks: i32;
  /** Scratch space: [rank, up to an even number] a block of a group's log2 gains, and a block of their entries. */
  rankedLevels: Floats;
  rankedEntries: Ints;
}

/** Starts a drop: orders the users by tile, with those above the clutter together, since they take longer. */
export function orderUsers(association: Association, sorting: Sorting): void {
  const rows = association.rows;
  const population = rows.population;
  const network = association.measuring.network;
  const tiling = rows.model.tiling;
  for (let id = 0; id < association.total; id++) {
    const x = population.x[id];
    const y = population.y[id];
    const tile = tiling.count > 1 ? tileAt(tiling, planeX(network, x, y), planeY(network, x, y)) : 0;
    rows.tile[id] = tile;
    sorting.keys[id] = 2 * tile + i32(rows.model.floorHeights[population.floor[id]] > CLUTTER_HEIGHT);
  }
  sortByKeys(sorting, 2 * tiling.count, association.total, sorting.rising, association.order);
  association.done = 0;
  association.groups = 0;
}

/** Finds each lane's strongest two of `levels` [entry], as the ranks `rank` and `rank` + 1. `entries` is even. */
function rankTwo(association: Association, rank: i32, levels: Floats, entries: i32): void {
  // The levels come first, two at a time, which halves the chain that each maximum waits for.
  const end = levels.from(4 * entries);
  let first = all(NO_GAIN);
  let second = first;
  let two = levels;
  do {
    const stronger = f32x4.pmax(two.block(0), two.block(1));
    const weaker = f32x4.pmin(two.block(0), two.block(1));
    second = f32x4.pmax(second, f32x4.pmax(weaker, f32x4.pmin(first, stronger)));
    first = f32x4.pmax(first, stronger);
    two = two.from(8);
  } while (two !== end);

  // Then come the earliest entry at the first level and the latest at the second, which differ even in a tie.
  let firstEntry = i32x4.splat(entries);
  let secondEntry = i32x4.splat(0);
  let entry = i32x4.splat(0);
  let one = levels;
  do {
    firstEntry = i32x4.min_u(firstEntry, v128.or(entry, f32x4.ne(one.block(0), first)));
    secondEntry = i32x4.max_u(secondEntry, v128.and(entry, f32x4.eq(one.block(0), second)));
    entry = i32x4.add(entry, i32x4.splat(1));
    one = one.from(4);
  } while (one !== end);
  association.rankedLevels.setBlock(rank, first);
  association.rankedLevels.setBlock(rank + 1, second);
  association.rankedEntries.setBlock(rank, firstEntry);
  association.rankedEntries.setBlock(rank + 1, secondEntry);
}

/** Ranks a group's entries two at a time. Those that are ranked are hidden from the later rounds, and then put back. */
function rankEntries(association: Association, levels: Floats, entries: i32): void {
  const ranked = association.rankedEntries;
  let hidden = 0;
  for (let rank = 0; rank < association.ranks; rank += 2) {
    for (; hidden < 4 * rank; hidden++) levels[4 * ranked[hidden] + (hidden & 3)] = NO_GAIN;
    rankTwo(association, rank, levels, entries);
  }
  while (hidden-- > 0) levels[4 * ranked[hidden] + (hidden & 3)] = association.rankedLevels[hidden];
}

/** A mask of the lanes whose nearest site is not much nearer than their second nearest. */
function edgesByDistance(measuring: Measuring, paths: Paths): v128 {
  let nearest = all(Infinity);
  let second = nearest;
  let site = -1;
  for (let path = firstPath(paths), end = paths.end; path !== end; path = nextPath(path)) {
    if (path.mast.site === site) continue;
    site = path.mast.site;
    second = f32x4.pmin(second, f32x4.pmax(nearest, path.ground));
    nearest = f32x4.pmin(nearest, path.ground);
  }
  return f32x4.gt(nearest, mul(second, all(f32(sqrt(measuring.squaredEdgeRatio)))));
}

/** Writes the strongest stations and the flags of a group that has just been ranked. */
function describeGroup(association: Association, tile: Tile, group: i32, users: i32): void {
  const rows = association.rows;
  const ids = rows.group;
  const population = rows.population;
  const measuring = association.measuring;
  const levels = association.rankedLevels;
  const entries = association.rankedEntries;
  const strongest = association.strongest;
  const ranks = association.ranks;
  for (let rank = 0; rank < ranks; rank++) {
    for (let lane = 0; lane < users; lane++) {
      const isReached = levels[4 * rank + lane] > NO_GAIN;
      strongest[ids[lane] * ranks + rank] = isReached
        ? stationInRow(rows, tile, 4 * group + lane, entries[4 * rank + lane])
        : -1;
    }
  }
  const edges = i32x4.bitmask(
    measuring.edgeByGain
      ? f32x4.gt(sub(levels.block(1), levels.block(0)), all(measuring.edgeOctaves))
      : edgesByDistance(measuring, rows.model.paths),
  );
  for (let lane = 0; lane < users; lane++) {
    const id = ids[lane];
    rows.row[id] = 4 * group + lane;
    association.flags[id] =
      u8(isMeasured(measuring, population.x[id], population.y[id])) * IS_MEASURED +
      u8((edges >> lane) & 1) * IS_EDGE +
      u8(population.floor[id] > 0) * IS_INDOOR;
  }
}

/** Goes on through the order until `end` users are done, and perhaps three more. */
export function associateUsers(association: Association, end: i32): void {
  const rows = association.rows;
  while (association.done < end) {
    // A group holds users of one tile, and repeats its last user to fill its lanes.
    const next = association.order.from(association.done);
    const left = association.total - association.done;
    const tileIndex = rows.tile[next[0]];
    let users = 0;
    for (let lane = 0; lane < 4; lane++) {
      if (users < left && rows.tile[next[users]] === tileIndex) users++;
      rows.group[lane] = next[users - 1];
    }
    const tile = tileOf(rows.model.tiling, tileIndex);
    const group = rows.areKept ? association.groups++ : 0;
    rankEntries(association, levelsOf(rows, group), fillGroup(rows, tile, group, users));
    describeGroup(association, tile, group, users);
    association.done += users;
  }
}
