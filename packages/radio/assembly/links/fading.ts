// Draws from the gamma and Gaussian laws, four at a time.
import { Floats } from "../../../kernel/assembly/column";
import { add, all, LOG_SCALE, log2Fast, mul, scaledLog2, sine, sub } from "../../../kernel/assembly/math";
import {
  drawProduct,
  drawScaledUniforms,
  nextUniform,
  Stream,
  UNIFORM_SCALE,
} from "../../../kernel/assembly/random";

/** A product of this many uniforms cannot underflow, nor overflow while they are scaled. */
const FACTORS = 5;

/** LOG_SCALE times log2 of uniforms. `out` needs room for `blocks` + 2 blocks. */
export function drawScaledLogs(stream: Stream, out: Floats, blocks: i32): void {
  drawScaledUniforms(stream, out, blocks);
  let b = 0;
  do {
    const first = scaledLog2(out.block(b));
    const second = scaledLog2(out.block(b + 1));
    out.setBlock(b, first);
    out.setBlock(b + 1, second);
    b += 2;
  } while (b < blocks);
}

/** log2 of a product of `factors` uniforms, which is -Gamma(factors, 1) / ln 2. `out` needs room for 3 · (blocks + 1) blocks. */
export function drawLogProducts(stream: Stream, out: Floats, blocks: i32, factors: i32): void {
  const factor = out.from(4 * (blocks + 1));
  const product = out.from(8 * (blocks + 1));
  for (let drawn = 0; drawn < factors; drawn += FACTORS) {
    drawScaledUniforms(stream, product, blocks);
    let scale = all(1 / UNIFORM_SCALE);
    for (let k = min(FACTORS, factors - drawn); k > 1; k--) {
      drawScaledUniforms(stream, factor, blocks);
      for (let b = 0; b < blocks; b++) product.setBlock(b, mul(product.block(b), factor.block(b)));
      scale = mul(scale, all(1 / UNIFORM_SCALE));
    }
    for (let b = 0; b < blocks; b++)
      out.setBlock(b, add(drawn === 0 ? all(0) : out.block(b), log2Fast(mul(product.block(b), scale))));
  }
}

/** Gamma(shape, 1) for whole shapes from 0 to `most`, as minus the log of a product of uniforms. */
export function drawGamma(stream: Stream, out: Floats, shapes: Floats, blocks: i32, most: i32): void {
  if (blocks === 0) return;
  let b = 0;
  if (most === 1) {
    drawScaledUniforms(stream, out, blocks);
    do out.setBlock(b, mul(scaledLog2(out.block(b)), mul(shapes.block(b), all(-Mathf.LN2 / LOG_SCALE))));
    while (++b < blocks);
    return;
  }
  do {
    let logs = all(0);
    for (let drawn = 0; drawn < most; drawn += FACTORS) {
      const left = sub(shapes.block(b), all(f32(drawn)));
      logs = add(logs, log2Fast(drawProduct(stream, left, min(FACTORS, most - drawn))));
    }
    out.setBlock(b, mul(logs, all(-Mathf.LN2)));
  } while (++b < blocks);
}

/** |a + √ε·z|² for four real amplitudes a, with z ~ CN(0, 1) by the Box-Muller method. Only z's real part meets a. */
export function drawPerturbedPower(stream: Stream, amplitude: v128, error: f32): v128 {
  const squaredRadius = mul(log2Fast(nextUniform(stream)), all(-Mathf.LN2 * error));
  const real = mul(f32x4.sqrt(squaredRadius), sine(mul(sub(nextUniform(stream), all(0.5)), all(Mathf.PI))));
  const sum = add(amplitude, real);
  return add(mul(sum, sum), f32x4.pmax(sub(squaredRadius, mul(real, real)), all(0)));
}
