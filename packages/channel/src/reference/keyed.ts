// This folder is the model in double precision, one file to a step. The kernel is tested against it, path by path, so
// the two take the same random numbers: each is a hash of a key, a purpose and an index.
import { DRAWS_PER_PURPOSE } from "../../generated/kernel.ts";

/** 32 random bits, by Wellons's lowbias32. */
export function bitsOf(key: number, purpose: number, index: number): number {
  let x = (key + Math.imul(purpose * DRAWS_PER_PURPOSE + index, 0x9e3779b9)) | 0;
  x = Math.imul(x ^ (x >>> 16), 0x7feb352d);
  x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
  return (x ^ (x >>> 16)) >>> 0;
}

/** Uniform on (0, 1), from all the bits, the high half or the low half. */
export const uniformOf = (bits: number): number => ((bits >>> 9) + 0.5) / 2 ** 23;
export const highOf = (bits: number): number => ((bits >>> 16) + 0.5) / 2 ** 16;
export const lowOf = (bits: number): number => ((bits & 0xffff) + 0.5) / 2 ** 16;

/** A standard normal, by Box and Muller's method. */
export const normalOf = (bits: number): number =>
  Math.sqrt(-2 * Math.log(highOf(bits))) * Math.cos(2 * Math.PI * lowOf(bits));
