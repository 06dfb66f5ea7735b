// Parquet's "RLE/bit-packing hybrid", for levels and for dictionary keys. It is a series of runs, each either one
// value repeated, or groups of eight values that are packed into `width` bits each.

/** With at most this many groups, a packed run's header is one byte. */
const MAX_PACKED_GROUPS = 63;

type Keys = Int32Array | Uint8Array;

export const bitWidth = (largest: number): number => Math.max(1, 32 - Math.clz32(largest));

/** The most bytes that `count` values can take. */
export const hybridBound = (count: number, width: number): number => (Math.ceil(count / 8) + 2) * (width + 4);

/** Writes one value `count` times. Gives the end of what it wrote. */
export function writeRepeat(
  out: DataView,
  start: number,
  value: number,
  count: number,
  width: number,
): number {
  let at = start;
  let header = 2 * count;
  for (; header >= 128; header >>>= 7) out.setUint8(at++, (header & 127) | 128);
  out.setUint8(at++, header);
  out.setUint32(at, value, true);
  return at + Math.ceil(width / 8);
}

/** Packs the keys from `from` up to `to`. To avoid a branch, each key writes four bytes and moves past the full ones. */
function writePacked(
  out: DataView,
  start: number,
  keys: Keys,
  from: number,
  to: number,
  base: number,
  width: number,
): number {
  const groups = Math.ceil((to - from) / 8);
  out.setUint8(start, 2 * groups + 1);
  let at = start + 1;
  let bits = 0;
  let filled = 0;
  for (let i = from; i < to; i++) {
    bits |= (keys[i] - base) << filled;
    out.setUint32(at, bits, true);
    filled += width;
    at += filled >> 3;
    bits >>>= filled & 24;
    filled &= 7;
  }
  // A last group that is not full is filled up with zeros, so that equal rows give equal bytes.
  const end = start + 1 + groups * width;
  for (; at < end; bits = 0) out.setUint8(at++, bits);
  return end;
}

/** Only the ends of a group are compared first, since most groups of a column that varies differ there. */
function isRepeat(keys: Keys, at: number): boolean {
  const first = keys[at];
  if (at + 8 > keys.length || keys[at + 7] !== first) return false;
  let differences = 0;
  for (let i = at + 1; i < at + 7; i++) differences |= keys[i] ^ first;
  return differences === 0;
}

/** Writes each of `keys` less `base`, which must fit `width` bits, at most 24. Gives the end of what it wrote. */
export function writeHybrid(out: DataView, start: number, keys: Keys, base: number, width: number): number {
  const { length } = keys;
  let at = start;
  for (let from = 0, to = 0; from < length; from = to) {
    to = from + 8;
    if (isRepeat(keys, from)) {
      const value = keys[from];
      while (to < length && keys[to] === value) to++;
      at = writeRepeat(out, at, value - base, to - from, width);
    } else {
      const most = Math.min(length, from + 8 * MAX_PACKED_GROUPS);
      while (to < most && !isRepeat(keys, to)) to += 8;
      at = writePacked(out, at, keys, from, Math.min(to, length), base, width);
    }
  }
  return at;
}
