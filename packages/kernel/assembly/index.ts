import { Floats, Ints } from "./column";
import {
  decay,
  doubleArctangent,
  exp2,
  log2Fast,
  log2OnePlus,
  log2Quick,
  normalQuantile,
  scaledLog2,
  sine,
} from "./math";

/** Filling shared memory is several times as quick here as in JavaScript. */
export function clearMemory(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}

function apply(which: i32, x: v128): v128 {
  if (which === 0) return log2Fast(x);
  if (which === 1) return log2OnePlus(x);
  if (which === 2) return exp2(x);
  if (which === 3) return sine(x);
  if (which === 4) return doubleArctangent(x);
  if (which === 5) return normalQuantile(x);
  if (which === 6) return log2Quick(x);
  return which === 7 ? decay(x) : scaledLog2(x);
}

/** Applies one of the fast functions in place, so that a test can measure its error. */
export function probeMath(which: i32, values: Floats, blocks: i32): void {
  for (let b = 0; b < blocks; b++) values.setBlock(b, apply(which, values.block(b)));
}

/** Reads one value, so that a test can see the check of bounds. */
export function probeColumn(values: Ints, index: i32): i32 {
  return values[index];
}
