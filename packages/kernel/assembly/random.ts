// Random numbers: keyed words, a stream of words, and two streams of four uniforms at a time.
import { Floats } from "./column";
import { add, all, mul } from "./math";

export const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** SplitMix64's output function (Steele, Lea and Flood, 2014). */
export function mix(counter: u64): u64 {
  const a = (counter ^ (counter >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  const b = (a ^ (a >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return b ^ (b >> 31);
}

/** Wellons's lowbias32 in each lane: a bijection of 32-bit words in which every bit affects every other. */
export function scramble(words: v128): v128 {
  let x = i32x4.mul(v128.xor(words, i32x4.shr_u(words, 16)), i32x4.splat(0x7feb352d));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(0x846ca68b));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

export function keyOf(high: u32, low: u32): u64 {
  return (u64(high) << 32) | u64(low);
}

/** A SplitMix64 counter, and two sets of four xoshiro128+ generators (Blackman and Vigna, 2018), one to a lane. */
@unmanaged
export class Stream {
  s0: v128;
  s1: v128;
  s2: v128;
  s3: v128;
  t0: v128;
  t1: v128;
  t2: v128;
  t3: v128;
  counter: u64;
}

export function nextWord(stream: Stream): u64 {
  const next = stream.counter + GOLDEN;
  stream.counter = next;
  return mix(next);
}

/** Uniform on the integers below `count`. */
export function below(stream: Stream, count: i32): i32 {
  return i32(((nextWord(stream) >> 32) * u64(u32(count))) >> 32);
}

function nextBlock(stream: Stream): v128 {
  return i64x2(nextWord(stream), nextWord(stream));
}

export function seedStream(stream: Stream, high: u32, low: u32): void {
  stream.counter = keyOf(high, low);
  setLanes(stream, nextBlock(stream), nextBlock(stream), nextBlock(stream), nextBlock(stream));
  setMoreLanes(stream, nextBlock(stream), nextBlock(stream), nextBlock(stream), nextBlock(stream));
}

function setLanes(stream: Stream, s0: v128, s1: v128, s2: v128, s3: v128): void {
  stream.s0 = s0;
  stream.s1 = s1;
  stream.s2 = s2;
  stream.s3 = s3;
}

function setMoreLanes(stream: Stream, t0: v128, t1: v128, t2: v128, t3: v128): void {
  stream.t0 = t0;
  stream.t1 = t1;
  stream.t2 = t2;
  stream.t3 = t3;
}

/** Uniforms are whole numbers over this. */
export const UNIFORM_SCALE: f32 = 16777216;

function toScaledUniform(bits: v128): v128 {
  return f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(bits, 8), i32x4.splat(1)));
}

/** The top 23 bits, as the middle of one of 2^23 equal parts of (0, 1). */
export function toUniform(bits: v128): v128 {
  return mul(toScaledUniform(bits), all(1 / UNIFORM_SCALE));
}

function rotate(word: v128): v128 {
  return v128.or(i32x4.shl(word, 11), i32x4.shr_u(word, 21));
}

/** Four uniforms on (0, 1). */
export function nextUniform(stream: Stream): v128 {
  const s0 = stream.s0;
  const s1 = stream.s1;
  const s2 = v128.xor(stream.s2, s0);
  const s3 = stream.s3;
  const t = v128.xor(s3, s1);
  setLanes(stream, v128.xor(s0, t), v128.xor(s1, s2), v128.xor(s2, i32x4.shl(s1, 9)), rotate(t));
  return toUniform(i32x4.add(s0, s3));
}

/** In each lane, the product of as many uniforms as `factors` says, from 0 to `most`. */
export function drawProduct(stream: Stream, factors: v128, most: i32): v128 {
  let product = all(1);
  let taken = all(0);
  let left = most;
  do {
    product = mul(product, v128.bitselect(nextUniform(stream), all(1), f32x4.lt(taken, factors)));
    taken = add(taken, all(1));
  } while (--left > 0);
  return product;
}

/**
 * `nextUniform` for the hottest loop: the state stays in registers, and two generators take turns, since one
 * would wait for itself. It leaves the uniforms times UNIFORM_SCALE, and may write a block too many.
 */
export function drawScaledUniforms(stream: Stream, out: Floats, blocks: i32): void {
  if (blocks === 0) return;
  let s0 = stream.s0;
  let s1 = stream.s1;
  let s2 = stream.s2;
  let s3 = stream.s3;
  let t0 = stream.t0;
  let t1 = stream.t1;
  let t2 = stream.t2;
  let t3 = stream.t3;
  const end = out.from(4 * ((blocks + 1) & ~1));
  let two = out;
  do {
    two.setBlock(0, toScaledUniform(i32x4.add(s0, s3)));
    let shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = rotate(s3);
    two.setBlock(1, toScaledUniform(i32x4.add(t0, t3)));
    shifted = i32x4.shl(t1, 9);
    t2 = v128.xor(t2, t0);
    t3 = v128.xor(t3, t1);
    t1 = v128.xor(t1, t2);
    t0 = v128.xor(t0, t3);
    t2 = v128.xor(t2, shifted);
    t3 = rotate(t3);
    two = two.from(8);
  } while (two !== end);
  setLanes(stream, s0, s1, s2, s3);
  setMoreLanes(stream, t0, t1, t2, t3);
}
