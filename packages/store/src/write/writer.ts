import { randomBytes } from "node:crypto";
import { mkdirSync, rmSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { ResultFile } from "../file/locate.ts";
import { memoryRoom } from "../file/memory-room.ts";
import type { Database } from "../file/open-database.ts";
import { openWritable, writerThreads } from "../file/open-writable.ts";
import { stopMergingIfLarge } from "../file/stop-merging.ts";
import { watchPlace } from "../file/watch-place.ts";
import { PartChooser } from "../folder/choose-parts.ts";
import { discardParts } from "../folder/discard-parts.ts";
import { FolderWriter, type StagedBatch } from "../folder/folder-writer.ts";
import { repairFolder } from "../folder/repair-folder.ts";
import { serveQueries } from "../live/serve-queries.ts";
import { collectRows } from "../read/collect-rows.ts";
import { streamRows } from "../read/stream-rows.ts";
import type { Focus, Row, SqlParameters } from "../types.ts";
import type { Block } from "./block.ts";
import { type Discarded, discardRows, type Extent } from "./discard.ts";
import { insertParts, waitingFolder } from "./insert-parts.ts";
import { repairDoubles } from "./repair-doubles.ts";
import { TableAppender } from "./table-appender.ts";

/** The one connection that writes a file or a catalogue. It lives in a thread of its own, as an append can block for long. */
export class Writer {
  readonly #file: ResultFile;
  readonly #database: Database;
  readonly #connection: DuckDBConnection;
  readonly #memory: ReturnType<typeof memoryRoom>;
  readonly #folder?: FolderWriter;
  readonly #parts?: PartChooser;
  readonly #appenders = new Map<string, TableAppender>();
  #isLarge = false;
  #stopServing = async (): Promise<void> => {};
  /** Throws if the results are no longer where they were opened. */
  readonly checkPlace: () => void;

  static async open(file: ResultFile): Promise<Writer> {
    const database = await openWritable(file);
    try {
      const writer = new Writer(file, database);
      writer.#stopServing = await serveQueries(
        database.instance,
        writer.#memory.room,
        file.path,
        writer.#parts,
      );
      return writer;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  private constructor(file: ResultFile, database: Database) {
    this.#file = file;
    this.#database = database;
    this.#connection = database.connection;
    this.#memory = memoryRoom(database.instance);
    this.checkPlace = watchPlace(file);
    if (!file.folder) return;
    this.#folder = new FolderWriter(file.folder, database.connection);
    this.#parts = new PartChooser(file.name, file.folder);
  }

  async append(block: Block): Promise<void> {
    (await this.#appender(block.table)).append(block);
  }

  /** Inserts staged batches into a result file, or moves them into a result folder and enters them in its catalogue. */
  async placeBatches(batches: readonly StagedBatch[]): Promise<void> {
    if (!this.#folder) return insertParts(this.#connection, batches);
    for (const block of await this.#folder.placeBatches(batches)) await this.append(block);
  }

  /**
   * Rows cost a file more than they cost the runners, who then wait, so it may use their cores too. Summaries alone fill
   * one row group at a time, so a second thread would only spin while the first compresses it.
   */
  async leaveCoresTo(runners: number, hasRows: boolean): Promise<void> {
    const threads = hasRows ? writerThreads(this.#folder ? runners : 0) : 1;
    await this.#connection.run(`SET threads = ${threads}`);
  }

  openStaging(run: string): string {
    if (this.#folder) return this.#folder.openStaging(run);
    mkdirSync(waitingFolder(this.#file), { recursive: true });
    return waitingFolder(this.#file);
  }

  /** Clears away the parts that were never committed. */
  async tidy(): Promise<void> {
    if (!this.#folder) return rmSync(waitingFolder(this.#file), { recursive: true, force: true });
    // Another folder may have taken this one's place, and its parts are not ours to judge.
    this.checkPlace();
    await this.#folder.tidy();
  }

  async discard(what: readonly Discarded[], extent: Extent): Promise<void> {
    if (what.length === 0) return;
    await this.#withRoom(() =>
      this.#folder
        ? discardParts(this.#folder, what, extent === "rows")
        : discardRows(this.#connection, what, extent),
    );
  }

  /** Drops what is doubled, damaged or left over, in a transaction of its own. Gives what to tell the user. */
  async repair(): Promise<string[]> {
    await this.begin();
    const warnings = await this.#withRoom(async () => [
      ...(await repairDoubles(this.#file, this.#connection)),
      ...(this.#folder ? await repairFolder(this.#folder, this.#file.name) : []),
    ]);
    await (warnings.length > 0 || this.#folder ? this.commit() : this.rollback());
    await this.tidy();
    return warnings;
  }

  /** Runs a statement for its effect. It sees all that was appended before it. */
  async run(sql: string, parameters?: SqlParameters): Promise<void> {
    await this.#withRoom(() => this.#connection.run(sql, parameters && [...parameters]));
  }

  query(sql: string, parameters: SqlParameters = [], focus?: Focus): Promise<Row[]> {
    return this.#withRoom(async () => {
      await this.#parts?.choose(this.#connection, sql, focus);
      return collectRows(streamRows(this.#connection, sql, parameters));
    });
  }

  async begin(): Promise<void> {
    this.checkPlace();
    this.#isLarge ||= await stopMergingIfLarge(this.#file, this.#connection);
    await this.#connection.run("BEGIN");
  }

  async commit(): Promise<void> {
    this.#flush();
    await this.#connection.run(
      `INSERT INTO chromacell_commits (serial, token, previous)
       SELECT coalesce(max(serial), 0) + 1, '${randomBytes(8).toString("hex")}', arg_max(token, serial) FROM chromacell_commits;
       COMMIT`,
    );
    this.checkPlace();
  }

  async rollback(): Promise<void> {
    for (const { appender } of this.#appenders.values()) appender.clear();
    // A failed COMMIT has ended the transaction already.
    await this.#connection.run("ROLLBACK").catch(() => {});
  }

  async close(): Promise<void> {
    await this.#stopServing();
    await this.rollback();
    await this.tidy().catch(() => {});
    for (const { appender } of this.#appenders.values()) appender.closeSync();
    await this.#memory.close();
    this.#database.close();
  }

  async #appender(table: string): Promise<TableAppender> {
    const appender = this.#appenders.get(table) ?? (await TableAppender.open(this.#connection, table));
    this.#appenders.set(table, appender);
    return appender;
  }

  async #withRoom<T>(work: () => Promise<T>): Promise<T> {
    this.#flush();
    return this.#memory.room(work);
  }

  #flush(): void {
    for (const { appender } of this.#appenders.values()) appender.flushSync();
  }
}
