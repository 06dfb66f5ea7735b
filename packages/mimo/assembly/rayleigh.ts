// Independent CN(0, 1) channels. Each is a hash of its drop, user, station and slot, so it is the same whoever asks.
import { blocksOf, Floats, Ints } from "../../kernel/assembly/column";
import { all, log2Fast, mul, sine, sub } from "../../kernel/assembly/math";
import { GOLDEN, keyOf, mix, scramble, toUniform } from "../../kernel/assembly/random";
import { channelSize, Dimensions, realAt, rowSize } from "./dimensions";

/** The key of one purpose in one drop. */
@unmanaged
export class Key {
  high: u32 = 0;
  low: u32 = 0;
}

/** An odd step, so that a channel's counters do not repeat. */
const STEP = 0x9e3779b9;

export function keyOfSlot(key: Key, slot: i32): u64 {
  return mix(keyOf(key.high, key.low) + GOLDEN * u64(slot));
}

/** Leaves a counter in the place of each real part of one channel of `size` values. */
export function writeCounters(slotKey: u64, user: i32, station: i32, out: Floats, size: i32): void {
  const start = i32(mix(slotKey + keyOf(user, station)) >> 32);
  let counters = i32x4.add(i32x4.splat(start), i32x4(0, STEP, 2 * STEP, 3 * STEP));
  let b = 0;
  do {
    out.setBlock(b, counters);
    counters = i32x4.add(counters, i32x4.splat(4 * STEP));
    b += 2;
  } while (4 * b < size);
}

/** Turns counters into CN(0, 1) by the Box-Muller method. A word's top bits give the radius, and its low ones the phase. */
export function countersToNormals(values: Floats, size: i32): void {
  for (let b = 0; 4 * b < size; b += 2) {
    const bits = scramble(values.block(b));
    const power = mul(log2Fast(toUniform(bits)), all(-Mathf.LN2));
    const halfTurn = f32x4.convert_i32x4_s(v128.or(i32x4.shl(bits, 21), i32x4.splat(1 << 20)));
    const real = mul(f32x4.sqrt(power), sine(mul(halfTurn, all(Mathf.PI / 4294967296.0))));
    const sign = i32x4.shl(i32x4.shr_u(bits, 11), 31);
    values.setBlock(b, real);
    values.setBlock(b + 1, v128.or(f32x4.sqrt(f32x4.abs(sub(power, mul(real, real)))), sign));
  }
}

function clearPadding(dimensions: Dimensions, rows: Floats, size: i32): void {
  const antennas = dimensions.antennas;
  const isPort = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(antennas & 3));
  for (let at = realAt(4 * (blocksOf(antennas) - 1)); at < size; at += rowSize(dimensions)) {
    const last = rows.from(at);
    last.setBlock(0, v128.and(last.block(0), isPort));
    last.setBlock(1, v128.and(last.block(1), isPort));
  }
}

/** Fills `out` with the channels of the pairs from `first` up to `end`. */
export function drawChannels(
  dimensions: Dimensions,
  key: Key,
  slot: i32,
  users: Ints,
  stations: Ints,
  first: i32,
  end: i32,
  out: Floats,
): void {
  const size = channelSize(dimensions);
  const slotKey = keyOfSlot(key, slot);
  for (let pair = first; pair < end; pair++)
    writeCounters(slotKey, users[pair], stations[pair], out.from((pair - first) * size), size);
  countersToNormals(out, (end - first) * size);
  if (dimensions.antennas & 3) clearPadding(dimensions, out, (end - first) * size);
}
