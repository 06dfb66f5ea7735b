// Turns a path's median gains into its gain under TR 38.901: by drawing its line of sight and shadowing, or by
// averaging over them. Draws follow from the path's key, so they hold for the whole drop. Gains are in octaves.
import {
  add,
  all,
  exp2,
  log2Fast,
  mul,
  quantileOverUniform,
  sub,
  tailLevel,
} from "../../../kernel/assembly/math";
import { isInSight } from "./line-of-sight";
import { firstLane } from "./network";
import { firstPath, nextPath, Path, Paths } from "./paths";
import { INDOOR_LOSS_PER_METRE } from "./population";
import { Scenario } from "./scenario";

/** The top 24 bits of a path's key, as a uniform on (−1, 1). An odd numerator keeps it off both ends. */
function signedUniformOf(path: Path): v128 {
  const odd = v128.or(i32x4.shr_s(path.key, 8), i32x4.splat(1));
  return mul(f32x4.convert_i32x4_s(odd), all(1 / 8388608.0));
}

/** Gives each path an independent `shadowing`, by the two steps of `normalQuantile`. */
export function drawShadowing(paths: Paths): void {
  const end = paths.end;
  let path = firstPath(paths);
  do {
    path.shadowing = tailLevel(signedUniformOf(path));
    path = nextPath(path);
  } while (path !== end);
  path = firstPath(paths);
  do {
    path.shadowing = mul(signedUniformOf(path), quantileOverUniform(path.shadowing));
    path = nextPath(path);
  } while (path !== end);
}

/** Draws each path's `inSight`, and fills `gain` from that, its `shadowing` and the building. */
export function drawGains(scenario: Scenario, paths: Paths): void {
  const wallLoss = paths.users.wallLoss;
  const isIndoor = paths.users.isIndoor;
  const otherSpread = v128.bitselect(all(scenario.indoorSpread), all(scenario.blockedSpread), isIndoor);
  const end = paths.end;
  let path = firstPath(paths);
  do {
    const inSight = isInSight(path);
    const spread = v128.bitselect(path.clearSpread, otherSpread, v128.andnot(inSight, isIndoor));
    const median = v128.bitselect(path.clear, path.blocked, inSight);
    const penetration = add(wallLoss, mul(path.depth, all(INDOOR_LOSS_PER_METRE)));
    path.inSight = inSight;
    path.gain = add(sub(median, penetration), mul(spread, path.shadowing));
    path = nextPath(path);
  } while (path !== end);
}

/** Fills `gain` for users outdoors with its mean in decibels, which is what a map shows. */
export function averageDecibels(paths: Paths): void {
  for (let path = firstPath(paths); path !== paths.end; path = nextPath(path))
    path.gain = add(path.blocked, mul(path.chance, sub(path.clear, path.blocked)));
}

/** E 2^(median + spread·z) = 2^(median + spread²·ln 2 / 2), for a standard normal z. */
function meanOfShadowed(median: v128, spread: v128): v128 {
  return exp2(add(median, mul(mul(spread, spread), all(Mathf.LN2 / 2))));
}

/**
 * Fills `gain` with log2 of the mean power, before the user's own wall and depth. A path shorter than `sightRange`
 * counts only out of sight, since far-sight.ts draws the rest.
 */
export function averagePowers(scenario: Scenario, paths: Paths, sightRange: f32): void {
  const isIndoor = paths.users.isIndoor;
  const indoorSpread = all(scenario.indoorSpread);
  // This is the mean of 2^(−loss · depth) over a uniform depth.
  const most = INDOOR_LOSS_PER_METRE * scenario.deepestPerPath;
  const throughDepth: f32 = most > 0 ? (1 - firstLane(exp2(all(-most)))) / (most * Mathf.LN2) : 1;
  const through = v128.bitselect(all(throughDepth), all(1), isIndoor);
  for (let path = firstPath(paths); path !== paths.end; path = nextPath(path)) {
    const inSight = meanOfShadowed(path.clear, v128.bitselect(indoorSpread, path.clearSpread, isIndoor));
    const clear = v128.and(inSight, f32x4.ge(path.ground, all(sightRange)));
    const blocked = meanOfShadowed(
      path.blocked,
      v128.bitselect(indoorSpread, all(scenario.blockedSpread), isIndoor),
    );
    path.gain = log2Fast(mul(add(blocked, mul(path.chance, sub(clear, blocked))), through));
  }
}
