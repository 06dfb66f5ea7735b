// Modelled gains, in the steps of TR 38.901, 7.5: geometry, line of sight, path loss, shadowing, and then antennas.
import { blocksOf, exists, Floats, Ints, none } from "../../../kernel/assembly/column";
import { add, all, exp2, log2Fast, mul, sub } from "../../../kernel/assembly/math";
import { Scattering } from "../multipath/mean-gains";
import { applyAntennas, SectorPattern } from "./antennas";
import { FarSight } from "./far-sight";
import { findSightChances, setSightChances } from "./line-of-sight";
import { Mast } from "./masts";
import { firstLane, recordAt } from "./network";
import { powerLawLosses, ruralLosses, urbanLosses } from "./path-loss";
import { Paths, tracePaths } from "./paths";
import { POWER_LAW, RURAL_LAW, Scenario } from "./scenario";
import { readShadowField, ShadowField } from "./shadow-field";
import { averageDecibels, averagePowers, drawGains, drawShadowing } from "./shadowing";
import { Tile, Tiling } from "./tiles";

/** All of a network's propagation that does not depend on its users. */
@unmanaged
export class Model {
  scenario: Scenario;
  pattern: SectorPattern = none<SectorPattern>();
  tiling: Tiling;
  sight: FarSight = none<FarSight>();
  /** With it, nearby users share their shadowing. */
  field: ShadowField = none<ShadowField>();
  /** Only multipath has it. */
  scattering: Scattering = none<Scattering>();
  /** [floor] A user's height, with floor 0 outdoors, and the number of floors that users can be on. */
  floorHeights: Floats;
  floors: i32;
  /** Scratch space: the paths at hand, and [station of those] a block of four users' log2 gains. */
  paths: Paths;
  levels: Floats;
}

/** What to make of line of sight and shadowing: draw them, or take the mean in decibels or the mean power. */
export const DRAWN = 0;
export const MEAN_DECIBELS = 1;
export const MEAN_POWER = 2;
/** Or draw the shadowing of paths that are known to be in sight. */
export const IN_SIGHT = 3;

/** Works out the paths from `count` masts to `model.paths.users`, up to their gains before any antenna or power. */
export function propagate(model: Model, masts: Ints, count: i32, treatment: i32, sightRange: f32): void {
  const scenario = model.scenario;
  const paths = model.paths;
  tracePaths(paths, masts, count);
  if (scenario.law === POWER_LAW) {
    powerLawLosses(scenario, paths);
    return;
  }
  findSightChances(scenario, paths);
  if (treatment === IN_SIGHT) setSightChances(paths, 1);
  else if (scenario.fixedChance >= 0) setSightChances(paths, scenario.fixedChance);
  if (scenario.law === RURAL_LAW) ruralLosses(scenario, paths);
  else urbanLosses(scenario, paths);
  if (treatment === MEAN_DECIBELS) {
    averageDecibels(paths);
  } else if (treatment === MEAN_POWER) {
    averagePowers(scenario, paths, sightRange);
  } else {
    if (exists(model.field)) readShadowField(model.field, paths);
    else drawShadowing(paths);
    drawGains(scenario, paths);
  }
}

/** Fills a tile's `farLevels` and `farShares`, as seen from its centre. A lane is a floor. */
export function averageFarMasts(model: Model, tile: Tile): void {
  const users = model.paths.users;
  users.x = all(tile.x);
  users.y = all(tile.y);
  users.depth = all(0);
  users.key = all(0);
  // The outdoor lane comes last, so that its shares are the ones that stay.
  for (let b = blocksOf(model.floors) - 1; b >= 0; b--) {
    users.height = model.floorHeights.block(b);
    users.isIndoor = i32x4.gt_s(i32x4.add(i32x4.splat(4 * b), i32x4(0, 1, 2, 3)), i32x4.splat(0));
    propagate(model, tile.farMasts, tile.farCount, MEAN_POWER, tile.sightRange);
    applyAntennas(model.pattern, model.paths, false, model.levels);
    // Powers are summed relative to the first, since a steep law's could leave the range of single precision.
    const reference = model.levels.block(0);
    let total = all(0);
    for (let i = 0, entry = 0; i < tile.farCount; i++) {
      for (let antenna = recordAt<Mast>(tile.farMasts, i).antenna; exists(antenna); antenna = antenna.next) {
        const power = mul(exp2(sub(model.levels.block(entry), reference)), tile.farWeights.splat(i));
        total = add(total, power);
        tile.farShares[entry++] = firstLane(power);
      }
    }
    for (let entry = 0; entry < tile.farStationCount; entry++) tile.farShares[entry] /= firstLane(total);
    tile.farLevels.setBlock(b, add(log2Fast(total), reference));
  }
}
