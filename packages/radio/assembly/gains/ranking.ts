// Finds the strongest stations of four users at once.
import { Floats, Ints } from "../column";
import { all } from "../math";
import { LARGEST_CLUSTER } from "../timetable";
import { ranks } from "../users/users";

const gainBlocks = memory.data(16 * LARGEST_CLUSTER, 16);
const entryBlocks = memory.data(16 * LARGEST_CLUSTER, 16);

/** [rank] A block of the four users' log2 gains, from the strongest down, and a block of their places in `laneGains`. */
export function rankedGains(): Floats {
  return changetype<Floats>(gainBlocks);
}

export function rankedEntries(): Ints {
  return changetype<Ints>(entryBlocks);
}

/** This many places fit in the low bits of a gain, at a cost of under 0.002 dB to the comparison. */
const PACKED = 64;

/** With each gain's place in its low bits, minima and maxima carry the places along, and nothing branches. */
function rankTwoOfFew(laneGains: Floats, entries: i32): void {
  const high = i32x4.splat(-PACKED);
  let first = all(-f32.MAX_VALUE);
  let second = first;
  let two = laneGains;
  const end = two.from(4 * entries);
  let place = i32x4.splat(0);
  // `entries` is even. The gains go two at a time, which halves the chain that each maximum waits for.
  do {
    const a = v128.or(v128.and(two.block(0), high), place);
    place = i32x4.sub(place, i32x4.splat(-1));
    const b = v128.or(v128.and(two.block(1), high), place);
    place = i32x4.sub(place, i32x4.splat(-1));
    const stronger = f32x4.pmax(a, b);
    second = f32x4.pmax(second, f32x4.pmax(f32x4.pmin(a, b), f32x4.pmin(first, stronger)));
    first = f32x4.pmax(first, stronger);
    two = two.from(8);
  } while (two !== end);
  rankedGains().setBlock(0, first);
  rankedGains().setBlock(1, second);
  rankedEntries().setBlock(0, v128.andnot(first, high));
  rankedEntries().setBlock(1, v128.andnot(second, high));
}

/** Ranks the first `entries` of `laneGains`, as far as `ranks` asks. */
export function rankGains(laneGains: Floats, entries: i32): void {
  if (ranks === 2 && entries <= PACKED) {
    rankTwoOfFew(laneGains, entries);
    return;
  }
  const gains = rankedGains();
  const places = rankedEntries();
  const last = ranks - 1;
  for (let rank = 0; rank <= last; rank++) gains.setBlock(rank, all(-f32.MAX_VALUE));
  for (let entry = 0; entry < entries; entry++) {
    let gain = laneGains.block(entry);
    if (!v128.any_true(f32x4.gt(gain, gains.block(last)))) continue;
    // An insertion sort in every lane: the weaker of the two moves on to the next rank.
    let place = i32x4.splat(entry);
    for (let rank = 0; rank <= last; rank++) {
      const held = gains.block(rank);
      const swapped = v128.and(v128.xor(place, places.block(rank)), f32x4.gt(gain, held));
      gains.setBlock(rank, f32x4.pmax(held, gain));
      gain = f32x4.pmin(held, gain);
      places.setBlock(rank, v128.xor(places.block(rank), swapped));
      place = v128.xor(place, swapped);
    }
  }
}
