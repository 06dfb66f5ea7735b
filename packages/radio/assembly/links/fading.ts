import { Floats } from "../column";
import { add, all, div, LOG_SCALE, log2Fast, mul, scaledLog2, sine, sub } from "../math";
import { drawProduct, drawScaledUniforms, fadingLanes, nextUniform, UNIFORM_SCALE } from "../random";

/** A product of this many uniforms cannot underflow, nor overflow while they are scaled. */
const FACTORS = 5;

/** LOG_SCALE times log2 of uniforms. `out` needs room for `blocks` + 2 blocks. */
export function drawScaledLogs(out: Floats, blocks: i32): void {
  drawScaledUniforms(out, blocks);
  const end = changetype<usize>(out.from(4 * blocks));
  let two = out;
  do {
    const first = scaledLog2(two.block(0));
    const second = scaledLog2(two.block(1));
    two.setBlock(0, first);
    two.setBlock(1, second);
    two = two.from(8);
  } while (changetype<usize>(two) < end);
}

/** log2 of a product of `factors` uniforms, which is -Gamma(factors, 1) / ln 2. `out` needs room for 3 · (blocks + 1) blocks. */
export function drawLogProducts(out: Floats, blocks: i32, factors: i32): void {
  const factor = out.from(4 * (blocks + 1));
  for (let drawn = 0; drawn < factors; drawn += FACTORS) {
    const product = drawn === 0 ? out : out.from(8 * (blocks + 1));
    drawScaledUniforms(product, blocks);
    let scale = all(1 / UNIFORM_SCALE);
    for (let k = min(FACTORS, factors - drawn); k > 1; k--) {
      drawScaledUniforms(factor, blocks);
      for (let b = 0; b < blocks; b++) product.setBlock(b, mul(product.block(b), factor.block(b)));
      scale = mul(scale, all(1 / UNIFORM_SCALE));
    }
    if (drawn === 0) for (let b = 0; b < blocks; b++) out.setBlock(b, log2Fast(mul(out.block(b), scale)));
    else
      for (let b = 0; b < blocks; b++)
        out.setBlock(b, add(out.block(b), log2Fast(mul(product.block(b), scale))));
  }
}

/** Gamma(shape, 1) for whole shapes from 0 to `most`, as minus the log of a product of uniforms. */
export function drawGamma(out: Floats, shapes: Floats, blocks: i32, most: i32): void {
  if (blocks === 0) return;
  let b = 0;
  if (most === 1) {
    drawScaledUniforms(out, blocks);
    do out.setBlock(b, mul(scaledLog2(out.block(b)), mul(shapes.block(b), all(-Mathf.LN2 / LOG_SCALE))));
    while (++b < blocks);
    return;
  }
  do {
    let surplus = sub(all(1), shapes.block(b));
    let logs = all(0);
    let drawn = 0;
    do {
      const factors = min(FACTORS, most - drawn);
      logs = add(logs, log2Fast(drawProduct(factors, surplus)));
      surplus = add(surplus, all(f32(factors)));
      drawn += factors;
    } while (drawn < most);
    out.setBlock(b, mul(logs, all(-Mathf.LN2)));
  } while (++b < blocks);
}

/** Blocks of CN(0, 1) by the Box-Muller method: the real parts, then the imaginary ones, for each of `count`. */
export function drawComplex(out: Floats, count: i32): void {
  for (let i = 0; i < count; i++) {
    const radius = f32x4.sqrt(mul(log2Fast(nextUniform(fadingLanes)), all(-Mathf.LN2)));
    // Half the phase stays within the sine's range, and the double-angle formulas give the whole.
    const half = mul(sub(nextUniform(fadingLanes), all(0.5)), all(Mathf.PI));
    const sin = sine(half);
    const cos = sine(sub(all(Mathf.PI / 2), f32x4.abs(half)));
    const scale = div(radius, add(mul(cos, cos), mul(sin, sin)));
    out.setBlock(2 * i, mul(scale, sub(mul(cos, cos), mul(sin, sin))));
    out.setBlock(2 * i + 1, mul(add(scale, scale), mul(sin, cos)));
  }
}
