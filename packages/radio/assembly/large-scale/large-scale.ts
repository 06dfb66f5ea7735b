// The one way to a user's mean gains, whatever their source: the power law, a model with masts, or a measured table.
import { blocksOf, exists, Floats, Ints, none } from "../../../kernel/assembly/column";
import { all, div, exp2, log2Fast, mul, sub } from "../../../kernel/assembly/math";
import { Beyond, beyondLevels, meanLoadOf } from "./beyond";
import { clearPadding, entryOf, Gains } from "./gains";
import { fillMeasuredGains, MeasuredTable } from "./measured";
import { firstLane, Network, planeX, planeY, squaredDistance } from "./network";
import { applyPowerLaw, squaredRange } from "./power-law";
import { fillModelledGains, penetrationLoss, Rows } from "./rows";
import { covers, fillTreeGains, StationTree, sumMoments } from "./station-tree";
import { farLoadOf, Tile } from "./tiles";

@unmanaged
export class LargeScale {
  network: Network;
  /** β / 2. */
  halfExponent: f32;
  /** The noise over a station's whole power before any loss, and its log2. They are 0 and −∞ with no noise. */
  noise: f32;
  logNoise: f32;
  /** [entry] The stations in order, padded with the last. */
  allStations: Ints;

  /** The source is `rows` or `table`. With neither it is the power law, for which a large network has `tree`. */
  rows: Rows = none<Rows>();
  table: MeasuredTable = none<MeasuredTable>();
  tree: StationTree = none<StationTree>();
  /** [user] The id by which `rows` or `table` knows a user. */
  ids: Ints = none<Ints>();
  /** Only a layout that stands for the whole plane has it. */
  beyond: Beyond = none<Beyond>();

  /** What `setLoads` was last given, the mean of that where there is a `beyond`, and the number of its calls. */
  radiated: Floats = none<Floats>();
  meanLoad: f32 = 0;
  slots: i32 = 0;
}

/** The noise over four serving gains, which are given by their log2. */
function noiseOver(scale: LargeScale, logServing: v128): v128 {
  return scale.noise > 0 ? exp2(sub(all(scale.logNoise), logServing)) : all(0);
}

function logPowerLaw(scale: LargeScale, range: v128): v128 {
  return mul(log2Fast(range), all(-scale.halfExponent));
}

/** 1 / SNR under the power law, for four serving links of squared length `range`. */
export function relativeNoise(scale: LargeScale, range: v128): v128 {
  if (scale.halfExponent === 2) return mul(mul(all(scale.noise), range), range);
  return noiseOver(scale, logPowerLaw(scale, range));
}

/** The same for the mean from beyond the window at the slot's load, for four users at (x, y) of the plane. */
export function relativeBeyond(scale: LargeScale, x: v128, y: v128, range: v128): v128 {
  if (!exists(scale.beyond)) return all(0);
  return mul(exp2(sub(beyondLevels(scale.beyond, x, y, 0), logPowerLaw(scale, range))), all(scale.meanLoad));
}

/** d₀², which is at least 1 m². */
function servingRange(network: Network, x: f64, y: f64, station: i32): v128 {
  return f32x4.pmax(all(f32(squaredDistance(network, x, y, station))), all(1));
}

function fillPowerLawGains(scale: LargeScale, x: f64, y: f64, station: i32, out: Gains): void {
  const network = scale.network;
  const range = servingRange(network, x, y, station);
  const userX = all(planeX(network, x, y));
  const userY = all(planeY(network, x, y));
  const values = out.values;
  for (let b = 0, blocks = out.blocks; b < blocks; b++) {
    const squared = squaredRange(network, sub(network.x.block(b), userX), sub(network.y.block(b), userY));
    values.setBlock(b, div(range, squared));
  }
  applyPowerLaw(scale.halfExponent, values, out.blocks);
  clearPadding(out, network.stations);
  out.serving = station;
  out.logServing = firstLane(logPowerLaw(scale, range));
}

/** Adds what no station of the network sends: the noise, and the mean from beyond the window. */
function addBackground(scale: LargeScale, user: i32, x: f64, y: f64, out: Gains): void {
  out.noise = firstLane(noiseOver(scale, all(out.logServing)));
  out.beyondGain = 0;
  if (!exists(scale.beyond)) return;
  const isModelled = exists(scale.rows);
  const floor = isModelled ? scale.rows.population.floor[scale.ids[user]] : 0;
  const loss = isModelled ? penetrationLoss(scale.rows, scale.ids[user]) : 0;
  const network = scale.network;
  const level = beyondLevels(scale.beyond, all(planeX(network, x, y)), all(planeY(network, x, y)), floor);
  out.beyondGain = firstLane(exp2(sub(level, all(loss + out.logServing))));
}

/** Fills `out` for a user at (x, y) of a station's cell, with every station at its whole power. */
export function fillGains(scale: LargeScale, user: i32, x: f64, y: f64, station: i32, out: Gains): void {
  out.stations = scale.allStations;
  out.blocks = blocksOf(scale.network.stations);
  out.isListed = false;
  out.tile = none<Tile>();
  out.tileGain = 0;
  if (exists(scale.rows)) fillModelledGains(scale.rows, scale.ids[user], station, out);
  else if (exists(scale.table)) fillMeasuredGains(scale.table, scale.ids[user], out);
  else fillPowerLawGains(scale, x, y, station, out);
  addBackground(scale, user, x, y, out);
  out.farGain = out.tileGain + out.beyondGain;
}

/** Starts a slot. `radiated` [station] is the share of its whole power that each sends, and must last through the slot. */
export function setLoads(scale: LargeScale, radiated: Floats): void {
  scale.radiated = radiated;
  scale.slots++;
  if (exists(scale.tree)) sumMoments(scale.tree, radiated);
  if (exists(scale.beyond)) scale.meanLoad = meanLoadOf(scale.beyond, radiated, scale.network.stations);
}

/** Weights the `farGain` that `fillGains` left by what its stations radiate in the slot. */
export function weighFarGain(scale: LargeScale, gains: Gains): void {
  gains.farGain = gains.beyondGain * scale.meanLoad;
  if (exists(gains.tile))
    gains.farGain += gains.tileGain * farLoadOf(gains.tile, scale.radiated, scale.slots);
}

/**
 * `fillGains` and `weighFarGain`, except that under the power law's tree only the near stations have entries. The
 * entries' own gains are never weighted.
 */
export function fillSlotGains(scale: LargeScale, user: i32, x: f64, y: f64, station: i32, out: Gains): void {
  const network = scale.network;
  const tree = scale.tree;
  if (!exists(tree) || !covers(tree, station, planeX(network, x, y), planeY(network, x, y))) {
    fillGains(scale, user, x, y, station, out);
    weighFarGain(scale, out);
    return;
  }
  const range = servingRange(network, x, y, station);
  const groups = fillTreeGains(tree, station, planeX(network, x, y), planeY(network, x, y), range, out);
  out.serving = entryOf(out, station);
  out.logServing = firstLane(logPowerLaw(scale, range));
  addBackground(scale, user, x, y, out);
  out.farGain = groups + out.beyondGain * scale.meanLoad;
}
