import { RESULT_TABLES } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteName } from "../sql-text.ts";
import { macroStatements, presentNames, viewStatements } from "./statements.ts";
import { CATALOG_TABLES } from "./tables.ts";
import type { View } from "./view.ts";
import { viewsOf } from "./views.ts";

/**
 * Gives one connection this release's tables and views over results that another release wrote, and changes
 * nothing on disk. A table that they lack reads as empty, and a column that they lack as NULL.
 */
export async function layOverCurrentViews(connection: DuckDBConnection): Promise<void> {
  const present = await presentNames(connection);
  const database = String((await connection.runAndReadAll("SELECT current_database()")).getRows()[0][0]);
  const fillers: Record<string, View> = {};
  for (const [table, { meaning, columns }] of Object.entries({ ...CATALOG_TABLES, ...RESULT_TABLES })) {
    const all = Object.entries(columns);
    const nulls = all.flatMap(([name, [type]]) =>
      present.has(`${table}.${name}`) ? [] : `NULL::${type} AS ${quoteName(name)}`,
    );
    if (nulls.length === 0) continue;
    const sql = present.has(table)
      ? `SELECT *, ${nulls} FROM ${quoteName(database)}.main.${table}`
      : `SELECT ${nulls} LIMIT 0`;
    fillers[table] = {
      meaning,
      sql,
      columns: Object.fromEntries(all.map(([name, [, text]]) => [name, text])),
    };
  }
  await connection.run(
    [
      ...macroStatements("TEMP"),
      ...viewStatements({ ...fillers, ...viewsOf(present.has("batch_spans")) }, "TEMP"),
    ].join(";"),
  );
}
