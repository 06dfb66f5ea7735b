// Mean link gains from every station to one user, relative to its serving link so that single precision holds them.
import { blocksOf, Floats, Ints } from "./column";
import { drawComplexFrom } from "./fading";
import { add, all, div, exp2, log2Fast, log2OnePlus, mul, sub } from "./math";
import { originX, originY, periodX, periodY, squaredDistance, stations, stationX, stationY } from "./network";
import { GOLDEN, keyOf, Lanes, nextUniform, seedLanes } from "./random";
import { idOf } from "./users";

/** β / 2. */
export let halfExponent: f32;
/** K / SNR, and its log2. */
export let noise: f32;
export let logNoise: f32;
export let gains = changetype<Floats>(0);

/**
 * In place of the power law: a block for each step of log2(d²), holding the log2 gain with and without
 * line of sight, the probability of line of sight, and the deviation of its shadowing.
 */
export let lossTable = changetype<Floats>(0);
export let lossStepsPerOctave: f32;
export let blockedShadowing: f32;

const shadowLanes = changetype<Lanes>(memory.data(64, 16));
const normals = changetype<Floats>(memory.data(32, 16));
let shadowKey: u64 = 0;

export function startShadowing(high: u32, low: u32): void {
  shadowKey = keyOf(high, low);
}

/** (d₀ / d)^β from d₀² / d². */
export function powerLaw(ratio: v128): v128 {
  return halfExponent === 2 ? mul(ratio, ratio) : exp2(mul(log2Fast(ratio), all(halfExponent)));
}

/** max(d, 1 m)² from the offsets, to the nearest image on a torus. */
export function squaredRange(offsetX: v128, offsetY: v128): v128 {
  let dx = offsetX;
  let dy = offsetY;
  if (periodX > 0) {
    dx = f32x4.pmin(f32x4.abs(dx), sub(all(f32(periodX)), f32x4.abs(dx)));
    dy = f32x4.pmin(f32x4.abs(dy), sub(all(f32(periodY)), f32x4.abs(dy)));
  }
  return f32x4.pmax(add(mul(dx, dx), mul(dy, dy)), all(1));
}

export function servingRange(x: f64, y: f64, station: i32): f32 {
  const squared = f32(squaredDistance(x, y, station));
  return select(squared, 1, squared > 1);
}

/**
 * `powerLaw` in place, on one block at least. Two short loops are much quicker than one long chain of arithmetic,
 * and V8 keeps a loop's constants in registers only if its test is at the end.
 */
export function applyPowerLaw(ratios: Floats, blocks: i32): void {
  if (halfExponent === 2) {
    for (let b = 0; b < blocks; b++) ratios.setBlock(b, mul(ratios.block(b), ratios.block(b)));
    return;
  }
  const power = all(halfExponent);
  let b = 0;
  do ratios.setBlock(b, mul(log2Fast(ratios.block(b)), power));
  while (++b < blocks);
  b = 0;
  do ratios.setBlock(b, exp2(ratios.block(b)));
  while (++b < blocks);
}

/** Fills `gains` for the stations at `xs`, `ys`, given the serving link's d₀². Returns the relative noise. */
export function powerLawGains(x: f64, y: f64, serving: f32, xs: Floats, ys: Floats, blocks: i32): f32 {
  const userX = all(f32(x - originX));
  const userY = all(f32(y - originY));
  const reference = all(serving);
  const out = gains;
  for (let b = 0; b < blocks; b++)
    out.setBlock(b, div(reference, squaredRange(sub(xs.block(b), userX), sub(ys.block(b), userY))));
  applyPowerLaw(out, blocks);
  return f32x4.extract_lane(relativeNoise(reference), 0);
}

/** The noise over the power law's gain at d₀². */
export function relativeNoise(serving: v128): v128 {
  if (halfExponent === 2) return mul(mul(all(noise), serving), serving);
  return noiseOver(mul(log2Fast(serving), all(-halfExponent)));
}

function noiseOver(logServingGain: v128): v128 {
  return noise > 0 ? exp2(sub(all(logNoise), logServingGain)) : all(0);
}

function lookUp(step: f32): v128 {
  const index = i32(step);
  const low = lossTable.block(index);
  return add(low, mul(sub(lossTable.block(index + 1), low), all(step - f32(index))));
}

/** Fills `gains` with log2 gains. Sight and shadowing are keyed by the user, so they hold for the whole drop. */
function shadowedLogGains(id: i32, x: f64, y: f64): void {
  seedLanes(shadowLanes, shadowKey + u64(id) * 8 * GOLDEN);
  const userX = all(f32(x - originX));
  const userY = all(f32(y - originY));
  for (let b = 0; b < blocksOf(stations); b++) {
    const range = squaredRange(sub(stationX.block(b), userX), sub(stationY.block(b), userY));
    const steps = mul(log2OnePlus(sub(range, all(1))), all(lossStepsPerOctave));
    const r0 = lookUp(f32x4.extract_lane(steps, 0));
    const r1 = lookUp(f32x4.extract_lane(steps, 1));
    const r2 = lookUp(f32x4.extract_lane(steps, 2));
    const r3 = lookUp(f32x4.extract_lane(steps, 3));
    // Transpose, from a row per station to a block per quantity.
    const gains01 = v128.shuffle<f32>(r0, r1, 0, 4, 1, 5);
    const gains23 = v128.shuffle<f32>(r2, r3, 0, 4, 1, 5);
    const rest01 = v128.shuffle<f32>(r0, r1, 2, 6, 3, 7);
    const rest23 = v128.shuffle<f32>(r2, r3, 2, 6, 3, 7);
    const inSight = f32x4.lt(nextUniform(shadowLanes), v128.shuffle<f32>(rest01, rest23, 0, 1, 4, 5));
    const median = v128.bitselect(
      v128.shuffle<f32>(gains01, gains23, 0, 1, 4, 5),
      v128.shuffle<f32>(gains01, gains23, 2, 3, 6, 7),
      inSight,
    );
    const deviation = v128.bitselect(
      v128.shuffle<f32>(rest01, rest23, 2, 3, 6, 7),
      all(blockedShadowing),
      inSight,
    );
    if (!(b & 1)) drawComplexFrom(shadowLanes, normals, 1);
    gains.setBlock(b, add(median, mul(mul(deviation, all(Mathf.SQRT2)), normals.block(b & 1))));
  }
}

/** Writes a user's strongest and second strongest station (-1 if there is none) under the loss table. */
export function findStrongest(id: i32, x: f64, y: f64, out: Ints): void {
  shadowedLogGains(id, x, y);
  out[0] = -1;
  out[1] = -1;
  let first: f32 = -Infinity;
  let second: f32 = -Infinity;
  for (let s = 0; s < stations; s++) {
    const gain = gains[s];
    if (gain <= second) continue;
    const leads = gain > first;
    out[1] = leads ? out[0] : s;
    second = leads ? first : gain;
    if (leads) {
      out[0] = s;
      first = gain;
    }
  }
}

/** Fills `gains` for every station, and returns the relative noise. */
export function allGains(user: i32, x: f64, y: f64, station: i32): f32 {
  const blocks = blocksOf(stations);
  if (!changetype<usize>(lossTable))
    return powerLawGains(x, y, servingRange(x, y, station), stationX, stationY, blocks);
  shadowedLogGains(idOf(user), x, y);
  const serving = all(gains[station]);
  for (let b = 0; b < blocks; b++) gains.setBlock(b, exp2(sub(gains.block(b), serving)));
  return f32x4.extract_lane(noiseOver(serving), 0);
}
