import { randomBytes } from "node:crypto";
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
import { badResult } from "../store-error.ts";
import type { Focus, Row, SqlParameters } from "../types.ts";
import { ArrowInserter } from "./arrow-inserter.ts";
import type { Block } from "./block.ts";
import { type Discarded, discardRows, type Extent } from "./discard.ts";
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
  readonly #inserter: ArrowInserter;
  readonly #appenders = new Map<string, TableAppender>();
  /** The rows that have come for each table since the last `endBatch`. */
  #received: Record<string, number> = {};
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
    this.#inserter = new ArrowInserter(database.connection);
    this.#memory = memoryRoom(database.instance);
    this.checkPlace = watchPlace(file);
    if (!file.folder) return;
    this.#folder = new FolderWriter(file.folder, database.connection);
    this.#parts = new PartChooser(file.name, file.folder);
  }

  async append(block: Block): Promise<void> {
    (await this.#appender(block.table)).append(block);
  }

  /** Appends a part of a batch to a result file, less the rows of the plans in `knownPlans`. */
  async appendArrow(table: string, bytes: Uint8Array, knownPlans: readonly string[]): Promise<void> {
    const rows = await this.#inserter.add(table, bytes, knownPlans);
    this.#received[table] = (this.#received[table] ?? 0) + rows;
  }

  /** Throws unless the batch's parts had the rows that its runner counted. */
  endBatch(rows: Readonly<Record<string, number>>): void {
    const received = this.#received;
    this.#received = {};
    const short = Object.keys({ ...rows, ...received }).find((table) => rows[table] !== received[table]);
    if (short) throw badResult(`it has ${received[short] ?? 0} rows of ${short}, not ${rows[short] ?? 0}`);
  }

  /** Moves staged batches into a result folder, and enters them in its catalogue. */
  async placeBatches(batches: readonly StagedBatch[]): Promise<void> {
    for (const block of await this.#inFolder().placeBatches(batches)) await this.append(block);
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
    return this.#inFolder().openStaging(run);
  }

  /** Clears a result folder of all that its catalogue does not list. */
  async tidy(): Promise<void> {
    // Another folder may have taken this one's place, and its parts are not ours to judge.
    this.checkPlace();
    await this.#folder?.tidy();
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
    await this.#flush();
    await this.#connection.run(
      `INSERT INTO chromacell_commits (serial, token, previous)
       SELECT coalesce(max(serial), 0) + 1, '${randomBytes(8).toString("hex")}', arg_max(token, serial) FROM chromacell_commits;
       COMMIT`,
    );
    this.checkPlace();
  }

  async rollback(): Promise<void> {
    this.#received = {};
    this.#inserter.clear();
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

  #inFolder(): FolderWriter {
    if (!this.#folder) throw badResult("it is Parquet, which only a result folder takes");
    return this.#folder;
  }

  async #withRoom<T>(work: () => Promise<T>): Promise<T> {
    await this.#flush();
    return this.#memory.room(work);
  }

  async #flush(): Promise<void> {
    await this.#inserter.flush();
    for (const { appender } of this.#appenders.values()) appender.flushSync();
  }
}
