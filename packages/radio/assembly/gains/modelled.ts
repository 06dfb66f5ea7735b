// Modelled gains: path loss, shadowing, walls and antennas from the masts of its tile to each placed user. A drop
// works them out once, four users at a time, finds each user's strongest stations, and keeps the rows for all schemes.
import { blocksOf, Floats, gather, Ints } from "../column";
import { all, mul, sub } from "../math";
import { stations } from "../network";
import { placeDepth, placeFlags, placeFloor, placeKey, placeLoss, placeX, placeY } from "../users/population";
import {
  edgeByGain,
  edgeOctaves,
  IS_EDGE,
  IS_INDOOR,
  IS_MEASURED,
  isMeasured,
  ranks,
  squaredEdgeRatio,
  strongest,
} from "../users/users";
import { ANTENNA_FIELDS, ANTENNA_STATION, aimAntennas, antennaRecords, laneGains } from "./antennas";
import { drawSightedMasts, mostSighted, sightedMasts } from "./far-sight";
import {
  findNearestSites,
  frameX,
  frameY,
  LANE_DEPTH,
  LANE_HEIGHT,
  LANE_INDOOR,
  LANE_KEY,
  LANE_LOSS,
  LANE_NEAREST,
  LANE_SECOND_NEAREST,
  LANE_X,
  LANE_Y,
  lanes,
  MAST_COUNT,
  MAST_FIRST,
  mastAt,
  tracePaths,
  twoInFrame,
} from "./masts";
import { losePower } from "./path-loss";
import { rankedEntries, rankedGains, rankGains } from "./ranking";
import { DRAWN, IN_SIGHT } from "./shadowing";
import { firstNearMast, firstNearStation, nearMasts, nearStations, tileAt, tiles } from "./tiles";

/** One of DRAWN and MEAN_DECIBELS. */
export let treatment: i32;
export let hasSectors: bool;
/** [floor] A user's height, with floor 0 outdoors. */
export let floorHeights = changetype<Floats>(0);

/** [id] The user's tile. */
export let placeTile = changetype<Ints>(0);
/** The ids by tile, with the users above 13 m together, since a block that holds one of them takes longer. */
export let placeOrder = changetype<Ints>(0);
/** [id] The user's place in that order. Rows lie in it too, so that a drop writes them from first to last. */
export let placeRow = changetype<Ints>(0);
/** Scratch space for that sort: [2 · tiles + 1]. */
export let orderCounts = changetype<Ints>(0);

/** `rows` is [row][rowWidth] log2 gains if `keepsRows`. Otherwise it is one row, worked out again for each use. */
export let rows = changetype<Floats>(0);
export let rowWidth: i32;
export let keepsRows: bool;

/**
 * A row ends with the far stations that its user has in sight. `sightedStations` is [row, or else lane][mostSighted],
 * padded to whole blocks with the number after the last station, and `sightedCounts` is [id] how many with the padding.
 */
export let sightedStations = changetype<Ints>(0);
export let sightedCounts = changetype<Ints>(0);
/** Scratch space: [mostSighted] a block of the four users' log2 gains from those. */
export let sightedGains = changetype<Floats>(0);

const NO_GAIN: f32 = -1e30;

const laneIds = changetype<Ints>(memory.data(16, 16));
/** A copy of the four users' blocks of `lanes`, while those hold one of them. */
const fourUsers = changetype<Floats>(memory.data(16 * LANE_NEAREST, 16));

function isHigh(id: i32): i32 {
  return i32(floorHeights[placeFloor[id]] > 13);
}

/** Finds each user's tile, and fills `placeOrder` by a counting sort. */
export function orderUsers(users: i32): void {
  if (tiles === 1) {
    // The low users fill the list from its start and the high ones from its end, with no branch.
    for (let id = 0, low = 0, high = users - 1; id < users; id++) {
      placeOrder[low] = id;
      placeOrder[high] = id;
      low += 1 - isHigh(id);
      high -= isHigh(id);
    }
    return;
  }
  for (let key = 0; key <= 2 * tiles; key++) orderCounts[key] = 0;
  for (let id = 0; id < users; id++) {
    placeTile[id] = tileAt(frameX(placeX[id], placeY[id]), frameY(placeX[id], placeY[id]));
    const next = 2 * placeTile[id] + isHigh(id) + 1;
    orderCounts[next] += 1;
  }
  for (let key = 1; key < 2 * tiles; key++) orderCounts[key] += orderCounts[key - 1];
  for (let id = 0; id < users; id++) {
    const key = 2 * placeTile[id] + isHigh(id);
    placeOrder[orderCounts[key]] = id;
    orderCounts[key] += 1;
  }
}

/** Loads four users. Each block is stored whole, since a load that spans several stores must wait. */
function loadLanes(ids: Ints): void {
  const users = lanes();
  const low = twoInFrame(f64x2(placeX[ids[0]], placeX[ids[1]]), f64x2(placeY[ids[0]], placeY[ids[1]]));
  const high = twoInFrame(f64x2(placeX[ids[2]], placeX[ids[3]]), f64x2(placeY[ids[2]], placeY[ids[3]]));
  users.setBlock(LANE_X, v128.shuffle<f64>(low, high, 0, 2));
  users.setBlock(LANE_Y, v128.shuffle<f64>(low, high, 1, 3));
  users.setBlock(LANE_DEPTH, gather(placeDepth, ids));
  users.setBlock(LANE_LOSS, gather(placeLoss, ids));
  users.setBlock(LANE_KEY, gather(placeKey, ids));
  users.setBlock(LANE_INDOOR, gather(placeFloor, ids));
  users.setBlock(LANE_HEIGHT, gather(floorHeights, changetype<Ints>(users.from(4 * LANE_INDOOR))));
  users.setBlock(LANE_INDOOR, i32x4.gt_s(users.block(LANE_INDOOR), i32x4.splat(0)));
}

/** A user's `sightedStations`. */
export function sightedBy(id: i32, lane: i32): Ints {
  return sightedStations.from((keepsRows ? placeRow[id] : lane) * mostSighted);
}

/** Fills one lane of `sightedGains`, and that user's stations in sight. */
function sightFarStations(tile: i32, lane: i32): void {
  const id = laneIds[lane];
  const listed = sightedBy(id, lane);
  for (let b = 0; b < LANE_NEAREST; b++) lanes().setBlock(b, fourUsers.splat(4 * b + lane));
  const count = drawSightedMasts(tile);
  let entry = 0;
  if (count > 0) {
    tracePaths(sightedMasts, count);
    losePower(sightedMasts, count, IN_SIGHT, 0);
    aimAntennas(sightedMasts, count, false, hasSectors, laneGains);
  }
  for (let i = 0; i < count; i++) {
    const mast = changetype<Ints>(mastAt(sightedMasts, i));
    for (let k = mast[MAST_FIRST]; k < mast[MAST_FIRST] + mast[MAST_COUNT]; k++, entry++) {
      listed[entry] = changetype<Ints>(antennaRecords)[ANTENNA_FIELDS * k + ANTENNA_STATION];
      sightedGains[4 * entry + lane] = laneGains[4 * entry];
    }
  }
  for (; entry & 3; entry++) listed[entry] = stations;
  sightedCounts[id] = entry;
}

/** Fills `out`, like `laneGains`, for the first `users` of `laneIds`, who are in one tile. Returns its length, in whole blocks. */
function gainsInTile(tile: i32, users: i32, out: Floats): i32 {
  let sighted = 0;
  loadLanes(laneIds);
  if (mostSighted > 0 && treatment === DRAWN) {
    for (let b = 0; b < LANE_NEAREST; b++) fourUsers.setBlock(b, lanes().block(b));
    for (let entry = 0; entry < mostSighted; entry++) sightedGains.setBlock(entry, all(NO_GAIN));
    for (let lane = 0; lane < users; lane++) {
      sightFarStations(tile, lane);
      sighted = max(sighted, sightedCounts[laneIds[lane]]);
    }
    for (let b = 0; b < LANE_NEAREST; b++) lanes().setBlock(b, fourUsers.block(b));
  }
  const list = nearMasts.from(firstNearMast[tile]);
  const count = firstNearMast[tile + 1] - firstNearMast[tile];
  tracePaths(list, count);
  if (!edgeByGain) findNearestSites(list, count);
  losePower(list, count, treatment, 0);
  let entries = aimAntennas(list, count, tiles === 1, hasSectors, out);
  for (; entries & 3; entries++) out.setBlock(entries, all(NO_GAIN));
  for (let entry = 0; entry < sighted; entry++) out.setBlock(entries + entry, sightedGains.block(entry));
  return entries + sighted;
}

/** With one tile, each four rows lie as `laneGains` does. Few users are served, so only theirs are then transposed. */
function keepsBlocks(): bool {
  return keepsRows && tiles === 1;
}

/** Copies a row out of its blocks, into `laneGains`. */
function gatherRow(row: i32): Floats {
  let lane = changetype<usize>(rows.from((row & ~3) * rowWidth + (row & 3)));
  let out = laneGains;
  const end = out.from(rowWidth);
  do {
    const two = v128.load32_lane(lane, v128.load32_zero(lane), 1, 16);
    out.setBlock(0, v128.load32_lane(lane, v128.load32_lane(lane, two, 2, 32), 3, 48));
    lane += 64;
    out = out.from(4);
  } while (out !== end);
  return laneGains;
}

function rowAt(id: i32): Floats {
  return rows.from(keepsRows ? placeRow[id] * rowWidth : 0);
}

/** Transposes `laneGains` into the four users' rows. Where a user fills several lanes, its first is written last. */
function storeRows(entries: i32): void {
  const row0 = rowAt(laneIds[0]);
  const row1 = rowAt(laneIds[1]);
  const row2 = rowAt(laneIds[2]);
  const row3 = rowAt(laneIds[3]);
  for (let b = 0, four = laneGains; b < blocksOf(entries); b++, four = four.from(16)) {
    const low01 = v128.shuffle<f32>(four.block(0), four.block(1), 0, 4, 1, 5);
    const low23 = v128.shuffle<f32>(four.block(2), four.block(3), 0, 4, 1, 5);
    const high01 = v128.shuffle<f32>(four.block(0), four.block(1), 2, 6, 3, 7);
    const high23 = v128.shuffle<f32>(four.block(2), four.block(3), 2, 6, 3, 7);
    row3.setBlock(b, v128.shuffle<f32>(high01, high23, 2, 3, 6, 7));
    row2.setBlock(b, v128.shuffle<f32>(high01, high23, 0, 1, 4, 5));
    row1.setBlock(b, v128.shuffle<f32>(low01, low23, 2, 3, 6, 7));
    row0.setBlock(b, v128.shuffle<f32>(low01, low23, 0, 1, 4, 5));
  }
}

/** Turns the ranked entries into stations, or -1 past the last. With one tile, an entry is its station already. */
function nameRanked(tile: i32, count: i32): void {
  const heard = nearStations.from(firstNearStation[tile]);
  const near = firstNearStation[tile + 1] - firstNearStation[tile];
  for (let lane = 0; lane < count; lane++) {
    for (let rank = 0; rank < ranks; rank++) {
      const entry = rankedEntries().from(4 * rank + lane);
      if (rank >= stations) entry[0] = -1;
      else entry[0] = entry[0] < near ? heard[entry[0]] : sightedBy(laneIds[lane], lane)[entry[0] - near];
    }
  }
}

/** Writes the loaded users' strongest stations and flags. */
function describeUsers(tile: i32, count: i32, gains: Floats, entries: i32): void {
  rankGains(gains, entries);
  const users = lanes();
  const byGain = f32x4.gt(sub(rankedGains().block(1), rankedGains().block(0)), all(edgeOctaves));
  const reach = mul(users.block(LANE_SECOND_NEAREST), all(f32(squaredEdgeRatio)));
  const edges = i32x4.bitmask(edgeByGain ? byGain : f32x4.gt(users.block(LANE_NEAREST), reach));
  const flags = (stations > 1 ? edges : 0) * IS_EDGE;
  if (tiles > 1 || ranks > stations) nameRanked(tile, count);
  let lane = 0;
  do {
    const id = laneIds[lane];
    const top = strongest.from(id * ranks);
    const ranked = rankedEntries().from(lane);
    top[0] = ranked[0];
    top[1] = ranked[4];
    if (ranks > 2) for (let rank = 2; rank < ranks; rank++) top[rank] = ranked[4 * rank];
    const isIndoor = changetype<Ints>(users)[4 * LANE_INDOOR + lane];
    placeFlags[id] = u8(
      i32(isMeasured(placeX[id], placeY[id])) * IS_MEASURED +
        ((flags >> lane) & IS_EDGE) +
        (isIndoor & IS_INDOOR),
    );
  } while (++lane < count);
}

/** Gives the users of `placeOrder` from `first` up to `end` their gains, strongest stations and flags. */
export function associateUsers(first: i32, end: i32): void {
  for (let next = first; next < end; ) {
    const tile = placeTile[placeOrder[next]];
    // A block holds users of one tile, and repeats its last user to fill its lanes.
    const start = next;
    for (let lane = 0; lane < 4; lane++) {
      if (next < end && placeTile[placeOrder[next]] === tile) next++;
      const id = placeOrder[next - 1];
      laneIds[lane] = id;
      placeRow[id] = next - 1;
    }
    const gains = keepsBlocks() ? rows.from(start * rowWidth) : laneGains;
    const entries = gainsInTile(tile, next - start, gains);
    describeUsers(tile, next - start, gains, entries);
    if (keepsRows && !keepsBlocks()) storeRows(entries);
  }
}

/** A user's log2 gains from the stations that its tile lists, and then from those that it has in sight. */
export function rowOf(id: i32): Floats {
  if (keepsBlocks()) return gatherRow(placeRow[id]);
  if (!keepsRows) {
    laneIds.setBlock(0, i32x4.splat(id));
    storeRows(gainsInTile(placeTile[id], 1, laneGains));
  }
  return rowAt(id);
}
