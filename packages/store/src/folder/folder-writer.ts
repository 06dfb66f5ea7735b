import {
  accessSync,
  appendFileSync,
  constants,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { RESULT_TABLES, stagedName, stagingFolder, stagingMark } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { attempt } from "../file/attempt.ts";
import { makeFolders } from "../file/take-after.ts";
import { jsonRows } from "../sql-text.ts";
import { badResult, StoreError } from "../store-error.ts";
import type { BatchResult, ParquetTables } from "../types.ts";
import { type Batch, isAmong, type Part, readObjects, receiptText, type SpanEntry } from "./batches.ts";
import { FOLDER_TABLES } from "./catalog-schema.ts";
import { clearStaging } from "./clear-staging.ts";
import { moveInto, syncFile, writeInto } from "./folder-files.ts";
import { partPath, partsOnDisk, receiptPath, receiptsOnDisk } from "./layout.ts";

export interface StagedBatch extends Pick<BatchResult, "rows"> {
  readonly tables: ParquetTables;
  readonly entries: readonly SpanEntry[];
}

/** A batch whose files wait in the staging folder. */
export interface NewBatch {
  readonly files: readonly (Pick<Part, "table_name" | "row_count" | "bytes" | "sha256"> & {
    source: string;
  })[];
  readonly spans: readonly SpanEntry[];
}

/**
 * Changes a result folder, for the thread that holds its catalogue. A transaction first notes the batches that it
 * adds or deletes as pending. However it ends, `settle` then deletes those of them that are not listed.
 * No other part is ever deleted.
 */
export class FolderWriter {
  private lastBatch?: number;

  constructor(
    readonly name: string,
    readonly folder: string,
    readonly connection: DuckDBConnection,
  ) {}

  /** Makes the staging folder, or a run's own within it. */
  openStaging(run?: string): string {
    const staging = stagingFolder(this.folder, run);
    makeFolders(this.folder, staging);
    if (run) writeFileSync(stagingMark(staging), "");
    return staging;
  }

  /** Moves what runners have staged into place, and lists it. */
  placeBatches(batches: readonly StagedBatch[]): Promise<void> {
    // All are looked at before any is moved, so that a bad batch leaves the others where they can be tried again.
    return this.add(batches.map((batch) => ({ files: this.stagedFiles(batch), spans: batch.entries })));
  }

  /** Gives batches their numbers, receipts and final names, within a transaction. */
  async add(added: readonly NewBatch[]): Promise<void> {
    const first = await this.takeNumbers(added.length);
    await this.notePending(added.map((_, i) => first + i));
    const codes = await this.codesOf(added.flatMap(({ spans }) => spans));
    const batches = added.map(({ files, spans }, i): Batch => {
      const batch = first + i;
      const parts = files.map(({ source, ...file }) => {
        const path = partPath(file.table_name, batch);
        moveInto(this.folder, path, source);
        return { ...file, batch, path, modified_ms: statSync(join(this.folder, path)).mtimeMs };
      });
      const withCode = (span: SpanEntry): Batch["spans"][number] => ({
        ...span,
        code_hash: codes.get(`${span.point_id} ${span.scheme}`) ?? null,
      });
      return { batch, parts, spans: spans.map(withCode) };
    });
    for (const batch of batches) writeInto(this.folder, receiptPath(batch.batch), receiptText(batch));
    await this.list(batches);
  }

  /** Enters batches whose parts are in place in the catalogue. */
  async list(batches: readonly Batch[]): Promise<void> {
    const rows = {
      parts: batches.flatMap(({ parts }) => parts),
      batch_spans: batches.flatMap(({ batch, spans }) => spans.map((span) => ({ ...span, batch }))),
    };
    for (const [table, records] of Object.entries(rows)) {
      const types = Object.entries(FOLDER_TABLES[table].columns).map(([name, [type]]) => [name, type]);
      await this.connection.run(
        `INSERT INTO ${table} BY NAME FROM ${jsonRows("$1", Object.fromEntries(types))}`,
        [JSON.stringify(records)],
      );
    }
  }

  /** Takes batches out of the catalogue, and leaves their files. */
  async unlist(batches: readonly number[]): Promise<void> {
    for (const table of ["parts", "batch_spans"])
      await this.connection.run(`DELETE FROM ${table} WHERE ${isAmong(batches)}`);
  }

  /** Takes a batch out of the catalogue. Its files go once the transaction has committed. */
  async delete(batch: number): Promise<void> {
    await this.notePending([batch]);
    await this.unlist([batch]);
  }

  /** Finishes the last transaction's work on disk, whether it committed, failed or was killed. */
  async settle(): Promise<void> {
    for (const list of await this.pendingLists()) {
      // Each number ends with a comma, so that one which was cut short does not count.
      const numbers = attempt(() => readFileSync(list, "utf8").split(",").slice(0, -1).map(Number));
      if (!numbers) continue;
      const found = await this.connection.runAndReadAll(`SELECT batch FROM parts WHERE ${isAmong(numbers)}`);
      const listed = new Set(found.getColumns()[0]);
      for (const batch of numbers.filter((number) => number > 0 && !listed.has(number)))
        for (const path of [
          receiptPath(batch),
          ...Object.keys(RESULT_TABLES).map((table) => partPath(table, batch)),
        ])
          rmSync(join(this.folder, path), { force: true });
      rmSync(list);
    }
  }

  /** Settles, and removes the staging folder. */
  async tidy(): Promise<void> {
    await this.settle();
    clearStaging(this.folder);
  }

  /** The first of so many numbers that no batch has, in the catalogue or on disk. */
  private async takeNumbers(count: number): Promise<number> {
    if (this.lastBatch === undefined) {
      const listed = await readObjects<{ batch: number }>(
        this.connection,
        "SELECT max(batch) AS batch FROM parts",
      );
      const all = [...listed, ...partsOnDisk(this.folder), ...receiptsOnDisk(this.folder)];
      this.lastBatch = all.reduce((last, { batch }) => Math.max(last, batch), 0);
    }
    this.lastBatch += count;
    return this.lastBatch - count + 1;
  }

  /**
   * Where the next transaction lists its pending batches, and where the last one did. A list is named after the commit
   * that it follows, so a catalogue of another age never acts on it.
   */
  private async pendingLists(): Promise<string[]> {
    const last = await this.connection.runAndReadAll(
      "SELECT arg_max(token, serial), arg_max_null(previous, serial) FROM chromacell_commits",
    );
    return last.getRows()[0].map((token) => join(stagingFolder(this.folder), `pending-${token}`));
  }

  private async notePending(batches: readonly number[]): Promise<void> {
    this.openStaging();
    const [list] = await this.pendingLists();
    appendFileSync(list, batches.map((batch) => `${batch},`).join(""));
  }

  private async codesOf(spans: readonly SpanEntry[]): Promise<Map<string, string>> {
    const found = await this.connection.runAndReadAll(
      "SELECT point_id || ' ' || scheme, code_hash FROM scheme_modules WHERE point_id IN (SELECT unnest($1::JSON::VARCHAR[]))",
      [JSON.stringify(spans.map(({ point_id }) => point_id))],
    );
    return new Map(found.getRows() as [string, string][]);
  }

  private stagedFiles({
    tables: { folder, execution, files, isSynced },
    rows,
  }: StagedBatch): NewBatch["files"] {
    return files.map(({ table, bytes, sha256 }) => {
      const source = join(folder, stagedName(execution, table));
      const stats = statSync(source, { throwIfNoEntry: false });
      if (stats?.size !== bytes)
        throw badResult(`its part of ${table} ${stats ? "is incomplete" : "is not in the result folder"}`);
      try {
        accessSync(source, constants.R_OK);
      } catch {
        throw new StoreError(
          "other",
          `${this.name}: a runner of user ${stats.uid} and group ${stats.gid} writes parts that this run may not read. ` +
            "Start the runners as this user, or give the folder a group that both are in, with chgrp and chmod g+rwxs. " +
            "Then run the same command again to resume.",
        );
      }
      if (!isSynced) syncFile(source);
      return { source, table_name: table, row_count: rows[table], bytes, sha256 };
    });
  }
}
