import { Floats } from "../../kernel/assembly/column";
import { add, all, div, doubleArctangent, exp2, log2OnePlus, mul, sub } from "../../kernel/assembly/math";

export const OCTAVES_PER_DECADE: f32 = 3.3219280949;
export const TURNS_PER_RADIAN: f32 = 0.15915494309;

/** An angle in turns, brought within ±½. */
export function wrap(turns: v128): v128 {
  return sub(turns, f32x4.nearest(turns));
}

/** cos 2πx to 2e-6, by Hastings's polynomial for the sine. */
export function cosTurns(turns: v128): v128 {
  const x = sub(all(0.25), f32x4.abs(wrap(turns)));
  const square = mul(x, x);
  const low = add(mul(square, all(-41.33894259)), all(6.283179408));
  const high = add(mul(square, all(-71.47480678)), all(81.39536691));
  return mul(x, add(low, mul(mul(square, square), high)));
}

export function sinTurns(turns: v128): v128 {
  return cosTurns(sub(turns, all(0.25)));
}

/** Stores four complex numbers as two blocks. */
export function setPair(to: Floats, re: v128, im: v128): void {
  to.setBlock(0, re);
  to.setBlock(1, im);
}

/** Stores `size`·exp(2πj·turns). */
export function setPhasor(to: Floats, size: v128, turns: v128): void {
  setPair(to, mul(size, cosTurns(turns)), mul(size, sinTurns(turns)));
}

/** Stores exp(2πj·`scale`·turns) for `count` blocks, one at least. */
export function setPhasors(to: Floats, turns: Floats, scale: f32, count: i32): void {
  let i = 0;
  do {
    const angle = mul(turns.block(i), all(scale));
    setPair(to.from(8 * i), cosTurns(angle), sinTurns(angle));
  } while (++i < count);
}

/** The angle of (x, y) in turns, to 0.01°, given its length. */
export function angleOf(x: v128, y: v128, length: v128): v128 {
  const fromAxis = doubleArctangent(div(y, add(add(length, f32x4.abs(x)), all(1e-20))));
  return v128.bitselect(sub(all(0.5), fromAxis), fromAxis, f32x4.lt(x, all(0)));
}

export function lengthOf(x: v128, y: v128): v128 {
  return f32x4.sqrt(add(mul(x, x), mul(y, y)));
}

/** log2 to full precision, for an x of at least 1 or a multiple of 2^−24. */
export function log2(x: v128): v128 {
  return log2OnePlus(sub(x, all(1)));
}

export function exp10(x: v128): v128 {
  return exp2(mul(x, all(OCTAVES_PER_DECADE)));
}

export function firstOf(lanes: v128): f32 {
  return f32x4.extract_lane(lanes, 0);
}

/** The greatest of the four, in every lane. */
export function greatestOf(lanes: v128): v128 {
  const halves = f32x4.pmax(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.pmax(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2));
}

/** The sums of the lanes of four blocks, as one block. */
export function sumsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return add(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
}

/** Stores the complex number at `from`, times re + j·im. */
export function setProduct(to: Floats, from: Floats, re: v128, im: v128): void {
  const a = from.block(0);
  const b = from.block(1);
  setPair(to, sub(mul(a, re), mul(b, im)), add(mul(a, im), mul(b, re)));
}
