import { RESULT_TABLES } from "@chromacell/tables";
import { InputError } from "@chromacell/text";
import type { ExportedTable, ExportOptions } from "../export/export-types.ts";
import { CATALOG_TABLES, TABLES } from "../schema/tables.ts";
import { quoteName } from "../sql-text.ts";
import { buildNewFile, type Execute, TARGET, withSource } from "./new-file.ts";

/** The tables to copy. The commits are left out, because a new file starts a chain of its own. */
const COPIED = Object.keys({ ...CATALOG_TABLES, ...RESULT_TABLES }).filter(
  (table) => table !== "chromacell_commits",
);

export const columnsOf = (table: string): string[] => Object.keys(TABLES[table].columns).map(quoteName);

/** Copies the source's tables into TARGET, and gives the number of rows of each. */
async function copyTables(execute: Execute): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  for (const table of COPIED) {
    const [{ Count }] = await execute(
      `INSERT INTO ${TARGET}.${table} BY NAME SELECT ${columnsOf(table)} FROM ${table}`,
    );
    counts.set(table, Number(Count));
  }
  return counts;
}

/** Copies all of a result folder, or of a result file, into a new result file that runs can resume. */
export async function pack(name: string, { out, tables }: ExportOptions): Promise<ExportedTable[]> {
  if (tables) throw new InputError("The format duckdb packs all the results. Leave out the list of tables.");
  const counts = await buildNewFile(out, (draft) => withSource(name, draft, copyTables));
  return Object.keys(RESULT_TABLES).map((table) => ({ table, file: out, rows: counts.get(table) ?? 0 }));
}
