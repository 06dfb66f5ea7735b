import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Lease } from "../file/lease.ts";
import type { ResultFile } from "../file/locate.ts";
import { memoryRoom } from "../file/memory-room.ts";
import type { Database } from "../file/open-database.ts";
import { openWritable, takeLease, writerThreads } from "../file/open-writable.ts";
import { shrink } from "../file/shrink.ts";
import { stopMergingIfLarge } from "../file/stop-merging.ts";
import { watchPlace } from "../file/watch-place.ts";
import { PartChooser } from "../folder/choose-parts.ts";
import { discardParts, renameParts } from "../folder/edit-batches.ts";
import { FolderWriter, type StagedBatch } from "../folder/folder-writer.ts";
import { renewIdentity } from "../folder/identity.ts";
import { repairFolder } from "../folder/repair-folder.ts";
import { serveQueries } from "../live/serve-queries.ts";
import { collectRows } from "../read/collect-rows.ts";
import { streamRows } from "../read/stream-rows.ts";
import type { Focus, Row, SqlParameters, Transact } from "../types.ts";
import type { Block } from "./block.ts";
import { type Discarded, discardRows, type Extent } from "./discard.ts";
import { insertParts, waitingFolder } from "./insert-parts.ts";
import { type Renamed, renameRows } from "./rename-rows.ts";
import { repairDoubles } from "./repair-doubles.ts";
import { TableAppender } from "./table-appender.ts";

/** The one connection that writes a file or a catalogue. It lives in a thread of its own, as an append can block for long. */
export class Writer {
  readonly #file: ResultFile;
  readonly #lease: Lease;
  readonly #database: Database;
  readonly #connection: DuckDBConnection;
  readonly #memory: ReturnType<typeof memoryRoom>;
  readonly #folder?: FolderWriter;
  readonly #parts?: PartChooser;
  readonly #appenders = new Map<string, TableAppender>();
  #isLarge = false;
  #stopServing = async (): Promise<void> => {};
  readonly #checkPath: () => void;

  static async open(file: ResultFile): Promise<Writer> {
    const lease = await takeLease(file);
    let database: Database | undefined;
    try {
      database = await openWritable(file, lease);
      const writer = new Writer(file, lease, database);
      await writer.tidy();
      if (file.folder) await renewIdentity(database.connection, file.folder);
      writer.#stopServing = await serveQueries(database.instance, writer.#memory.room, lease, writer.#parts);
      return writer;
    } catch (error) {
      database?.close();
      lease.release();
      throw error;
    }
  }

  private constructor(file: ResultFile, lease: Lease, database: Database) {
    this.#file = file;
    this.#lease = lease;
    this.#database = database;
    this.#connection = database.connection;
    this.#memory = memoryRoom(database.instance);
    this.#checkPath = watchPlace(file);
    if (!file.folder) return;
    this.#folder = new FolderWriter(file.name, file.folder, database.connection);
    this.#parts = new PartChooser(file.name, file.folder, "quick");
  }

  /** Throws if the results are no longer where they were opened, or no longer this writer's. */
  checkPlace(): void {
    if (existsSync(this.#file.path)) this.#lease.check();
    this.#checkPath();
  }

  async append(block: Block): Promise<void> {
    (await this.#appender(block.table)).append(block);
  }

  /** Inserts staged batches into a result file, or moves them into a result folder and enters them in its catalogue. */
  async placeBatches(batches: readonly StagedBatch[]): Promise<void> {
    await (this.#folder?.placeBatches(batches) ?? insertParts(this.#connection, batches));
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
    // What lies there may be another writer's by now.
    if (this.#folder) this.checkPlace();
    else this.#lease.check();
    await (this.#folder?.tidy() ?? rmSync(waitingFolder(this.#file), { recursive: true, force: true }));
  }

  /** Deletes results, in transactions of its own. */
  async discard(what: readonly Discarded[], extent: Extent): Promise<void> {
    if (what.length === 0) return;
    await this.#withRoom(() =>
      this.#folder
        ? discardParts(this.#folder, this.#transact, what, extent === "rows")
        : this.#transact(() => discardRows(this.#connection, what, extent)),
    );
  }

  /** Renames results, within a transaction. */
  rename(what: readonly Renamed[]): Promise<void> {
    return this.#withRoom(() =>
      this.#folder ? renameParts(this.#folder, what) : renameRows(this.#connection, what),
    );
  }

  /** From now on a commit goes straight into the file, and a checkpoint rewrites nothing. Both would need room on the disk. */
  async spareDisk(): Promise<void> {
    this.#isLarge = true;
    if (!this.#folder)
      await this.#connection.run("SET max_vacuum_tasks = 0; SET checkpoint_threshold = '64KB'");
  }

  /** Gives the space of deleted rows back. A folder has done so already. */
  async shrink(): Promise<void> {
    if (!this.#folder) await this.#withRoom(() => shrink(this.#connection, this.#transact));
  }

  /** Mends what is doubled, damaged or lost, in transactions of its own. Gives what to tell the user. */
  repair(): Promise<string[]> {
    return this.#withRoom(async () => {
      await this.begin();
      const warnings = await repairDoubles(this.#file, this.#connection);
      await (warnings.length > 0 ? this.commit() : this.rollback());
      if (this.#folder) warnings.push(...(await repairFolder(this.#folder, this.#transact)));
      await this.tidy();
      return warnings;
    });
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
    this.checkPlace();
    await this.#connection.run(
      `INSERT INTO chromacell_commits (serial, token, previous)
       SELECT coalesce(max(serial), 0) + 1, '${randomBytes(8).toString("hex")}', arg_max(token, serial) FROM chromacell_commits;
       COMMIT`,
    );
    this.checkPlace();
    await this.#folder?.settle();
  }

  async rollback(): Promise<void> {
    for (const { appender } of this.#appenders.values()) appender.clear();
    // A failed COMMIT has ended the transaction already.
    await this.#connection.run("ROLLBACK").catch(() => {});
    if (this.#lease.renew()) await this.#folder?.settle().catch(() => {});
  }

  async close(): Promise<void> {
    await this.#stopServing();
    await this.rollback();
    await this.tidy().catch(() => {});
    for (const { appender } of this.#appenders.values()) appender.closeSync();
    await this.#memory.close();
    // A last checkpoint would write this connection's idea of the file over that of its next writer.
    if (!this.#lease.renew())
      await this.#connection.run("PRAGMA disable_checkpoint_on_shutdown").catch(() => {});
    this.#database.close();
    this.#lease.release();
  }

  readonly #transact: Transact = async (work) => {
    await this.begin();
    try {
      const value = await work();
      await this.commit();
      return value;
    } catch (error) {
      await this.rollback();
      throw error;
    }
  };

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
