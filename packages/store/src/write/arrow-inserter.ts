// DuckDB's appender does all its work on the thread that calls it. An INSERT from a table function spreads that work
// over DuckDB's threads, and saves the appender's own copy of the rows.
import {
  type DuckDBConnection,
  type DuckDBDataChunk,
  DuckDBTableFunction,
  type DuckDBType,
} from "@duckdb/node-api";
import duckdb from "@duckdb/node-bindings";
import { badResult } from "../store-error.ts";
import { copyColumn, fits, setAllNull } from "./arrow-vectors.ts";
import { rangesOfNewPlans, readArrow } from "./read-arrow.ts";
import { type Chunk, RowGroups } from "./row-groups.ts";

/** Most transactions are smaller, and so take one INSERT for each table. Each INSERT leaves some blocks partly empty. */
const MOST_WAITING_BYTES = 96 * 2 ** 20;

/** A table, and the rows that wait to enter it. */
interface Target {
  readonly names: readonly string[];
  readonly types: readonly DuckDBType[];
  readonly typeNames: readonly string[];
  readonly waiting: RowGroups;
}

function fill(output: DuckDBDataChunk, { names, typeNames }: Target, { columns, from, to }: Chunk): void {
  output.rowCount = to - from;
  for (const [index, name] of names.entries()) {
    const vector = duckdb.data_chunk_get_vector(output.chunk, index);
    if (columns[name] === undefined) setAllNull(vector);
    else copyColumn(vector, typeNames[index], columns[name], from, to);
  }
}

/** The table function `waiting_rows()`. Each of DuckDB's threads takes a whole row group at a time. */
function waitingRows(current: () => Target): DuckDBTableFunction {
  return DuckDBTableFunction.create({
    name: "waiting_rows",
    bindFunction(info) {
      const { names, types } = current();
      for (const [index, name] of names.entries()) info.addResultColumn(name, types[index]);
    },
    initFunction: (info) => info.setMaxThreads(Math.max(1, current().waiting.fullGroups())),
    localInitFunction: (info) => info.setInitData([]),
    mainFunction(info, output) {
      const group = info.localInitData as Chunk[];
      if (group.length === 0) group.push(...current().waiting.take());
      const chunk = group.shift();
      if (chunk) fill(output, current(), chunk);
      else output.rowCount = 0;
    },
  });
}

/** Inserts the Arrow parts of batches into their tables, in the connection's transaction. */
export class ArrowInserter {
  readonly #connection: DuckDBConnection;
  readonly #targets = new Map<string, Target>();
  #current?: Target;
  #waitingBytes = 0;

  /** No transaction may be open, because its rollback would take the table function with it. */
  constructor(connection: DuckDBConnection) {
    this.#connection = connection;
    connection.registerTableFunction(
      waitingRows(() => {
        if (!this.#current) throw new Error("waiting_rows() is for the writer alone.");
        return this.#current;
      }),
    );
  }

  /**
   * Takes a part, less the rows of the plans in `knownPlans`, and gives the number of all its rows.
   */
  async add(table: string, bytes: Uint8Array, knownPlans: readonly string[]): Promise<number> {
    const { names, typeNames, waiting } = await this.#target(table);
    let count = 0;
    for (const rows of readArrow(table, bytes)) {
      for (const [name, data] of Object.entries(rows.columns))
        if (!fits(data, typeNames[names.indexOf(name)] ?? "", rows.length))
          throw badResult(`its column ${name} has the wrong type or length`);
      for (const [from, to] of rangesOfNewPlans(table, rows, knownPlans)) waiting.add(rows.columns, from, to);
      count += rows.length;
    }
    this.#waitingBytes += bytes.length;
    if (this.#waitingBytes >= MOST_WAITING_BYTES) await this.flush();
    return count;
  }

  async flush(): Promise<void> {
    try {
      for (const [table, target] of this.#targets) {
        if (target.waiting.isEmpty()) continue;
        this.#current = target;
        const insert = `INSERT INTO ${table} FROM waiting_rows()`;
        if (target.waiting.fullGroups() > 1) await this.#inAnyOrder(insert);
        else await this.#connection.run(insert);
      }
    } finally {
      this.clear();
    }
  }

  /** Drops the rows that wait. */
  clear(): void {
    [this.#current, this.#waitingBytes] = [undefined, 0];
    for (const { waiting } of this.#targets.values()) waiting.clear();
  }

  /** DuckDB inserts on one thread while it must keep the rows' order. */
  async #inAnyOrder(insert: string): Promise<void> {
    await this.#connection.run(
      `SET SESSION preserve_insertion_order = false; ${insert}; RESET SESSION preserve_insertion_order`,
    );
  }

  async #target(table: string): Promise<Target> {
    const known = this.#targets.get(table);
    if (known) return known;
    const empty = await this.#connection.run(`FROM ${table} LIMIT 0`);
    const types = empty.columnTypes();
    const target = {
      names: empty.columnNames(),
      types,
      typeNames: types.map(String),
      waiting: new RowGroups(),
    };
    this.#targets.set(table, target);
    return target;
  }
}
