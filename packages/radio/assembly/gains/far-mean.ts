// The summed mean gain of a tile's far masts, estimated from its weighted sample of them.
import { blocksOf, Ints } from "../column";
import { add, all, exp2, log2Fast, mul, sub } from "../math";
import { aimAntennas, laneGains } from "./antennas";
import { sightRange, tileX, tileY } from "./far-sight";
import {
  LANE_DEPTH,
  LANE_HEIGHT,
  LANE_INDOOR,
  LANE_KEY,
  LANE_X,
  LANE_Y,
  lanes,
  MAST_COUNT,
  mastAt,
  tracePaths,
} from "./masts";
import { floorHeights, hasSectors } from "./modelled";
import { losePower } from "./path-loss";
import { MEAN_POWER } from "./shadowing";
import {
  FLOOR_CLASSES,
  farLevels,
  farMasts,
  farMastWeights,
  farShares,
  firstFarMast,
  firstFarStation,
} from "./tiles";

/** Fills a tile's `farLevels` and `farShares`, as seen from its centre. */
export function averageFarMasts(tile: i32, floors: i32): void {
  const list = farMasts.from(firstFarMast[tile]);
  const count = firstFarMast[tile + 1] - firstFarMast[tile];
  const shares = farShares.from(firstFarStation[tile]);
  const users = lanes();
  for (let b = 0; b < blocksOf(floors); b++) {
    users.setBlock(LANE_X, all(tileX[tile]));
    users.setBlock(LANE_Y, all(tileY[tile]));
    users.setBlock(LANE_HEIGHT, floorHeights.block(b));
    users.setBlock(LANE_DEPTH, all(0));
    users.setBlock(LANE_KEY, all(0));
    users.setBlock(LANE_INDOOR, i32x4(-i32(b > 0), -1, -1, -1));
    tracePaths(list, count);
    losePower(list, count, MEAN_POWER, sightRange[tile]);
    const entries = aimAntennas(list, count, false, hasSectors, laneGains);
    // Powers are summed relative to the first, since a steep law's could leave the range of single precision.
    const reference = laneGains.block(0);
    let total = all(0);
    for (let i = 0, entry = 0; i < count; i++) {
      const weight = farMastWeights.splat(firstFarMast[tile] + i);
      for (const end = entry + changetype<Ints>(mastAt(list, i))[MAST_COUNT]; entry < end; entry++) {
        const power = mul(exp2(sub(laneGains.block(entry), reference)), weight);
        total = add(total, power);
        if (b === 0) shares[entry] = f32x4.extract_lane(power, 0);
      }
    }
    if (b === 0) for (let entry = 0; entry < entries; entry++) shares[entry] /= f32x4.extract_lane(total, 0);
    farLevels.from(FLOOR_CLASSES * tile).setBlock(b, add(log2Fast(total), reference));
  }
}
