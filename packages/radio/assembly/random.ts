import { Column, Floats } from "./column";
import { add, all, mul } from "./math";

export const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** SplitMix64's output function (Steele, Lea and Flood, 2014). */
export function mix(counter: u64): u64 {
  const a = (counter ^ (counter >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  const b = (a ^ (a >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return b ^ (b >> 31);
}

export function keyOf(high: u32, low: u32): u64 {
  return (u64(high) << 32) | u64(low);
}

let counter: u64 = 0;

export function nextWord(): u64 {
  const next = counter + GOLDEN;
  counter = next;
  return mix(next);
}

/** Uniform on the integers below `count`. */
export function below(count: i32): i32 {
  return i32(((nextWord() >> 32) * u64(u32(count))) >> 32);
}

/** Four xoshiro128+ generators (Blackman and Vigna, 2018), one to a lane, in four blocks. */
export type Lanes = Column<u64>;

export const fadingLanes = changetype<Lanes>(memory.data(64, 16));
const moreFadingLanes = changetype<Lanes>(memory.data(64, 16));

export function seedLanes(lanes: Lanes, key: u64): void {
  for (let i = 0; i < 8; i++) lanes[i] = mix(key + u64(i) * GOLDEN);
}

/** Restarts the scalar stream, which counts and picks users, and the lanes that draw fading. */
export function seedStreams(high: u32, low: u32): void {
  counter = keyOf(high, low);
  seedLanes(fadingLanes, nextWord());
  seedLanes(moreFadingLanes, nextWord());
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

export function nextUniform(lanes: Lanes): v128 {
  const s0 = lanes.block(0);
  const s1 = lanes.block(1);
  const s2 = v128.xor(lanes.block(2), s0);
  const s3 = lanes.block(3);
  const t = v128.xor(s3, s1);
  setState(lanes, v128.xor(s0, t), v128.xor(s1, s2), v128.xor(s2, i32x4.shl(s1, 9)), rotate(t));
  return toUniform(i32x4.add(s0, s3));
}

/**
 * The product of the next `factors` uniforms, one at least, with the state in registers. `surplus` rises by 1 with
 * each factor, and a lane takes no more once it has reached 1.
 */
export function drawProduct(factors: i32, surplus: v128): v128 {
  let s0 = fadingLanes.block(0);
  let s1 = fadingLanes.block(1);
  let s2 = fadingLanes.block(2);
  let s3 = fadingLanes.block(3);
  let product = all(1);
  let reached = surplus;
  let left = factors;
  do {
    product = mul(product, f32x4.pmax(toUniform(i32x4.add(s0, s3)), f32x4.pmin(reached, all(1))));
    reached = add(reached, all(1));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = rotate(s3);
  } while (--left > 0);
  setState(fadingLanes, s0, s1, s2, s3);
  return product;
}

/**
 * `nextUniform` for the hottest loop: the state stays in registers, and two generators take turns, since one
 * would wait for itself. It leaves the uniforms times UNIFORM_SCALE, and may write a block too many.
 */
export function drawScaledUniforms(out: Floats, blocks: i32): void {
  if (blocks === 0) return;
  let s0 = fadingLanes.block(0);
  let s1 = fadingLanes.block(1);
  let s2 = fadingLanes.block(2);
  let s3 = fadingLanes.block(3);
  let t0 = moreFadingLanes.block(0);
  let t1 = moreFadingLanes.block(1);
  let t2 = moreFadingLanes.block(2);
  let t3 = moreFadingLanes.block(3);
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
  setState(fadingLanes, s0, s1, s2, s3);
  setState(moreFadingLanes, t0, t1, t2, t3);
}

function setState(lanes: Lanes, s0: v128, s1: v128, s2: v128, s3: v128): void {
  lanes.setBlock(0, s0);
  lanes.setBlock(1, s1);
  lanes.setBlock(2, s2);
  lanes.setBlock(3, s3);
}
