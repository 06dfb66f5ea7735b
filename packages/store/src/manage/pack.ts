import { chmodSync, renameSync, statSync } from "node:fs";
import { RESULT_TABLES } from "@chromacell/tables";
import { InputError } from "@chromacell/text";
import type { ExportedTable, ExportOptions } from "../export/export-types.ts";
import { hasLog } from "../file/check-history.ts";
import { locate } from "../file/locate.ts";
import { CATALOG_TABLES, TABLES } from "../schema/tables.ts";
import { quoteName } from "../sql-text.ts";
import { buildNewFile, type Execute, TARGET, withEmptyDraft, withSource } from "./new-file.ts";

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
  const counts = await buildNewFile(out, (draft) =>
    withSource(name, draft, async (execute, detach) => {
      const copied = await copyTables(execute);
      await detach();
      return copied;
    }),
  );
  return Object.keys(RESULT_TABLES).map((table) => ({ table, file: out, rows: counts.get(table) ?? 0 }));
}

const objectsOf = (catalog: string): string => `
  SELECT schema_name, table_name AS name FROM duckdb_tables() WHERE database_name = ${catalog}
  UNION SELECT schema_name, view_name FROM duckdb_views() WHERE database_name = ${catalog} AND NOT internal
  UNION SELECT schema_name, function_name FROM duckdb_functions() WHERE database_name = ${catalog} AND NOT internal`;

/**
 * Writes a result file anew in its own place, because DuckDB reuses the space of deleted rows and seldom gives it
 * back. Gives false, and changes nothing, if the file holds tables, views or macros of the user's own.
 */
export function compact(name: string): Promise<boolean> {
  const file = locate(name);
  return withEmptyDraft(name, file.path, (draft) =>
    withSource(name, draft, async (execute, detach) => {
      const own = await execute(`(${objectsOf("current_database()")}) EXCEPT (${objectsOf(`'${TARGET}'`)})`);
      // A log that is still there would be replayed into the new file.
      if (own.length > 0 || hasLog(file)) return false;
      await copyTables(execute);
      await detach();
      chmodSync(draft, statSync(file.path).mode);
      renameSync(draft, file.path);
      return true;
    }),
  );
}
