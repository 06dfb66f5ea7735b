// The paths from some masts to four users, one user to a lane. Each step of TR 38.901, 7.5 fills them further.
// Steps are short loops, which the processor overlaps better than one long chain of arithmetic. They test at their
// ends, because V8 only then keeps their constants in registers, so there must be one path at least.
import { Bytes, Ints, none } from "../../../kernel/assembly/column";
import { add, all, mul, sub } from "../../../kernel/assembly/math";
import { scramble } from "../../../kernel/assembly/random";
import { Mast } from "./masts";
import { Network, recordAt, squaredLength } from "./network";
import { FourUsers } from "./population";

/** Lengths are metres, gains and deviations octaves, and angles whole turns. A mask has all its bits set for yes. */
@unmanaged
export class Path {
  mast: Mast = none<Mast>();
  /** From the mast's nearest image to the user, in the plane, and the length of that. */
  dx: v128;
  dy: v128;
  ground: v128;
  /** The mast's height over the user. */
  rise: v128;
  /** 32 random bits that depend only on the drop, the user and the site. */
  key: v128;

  /** The part of the path that lies indoors, which is its user's depth unless each path has its own. */
  depth: v128;
  /** The chance that the outdoor part is in line of sight, and a mask of whether it is. */
  chance: v128;
  inSight: v128;
  /** The height of the environment, from which the urban breakpoint counts. It is 1 m unless users see over the clutter. */
  environment: v128;

  /** The median gains with and without line of sight, and the deviation of shadowing with it. */
  clear: v128;
  blocked: v128;
  clearSpread: v128;
  /** The shadowing as a standard normal, which is positive for more power. */
  shadowing: v128;
  /** The gain before the antenna: path loss, shadowing and walls. */
  gain: v128;

  /** The direction from the mast: clockwise from the y axis, and the sine of its angle below the horizon. */
  bearing: v128;
  sineOfDepression: v128;
  /** What that angle costs an element of an upright panel. */
  verticalLoss: v128;
}

export const PATH_BYTES: i32 = offsetof<Path>();

@unmanaged
export class Paths {
  network: Network;
  users: FourUsers;
  /** PATH_BYTES for each path of the longest list. */
  room: Bytes;
  /** Where the paths last traced end. */
  end: Path = none<Path>();
}

export function firstPath(paths: Paths): Path {
  return changetype<Path>(paths.room);
}

export function nextPath(path: Path): Path {
  return changetype<Path>(changetype<Bytes>(path).from(PATH_BYTES));
}

/** A path's key times powers of this multiplier (L'Ecuyer, 1999) gives its independent random numbers. */
const MULTIPLIER: i32 = 741103597;
export const FOR_SIGHT: i32 = MULTIPLIER;
export const FOR_DEPTH: i32 = MULTIPLIER * MULTIPLIER;
export const FOR_ENVIRONMENT: i32 = MULTIPLIER * MULTIPLIER * MULTIPLIER;

/** The path's uniform on [0, 1) for one of those purposes. */
export function uniformOf(path: Path, purpose: i32): v128 {
  const top = i32x4.shr_u(i32x4.mul(path.key, i32x4.splat(purpose)), 8);
  return mul(f32x4.convert_i32x4_s(top), all(1 / 16777216.0));
}

/** `magnitude`, which must not be negative, with the sign of `signed`. */
function withSign(magnitude: v128, signed: v128): v128 {
  return v128.or(magnitude, v128.and(signed, all(-0.0)));
}

/** Moves each offset to that from the nearest image of its mast. */
function wrapPaths(paths: Paths): void {
  const periodX = f32(paths.network.periodX);
  const periodY = f32(paths.network.periodY);
  const halfX = all(periodX / 2);
  const halfY = all(periodY / 2);
  const perX = all(1 / periodX);
  const perY = all(1 / periodY);
  // The image in the middle of the rectangle is the nearer where |dx|·halfX + |dy|·halfY exceeds this.
  const bound = all(paths.network.isStaggered ? (periodX * periodX + periodY * periodY) / 8 : f32.MAX_VALUE);
  const end = paths.end;
  let path = firstPath(paths);
  do {
    const dx = sub(path.dx, mul(add(halfX, halfX), f32x4.nearest(mul(path.dx, perX))));
    const dy = sub(path.dy, mul(add(halfY, halfY), f32x4.nearest(mul(path.dy, perY))));
    const stepX = withSign(halfX, dx);
    const stepY = withSign(halfY, dy);
    const isNearer = f32x4.gt(add(mul(dx, stepX), mul(dy, stepY)), bound);
    path.dx = sub(dx, v128.and(stepX, isNearer));
    path.dy = sub(dy, v128.and(stepY, isNearer));
    path = nextPath(path);
  } while (path !== end);
}

/** The length of an offset along the ground. A millimetre keeps the angles defined for a user at the foot of a mast. */
export function groundOf(dx: v128, dy: v128): v128 {
  return f32x4.pmax(f32x4.sqrt(squaredLength(dx, dy)), all(0.001));
}

/** Starts the paths from the first `count` of `masts` to `paths.users`: their geometry and their keys. */
export function tracePaths(paths: Paths, masts: Ints, count: i32): void {
  const x = paths.users.x;
  const y = paths.users.y;
  const height = paths.users.height;
  const key = paths.users.key;
  const depth = paths.users.depth;
  let path = firstPath(paths);
  let i = 0;
  do {
    const mast = recordAt<Mast>(masts, i);
    path.mast = mast;
    path.dx = sub(x, all(mast.x));
    path.dy = sub(y, all(mast.y));
    path.rise = sub(all(mast.height), height);
    path.depth = depth;
    // Multiples of the golden ratio differ in many bits, which the hash then mixes with the user's key.
    path.key = scramble(v128.xor(key, i32x4.splat((mast.site + 1) * 0x9e3779b1)));
    path = nextPath(path);
  } while (++i < count);
  const end = path;
  paths.end = end;
  if (paths.network.periodX > 0) wrapPaths(paths);
  path = firstPath(paths);
  do {
    path.ground = groundOf(path.dx, path.dy);
    path = nextPath(path);
  } while (path !== end);
}
