import type { DuckDBDataChunk, DuckDBListValue } from "@duckdb/node-api";
import duckdb, { type Vector } from "@duckdb/node-bindings";
import {
  Bool,
  type Data,
  type DataType,
  Field,
  Float32,
  Float64,
  Int32,
  Int64,
  List,
  makeData,
  Utf8,
  vectorFromArray,
} from "apache-arrow";

const listOf = (item: DataType): List => new List(new Field("item", item, true));

/** Every type that the result file's tables and views use. */
export const ARROW_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN: new Bool(),
  INTEGER: new Int32(),
  BIGINT: new Int64(),
  FLOAT: new Float32(),
  DOUBLE: new Float64(),
  VARCHAR: new Utf8(),
  "INTEGER[]": listOf(new Int32()),
  "DOUBLE[]": listOf(new Float64()),
  "VARCHAR[]": listOf(new Utf8()),
};

/** Copies a vector's first `count` bytes, because DuckDB frees them with their chunk. */
const bytesOf = (vector: Vector, count: number): ArrayBuffer =>
  new Uint8Array(duckdb.vector_get_data(vector, count)).buffer;

/** Unlike the `packBits` of the tables package, this masks each byte, since that of a NULL may hold anything. */
function packBits(bytes: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(bytes.length / 8));
  for (let i = 0; i < bytes.length; i++) bits[i >> 3] |= (bytes[i] & 1) << (i & 7);
  return bits;
}

/**
 * DuckDB gives a text as four 32-bit `words`: its length in bytes, then the text itself if it is short, else a prefix
 * and a pointer. Most rows repeat the row before, so each run of equal words is decoded once.
 */
function textData(chunk: DuckDBDataChunk, index: number, words: Int32Array, nullBitmap?: Uint8Array): Data {
  const length = words.length / 4;
  const isNull = (row: number): boolean =>
    nullBitmap !== undefined && !((nullBitmap[row >> 3] >> (row & 7)) & 1);
  const repeats = (at: number): boolean =>
    words[at] === words[at - 4] &&
    words[at + 1] === words[at - 3] &&
    words[at + 2] === words[at - 2] &&
    words[at + 3] === words[at - 1];
  const valueOffsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++)
    valueOffsets[row + 1] = valueOffsets[row] + (isNull(row) ? 0 : words[4 * row]);
  const data = Buffer.alloc(valueOffsets[length]);
  for (let row = 0, end = 1; row < length; row = end++) {
    if (isNull(row)) continue;
    while (end < length && !isNull(end) && repeats(4 * end)) end++;
    data.fill(String(chunk.getColumnVector(index).getItem(row)), valueOffsets[row], valueOffsets[end]);
  }
  return makeData({ type: new Utf8(), length, nullBitmap, valueOffsets, data });
}

/** A chunk's column in Arrow's layout, with no object per row for numbers and repeated text. */
export function arrowColumn(chunk: DuckDBDataChunk, index: number, type: DataType): Data {
  const length = chunk.rowCount;
  if (type instanceof List) {
    const lists = chunk.getColumnValues(index).map((list) => (list as DuckDBListValue | null)?.items ?? null);
    return vectorFromArray(lists, type).data[0];
  }
  const vector = duckdb.data_chunk_get_vector(chunk.chunk, index);
  const validity = duckdb.vector_get_validity(vector, 8 * Math.ceil(length / 64));
  const nullBitmap = validity ? new Uint8Array(validity) : undefined;
  if (type instanceof Utf8)
    return textData(chunk, index, new Int32Array(bytesOf(vector, 16 * length)), nullBitmap);
  if (type instanceof Bool)
    return makeData({ type, length, nullBitmap, data: packBits(new Uint8Array(bytesOf(vector, length))) });
  const data = new type.ArrayType(bytesOf(vector, type.ArrayType.BYTES_PER_ELEMENT * length));
  return makeData({ type: type as Float64, length, nullBitmap, data });
}
