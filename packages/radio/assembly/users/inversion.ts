// Draws from a discrete law by inversion, with a guide table that says where to start the search (Chen and Asau, 1974).
import { Doubles, Ints } from "../column";
import { nextWord } from "../random";
import { countUpTo } from "../search";

/**
 * Fills `table` [size] with the last 31-bit word that gives each entry, so that entries are drawn in proportion to
 * `weights` [size], and `guide` [2^guideBits], which must be zeros, with the first entry that a word's top bits can give.
 */
export function tabulateLaw(weights: Doubles, size: i32, table: Ints, guide: Ints, guideBits: i32): void {
  let total: f64 = 0;
  for (let i = 0; i < size; i++) total += weights[i];
  const scale = 2147483648 / total;
  let running: f64 = 0;
  // Each entry is first counted in the first bucket that lies wholly after it, so that no branch depends on the law.
  const buckets = 1 << guideBits;
  const shift = 31 - guideBits;
  for (let i = 0; i < size - 1; i++) {
    running += weights[i];
    const last = i32(i64(running * scale) - 1);
    const after = (last >> shift) + 1;
    const counted = min(after, buckets - 1);
    table[i] = last;
    guide[counted] += i32(after < buckets);
  }
  table[size - 1] = i32.MAX_VALUE;
  for (let bucket = 0, before = 0; bucket < buckets; bucket++) {
    before += guide[bucket];
    guide[bucket] = before;
  }
}

export function drawFromLaw(table: Ints, guide: Ints, guideBits: i32): i32 {
  const bits = i32(nextWord() >> 33);
  const first = guide[bits >> (31 - guideBits)];
  return first + countUpTo(table.from(first), bits - 1);
}
