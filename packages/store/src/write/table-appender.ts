import {
  type DuckDBAppender,
  type DuckDBConnection,
  DuckDBDataChunk,
  type DuckDBType,
} from "@duckdb/node-api";
import type { Block, Scalar } from "./block.ts";

/** The most rows that DuckDB takes in one chunk. */
const CHUNK_ROWS = 2048;

const toBigInt = (value: Scalar): bigint | null => (value === null ? null : BigInt(value));

/** Appends the run's own rows to one table, through one reused chunk. */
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

  append({ table, length, columns }: Block): void {
    const unknown = Object.keys(columns).find((name) => !this.#names.includes(name));
    if (unknown) throw new Error(`${table} has no column ${unknown}`);
    for (let from = 0; from < length; from += CHUNK_ROWS) {
      const to = Math.min(from + CHUNK_ROWS, length);
      this.#chunk.reset();
      this.#chunk.rowCount = to - from;
      for (const [index, name] of this.#names.entries()) {
        const values = columns[name]?.slice(from, to) ?? new Array<Scalar>(to - from).fill(null);
        this.#chunk.setColumnValues(index, this.#types[index] === "BIGINT" ? values.map(toBigInt) : values);
      }
      this.appender.appendDataChunk(this.#chunk);
    }
  }
}
