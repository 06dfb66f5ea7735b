import type { ResultFile } from "../file/locate.ts";
import { memoryRoom, type Room } from "../file/memory-room.ts";
import type { Database } from "../file/open-database.ts";
import { openWritable } from "../file/open-writable.ts";
import { serveQueries } from "../live/serve-queries.ts";
import { collectRows } from "../read/collect-rows.ts";
import { streamRows } from "../read/stream-rows.ts";
import type { Row, SqlParameters } from "../types.ts";
import type { Block } from "./block.ts";
import { TableAppender } from "./table-appender.ts";

/** The one connection that writes a file. It lives in a thread of its own, as an append can block for long. */
export class Writer {
  readonly #database: Database;
  readonly #room: Room;
  readonly #stopServing: () => Promise<void>;
  readonly #appenders = new Map<string, TableAppender>();

  static async open(file: ResultFile): Promise<Writer> {
    const database = await openWritable(file);
    try {
      const room = memoryRoom(database.instance);
      return new Writer(database, room, await serveQueries(database.instance, room, file.path));
    } catch (error) {
      database.close();
      throw error;
    }
  }

  private constructor(database: Database, room: Room, stopServing: () => Promise<void>) {
    this.#database = database;
    this.#room = room;
    this.#stopServing = stopServing;
  }

  async append(block: Block): Promise<void> {
    const { table } = block;
    const appender =
      this.#appenders.get(table) ?? (await TableAppender.open(this.#database.connection, table));
    this.#appenders.set(table, appender);
    appender.append(block);
  }

  /** Runs a statement for its effect. It sees all that was appended before it. */
  async run(sql: string, parameters?: SqlParameters): Promise<void> {
    this.#flush();
    const run = (): Promise<unknown> => this.#database.connection.run(sql, parameters && [...parameters]);
    await (sql === "BEGIN" || sql === "COMMIT" ? run() : this.#room(run));
  }

  query(sql: string, parameters: SqlParameters = []): Promise<Row[]> {
    this.#flush();
    return this.#room(() => collectRows(streamRows(this.#database.connection, sql, parameters)));
  }

  async rollback(): Promise<void> {
    for (const { appender } of this.#appenders.values()) appender.clear();
    // A failed COMMIT has ended the transaction already.
    await this.#database.connection.run("ROLLBACK").catch(() => {});
  }

  async close(): Promise<void> {
    await this.#stopServing();
    await this.rollback();
    for (const { appender } of this.#appenders.values()) appender.closeSync();
    this.#database.close();
  }

  #flush(): void {
    for (const { appender } of this.#appenders.values()) appender.flushSync();
  }
}
