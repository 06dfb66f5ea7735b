// The median gain of each path, by the power law or by TR 38.901, Table 7.4.1-1. Gains are in octaves, and L stands
// for log2 of the squared distance in three dimensions, in metres.
import { add, all, log2Fast, log2Quick, mul, sub } from "../../../kernel/assembly/math";
import { seesOverClutter } from "./line-of-sight";
import { squaredLength } from "./network";
import { firstPath, nextPath, Path, Paths } from "./paths";
import { Scenario } from "./scenario";

/** The standard's formulas start at this distance along the ground. */
const LEAST_GROUND: f32 = 10;

function squaredDirect(path: Path): v128 {
  return squaredLength(f32x4.pmax(path.ground, all(LEAST_GROUND)), path.rise);
}

/** Leaves each path's L in `clear`, and L at its breakpoint in `blocked`. Over an even environment, like masts share that. */
function findLevels(scenario: Scenario, paths: Paths): void {
  const height = paths.users.height;
  const perArea = all(scenario.breakpointPerArea);
  const isUneven = seesOverClutter(scenario, height);
  const end = paths.end;
  let level = all(0);
  let lastHeight: f32 = NaN;
  let path = firstPath(paths);
  do {
    if (isUneven || path.mast.height !== lastHeight) {
      const userOver = sub(height, isUneven ? path.environment : all(1));
      level = log2Quick(squaredLength(mul(mul(add(path.rise, userOver), userOver), perArea), path.rise));
      lastHeight = path.mast.height;
    }
    path.blocked = level;
    path.clear = log2Quick(squaredDirect(path));
    path = nextPath(path);
  } while (path !== end);
}

/** Fills `clear`, `blocked` and `clearSpread` under UMa or UMi. Past the breakpoint the loss grows by 40 dB a decade. */
export function urbanLosses(scenario: Scenario, paths: Paths): void {
  const height = paths.users.height;
  const end = paths.end;
  findLevels(scenario, paths);
  const clearGain = all(scenario.clearGain);
  const clearSlope = all(scenario.clearSlope);
  const steeper = all(2 - scenario.clearSlope);
  const blockedGain = add(
    all(scenario.blockedGain),
    mul(sub(height, all(1.5)), all(scenario.blockedPerHeight)),
  );
  const blockedSlope = all(scenario.blockedSlope);
  const spread = all(scenario.clearSpread);
  let path = firstPath(paths);
  do {
    const level = path.clear;
    const pastBreakpoint = f32x4.pmax(sub(level, path.blocked), all(0));
    const clear = sub(sub(clearGain, mul(level, clearSlope)), mul(pastBreakpoint, steeper));
    path.clear = clear;
    path.blocked = f32x4.pmin(clear, sub(blockedGain, mul(level, blockedSlope)));
    path.clearSpread = spread;
    path = nextPath(path);
  } while (path !== end);
}

/** The same under RMa, whose constants depend on the mast's height. Past the breakpoint the gain is `farGain` − 2·L. */
export function ruralLosses(scenario: Scenario, paths: Paths): void {
  for (let path = firstPath(paths); path !== paths.end; path = nextPath(path)) {
    const mast = path.mast;
    const squared = squaredDirect(path);
    const level = log2Fast(squared);
    const isFar = f32x4.gt(path.ground, all(mast.breakpoint));
    const nearLoss = add(
      mul(level, all(scenario.clearSlope)),
      mul(f32x4.sqrt(squared), all(scenario.clearPerMetre)),
    );
    const clear = v128.bitselect(
      sub(all(mast.farGain), add(level, level)),
      sub(all(scenario.clearGain), nearLoss),
      isFar,
    );
    path.clear = clear;
    path.blocked = f32x4.pmin(clear, sub(all(mast.blockedGain), mul(level, all(mast.blockedSlope))));
    path.clearSpread = v128.bitselect(all(scenario.farSpread), all(scenario.clearSpread), isFar);
  }
}

/** Fills `gain` with g = max(d, 1 m)^−β, which has no heights and nothing random. */
export function powerLawLosses(scenario: Scenario, paths: Paths): void {
  const slope = all(-2 * scenario.clearSlope);
  const end = paths.end;
  let path = firstPath(paths);
  do {
    path.gain = mul(log2Fast(f32x4.pmax(path.ground, all(1))), slope);
    path = nextPath(path);
  } while (path !== end);
}
