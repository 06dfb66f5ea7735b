import type { ColumnType } from "../table.ts";

export type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** One column of a block. */
export interface BlockColumn {
  readonly name: string;
  readonly type: ColumnType;
  /** A value for each row. For text it is an index into `texts`, and for lists these are the items, end to end. */
  readonly values: Numbers;
  /** 1 for each row that has a value. It is left out if all have one. */
  readonly valid?: Uint8Array;
  readonly texts?: readonly string[];
  /** For lists: row i has the items from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets?: Int32Array;
}

/** Some rows of a table. Its arrays are reused for the next block, so it must be encoded at once. */
export interface Block {
  readonly table: string;
  readonly rows: number;
  readonly columns: readonly BlockColumn[];
}

/** A bit for each flag, lowest first, as Arrow and Parquet both keep them. */
export function packBits(flags: Numbers): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let i = 0; i < flags.length; i++) bits[i >> 3] |= flags[i] << (i & 7);
  return bits;
}

let decimals = new ArrayBuffer(0);

/**
 * Values from 0 to 4 as DECIMAL(16,15) holds them: 64-bit integers, here as pairs of words. A whole number plus 2^52
 * is a double with that number in its low 52 bits, which is several times quicker to get than by dividing.
 * The words are valid until the next call.
 */
export function decimalWords(values: ArrayLike<number>): Int32Array {
  const { length } = values;
  if (decimals.byteLength < 8 * length) decimals = new ArrayBuffer(16 * length);
  const shifted = new Float64Array(decimals, 0, length);
  const words = new Int32Array(decimals, 0, 2 * length);
  for (let i = 0; i < length; i++) shifted[i] = Math.floor(values[i] * 1e15 + 0.5) + 2 ** 52;
  for (let high = 1; high < 2 * length; high += 2) words[high] &= 0xfffff;
  return words;
}
