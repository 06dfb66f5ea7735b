// Copies Arrow columns into DuckDB's vectors. DuckDB takes the bytes unchecked, so `fits` must hold first.
import { decimalWords } from "@chromacell/tables";
import duckdb, { type Vector } from "@duckdb/node-bindings";
import type { Data } from "apache-arrow";
import { DataType } from "apache-arrow/type";

export const CHUNK_ROWS: number = duckdb.vector_size();

const ARRAYS: Readonly<Record<string, abstract new (length: number) => ArrayBufferView>> = {
  INTEGER: Int32Array,
  BIGINT: BigInt64Array,
  FLOAT: Float32Array,
  DOUBLE: Float64Array,
  "DECIMAL(16,15)": Float64Array,
};

/** True if a column has `length` rows of the kind that runners send for a DuckDB type. */
export function fits(data: Data, type: string, length: number): boolean {
  if (data.length !== length || (data.nullCount > 0 && 8 * data.nullBitmap.length < length)) return false;
  if (type === "BOOLEAN") return DataType.isBool(data.type) && 8 * data.values.length >= length;
  if (type === "VARCHAR")
    return (
      DataType.isDictionary(data.type) &&
      DataType.isUtf8(data.type.dictionary) &&
      data.values.length >= length
    );
  if (!type.endsWith("[]"))
    return (
      type in ARRAYS && data.values instanceof ARRAYS[type] && (data.values as Int32Array).length >= length
    );
  if (!DataType.isList(data.type) || data.valueOffsets.length <= length) return false;
  const [items] = data.children;
  const offsets: Int32Array = data.valueOffsets.subarray(0, length + 1);
  const isRising = offsets.every((offset, i) => offset >= (offsets[i - 1] ?? 0) && offset <= items.length);
  return isRising && fits(items, type.slice(0, -2), items.length);
}

function copyBytes(vector: Vector, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
  if (byteLength > 0) duckdb.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);
}

const validity = new Uint8Array(CHUNK_ROWS / 8);
const flags = new Uint8Array(CHUNK_ROWS);
const textWords = new Int32Array(4 * CHUNK_ROWS);

function setValidity(vector: Vector): void {
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

export function setAllNull(vector: Vector): void {
  validity.fill(0);
  setValidity(vector);
}

/** Arrow and DuckDB both keep a bit for each row, but a chunk need not start on a whole byte. */
function copyValidity(vector: Vector, bits: Uint8Array, from: number): void {
  const [first, shift] = [from >> 3, from & 7];
  for (let i = 0; i < validity.length && first + i < bits.length; i++)
    validity[i] = (bits[first + i] | ((bits[first + i + 1] ?? 0) << 8)) >> shift;
  setValidity(vector);
}

/** Each text is given to DuckDB once, at its first row. Its 16 bytes, which hold the text or point to it, are then repeated. */
function copyText(vector: Vector, { values, dictionary }: Data, from: number, to: number): void {
  const keys: Int32Array = values.subarray(from, to);
  const { length } = keys;
  const firstRows = new Map<number, number>();
  const starts: number[] = [];
  for (let row = 0; row < length; row++) {
    if (row > 0 && keys[row] === keys[row - 1]) continue;
    starts.push(row);
    if (firstRows.has(keys[row])) continue;
    firstRows.set(keys[row], row);
    duckdb.vector_assign_string_element(vector, row, dictionary?.get(keys[row]) ?? "");
  }
  const words = textWords.subarray(0, 4 * length);
  new Uint8Array(words.buffer).set(duckdb.vector_get_data(vector, words.byteLength));
  for (let run = 0; run < starts.length; run++) {
    const [start, end] = [4 * starts[run], 4 * (starts[run + 1] ?? length)];
    const first = 4 * (firstRows.get(keys[starts[run]]) as number);
    for (let word = 0; word < 4; word++) words[start + word] = words[first + word];
    for (let done = 4; start + done < end; done *= 2)
      words.copyWithin(start + done, start, Math.min(start + done, end - done));
  }
  copyBytes(vector, words);
}

function copyLists(
  vector: Vector,
  type: string,
  { valueOffsets, children }: Data,
  from: number,
  to: number,
): void {
  const first = valueOffsets[from];
  // An entry is an offset and a length, each of 64 bits.
  const entries = new Uint32Array(4 * (to - from));
  for (let row = from; row < to; row++) {
    entries[4 * (row - from)] = valueOffsets[row] - first;
    entries[4 * (row - from) + 2] = valueOffsets[row + 1] - valueOffsets[row];
  }
  const items = children[0].values.subarray(first, valueOffsets[to]);
  duckdb.list_vector_reserve(vector, items.length);
  duckdb.list_vector_set_size(vector, items.length);
  copyBytes(duckdb.list_vector_get_child(vector), type.startsWith("DECIMAL") ? decimalWords(items) : items);
  copyBytes(vector, entries);
}

function copyBooleans(vector: Vector, bits: Uint8Array, from: number, to: number): void {
  for (let row = from; row < to; row++) flags[row - from] = (bits[row >> 3] >> (row & 7)) & 1;
  copyBytes(vector, flags.subarray(0, to - from));
}

/** Copies the rows `from` up to `to`, which are at most CHUNK_ROWS. */
export function copyColumn(vector: Vector, type: string, data: Data, from: number, to: number): void {
  if (type === "VARCHAR") copyText(vector, data, from, to);
  else if (type === "BOOLEAN") copyBooleans(vector, data.values, from, to);
  else if (type.endsWith("[]")) copyLists(vector, type, data, from, to);
  else copyBytes(vector, data.values.subarray(from, to));
  if (data.nullCount > 0) copyValidity(vector, data.nullBitmap, from);
}
