// Short searches, eight entries at a time: a branch per entry would be mispredicted on nearly every search.
import { Ints } from "./column";

function lanesOf(low: v128, high: v128): i32 {
  return i32x4.bitmask(low) | (i32x4.bitmask(high) << 4);
}

/** The first index from `first` whose entry is at least `value`. There must be one. */
export function firstAtLeast(entries: Ints, first: i32, value: i32): i32 {
  const sought = i32x4.splat(value);
  let at = first;
  let below = 255;
  for (; below === 255; at += 8) {
    const eight = entries.from(at);
    below = lanesOf(i32x4.lt_s(eight.block(0), sought), i32x4.lt_s(eight.block(1), sought));
  }
  return at - 8 + ctz(~below);
}

/** The first index from `first` whose entry is `value`; `end` or more if there is none before `end`. */
export function indexOf(entries: Ints, first: i32, end: i32, value: i32): i32 {
  const sought = i32x4.splat(value);
  let at = first;
  let equal = 0;
  do {
    const eight = entries.from(at);
    equal = lanesOf(i32x4.eq(eight.block(0), sought), i32x4.eq(eight.block(1), sought));
    at += 8;
  } while (i32(equal === 0) & i32(at < end));
  return at - 8 + ctz(equal);
}
