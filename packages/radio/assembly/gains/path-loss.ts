// The gain of each path before its antenna, by the power law or by TR 38.901 (Tables 7.4.1-1 and 7.4.2-1), for four
// users at once. Gains and deviations are in octaves, and L stands for log2 of the squared distance in three
// dimensions. The constants come from the package `propagation`, through src/gains/load-masts.ts.
import { Floats, Ints } from "../column";
import { add, all, decay, div, exp2, log2Fast, log2Quick, mul, sub } from "../math";
import {
  LANE_DEPTH,
  LANE_HEIGHT,
  lanes,
  MAST_BLOCKED_GAIN,
  MAST_BLOCKED_SLOPE,
  MAST_BREAKPOINT,
  MAST_FAR_GAIN,
  mastAt,
  nextPath,
  PATH_BLOCKED,
  PATH_BLOCKS,
  PATH_CHANCE,
  PATH_CLEAR,
  PATH_CLEAR_SPREAD,
  PATH_GAIN,
  PATH_GROUND,
  PATH_RISE,
  paths,
} from "./masts";
import { halfExponent } from "./power-law";
import {
  averageShadowing,
  clearSpread,
  DRAWN,
  deepestPerPath,
  depthOfPath,
  drawShadowing,
  farSpread,
  IN_SIGHT,
  STEP,
  uniformOf,
} from "./shadowing";

/** The values of `lossLaw`. */
export const POWER_LAW = 0;
export const URBAN_LAW = 1;
export const RURAL_LAW = 2;
export let lossLaw: i32;

/** With line of sight the gain is `clearGain` − `clearSlope`·L − `clearPerMetre`·d, up to the breakpoint. */
export let clearGain: f32;
export let clearSlope: f32;
export let clearPerMetre: f32;
/** Without it, the urban gain is at most `blockedGain` − `blockedSlope`·L + `blockedPerHeight`·(h − 1.5). */
export let blockedGain: f32;
export let blockedSlope: f32;
export let blockedPerHeight: f32;
/** The urban breakpoint is this times the two antennas' heights over the environment. */
export let breakpointPerArea: f32;
/** The metres over which the chance of line of sight falls by a factor e. */
export let sightDecay: f32;
/** Whether users above 13 m see over the clutter, as under UMa. */
export let hasHeightTerms: bool;
/** Whether all masts are equally high. */
export let hasOneHeight: bool;

/** The standard's formulas start at this distance along the ground. */
const LEAST_GROUND: f32 = 10;

/** The distance along the ground from the mast to the user's outer wall. */
function toWall(path: Floats): v128 {
  return sub(path.block(PATH_GROUND), deepestPerPath > 0 ? depthOfPath(path) : lanes().block(LANE_DEPTH));
}

function squaredDirect(path: Floats): v128 {
  const ground = f32x4.pmax(path.block(PATH_GROUND), all(LEAST_GROUND));
  return add(mul(ground, ground), mul(path.block(PATH_RISE), path.block(PATH_RISE)));
}

/** UMa's C(d, h) = `tallness` · 5/4 · (d / 100)³ · e^(−d / 150) beyond 18 m, with tallness ((h − 13) / 10)^1.5. */
function overClutter(distance: v128, tallness: v128): v128 {
  const cube = mul(mul(distance, distance), mul(distance, all(1.25e-6)));
  const falling = decay(mul(distance, all(-Mathf.LOG2E / 150)));
  return v128.and(mul(mul(cube, tallness), falling), f32x4.gt(distance, all(18)));
}

function tallnessOf(height: v128): v128 {
  const above = mul(f32x4.pmax(sub(height, all(13)), all(0)), all(0.1));
  return mul(above, f32x4.sqrt(above));
}

/** P = 18 / d + (1 − 18 / d) · e^(−d / sightDecay), for d from 18 m. `perMetre` is −log2(e) / sightDecay. */
function urbanChance(toWall: v128, perMetre: v128): v128 {
  const distance = f32x4.pmax(toWall, all(18));
  const open = div(all(18), distance);
  return add(open, mul(sub(all(1), open), decay(mul(distance, perMetre))));
}

/** P = e^(−(d − 10) / sightDecay), for d from 10 m. */
function ruralChance(toWall: v128): v128 {
  return exp2(mul(f32x4.pmax(sub(toWall, all(LEAST_GROUND)), all(0)), all(-Mathf.LOG2E / sightDecay)));
}

/** The chance of line of sight at these distances from the users' walls. With `orBeyond`, a bound for any further too. */
export function sightChance(toWall: v128, orBeyond: bool): v128 {
  if (lossLaw === RURAL_LAW) return ruralChance(toWall);
  const chance = urbanChance(toWall, all(-Mathf.LOG2E / sightDecay));
  if (!hasHeightTerms || lanes()[4 * LANE_HEIGHT] <= 13) return chance;
  // C peaks at 450 m.
  const clutter = overClutter(
    orBeyond ? f32x4.pmax(toWall, all(450)) : toWall,
    tallnessOf(lanes().block(LANE_HEIGHT)),
  );
  return mul(chance, add(all(1), clutter));
}

/** Leaves each path's `toWall` in PATH_BLOCKED, which keeps a branch out of the loops that need it. */
function findWalls(count: i32): void {
  let path = paths;
  let left = count;
  do {
    path.setBlock(PATH_BLOCKED, toWall(path));
    path = nextPath(path);
  } while (--left > 0);
}

/** A path's `toWall` is its block `distances` less `depth`. */
function urbanSight(count: i32, distances: i32, depth: v128): void {
  const perMetre = all(-Mathf.LOG2E / sightDecay);
  let path = paths;
  let left = count;
  do {
    path.setBlock(PATH_CHANCE, urbanChance(sub(path.block(distances), depth), perMetre));
    path = nextPath(path);
  } while (--left > 0);
}

/**
 * Above 13 m the chance of line of sight is 1 + C times as great, and with the chance C / (1 + C) the environment's
 * height is one of 12, 15, ..., h − 1.5. An environment that would reach the mast stays at 1 m. It leaves that height
 * in PATH_CLEAR.
 */
function addHeightTerms(count: i32, distances: i32, depth: v128): void {
  const height = lanes().block(LANE_HEIGHT);
  const tallness = tallnessOf(height);
  const choices = f32x4.nearest(div(sub(height, all(10.5)), all(3)));
  let path = paths;
  let left = count;
  do {
    const chance = mul(
      path.block(PATH_CHANCE),
      add(all(1), overClutter(sub(path.block(distances), depth), tallness)),
    );
    path.setBlock(PATH_CHANCE, f32x4.pmin(chance, all(1)));
    path = nextPath(path);
  } while (--left > 0);
  path = paths;
  left = count;
  do {
    const clutter = overClutter(path.block(PATH_GROUND), tallness);
    // Given that it is under 1, this is uniform, and so also picks the height.
    const draw = div(mul(uniformOf(path, STEP * STEP * STEP), add(all(1), clutter)), clutter);
    const raised = add(all(12), mul(all(3), f32x4.floor(mul(draw, choices))));
    const isRaised = v128.and(f32x4.lt(draw, all(1)), f32x4.lt(raised, add(path.block(PATH_RISE), height)));
    path.setBlock(PATH_CLEAR, v128.bitselect(raised, all(1), isRaised));
    path = nextPath(path);
  } while (--left > 0);
}

/** L at the breakpoint, for a mast this far above a user who is this far above the environment. */
function breakpointLevel(rise: v128, userOver: v128): v128 {
  const breakpoint = mul(mul(add(rise, userOver), userOver), all(breakpointPerArea));
  return log2Quick(add(mul(breakpoint, breakpoint), mul(rise, rise)));
}

/** Leaves L at each path's breakpoint in PATH_GAIN. With `isRaised`, PATH_CLEAR holds the environment's height. */
function findBreakpoints(count: i32, isRaised: bool): void {
  const height = lanes().block(LANE_HEIGHT);
  let path = paths;
  let left = count;
  do {
    const environment = isRaised ? path.block(PATH_CLEAR) : all(1);
    path.setBlock(PATH_GAIN, breakpointLevel(path.block(PATH_RISE), sub(height, environment)));
    path = nextPath(path);
  } while (--left > 0);
}

/** Past the breakpoint the loss grows by 40 dB a decade. With `areAlike`, the first path's breakpoint is that of all. */
function urbanLosses(count: i32, areAlike: bool): void {
  const blockedHere = add(
    all(blockedGain),
    mul(sub(lanes().block(LANE_HEIGHT), all(1.5)), all(blockedPerHeight)),
  );
  const atOneMetre = all(clearGain);
  const slope = all(clearSlope);
  const steeper = all(2 - clearSlope);
  const blockedFall = all(blockedSlope);
  const spread = all(clearSpread);
  const step = i32(!areAlike) * 4 * PATH_BLOCKS;
  let path = paths;
  let left = count;
  do {
    path.setBlock(PATH_CLEAR, log2Quick(squaredDirect(path)));
    path = nextPath(path);
  } while (--left > 0);
  let breakpoint = paths;
  path = paths;
  left = count;
  do {
    const level = path.block(PATH_CLEAR);
    const beyond = f32x4.pmax(sub(level, breakpoint.block(PATH_GAIN)), all(0));
    const clear = sub(sub(atOneMetre, mul(level, slope)), mul(beyond, steeper));
    path.setBlock(PATH_CLEAR, clear);
    path.setBlock(PATH_BLOCKED, f32x4.pmin(clear, sub(blockedHere, mul(level, blockedFall))));
    path.setBlock(PATH_CLEAR_SPREAD, spread);
    path = nextPath(path);
    breakpoint = breakpoint.from(step);
  } while (--left > 0);
}

/** RMa, whose constants depend on the mast's height. Past the breakpoint the gain is MAST_FAR_GAIN − 2·L. */
function ruralLosses(list: Ints, count: i32): void {
  let path = paths;
  let i = 0;
  do {
    const mast = mastAt(list, i);
    const squared = squaredDirect(path);
    const level = log2Fast(squared);
    const isFar = f32x4.gt(path.block(PATH_GROUND), mast.splat(MAST_BREAKPOINT));
    const near = sub(
      sub(all(clearGain), mul(level, all(clearSlope))),
      mul(f32x4.sqrt(squared), all(clearPerMetre)),
    );
    const clear = v128.bitselect(sub(mast.splat(MAST_FAR_GAIN), add(level, level)), near, isFar);
    const blocked = sub(mast.splat(MAST_BLOCKED_GAIN), mul(level, mast.splat(MAST_BLOCKED_SLOPE)));
    path.setBlock(PATH_CHANCE, ruralChance(toWall(path)));
    path.setBlock(PATH_CLEAR, clear);
    path.setBlock(PATH_BLOCKED, f32x4.pmin(clear, blocked));
    path.setBlock(PATH_CLEAR_SPREAD, v128.bitselect(all(farSpread), all(clearSpread), isFar));
    path = nextPath(path);
  } while (++i < count);
}

/** g = max(d, 1 m)^−β, with no heights. */
function powerLawLosses(count: i32): void {
  let path = paths;
  let left = count;
  do {
    const level = log2Fast(f32x4.pmax(path.block(PATH_GROUND), all(1)));
    path.setBlock(PATH_GAIN, mul(level, all(-2 * halfExponent)));
    path = nextPath(path);
  } while (--left > 0);
}

/** Fills PATH_GAIN of the paths that `tracePaths` started. */
export function losePower(list: Ints, count: i32, treatment: i32, sightedWithin: f32): void {
  if (lossLaw === POWER_LAW) {
    powerLawLosses(count);
    return;
  }
  if (lossLaw === URBAN_LAW) {
    if (deepestPerPath > 0) findWalls(count);
    const distances = deepestPerPath > 0 ? PATH_BLOCKED : PATH_GROUND;
    const depth = deepestPerPath > 0 ? all(0) : lanes().block(LANE_DEPTH);
    urbanSight(count, distances, depth);
    const isRaised = hasHeightTerms && v128.any_true(f32x4.gt(lanes().block(LANE_HEIGHT), all(13)));
    if (isRaised) addHeightTerms(count, distances, depth);
    const areAlike = hasOneHeight && !isRaised;
    findBreakpoints(areAlike ? 1 : count, isRaised);
    urbanLosses(count, areAlike);
  } else {
    ruralLosses(list, count);
  }
  if (treatment === IN_SIGHT)
    for (let i = 0, path = paths; i < count; i++, path = nextPath(path)) path.setBlock(PATH_CHANCE, all(1));
  if (treatment === DRAWN || treatment === IN_SIGHT) drawShadowing(count);
  else averageShadowing(count, treatment, sightedWithin);
}
