// What is random in a path under TR 38.901: line of sight, shadowing and, behind the older kind of wall, the depth.
// All follow from the path's bits, so they hold for the whole drop. Gains and deviations are in octaves.
import { Floats } from "../column";
import { add, all, exp2, log2Fast, mul, quantileOverUniform, sub, tailLevel } from "../math";
import { INDOOR_LOSS_PER_METRE, minDistance } from "../users/population";
import {
  LANE_INDOOR,
  LANE_LOSS,
  lanes,
  nextPath,
  PATH_BITS,
  PATH_BLOCKED,
  PATH_CHANCE,
  PATH_CLEAR,
  PATH_CLEAR_SPREAD,
  PATH_GAIN,
  PATH_GROUND,
  PATH_UNIFORM,
  paths,
} from "./masts";

/** What to make of line of sight and shadowing: draw them, take the mean power, or take the mean in decibels. */
export const DRAWN = 0;
export const MEAN_POWER = 1;
export const MEAN_DECIBELS = 2;
/** Or draw the shadowing of paths that are known to be in sight. */
export const IN_SIGHT = 3;

/** The deviations of shadowing: in sight before and after the breakpoint, out of sight, and indoors. */
export let clearSpread: f32;
export let farSpread: f32;
export let blockedSpread: f32;
export let indoorSpread: f32;
/** If above 0, each path indoors has a depth of its own, uniform up to this (Table 7.4.3-3). */
export let deepestPerPath: f32;

/** A path's bits times powers of this multiplier (L'Ecuyer, 1999) give its further random numbers. */
export const STEP: i32 = 741103597;

export function uniformOf(path: Floats, multiplier: i32): v128 {
  const bits = i32x4.shr_u(i32x4.mul(path.block(PATH_BITS), i32x4.splat(multiplier)), 8);
  return mul(f32x4.convert_i32x4_s(bits), all(1 / 16777216.0));
}

export function depthOfPath(path: Floats): v128 {
  const room = f32x4.pmax(sub(path.block(PATH_GROUND), all(minDistance)), all(0));
  const depth = f32x4.pmin(mul(uniformOf(path, STEP * STEP), all(deepestPerPath)), room);
  return v128.and(depth, lanes().block(LANE_INDOOR));
}

function spreadWhere(outdoors: v128): v128 {
  return v128.bitselect(all(indoorSpread), outdoors, lanes().block(LANE_INDOOR));
}

/** A path's top 24 bits, as a uniform on (−1, 1). */
function signedUniformOf(path: Floats): v128 {
  const odd = v128.or(i32x4.shr_s(path.block(PATH_BITS), 8), i32x4.splat(1));
  return mul(f32x4.convert_i32x4_s(odd), all(1 / 8388608.0));
}

/** Three short loops are much quicker than one long chain of arithmetic, whose turns the processor cannot overlap. */
export function drawShadowing(count: i32): void {
  let path = paths;
  let left = count;
  do {
    const uniform = signedUniformOf(path);
    path.setBlock(PATH_UNIFORM, uniform);
    path.setBlock(PATH_GAIN, tailLevel(uniform));
    path = nextPath(path);
  } while (--left > 0);
  path = paths;
  left = count;
  do {
    path.setBlock(PATH_GAIN, mul(path.block(PATH_UNIFORM), quantileOverUniform(path.block(PATH_GAIN))));
    path = nextPath(path);
  } while (--left > 0);
  const loss = lanes().block(LANE_LOSS);
  const outOfSight = spreadWhere(all(blockedSpread));
  const isIndoor = lanes().block(LANE_INDOOR);
  path = paths;
  left = count;
  do {
    const inSight = f32x4.lt(uniformOf(path, STEP), path.block(PATH_CHANCE));
    const spread = v128.bitselect(path.block(PATH_CLEAR_SPREAD), outOfSight, v128.andnot(inSight, isIndoor));
    const median = v128.bitselect(path.block(PATH_CLEAR), path.block(PATH_BLOCKED), inSight);
    path.setBlock(PATH_GAIN, add(sub(median, loss), mul(spread, path.block(PATH_GAIN))));
    path = nextPath(path);
  } while (--left > 0);
  if (deepestPerPath === 0) return;
  for (let i = 0, path = paths; i < count; i++, path = nextPath(path))
    path.setBlock(PATH_GAIN, sub(path.block(PATH_GAIN), mul(depthOfPath(path), all(INDOOR_LOSS_PER_METRE))));
}

/** E 2^(median + spread·z) = 2^(median + spread²·ln 2 / 2), for a standard normal z. */
function meanOfShadowed(median: v128, outdoors: v128): v128 {
  const spread = spreadWhere(outdoors);
  return exp2(add(median, mul(mul(spread, spread), all(Mathf.LN2 / 2))));
}

/** Under MEAN_POWER, a path shorter than `sightedWithin` counts only out of sight, as far-sight.ts draws the rest. */
export function averageShadowing(count: i32, treatment: i32, sightedWithin: f32): void {
  // The mean of 2^(−loss · depth) over a uniform depth.
  const most = INDOOR_LOSS_PER_METRE * deepestPerPath;
  const throughDepth: f32 = most > 0 ? (1 - f32x4.extract_lane(exp2(all(-most)), 0)) / (most * Mathf.LN2) : 1;
  const through = v128.bitselect(all(throughDepth), all(1), lanes().block(LANE_INDOOR));
  for (let i = 0, path = paths; i < count; i++, path = nextPath(path)) {
    let clear = path.block(PATH_CLEAR);
    let blocked = path.block(PATH_BLOCKED);
    if (treatment === MEAN_POWER) {
      const isBeyond = f32x4.ge(path.block(PATH_GROUND), all(sightedWithin));
      clear = v128.and(meanOfShadowed(clear, path.block(PATH_CLEAR_SPREAD)), isBeyond);
      blocked = meanOfShadowed(blocked, all(blockedSpread));
    }
    const mean = add(blocked, mul(path.block(PATH_CHANCE), sub(clear, blocked)));
    path.setBlock(PATH_GAIN, treatment === MEAN_POWER ? log2Fast(mul(mean, through)) : mean);
  }
}
