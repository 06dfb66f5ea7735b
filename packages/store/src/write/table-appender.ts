import {
  type DuckDBAppender,
  type DuckDBConnection,
  DuckDBDataChunk,
  type DuckDBType,
} from "@duckdb/node-api";
import duckdb, { type Vector } from "@duckdb/node-bindings";
import type { Block, Column, ListColumn, PackedColumn, Scalar } from "./block.ts";

const CHUNK_ROWS = duckdb.vector_size();

const PACKED: Readonly<Record<string, new (length: number) => PackedColumn>> = {
  DOUBLE: Float64Array,
  FLOAT: Float32Array,
  INTEGER: Int32Array,
  BOOLEAN: Uint8Array,
};

function copy(vector: Vector, { buffer, byteOffset, byteLength }: ArrayBufferView): void {
  if (byteLength > 0) duckdb.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);
}

const validity = new Uint8Array(CHUNK_ROWS / 8);

function setValidity(vector: Vector): void {
  duckdb.vector_ensure_validity_writable(vector);
  duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
}

function nullNegatives(vector: Vector, values: Int32Array): void {
  let signs = 0;
  for (let i = 0; i < values.length; i++) signs |= values[i];
  if (signs >= 0) return;
  validity.fill(255);
  for (let i = 0; i < values.length; i++) validity[i >> 3] ^= (values[i] >>> 31) << (i & 7);
  setValidity(vector);
}

/** Values from 0 to 9 as DECIMAL(16,15) holds them: 64-bit integers. */
function decimalsOf(values: Float64Array): Uint32Array {
  const words = new Uint32Array(2 * values.length);
  for (let i = 0; i < values.length; i++) {
    const scaled = Math.round(values[i] * 1e15);
    words[2 * i] = scaled;
    words[2 * i + 1] = scaled / 2 ** 32;
  }
  return words;
}

const LIST_ITEMS: Readonly<Record<string, (values: Float64Array) => ArrayBufferView>> = {
  "DOUBLE[]": (values) => values,
  "DECIMAL(16,15)[]": decimalsOf,
};

function copyLists(
  vector: Vector,
  type: string,
  { ends, items }: ListColumn,
  from: number,
  to: number,
): void {
  const first = ends[from - 1] ?? 0;
  // An entry is an offset and a length, each of 64 bits.
  const entries = new Uint32Array(4 * (to - from));
  for (let row = from, start = first; row < to; start = ends[row++]) {
    entries[4 * (row - from)] = start - first;
    entries[4 * (row - from) + 2] = ends[row] - start;
  }
  const own = items.subarray(first, ends[to - 1]);
  duckdb.list_vector_reserve(vector, own.length);
  duckdb.list_vector_set_size(vector, own.length);
  copy(duckdb.list_vector_get_child(vector), LIST_ITEMS[type](own));
  copy(vector, entries);
}

/** DuckDB copies bytes with no check of its own, so a column of the wrong type or length would corrupt memory. */
function fits(column: Column, type: string, length: number): boolean {
  if ("ends" in column) return type in LIST_ITEMS && column.ends.length === length;
  return (
    column.length === length && (Array.isArray(column) || (type in PACKED && column instanceof PACKED[type]))
  );
}

/** Appends blocks to one table, through one reused chunk. */
export class TableAppender {
  readonly appender: DuckDBAppender;
  readonly #names: readonly string[];
  readonly #types: readonly string[];
  readonly #chunk: DuckDBDataChunk;

  static async open(connection: DuckDBConnection, table: string): Promise<TableAppender> {
    const empty = await connection.run(`FROM ${table} LIMIT 0`);
    return new TableAppender(
      await connection.createAppender(table),
      empty.columnNames(),
      empty.columnTypes(),
    );
  }

  private constructor(appender: DuckDBAppender, names: string[], types: DuckDBType[]) {
    this.appender = appender;
    this.#names = names;
    this.#types = types.map(String);
    this.#chunk = DuckDBDataChunk.create(types);
  }

  append({ table, columns, runs }: Block): void {
    const total = runs.reduce((sum, run) => sum + run.length, 0);
    for (const [name, column] of Object.entries(columns))
      if (!fits(column, this.#types[this.#names.indexOf(name)], total))
        throw new Error(`the values for ${table}.${name} have the wrong type or length`);
    let at = 0;
    for (const { length, constants } of runs) {
      for (const end = at + length; at < end; at = Math.min(at + CHUNK_ROWS, end)) {
        const to = Math.min(at + CHUNK_ROWS, end);
        this.#chunk.reset();
        this.#chunk.rowCount = to - at;
        for (const [i, name] of this.#names.entries())
          this.#fill(i, constants?.[name] ?? columns[name], at, to);
        this.appender.appendDataChunk(this.#chunk);
      }
    }
  }

  #fill(index: number, column: Column | string | undefined, from: number, to: number): void {
    const vector = duckdb.data_chunk_get_vector(this.#chunk.chunk, index);
    if (column === undefined) {
      validity.fill(0);
      setValidity(vector);
    } else if (typeof column === "string")
      duckdb.vector_reference_value(vector, duckdb.create_varchar(column));
    else if ("ends" in column) copyLists(vector, this.#types[index], column, from, to);
    else if (ArrayBuffer.isView(column)) {
      const values = column.subarray(from, to);
      copy(vector, values);
      if (values instanceof Int32Array) nullNegatives(vector, values);
    } else {
      const isBig = this.#types[index] === "BIGINT";
      const cast = (value: Scalar): Scalar | bigint => (isBig && value !== null ? BigInt(value) : value);
      this.#chunk.setColumnValues(index, column.slice(from, to).map(cast));
    }
  }
}
