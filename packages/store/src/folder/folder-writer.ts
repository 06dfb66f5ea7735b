import {
  closeSync,
  existsSync,
  fdatasyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { RESULT_TABLES, stagedName, stagingFolder } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { badResult } from "../store-error.ts";
import type { BatchResult, ParquetTables } from "../types.ts";
import { type Block, blockOf, type TableRecord } from "../write/block.ts";
import { readParts } from "./check-parts.ts";
import { clearStaging } from "./clear-staging.ts";
import { partPath, partsOnDisk } from "./layout.ts";

/** A row of `batch_spans`, before it has its batch. */
export type SpanEntry = {
  readonly point_id: string;
  readonly scheme: string;
  readonly from_replicate: number;
  readonly to_replicate: number;
  readonly row_drops: number;
  readonly is_new: boolean;
};

export interface StagedBatch extends Pick<BatchResult, "rows"> {
  readonly tables: ParquetTables;
  readonly entries: readonly SpanEntry[];
}

export function syncFile(path: string): void {
  const descriptor = openSync(path, "r+");
  try {
    fdatasyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Moves files within a result folder, for the thread that holds its catalogue. */
export class FolderWriter {
  private lastBatch?: number;

  constructor(
    readonly folder: string,
    readonly connection: DuckDBConnection,
  ) {}

  openStaging(run: string): string {
    mkdirSync(stagingFolder(this.folder, run), { recursive: true });
    return stagingFolder(this.folder, run);
  }

  /** A number that no batch has, and no leftover of this run either. */
  async nextBatch(): Promise<number> {
    this.lastBatch ??= Number(
      (await this.connection.runAndReadAll("SELECT coalesce(max(batch), 0) FROM parts")).getRows()[0][0],
    );
    return ++this.lastBatch;
  }

  /** Gives a file its final name. It counts only once the catalogue has committed its row. */
  place(source: string, table: string, batch: number): string {
    const target = join(this.folder, partPath(table, batch));
    if (!existsSync(dirname(target))) mkdirSync(dirname(target));
    renameSync(source, target);
    return partPath(table, batch);
  }

  /** Gives batches' files their final names, and returns the rows that the catalogue needs for them. */
  async placeBatches(batches: readonly StagedBatch[]): Promise<Block[]> {
    // All are looked at before any is moved, so that a bad batch leaves the others where they can be tried again.
    const found = batches.map(({ tables }) => stagedFiles(tables));
    const [parts, spans]: TableRecord[][] = [[], []];
    for (const [i, { rows, entries }] of batches.entries()) {
      const batch = await this.nextBatch();
      for (const { source, table, ...file } of found[i])
        parts.push({
          batch,
          table_name: table,
          path: this.place(source, table, batch),
          row_count: rows[table],
          ...file,
        });
      for (const entry of entries) spans.push({ batch, ...entry });
    }
    return [blockOf("parts", parts), blockOf("batch_spans", spans)];
  }

  /** Removes the staging folder, and every part that the catalogue does not list. */
  async tidy(): Promise<void> {
    clearStaging(this.folder);
    await this.removeStrays();
  }

  async removeStrays(): Promise<void> {
    const known = new Set((await readParts(this.connection)).map(({ path }) => path));
    for (const table of Object.keys(RESULT_TABLES))
      for (const path of partsOnDisk(this.folder, table))
        if (!known.has(path)) rmSync(join(this.folder, path), { force: true });
  }
}

interface FoundFile {
  readonly source: string;
  readonly table: string;
  readonly bytes: number;
  readonly sha256: string;
  readonly modified_ms: number;
}

function stagedFiles({ folder, execution, files, isSynced }: ParquetTables): FoundFile[] {
  return files.map(({ table, bytes, sha256 }) => {
    const source = join(folder, stagedName(execution, table));
    const stats = statSync(source, { throwIfNoEntry: false });
    if (stats?.size !== bytes)
      throw badResult(`its part of ${table} ${stats ? "is incomplete" : "is not in the result folder"}`);
    if (!isSynced) syncFile(source);
    return { source, table, bytes, sha256, modified_ms: stats.mtimeMs };
  });
}
