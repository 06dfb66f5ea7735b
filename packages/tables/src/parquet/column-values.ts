// Chooses how a column's values are written. Nothing is compressed: positions and rates are random, and all else
// is small whole numbers or long runs, which a dictionary packs as tightly in far less time.
import type { BlockColumn, Numbers } from "../gather/block.ts";

/** A dictionary pays only if it has at most this share of the values. */
const DICTIONARY_SHARE = 1 / 8;

export interface EncodedValues {
  /** The values in Parquet's plain form, or with `keys` the dictionary's entries. */
  readonly plain: Uint8Array;
  /** Each value is the entry `keys[i] - base`. */
  readonly dictionary?: { readonly entries: number; readonly keys: Int32Array; readonly base: number };
  /** The least and the greatest value in plain form, by which readers skip row groups. */
  readonly range?: readonly [Uint8Array, Uint8Array];
}

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** A bit for each flag, lowest first. */
function packBits(flags: Numbers): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let i = 0; i < flags.length; i++) bits[i >> 3] |= flags[i] << (i & 7);
  return bits;
}

/** Shares as DECIMAL(16,15) holds them: 64-bit counts of 1e-15, each as its low word and then its high word. */
function decimalWords(values: Numbers): Uint32Array {
  const words = new Uint32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    const units = Math.round(values[i] * 1e15);
    words[2 * i] = units >>> 0;
    words[2 * i + 1] = units / 2 ** 32;
  }
  return words;
}

/** The values of a column that are not NULL; for a list column, its items. */
export function presentValues({ values, valid, offsets }: BlockColumn): Numbers {
  if (!valid || offsets) return values;
  const kept = values.slice();
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    kept[count] = values[i];
    count += valid[i];
  }
  return kept.subarray(0, count);
}

function encodeText(keys: Int32Array, texts: readonly string[]): EncodedValues {
  const entries = texts.map((text) => Buffer.from(text));
  const plain = Buffer.concat(entries.flatMap((entry) => [bytesOf(Int32Array.of(entry.length)), entry]));
  const sorted = entries.toSorted(Buffer.compare);
  return {
    plain,
    dictionary: { entries: texts.length, keys, base: 0 },
    range: [sorted[0], sorted[sorted.length - 1]],
  };
}

/** Whole numbers from a narrow range get that range as their dictionary, so no value needs looking up. */
function encodeIntegers(keys: Int32Array, Entries: typeof Int32Array | typeof Float64Array): EncodedValues {
  let [least, greatest] = [keys[0], keys[0]];
  for (let i = 1; i < keys.length; i++) {
    if (keys[i] < least) least = keys[i];
    if (keys[i] > greatest) greatest = keys[i];
  }
  const range = [bytesOf(Entries.of(least)), bytesOf(Entries.of(greatest))] as const;
  const entries = greatest - least + 1;
  if (entries > DICTIONARY_SHARE * keys.length)
    return { plain: bytesOf(Entries === Int32Array ? keys : new Float64Array(keys)), range };
  const plain = bytesOf(new Entries(entries).map((_, key) => least + key));
  return { plain, dictionary: { entries, keys, base: least }, range };
}

/** Gives a dictionary entry to each run of equal values, unless there are too many. */
function encodeRuns(values: Float64Array): EncodedValues | undefined {
  const starts = [0];
  for (let i = 1; i < values.length; i++)
    if (
      !Object.is(values[i], values[i - 1]) &&
      starts.push(i) > DICTIONARY_SHARE * Math.min(values.length, i + 1024)
    )
      return undefined;
  const keys = new Int32Array(values.length);
  for (const [key, start] of starts.entries()) keys.fill(key, start, starts[key + 1]);
  const plain = bytesOf(Float64Array.from(starts, (start) => values[start]));
  return { plain, dictionary: { entries: starts.length, keys, base: 0 } };
}

function encodeDoubles(values: Float64Array): EncodedValues {
  // Counts are stored as doubles too.
  if (values.every((value) => Object.is(value | 0, value)))
    return encodeIntegers(new Int32Array(values), Float64Array);
  return encodeRuns(values) ?? { plain: bytesOf(values) };
}

export function encodeValues({ type, texts }: BlockColumn, values: Numbers): EncodedValues {
  if (values.length === 0) return { plain: new Uint8Array() };
  if (texts) return encodeText(values as Int32Array, texts);
  if (type === "BOOLEAN") return { plain: packBits(values) };
  if (type === "BIGINT") return { plain: bytesOf(BigInt64Array.from(values, BigInt)) };
  if (type === "DECIMAL(16,15)[]") return { plain: bytesOf(decimalWords(values)) };
  if (values instanceof Int32Array) return encodeIntegers(values, Int32Array);
  return values instanceof Float64Array ? encodeDoubles(values) : { plain: bytesOf(values) };
}
