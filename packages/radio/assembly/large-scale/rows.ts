// A drop's modelled gains. Users come in groups of up to four of one tile, and each has a lane of its group's blocks,
// which is its row. A row holds log2 gains from the stations that the tile lists, then from the far ones in sight.
import { exists, Floats, Ints, none } from "../../../kernel/assembly/column";
import { all, decay, exp2, sub } from "../../../kernel/assembly/math";
import { weighByRays } from "../multipath/mean-gains";
import { applyAntennas } from "./antennas";
import { drawSightedMasts } from "./far-sight";
import { entryOf, Gains } from "./gains";
import { Mast } from "./masts";
import { DRAWN, IN_SIGHT, Model, propagate } from "./model";
import { firstLane, recordAt } from "./network";
import { INDOOR_LOSS_PER_METRE, Population, takeUsers } from "./population";
import { Tile, tileOf } from "./tiles";

/** The log2 gain of an entry that only pads a row. */
export const NO_GAIN: f32 = -1e30;

@unmanaged
export class Rows {
  model: Model;
  population: Population;
  /** DRAWN or MEAN_DECIBELS. */
  treatment: i32;
  /** Whether all groups are kept for the drop. Otherwise there is room for one, which is worked out for each use. */
  areKept: bool;
  /** [group][width][lane] */
  levels: Floats;
  width: i32;
  /** [row][width] If there is room, the gains that each row gave last, and [row] 1 + the station that they were over, or 0. */
  ratios: Floats = none<Floats>();
  ratiosOver: Ints = none<Ints>();
  /** [row][`model.sight.most`] The far stations in sight, padded to whole blocks, and [row] the number of blocks. */
  sighted: Ints;
  sightedBlocks: Ints;
  /** [id] The user's tile, and its row, which is 4·group + lane. */
  tile: Ints;
  row: Ints;
  /** Scratch space: two blocks of ids. */
  group: Ints;
  alone: Ints;
}

/** The loss through a user's wall and its own depth. */
export function penetrationLoss(rows: Rows, id: i32): f32 {
  return rows.population.wallLoss[id] + INDOOR_LOSS_PER_METRE * rows.population.depth[id];
}

/** [entry] A block of a group's log2 gains. */
export function levelsOf(rows: Rows, group: i32): Floats {
  return rows.levels.from(4 * rows.width * group);
}

function sightedOf(rows: Rows, row: i32): Ints {
  return rows.sighted.from(row * rows.model.sight.most);
}

/** The station of an entry of a row. */
export function stationInRow(rows: Rows, tile: Tile, row: i32, entry: i32): i32 {
  return entry < 4 * tile.blocks ? tile.stations[entry] : sightedOf(rows, row)[entry - 4 * tile.blocks];
}

function take(rows: Rows, ids: Ints): void {
  const model = rows.model;
  takeUsers(model.paths.users, model.paths.network, rows.population, model.floorHeights, ids);
}

/** Puts one user in every lane. */
export function takeAlone(rows: Rows, id: i32): void {
  rows.alone.setBlock(0, i32x4.splat(id));
  take(rows, rows.alone);
}

/** Leaves in the model the paths to one user, in every lane, from the far masts that it has in sight. Returns their number. */
function traceSighted(rows: Rows, tile: Tile, id: i32): i32 {
  const model = rows.model;
  takeAlone(rows, id);
  const count = drawSightedMasts(model.sight, model.scenario, model.paths, tile);
  if (count > 0) propagate(model, model.sight.masts, count, IN_SIGHT, 0);
  return count;
}

/** Ends a user's row with the far stations that it has in sight. */
function addSighted(rows: Rows, tile: Tile, id: i32, row: i32): void {
  const model = rows.model;
  const count = traceSighted(rows, tile, id);
  if (count > 0) applyAntennas(model.pattern, model.paths, false, model.levels);
  if (count > 0 && exists(model.scattering))
    weighByRays(model.scattering, model.paths, 1, false, model.levels);
  const stations = sightedOf(rows, row);
  const lane = levelsOf(rows, row >> 2).from(16 * tile.blocks + (row & 3));
  let entry = 0;
  for (let i = 0; i < count; i++) {
    for (
      let antenna = recordAt<Mast>(model.sight.masts, i).antenna;
      exists(antenna);
      antenna = antenna.next
    ) {
      stations[entry] = antenna.station;
      lane[4 * entry] = model.levels[4 * entry];
      entry++;
    }
  }
  for (; entry % 4 > 0; entry++) stations[entry] = stations[0];
  rows.sightedBlocks[row] = entry / 4;
}

/**
 * Works out the rows of a group, whose ids are `rows.group`, with the last of its `users` repeated. It leaves their
 * paths from the tile's near masts in the model, and returns the entries of the longest row.
 */
export function fillGroup(rows: Rows, tile: Tile, group: i32, users: i32): i32 {
  const model = rows.model;
  const levels = levelsOf(rows, group);
  if (exists(rows.ratios)) rows.ratiosOver.setBlock(group, i32x4.splat(0));
  let sightedBlocks = 0;
  if (exists(model.sight) && rows.treatment === DRAWN) {
    for (let entry = 0; entry < model.sight.most; entry++)
      levels.setBlock(4 * tile.blocks + entry, all(NO_GAIN));
    for (let lane = 0; lane < users; lane++) {
      addSighted(rows, tile, rows.group[lane], 4 * group + lane);
      sightedBlocks = max(sightedBlocks, rows.sightedBlocks[4 * group + lane]);
    }
  }
  take(rows, rows.group);
  propagate(model, tile.nearMasts, tile.nearCount, rows.treatment, 0);
  const near = applyAntennas(model.pattern, model.paths, model.tiling.count === 1, levels);
  if (exists(model.scattering) && rows.treatment === DRAWN)
    weighByRays(model.scattering, model.paths, users, model.tiling.count === 1, levels);
  for (let entry = near; entry < 4 * tile.blocks; entry++) levels.setBlock(entry, all(NO_GAIN));
  return 4 * (tile.blocks + sightedBlocks);
}

function listStations(rows: Rows, tile: Tile, row: i32, out: Gains): void {
  const sightedBlocks = rows.sightedBlocks[row];
  for (let b = 0; b < tile.blocks; b++) out.list.setBlock(b, tile.stations.block(b));
  for (let b = 0; b < sightedBlocks; b++) out.list.setBlock(tile.blocks + b, sightedOf(rows, row).block(b));
  out.stations = out.list;
  out.blocks = tile.blocks + sightedBlocks;
  out.isListed = true;
}

/** The floor of `decay`, at −180 dB, keeps products of gains clear of subnormal numbers, which are slow. */
function fillRatios(lane: Floats, gains: Gains, ratios: Floats): void {
  const serving = all(gains.logServing);
  const blocks = gains.blocks;
  let b = 0;
  do {
    const level = lane.from(16 * b).lookUp(i32x4(0, 4, 8, 12));
    ratios.setBlock(b, v128.and(decay(sub(level, serving)), f32x4.gt(level, all(NO_GAIN))));
  } while (++b < blocks);
}

export function fillModelledGains(rows: Rows, id: i32, station: i32, out: Gains): void {
  const tile = tileOf(rows.model.tiling, rows.tile[id]);
  if (!rows.areKept) {
    rows.group.setBlock(0, i32x4.splat(id));
    fillGroup(rows, tile, 0, 1);
  }
  const row = rows.areKept ? rows.row[id] : 0;
  if (rows.model.tiling.count > 1) listStations(rows, tile, row, out);
  const lane = levelsOf(rows, row >> 2).from(row & 3);
  out.serving = entryOf(out, station);
  out.logServing = lane[4 * out.serving];

  if (exists(rows.ratios)) {
    const ratios = rows.ratios.from(rows.width * row);
    if (rows.ratiosOver[row] !== station + 1) fillRatios(lane, out, ratios);
    rows.ratiosOver[row] = station + 1;
    const values = out.values;
    for (let b = 0, blocks = out.blocks; b < blocks; b++) values.setBlock(b, ratios.block(b));
  } else fillRatios(lane, out, out.values);

  if (tile.farCount === 0) return;
  const far = tile.farLevels[rows.population.floor[id]] - penetrationLoss(rows, id);
  out.tile = tile;
  out.tileGain = firstLane(exp2(all(far - out.logServing)));
}
