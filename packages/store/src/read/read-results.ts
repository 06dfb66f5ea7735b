import { setTimeout } from "node:timers/promises";
import { PATIENCE_MS, RETRY_MS } from "../file/claims.ts";
import { callHolder } from "../file/holder.ts";
import { locate, type ResultFile } from "../file/locate.ts";
import { askRun } from "../live/ask-run.ts";
import type { Focus, Results, Row, RowBatch, SqlParameters } from "../types.ts";
import { collectRows } from "./collect-rows.ts";
import type { ReadSession } from "./read-session.ts";

/** Asks the run while there is one, and the file itself after that. DuckDB is loaded only for the file. */
class Reader {
  readonly #file: ResultFile;
  #opened: Promise<ReadSession | Error> | undefined;

  constructor(file: ResultFile) {
    this.#file = file;
  }

  async *stream(sql: string, parameters: SqlParameters = [], focus?: Focus): AsyncGenerator<RowBatch> {
    for (const deadline = Date.now() + PATIENCE_MS; ; ) {
      const socket = this.#opened ? undefined : await callHolder(this.#file.path);
      if (socket && (yield* askRun(this.#file, socket, { sql, parameters, focus }))) return;
      this.#opened ??= import("./open-read-session.ts").then(({ openReadSession }) =>
        openReadSession(this.#file, "quick"),
      );
      const opened = await this.#opened;
      if (!(opened instanceof Error))
        return yield* (await import("./ask-file.ts")).askFile(opened, { sql, parameters, focus });
      this.#opened = undefined;
      if (Date.now() > deadline) throw opened;
      await setTimeout(RETRY_MS);
    }
  }

  async close(): Promise<void> {
    const opened = await this.#opened?.catch(() => undefined);
    if (opened && !(opened instanceof Error)) opened.close();
  }
}

/** Opens a result file or folder for reading, whether or not a run is writing it, and closes it when `use` is done. */
export async function readResults<T>(file: string, use: (results: Results) => Promise<T>): Promise<T> {
  const reader = new Reader(locate(file));
  try {
    return await use({
      stream: (sql, parameters) => reader.stream(sql, parameters),
      query: (sql, parameters, focus) => collectRows(reader.stream(sql, parameters, focus)),
    });
  } finally {
    await reader.close();
  }
}

/** The rows that a query gives on a result file or folder. `parameters` are the values of `$1`, `$2`, ... */
export function queryResults(file: string, sql: string, parameters: SqlParameters = []): Promise<Row[]> {
  return readResults(file, (results) => results.query(sql, parameters));
}
