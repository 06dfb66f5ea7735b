// Short searches, eight entries at a time: a branch per entry would be mispredicted on nearly every search.
import { Ints } from "./column";

/** Two bits for each of eight lanes. */
function lanesOf(low: v128, high: v128): i32 {
  return i8x16.bitmask(i16x8.narrow_i32x4_s(low, high));
}

function lanesAbove(eight: Ints, sought: v128): i32 {
  return lanesOf(i32x4.gt_s(eight.block(0), sought), i32x4.gt_s(eight.block(1), sought));
}

/** How many `entries`, which rise, come before the first that is above `value`. There must be one. */
export function countUpTo(entries: Ints, value: i32): i32 {
  const sought = i32x4.splat(value);
  let above = lanesAbove(entries, sought);
  let passed = 0;
  // The first eight are looked at outside the loop, since V8 checks the stack in every turn of one.
  if (above === 0) {
    do {
      passed += 8;
      above = lanesAbove(entries.from(passed), sought);
    } while (above === 0);
  }
  return passed + (ctz(above) >>> 1);
}

function lanesEqual(eight: Ints, sought: v128): i32 {
  return lanesOf(i32x4.eq(eight.block(0), sought), i32x4.eq(eight.block(1), sought));
}

/** The first index from `first` whose entry is `value`; `end` or more if there is none before `end`. */
export function indexOf(entries: Ints, first: i32, end: i32, value: i32): i32 {
  const sought = i32x4.splat(value);
  let at = first;
  let equal = lanesEqual(entries.from(at), sought);
  if (equal === 0) {
    do {
      at += 8;
      equal = at < end ? lanesEqual(entries.from(at), sought) : 1;
    } while (equal === 0);
  }
  return at + (ctz(equal) >>> 1);
}
