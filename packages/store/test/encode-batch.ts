import { createHash, randomBytes } from "node:crypto";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BatchTables, stagedName } from "@chromacell/tables";
import { ARROW_BLOCK_BYTES, encodeArrow } from "@chromacell/tables/arrow";
import { ParquetWriter } from "@chromacell/tables/parquet";

/** A made-up batch as a runner would deliver it: as Arrow, or as Parquet in a staging folder. */
export function encodeBatch({ work, fill, spoil }, staging) {
  const execution = randomBytes(8).toString("hex");
  const pathOf = (table) => join(staging, stagedName(execution, table));
  const [parts, writers] = [[], {}];
  const built = new BatchTables(ARROW_BLOCK_BYTES, (block) => {
    const { table } = block;
    writers[table] ??= new ParquetWriter((bytes) => appendFileSync(pathOf(table), bytes));
    if (staging) return writers[table].add(block);
    const arrow = encodeArrow(block).slice();
    parts.push({ table, read: () => arrow });
  });
  fill(built);
  built.flush();
  const fileOf = (table) => {
    writers[table].end();
    const bytes = readFileSync(pathOf(table));
    return { table, bytes: bytes.length, sha256: createHash("sha256").update(bytes).digest("hex") };
  };
  const tables = staging
    ? { kind: "parquet", folder: staging, execution, files: Object.keys(writers).map(fileOf), isSynced: true }
    : { kind: "arrow", parts, planKeys: [...built.planKeys] };
  const result = { work: structuredClone(work), rows: built.rows, tables };
  spoil?.(result);
  return result;
}
