import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteName } from "../sql-text.ts";
import type { ExportOptions } from "./export-types.ts";

/** The tables that get their point's parameters. The views of figures have them already. */
const ROW_TABLES = [
  "user_results",
  "user_totals",
  "summaries",
  "long_run_summaries",
  "file_results",
  "traffic_summaries",
];

const SORT_KEYS = [
  "point_id",
  "replicate",
  "scheme",
  "baseline",
  "metric",
  "threshold",
  "quantity",
  "percentile",
  "users",
  "pattern",
  "station",
  "station_a",
  "station_b",
];

export async function firstColumn(connection: DuckDBConnection, sql: string): Promise<string[]> {
  return (await connection.runAndReadAll(sql)).getRows().map(([value]) => String(value));
}

/** The columns of `points` to put beside the rows. */
export async function parameterColumns(
  connection: DuckDBConnection,
  which: ExportOptions["parameters"],
): Promise<string[]> {
  if (which === "none") return [];
  const [values] = (
    await connection.runAndReadAll(
      "SELECT list(DISTINCT COLUMNS(* EXCLUDE (point_id, superseded_by, superseded_for))) FROM all_points",
    )
  ).getRowObjectsJS();
  return Object.keys(values).filter((name) => {
    const distinct = (values[name] ?? []) as unknown[];
    return which === "varying" ? distinct.length > 1 : distinct.some((value) => value !== null);
  });
}

/** The query behind a table's export. Per-user rows stay unsorted, so that they stream. */
export async function exportSql(
  connection: DuckDBConnection,
  table: string,
  parameters: readonly string[],
): Promise<string> {
  const name = quoteName(table);
  if (ROW_TABLES.includes(table)) {
    // Most tools read a decimal as an object or as text.
    const own = table === "summaries" ? "t.* REPLACE (t.coverage::DOUBLE[] AS coverage)" : "t.*";
    if (parameters.length === 0) return `SELECT ${own} FROM ${name} t`;
    return `SELECT ${own}, ${parameters.map((column) => `p.${quoteName(column)}`)} FROM ${name} t LEFT JOIN all_points p USING (point_id)`;
  }
  const columns = await firstColumn(connection, `DESCRIBE ${name}`);
  const keys = SORT_KEYS.filter((key) => columns.includes(key));
  return keys.length > 0 ? `FROM ${name} ORDER BY ${keys}` : `FROM ${name}`;
}
