// The power law between stations that are all alike: g = max(d, 1 m)^−β. A gain needs only the user's position, so it
// is worked out when a link asks for it. Gains are relative to that of the serving link, whose length is d₀.
import { Floats } from "../../../kernel/assembly/column";
import { all, exp2, log2Fast, mul, sub } from "../../../kernel/assembly/math";
import { Network, squaredLength } from "./network";

/** (d₀ / d)^β from d₀² / d². `halfExponent` is β / 2. */
export function powerLaw(halfExponent: f32, ratio: v128): v128 {
  return halfExponent === 2 ? mul(ratio, ratio) : exp2(mul(log2Fast(ratio), all(halfExponent)));
}

/** `powerLaw` in place, on one block at least. Two short loops are much quicker than one long chain of arithmetic. */
export function applyPowerLaw(halfExponent: f32, ratios: Floats, blocks: i32): void {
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

/** max(d, 1 m)² from four offsets, to the nearest image on a torus. */
export function squaredRange(network: Network, offsetX: v128, offsetY: v128): v128 {
  let dx = offsetX;
  let dy = offsetY;
  if (network.periodX > 0) {
    dx = f32x4.pmin(f32x4.abs(dx), sub(all(f32(network.periodX)), f32x4.abs(dx)));
    dy = f32x4.pmin(f32x4.abs(dy), sub(all(f32(network.periodY)), f32x4.abs(dy)));
  }
  return f32x4.pmax(squaredLength(dx, dy), all(1));
}
