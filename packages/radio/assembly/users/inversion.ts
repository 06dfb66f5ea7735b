// Draws from a discrete law by inversion, with a guide table that says where to start the search (Chen and Asau, 1974).
import { Doubles, Ints } from "../column";
import { nextWord } from "../random";
import { countUpTo } from "../search";

/** Replaces each of `guide` [buckets], a multiple of 4, by the largest up to it. None may be negative. */
function carryForward(guide: Ints, buckets: i32): void {
  const zeros = i32x4.splat(0);
  let before = zeros;
  let b = 0;
  do {
    let four = guide.block(b);
    four = i32x4.max_s(four, v128.shuffle<i32>(four, four, 0, 0, 1, 2));
    four = i32x4.max_s(i32x4.max_s(four, v128.shuffle<i32>(four, four, 0, 0, 0, 1)), before);
    guide.setBlock(b, four);
    before = v128.shuffle<i32>(four, four, 3, 3, 3, 3);
  } while (++b << 2 < buckets);
}

/**
 * Fills `table` from `first` up to `end` with the last 31-bit word that gives each entry, so that entries are drawn in
 * proportion to their weights. `running` [entry − first] holds the weights' running sums. It fills `guide`
 * [2^guideBits + 1], which must be zeros, with the first entry that a word's top bits can give. `guideBits` is 2 or more.
 * It may write the entry at `end` too.
 */
export function tabulateLaw(
  running: Doubles,
  table: Ints,
  first: i32,
  end: i32,
  guide: Ints,
  guideBits: i32,
): void {
  const scale = f64x2.splat(2147483648 / running[end - first - 1]);
  const shift = 31 - guideBits;
  const afterBucket = guide.from(1);
  let sums = running;
  let entry = first;
  do {
    // Adding 1.5 · 2^52 leaves a whole number in the low word.
    const words = f64x2.add(f64x2.floor(f64x2.mul(sums.block(0), scale)), f64x2.splat(6755399441055744 - 1));
    v128.store64_lane(changetype<usize>(table.from(entry)), v128.shuffle<i32>(words, words, 0, 2, 0, 2), 0);
    sums = sums.from(2);
    entry += 2;
  } while (entry < end - 1);
  guide[0] = first;
  // Each entry marks the first bucket that lies wholly after it, so that no branch depends on the law.
  for (entry = first; entry < end - 1; ) {
    const bucket = table[entry++] >> shift;
    afterBucket[bucket] = entry;
  }
  table[end - 1] = i32.MAX_VALUE;
  carryForward(guide, 1 << guideBits);
}

export function drawFromLaw(table: Ints, guide: Ints, guideBits: i32): i32 {
  const bits = i32(nextWord() >> 33);
  const first = guide[bits >> (31 - guideBits)];
  return first + countUpTo(table.from(first), bits - 1);
}
