// The chance that the outdoor part of a path is in line of sight (TR 38.901, Table 7.4.2-1). Lengths are metres.
import { add, all, decay, div, exp2, mul, sub } from "../../../kernel/assembly/math";
import { FOR_DEPTH, FOR_ENVIRONMENT, FOR_SIGHT, firstPath, nextPath, Path, Paths, uniformOf } from "./paths";
import { RURAL_LAW, Scenario } from "./scenario";

/** Under UMa, users above this see over the clutter. */
export const CLUTTER_HEIGHT: f32 = 13;

/** P = 18 / d + (1 − 18 / d) · e^(−d / sightDecay), for d from 18 m. `perMetre` is −log2(e) / sightDecay. */
function urbanChance(toWall: v128, perMetre: v128): v128 {
  const distance = f32x4.pmax(toWall, all(18));
  const open = div(all(18), distance);
  return add(open, mul(sub(all(1), open), decay(mul(distance, perMetre))));
}

/** P = e^(−(d − 10) / sightDecay), for d from 10 m. */
function ruralChance(toWall: v128, perMetre: v128): v128 {
  return exp2(mul(f32x4.pmax(sub(toWall, all(10)), all(0)), perMetre));
}

/** ((h − 13) / 10)^1.5, for a user at the height h. */
function tallnessOf(height: v128): v128 {
  const above = mul(f32x4.pmax(sub(height, all(CLUTTER_HEIGHT)), all(0)), all(0.1));
  return mul(above, f32x4.sqrt(above));
}

/** UMa's C(d, h) = `tallness` · 5/4 · (d / 100)³ · e^(−d / 150), beyond 18 m. */
function overClutter(distance: v128, tallness: v128): v128 {
  const cube = mul(mul(distance, distance), mul(distance, all(1.25e-6)));
  const falling = decay(mul(distance, all(-Mathf.LOG2E / 150)));
  return v128.and(mul(mul(cube, tallness), falling), f32x4.gt(distance, all(18)));
}

export function seesOverClutter(scenario: Scenario, height: v128): bool {
  return scenario.hasHeightTerms && v128.any_true(f32x4.gt(height, all(CLUTTER_HEIGHT)));
}

/** The chance at these distances from the users' walls. With `orBeyond`, it bounds the chance at any further too. */
export function sightChance(scenario: Scenario, toWall: v128, height: v128, orBeyond: bool): v128 {
  const perMetre = all(-Mathf.LOG2E / scenario.sightDecay);
  if (scenario.law === RURAL_LAW) return ruralChance(toWall, perMetre);
  const chance = urbanChance(toWall, perMetre);
  if (!seesOverClutter(scenario, height)) return chance;
  // C peaks at 450 m.
  const clutter = overClutter(orBeyond ? f32x4.pmax(toWall, all(450)) : toWall, tallnessOf(height));
  return mul(chance, add(all(1), clutter));
}

/** Draws each path's own depth, which leaves the wall its least distance from the site. */
function drawDepths(scenario: Scenario, paths: Paths): void {
  const deepest = v128.and(all(scenario.deepestPerPath), paths.users.isIndoor);
  const least = all(scenario.minDistance);
  for (let path = firstPath(paths), end = paths.end; path !== end; path = nextPath(path))
    path.depth = f32x4.pmin(
      mul(uniformOf(path, FOR_DEPTH), deepest),
      f32x4.pmax(sub(path.ground, least), all(0)),
    );
}

/**
 * Above 13 m the chance is 1 + C times as great, and with the chance C / (1 + C) the environment's height is one of
 * 12, 15, ..., h − 1.5 (Table 7.4.1-1, note 1). An environment that would reach the mast stays at 1 m.
 */
function addHeightTerms(paths: Paths): void {
  const height = paths.users.height;
  const tallness = tallnessOf(height);
  const choices = f32x4.nearest(div(sub(height, all(10.5)), all(3)));
  const end = paths.end;
  let path = firstPath(paths);
  do {
    const factor = add(all(1), overClutter(sub(path.ground, path.depth), tallness));
    path.chance = f32x4.pmin(mul(path.chance, factor), all(1));
    path = nextPath(path);
  } while (path !== end);
  path = firstPath(paths);
  do {
    const clutter = overClutter(path.ground, tallness);
    // Given that it is under 1, this is uniform, and so also picks the height.
    const draw = div(mul(uniformOf(path, FOR_ENVIRONMENT), add(all(1), clutter)), clutter);
    const raised = add(all(12), mul(all(3), f32x4.floor(mul(draw, choices))));
    const isRaised = v128.and(f32x4.lt(draw, all(1)), f32x4.lt(raised, add(path.rise, height)));
    path.environment = v128.bitselect(raised, all(1), isRaised);
    path = nextPath(path);
  } while (path !== end);
}

/** Fills each path's `chance`, any `depth` of its own, and its `environment` if users see over the clutter. */
export function findSightChances(scenario: Scenario, paths: Paths): void {
  if (scenario.deepestPerPath > 0) drawDepths(scenario, paths);
  const perMetre = all(-Mathf.LOG2E / scenario.sightDecay);
  const end = paths.end;
  let path = firstPath(paths);
  if (scenario.law === RURAL_LAW) {
    for (; path !== end; path = nextPath(path))
      path.chance = ruralChance(sub(path.ground, path.depth), perMetre);
    return;
  }
  do {
    path.chance = urbanChance(sub(path.ground, path.depth), perMetre);
    path = nextPath(path);
  } while (path !== end);
  if (seesOverClutter(scenario, paths.users.height)) addHeightTerms(paths);
}

/** A mask of whether a path is in line of sight. */
export function isInSight(path: Path): v128 {
  return f32x4.lt(uniformOf(path, FOR_SIGHT), path.chance);
}

/** Gives every path one chance of line of sight. */
export function setSightChances(paths: Paths, chance: f32): void {
  for (let path = firstPath(paths); path !== paths.end; path = nextPath(path)) path.chance = all(chance);
}
