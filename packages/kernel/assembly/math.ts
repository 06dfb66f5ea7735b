// Maths on four floats at once. test/fast-math.test.ts holds each function to the bound that it states.

/** An octave is a factor of 2 in power, so a gain in octaves is its log2. */
export const OCTAVES_PER_DB: f32 = 0.33219280949;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function sum(lanes: v128): f32 {
  const halves = add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

/** The bits of √½. */
const ROOT_HALF = 0x3f3504f3;

/** The e for which x / 2^e lies between √½ and √2. */
function octave(x: v128): v128 {
  return i32x4.shr_s(i32x4.sub(x, i32x4.splat(ROOT_HALF)), 23);
}

function mantissaLessOne(x: v128, e: v128): v128 {
  return sub(i32x4.sub(x, i32x4.shl(e, 23)), all(1));
}

/** `scale`·log2(1 + f), given f·`unit`, by a minimax polynomial. Both are powers of 2, so they change no rounding. */
function log2OfMantissa(f: v128, unit: f32, scale: f32): v128 {
  const square = unit * unit;
  const cube = square * unit;
  let p = add(
    mul(f, all((scale / cube / square) * 0.2547578125)),
    all((scale / cube / unit) * -0.3908958793),
  );
  p = add(mul(f, p), all((scale / cube) * 0.485305894));
  p = add(mul(f, p), all((scale / square) * -0.7205546551));
  return mul(f, add(mul(f, p), all((scale / unit) * 1.442646284)));
}

/** log2 to a relative error of 6e-5. It is exactly 0 at 1. */
export function log2Fast(x: v128): v128 {
  const e = octave(x);
  return add(log2OfMantissa(mantissaLessOne(x, e), 1, 1), f32x4.convert_i32x4_s(e));
}

/** The weight of the lowest bit of a float's exponent. */
export const LOG_SCALE: f32 = 8388608;

/** Exactly LOG_SCALE·`log2Fast`(x / 2^24), in two steps fewer: the exponent's bits are never shifted. */
export function scaledLog2(x: v128): v128 {
  const e = v128.and(i32x4.sub(x, i32x4.splat(ROOT_HALF + (24 << 23))), i32x4.splat(-1 << 23));
  const f = sub(i32x4.sub(x, e), all(16777216));
  return add(log2OfMantissa(f, 16777216, LOG_SCALE), f32x4.convert_i32x4_s(e));
}

/** log2(1 + x) to a relative error of 4e-7, by the series of artanh. */
export function log2OnePlus(x: v128): v128 {
  const y = add(x, all(1));
  const e = octave(y);
  const f = mantissaLessOne(y, e);
  const s = div(f, add(f, all(2)));
  const square = mul(s, s);
  let p = add(mul(square, all(2 / 7.0)), all(2 / 5.0));
  p = add(mul(square, p), all(2 / 3.0));
  p = add(mul(square, p), all(2));
  // What rounding 1 + x lost, which is everything for a tiny x.
  const lost = div(sub(x, sub(y, all(1))), y);
  return add(mul(add(mul(s, p), lost), all(Mathf.LOG2E)), f32x4.convert_i32x4_s(e));
}

/** 2^x to a relative error of 3e-6, with x held within ±120. */
export function exp2(x: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(x, all(-120)), all(120));
  // Adding 1.5 * 2^23 leaves the nearest integer in the low bits.
  const shifted = add(held, all(12582912));
  const f = sub(held, sub(shifted, all(12582912)));
  let p = add(mul(f, all(0.009570085178)), all(0.05591789277));
  p = add(mul(f, p), all(0.2402474587));
  p = add(mul(f, p), all(0.693121808));
  p = add(mul(f, p), all(0.9999992601));
  return i32x4.add(p, i32x4.shl(shifted, 23));
}

/** sin x to 4e-6 for |x| ≤ π/2, by its Taylor series. */
export function sine(x: v128): v128 {
  const square = mul(x, x);
  let p = add(mul(square, all(1 / 362880.0)), all(-1 / 5040.0));
  p = add(mul(square, p), all(1 / 120.0));
  p = add(mul(square, p), all(-1 / 6.0));
  return mul(x, add(mul(square, p), all(1)));
}

export function powerOf(base: v128, exponent: i32): v128 {
  let result = all(1);
  let square = base;
  for (let rest = exponent; rest > 0; rest >>= 1) {
    if (rest & 1) result = mul(result, square);
    square = mul(square, square);
  }
  return result;
}

// The functions below pair their terms (Estrin's scheme), which shortens the chain that each result waits for.

/** log2 to an absolute error of 2e-4, which is 0.0006 dB. */
export function log2Quick(x: v128): v128 {
  const e = octave(x);
  const f = mantissaLessOne(x, e);
  const low = add(mul(f, all(1.44176)), f32x4.convert_i32x4_s(e));
  const square = mul(f, f);
  const high = add(add(mul(f, all(0.5175087)), all(-0.7249042)), mul(square, all(-0.3296283)));
  return add(low, mul(square, high));
}

/** 2^x to a relative error of 1e-4, for x ≤ 0. Below −60 it gives 2^−60. */
export function decay(x: v128): v128 {
  const held = f32x4.pmax(x, all(-60));
  const shifted = add(held, all(12582912));
  const f = sub(held, sub(shifted, all(12582912)));
  const low = add(mul(f, all(0.69326099)), all(0.99992807));
  const high = add(mul(f, all(0.05517167)), all(0.24261112));
  return i32x4.add(add(low, mul(mul(f, f), high)), i32x4.shl(shifted, 23));
}

/** 2·arctan t in whole turns, to 3e-5 (0.01°) for |t| ≤ 1, by a minimax polynomial. */
export function doubleArctangent(t: v128): v128 {
  const square = mul(t, t);
  const low = add(mul(square, all(-0.1022329787)), all(0.3180597153));
  const high = add(mul(square, all(-0.0124091687)), all(0.0465565488));
  return mul(t, add(low, mul(mul(square, square), high)));
}

/** log2(1 − x²), the first step of `normalQuantile`. */
export function tailLevel(x: v128): v128 {
  return log2Quick(mul(sub(all(1), x), add(all(1), x)));
}

/** The second step: the quantile over x, whose square is a minimax polynomial in that level. */
export function quantileOverUniform(level: v128): v128 {
  const square = mul(level, level);
  const low = add(mul(level, all(-0.537312905)), all(1.58215315));
  const middle = add(mul(level, all(0.00598295358)), all(0.0954984436));
  const high = add(mul(level, all(2.33273461e-6)), all(0.000188455202));
  return f32x4.sqrt(add(low, mul(square, add(middle, mul(square, high)))));
}

/** The standard normal's quantile at (1 + x) / 2, to 0.001 for |x| < 1. So a uniform x gives a normal. */
export function normalQuantile(x: v128): v128 {
  return mul(x, quantileOverUniform(tailLevel(x)));
}
