import { mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { FRAME_TABLES, PLAN_TABLES, stagingFolder, USER_TABLES } from "@chromacell/tables";
import { writeParquet } from "../export/copy-out.ts";
import { quoteText } from "../sql-text.ts";
import { DISCARDED, type Discarded, IS_DISCARDED } from "../write/discard.ts";
import { hashFile, type Part, readParts } from "./check-parts.ts";
import { PartChooser } from "./choose-parts.ts";
import { type FolderWriter, syncFile } from "./folder-writer.ts";
import { literalPattern, partPath } from "./layout.ts";

// SQL for what becomes of a row of `batch_spans`, when whole replicates go and when only per-user rows go.
// `start` is the first discarded replicate of the span's point and scheme, or NULL if none is discarded.
const LOSING_ALL = {
  isTouched: "to_replicate > start",
  isKept: "start IS NULL OR from_replicate < start",
  keepsRows: "start IS NULL OR from_replicate < start",
  changed: "least(to_replicate, start) AS to_replicate",
};
const LOSING_ROWS = {
  isTouched: "start IS NOT NULL AND row_drops > 0",
  isKept: "start IS NULL OR is_new",
  keepsRows: "start IS NULL",
  changed: "if(start IS NULL, row_drops, 0) AS row_drops",
};

const readPart = (folder: string, path: string): string =>
  `read_parquet(${quoteText(literalPattern(join(folder, path)))}, hive_partitioning = false)`;

/** A query for what stays of a part. That of a plan table reads the ledger of the new batch, which must come first. */
function keptOf(
  folder: string,
  { table_name: table, path, batch: old }: Part,
  batch: number,
  rowsOnly: boolean,
): string {
  const part = `${readPart(folder, path)} t`;
  if (table in PLAN_TABLES || table in FRAME_TABLES)
    return `FROM ${part} WHERE plan_id IN (SELECT plan_id FROM ${readPart(folder, partPath("ledger", batch))})`;
  const isHit = `EXISTS (FROM discarded d WHERE ${IS_DISCARDED})`;
  if (!rowsOnly || table in USER_TABLES) return `FROM ${part} WHERE NOT ${isHit}`;
  if (table !== "ledger") return `FROM ${part}`;
  // An entry that only added rows has nothing left to stand for.
  const addedRows = `EXISTS (FROM batch_spans s WHERE batch = ${old} AND NOT is_new AND s.point_id = t.point_id
    AND s.scheme = t.scheme AND t.replicate >= from_replicate AND t.replicate < to_replicate)`;
  return `SELECT * REPLACE (if(${isHit}, 0, row_drops) AS row_drops, if(${isHit} AND replicate > 0, NULL, plan_id) AS plan_id)
    FROM ${part} WHERE NOT (${isHit} AND ${addedRows})`;
}

/** Writes the answer to a query as a table's part of the batch `batch`, unless it has no row. */
async function writePart(writer: FolderWriter, table: string, batch: number, sql: string): Promise<void> {
  const { folder, connection } = writer;
  const draft = join(stagingFolder(folder), "rewritten.staged");
  mkdirSync(stagingFolder(folder), { recursive: true });
  const rows = await writeParquet(connection, sql, draft);
  if (rows === 0) return rmSync(draft);
  syncFile(draft);
  const [{ size, mtimeMs }, sha256] = [statSync(draft), await hashFile(draft)];
  await connection.run(
    "INSERT INTO parts (batch, table_name, path, row_count, bytes, sha256, modified_ms) VALUES ($1, $2, $3, $4, $5, $6, $7::DOUBLE)",
    [batch, table, writer.place(draft, table, batch), rows, BigInt(size), sha256, String(mtimeMs)],
  );
}

/**
 * Deletes results from a folder, within a transaction. A batch that keeps some of its rows is written anew under
 * another number, so a kill at any moment leaves either the old parts or the new ones in the catalogue.
 */
export async function discardParts(
  writer: FolderWriter,
  what: readonly Discarded[],
  rowsOnly: boolean,
): Promise<void> {
  const { connection, folder } = writer;
  await connection.run(`CREATE OR REPLACE TEMP TABLE discarded AS FROM ${DISCARDED}`, [JSON.stringify(what)]);
  const spans = "batch_spans s LEFT JOIN discarded d ON s.point_id = d.point_id AND s.scheme = d.scheme";
  const { isTouched, isKept, keepsRows, changed } = rowsOnly ? LOSING_ROWS : LOSING_ALL;
  const touched = await connection.runAndReadAll(
    `SELECT batch, bool_or(${isKept}), bool_or(row_drops > 0 AND (${keepsRows}))
     FROM ${spans} GROUP BY batch HAVING bool_or(${isTouched}) ORDER BY batch`,
  );
  for (const [old, keepsSome, keepsSomeRows] of touched.getRows()) {
    const isOld = `batch = ${Number(old)}`;
    if (keepsSome) {
      const batch = await writer.nextBatch();
      // Per-user parts are by far the largest, so those that keep nothing are not even read.
      const parts = (await readParts(connection, isOld)).filter(
        ({ table_name }) => keepsSomeRows || !(table_name in USER_TABLES),
      );
      parts.sort((a, b) => Number(b.table_name === "ledger") - Number(a.table_name === "ledger"));
      await new PartChooser(folder, folder).check(parts);
      for (const part of parts)
        await writePart(writer, part.table_name, batch, keptOf(folder, part, batch, rowsOnly));
      await connection.run(
        `INSERT INTO batch_spans BY NAME SELECT s.* REPLACE (${batch} AS batch, ${changed})
         FROM ${spans} WHERE ${isOld} AND (${isKept})`,
      );
    }
    for (const table of ["parts", "batch_spans"]) await connection.run(`DELETE FROM ${table} WHERE ${isOld}`);
  }
}
