// Each random number is a hash of a key, a purpose and an index. So no draw depends on what else was asked for.
import { add, all, log2Fast, mul } from "../../kernel/assembly/math";
import { scramble } from "../../kernel/assembly/random";
import { cosTurns } from "./maths";

export const DRAWS_PER_PURPOSE = 512;
export const FOR_WAVE = 0;
export const FOR_DELAY = 1;
export const FOR_POWER = 2;
export const FOR_SIGNS = 3;
/** This one takes a purpose for each of the four angles. */
export const FOR_ANGLE = 4;
export const FOR_COUPLING = 8;
export const FOR_XPR = 9;
/** This one takes two. */
export const FOR_PHASES = 10;
export const FOR_FIELD = 12;

const STEP: u32 = 0x9e3779b9;

/** 32 random bits for each of the four indices from `index` on. */
export function bitsOf(key: u32, purpose: i32, index: i32): v128 {
  const counter = key + u32(purpose * DRAWS_PER_PURPOSE + index) * STEP;
  return scramble(i32x4.add(i32x4.splat(counter), i32x4(0, STEP, 2 * STEP, 3 * STEP)));
}

export function wordOf(key: u32, purpose: i32, index: i32): u32 {
  return i32x4.extract_lane(bitsOf(key, purpose, index), 0);
}

/** Uniforms on (0, 1) from the high and the low half of the bits. */
export function highOf(bits: v128): v128 {
  return mul(add(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 16)), all(0.5)), all(1 / 65536.0));
}

export function lowOf(bits: v128): v128 {
  return highOf(i32x4.shl(bits, 16));
}

/** A standard normal, by Box and Muller's method. */
export function normalOf(bits: v128): v128 {
  return mul(f32x4.sqrt(mul(log2Fast(highOf(bits)), all(-2 * Mathf.LN2))), cosTurns(lowOf(bits)));
}
