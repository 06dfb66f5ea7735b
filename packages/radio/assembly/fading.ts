import { Floats } from "./column";
import { add, all, div, log2Fast, mul, sine, sub } from "./math";
import { fadingLanes, Lanes, nextUniform, rotate, toUniform } from "./random";

/** A product of this many uniforms cannot underflow. */
const FACTORS = 5;

/** `drawGamma` for shapes of 0 or 1: the hottest loop, so it keeps `nextUniform`'s state in registers. */
function drawExponential(out: Floats, shapes: Floats, blocks: i32): void {
  let s0 = fadingLanes.block(0);
  let s1 = fadingLanes.block(1);
  let s2 = fadingLanes.block(2);
  let s3 = fadingLanes.block(3);
  for (let b = 0; b < blocks; b++) {
    const log = log2Fast(toUniform(i32x4.add(s0, s3)));
    out.setBlock(b, mul(log, mul(shapes.block(b), all(-Mathf.LN2))));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = rotate(s3);
  }
  fadingLanes.setBlock(0, s0);
  fadingLanes.setBlock(1, s1);
  fadingLanes.setBlock(2, s2);
  fadingLanes.setBlock(3, s3);
}

/** Gamma(shape, 1) for whole shapes from 0 to `most`, as minus the log of a product of uniforms. */
export function drawGamma(out: Floats, shapes: Floats, blocks: i32, most: i32): void {
  if (most === 1) {
    drawExponential(out, shapes, blocks);
    return;
  }
  for (let b = 0; b < blocks; b++) {
    let left = shapes.block(b);
    let logs = all(0);
    for (let drawn = 0; drawn < most; drawn += FACTORS) {
      let product = all(1);
      for (let k = min(FACTORS, most - drawn); k > 0; k--) {
        // Once a lane has its factors, 1 - left is at least 1 and the factor becomes 1.
        product = mul(product, f32x4.pmax(nextUniform(fadingLanes), f32x4.pmin(sub(all(1), left), all(1))));
        left = sub(left, all(1));
      }
      logs = add(logs, log2Fast(product));
    }
    out.setBlock(b, mul(logs, all(-Mathf.LN2)));
  }
}

/** Blocks of CN(0, 1) by the Box-Muller method: the real parts, then the imaginary ones, for each of `count`. */
export function drawComplexFrom(lanes: Lanes, out: Floats, count: i32): void {
  for (let i = 0; i < count; i++) {
    const radius = f32x4.sqrt(mul(log2Fast(nextUniform(lanes)), all(-Mathf.LN2)));
    // Half the phase stays within the sine's range, and the double-angle formulas give the whole.
    const half = mul(sub(nextUniform(lanes), all(0.5)), all(Mathf.PI));
    const sin = sine(half);
    const cos = sine(sub(all(Mathf.PI / 2), f32x4.abs(half)));
    const scale = div(radius, add(mul(cos, cos), mul(sin, sin)));
    out.setBlock(2 * i, mul(scale, sub(mul(cos, cos), mul(sin, sin))));
    out.setBlock(2 * i + 1, mul(add(scale, scale), mul(sin, cos)));
  }
}

export function drawComplex(out: Floats, count: i32): void {
  drawComplexFrom(fadingLanes, out, count);
}
