import { createHash, randomBytes } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BatchTables, stagedName } from "@chromacell/tables";
import { ParquetWriter } from "@chromacell/tables/parquet";

/** A made-up batch as a runner would deliver it, as Parquet in a staging folder. */
export function encodeBatch({ work, fill, spoil }, staging) {
  const execution = randomBytes(8).toString("hex");
  const pathOf = (table) => join(staging, stagedName(execution, table));
  const writers = {};
  const built = new BatchTables((block) => {
    writers[block.table] ??= new ParquetWriter((bytes) => appendFileSync(pathOf(block.table), bytes));
    writers[block.table].add(block);
  });
  fill(built);
  built.flush();
  const fileOf = (table) => {
    writers[table].end();
    const bytes = readFileSync(pathOf(table));
    return { table, bytes: bytes.length, sha256: createHash("sha256").update(bytes).digest("hex") };
  };
  const tables = { folder: staging, execution, files: Object.keys(writers).map(fileOf), isSynced: true };
  const result = { work: structuredClone(work), rows: built.rows, tables };
  spoil?.(result, pathOf);
  return result;
}
