// Masts, and the four users whose links to them are being worked out, one user to a lane. A mast is the stations of
// one site at one height: its path loss is computed once for them all. Lengths are metres.
import { Floats, Ints } from "../column";
import { add, all, mul, sub } from "../math";
import { originX, originY, periodX, periodY, wrap } from "../network";

/** `masts` is [mast][MAST_FIELDS], and these are the fields. The key, first station and count are integers. */
export const MAST_X = 0;
export const MAST_Y = 1;
export const MAST_HEIGHT = 2;
/** The masts of one site have one key, and so one line of sight and shadowing. */
export const MAST_KEY = 3;
/** Where its stations start in `antennaRecords`, and how many it has. */
export const MAST_FIRST = 4;
export const MAST_COUNT = 5;
/** 0 for a site's first mast and infinity for its others, so that a site counts once among the nearest. */
export const MAST_REPEAT = 6;
/** The rural law's constants at this height: see `ruralLosses`. */
export const MAST_BREAKPOINT = 7;
export const MAST_FAR_GAIN = 8;
export const MAST_BLOCKED_GAIN = 9;
export const MAST_BLOCKED_SLOPE = 10;
export const MAST_FIELDS = 12;
export let masts = changetype<Floats>(0);

/**
 * Positions are turned by this angle about the origin. For wrapped rings that puts one image on the x axis. With
 * `isStaggered`, there is then another image in the middle of each rectangle of `periodX` by `periodY`.
 */
export let frameCos: f64;
export let frameSin: f64;
export let isStaggered: bool;

/** `paths` is [listed mast][PATH_BLOCKS] blocks of scratch space, which each step fills further. */
export const PATH_DX = 0;
export const PATH_DY = 1;
/** The distance along the ground, and the mast's height over the user. */
export const PATH_GROUND = 2;
export const PATH_RISE = 3;
/** 32 random bits that depend only on the user and the site. */
export const PATH_BITS = 4;
/** The chance of line of sight, the log2 gains with and without it, and the deviation of shadowing with it. */
export const PATH_CHANCE = 5;
export const PATH_CLEAR = 6;
export const PATH_BLOCKED = 7;
export const PATH_CLEAR_SPREAD = 8;
/** The log2 gain before the antenna. */
export const PATH_GAIN = 9;
/** The uniform from which its shadowing follows. */
export const PATH_UNIFORM = 10;
export const PATH_BLOCKS = 11;
export let paths = changetype<Floats>(0);

/** `lanes` holds a block for each of these, of the four users at hand. */
export const LANE_X = 0;
export const LANE_Y = 1;
export const LANE_HEIGHT = 2;
export const LANE_DEPTH = 3;
export const LANE_LOSS = 4;
export const LANE_KEY = 5;
/** All bits are set for a user indoors. */
export const LANE_INDOOR = 6;
/** The squared distances to the nearest two sites, which `findNearestSites` leaves. */
export const LANE_NEAREST = 7;
export const LANE_SECOND_NEAREST = 8;

const laneBlocks = memory.data(16 * 9, 16);

export function lanes(): Floats {
  return changetype<Floats>(laneBlocks);
}

export function frameX(x: f64, y: f64): f32 {
  return f32(frameCos * (x - originX) + frameSin * (y - originY));
}

export function frameY(x: f64, y: f64): f32 {
  return f32(frameCos * (y - originY) - frameSin * (x - originX));
}

/** `frameX` of two places, and then their `frameY`. */
export function twoInFrame(x: v128, y: v128): v128 {
  const east = f64x2.sub(x, f64x2.splat(originX));
  const north = f64x2.sub(y, f64x2.splat(originY));
  const cos = f64x2.splat(frameCos);
  const sin = f64x2.splat(frameSin);
  const xs = f32x4.demote_f64x2_zero(f64x2.add(f64x2.mul(cos, east), f64x2.mul(sin, north)));
  const ys = f32x4.demote_f64x2_zero(f64x2.sub(f64x2.mul(cos, north), f64x2.mul(sin, east)));
  return v128.shuffle<f64>(xs, ys, 0, 2);
}

export function mastAt(list: Ints, index: i32): Floats {
  return masts.from(MAST_FIELDS * list[index]);
}

export function nextPath(path: Floats): Floats {
  return path.from(4 * PATH_BLOCKS);
}

/** Wellons's lowbias32, a bijection of 32-bit words in which every bit affects every other. */
function scramble(words: v128): v128 {
  let x = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), i32x4.splat(0x7feb352d));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(0x846ca68b));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

/** The lengths of four offsets, to the nearest image. */
export function wrappedLengths(offsetX: v128, offsetY: v128): v128 {
  const dx = f32x4.abs(wrap(offsetX, periodX));
  const dy = f32x4.abs(wrap(offsetY, periodY));
  const squared = add(mul(dx, dx), mul(dy, dy));
  if (!isStaggered) return f32x4.sqrt(squared);
  const ex = sub(dx, all(f32(periodX / 2)));
  const ey = sub(dy, all(f32(periodY / 2)));
  return f32x4.sqrt(f32x4.pmin(squared, add(mul(ex, ex), mul(ey, ey))));
}

/** The distance along the ground. A millimetre keeps the angles defined for a user at the foot of a mast. */
function groundOf(dx: v128, dy: v128): v128 {
  return f32x4.pmax(f32x4.sqrt(add(mul(dx, dx), mul(dy, dy))), all(0.001));
}

/** Moves each offset to that from the nearest image of its mast, and finds its length. */
function wrapPaths(count: i32): void {
  const halfX = all(f32(periodX / 2));
  const halfY = all(f32(periodY / 2));
  const sign = all(-0.0);
  const perX = all(f32(1 / periodX));
  const perY = all(f32(1 / periodY));
  // The middle image is the nearer where |dx|·halfX + |dy|·halfY exceeds this. A rectangle has none.
  const bound = all(isStaggered ? f32((periodX * periodX + periodY * periodY) / 8) : f32.MAX_VALUE);
  let path = paths;
  let left = count;
  do {
    let dx = path.block(PATH_DX);
    let dy = path.block(PATH_DY);
    dx = sub(dx, mul(add(halfX, halfX), f32x4.nearest(mul(dx, perX))));
    dy = sub(dy, mul(add(halfY, halfY), f32x4.nearest(mul(dy, perY))));
    const stepX = v128.or(halfX, v128.and(dx, sign));
    const stepY = v128.or(halfY, v128.and(dy, sign));
    const isNearer = f32x4.gt(add(mul(dx, stepX), mul(dy, stepY)), bound);
    dx = sub(dx, v128.and(stepX, isNearer));
    dy = sub(dy, v128.and(stepY, isNearer));
    path.setBlock(PATH_DX, dx);
    path.setBlock(PATH_DY, dy);
    path.setBlock(PATH_GROUND, groundOf(dx, dy));
    path = nextPath(path);
  } while (--left > 0);
}

/**
 * Starts the paths from `count` listed masts, one at least, to the four users: their offsets, distances and random
 * bits. Loops test at their ends, because V8 only then keeps their constants out of the loop.
 */
export function tracePaths(list: Ints, count: i32): void {
  const x = lanes().block(LANE_X);
  const y = lanes().block(LANE_Y);
  const height = lanes().block(LANE_HEIGHT);
  const key = lanes().block(LANE_KEY);
  const records = masts;
  let path = paths;
  let i = 0;
  do {
    const mast = records.from(MAST_FIELDS * list[i]);
    path.setBlock(PATH_DX, sub(x, mast.splat(MAST_X)));
    path.setBlock(PATH_DY, sub(y, mast.splat(MAST_Y)));
    path.setBlock(PATH_RISE, sub(mast.splat(MAST_HEIGHT), height));
    path.setBlock(PATH_BITS, scramble(v128.xor(key, mast.splat(MAST_KEY))));
    path = nextPath(path);
  } while (++i < count);
  if (periodX > 0) {
    wrapPaths(count);
    return;
  }
  path = paths;
  do {
    path.setBlock(PATH_GROUND, groundOf(path.block(PATH_DX), path.block(PATH_DY)));
    path = nextPath(path);
  } while (--i > 0);
}

/** Fills LANE_NEAREST and LANE_SECOND_NEAREST from the paths that `tracePaths` started. */
export function findNearestSites(list: Ints, count: i32): void {
  let nearest = all(f32.MAX_VALUE);
  let second = nearest;
  let path = paths;
  let i = 0;
  do {
    const dx = path.block(PATH_DX);
    const dy = path.block(PATH_DY);
    const counted = add(add(mul(dx, dx), mul(dy, dy)), mastAt(list, i).splat(MAST_REPEAT));
    second = f32x4.pmin(second, f32x4.pmax(nearest, counted));
    nearest = f32x4.pmin(nearest, counted);
    path = nextPath(path);
  } while (++i < count);
  lanes().setBlock(LANE_NEAREST, nearest);
  lanes().setBlock(LANE_SECOND_NEAREST, second);
}
