import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { FRAME_TABLES, PLAN_TABLES, stagedName, USER_TABLES } from "@chromacell/tables";
import { jsonRows, quoteText } from "../sql-text.ts";
import type { Batch, Part, SpanEntry } from "./batches.ts";
import { hashFile } from "./check-parts.ts";
import { adopt, syncFile } from "./folder-files.ts";
import type { FolderWriter, NewBatch } from "./folder-writer.ts";
import { literalPattern } from "./layout.ts";

/** What stays of a span: some of its replicates, with all their rows or none. `name` is a new one for its scheme. */
export type Kept = SpanEntry & { readonly name?: string };

const KEPT = jsonRows("$1", {
  point_id: "VARCHAR",
  scheme: "VARCHAR",
  name: "VARCHAR",
  from_replicate: "INTEGER",
  to_replicate: "INTEGER",
  row_drops: "INTEGER",
});

const readPart = (path: string): string =>
  `read_parquet(${quoteText(literalPattern(path))}, hive_partitioning = false)`;

/** The parts that a rewrite reads. The ledger comes first, since it tells which plans stay. */
export function partsToRead({ parts }: Batch, kept: readonly Kept[]): Part[] {
  const keepsRows = kept.some(({ row_drops }) => row_drops > 0);
  return parts
    .filter(({ table_name }) => kept.length > 0 && (keepsRows || !(table_name in USER_TABLES)))
    .sort((a, b) => Number(b.table_name === "ledger") - Number(a.table_name === "ledger"));
}

/** A query for the rows of a part that lie in the spans `$1`. */
function keptRows(table: string, part: string): string {
  const changes = ["coalesce(k.name, k.scheme) AS scheme"];
  if (table === "ledger")
    changes.push(
      "k.row_drops AS row_drops",
      "if(k.row_drops > 0 OR replicate = 0, plan_id, NULL) AS plan_id",
    );
  return `SELECT t.* REPLACE (${changes}) FROM ${part} t JOIN ${KEPT} k ON t.point_id = k.point_id AND t.scheme = k.scheme
    AND t.replicate >= from_replicate AND t.replicate < to_replicate ${table in USER_TABLES ? "AND k.row_drops > 0" : ""}`;
}

/** Writes what stays of a batch as a new one, within a transaction. Its parts must have been checked. */
export async function rewriteBatch(writer: FolderWriter, batch: Batch, kept: readonly Kept[]): Promise<void> {
  if (kept.length === 0) return;
  const { connection, folder } = writer;
  const staging = writer.openStaging();
  const draftOf = (table: string): string => join(staging, stagedName("rewritten", table));
  const files: NewBatch["files"][number][] = [];
  for (const { table_name, path } of partsToRead(batch, kept)) {
    const [part, source] = [readPart(join(folder, path)), draftOf(table_name)];
    const isPlan = table_name in PLAN_TABLES || table_name in FRAME_TABLES;
    const rows = isPlan
      ? `FROM ${part} WHERE plan_id IN (SELECT plan_id FROM ${readPart(draftOf("ledger"))})`
      : keptRows(table_name, part);
    const copied = await connection.runAndReadAll(
      `COPY (${rows}) TO ${quoteText(source)} (FORMAT parquet, USE_TMP_FILE false)`,
      isPlan ? undefined : [JSON.stringify(kept)],
    );
    const row_count = Number(copied.getRows()[0][0]);
    if (row_count === 0) {
      rmSync(source);
      continue;
    }
    syncFile(source);
    adopt(folder, source);
    files.push({
      source,
      table_name,
      row_count,
      bytes: statSync(source).size,
      sha256: await hashFile(source),
    });
  }
  await writer.add([
    { files, spans: kept.map(({ name, ...span }) => ({ ...span, scheme: name ?? span.scheme })) },
  ]);
}
