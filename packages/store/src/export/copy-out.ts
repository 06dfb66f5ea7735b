import type { DuckDBConnection } from "@duckdb/node-api";
import { quoteName, quoteText } from "../sql-text.ts";

async function copyOut(
  connection: DuckDBConnection,
  sql: string,
  path: string,
  options: string,
): Promise<number> {
  const copied = await connection.run(`COPY (${sql}) TO ${quoteText(path)} (${options}, USE_TMP_FILE false)`);
  return Number((await copied.getRows())[0][0]);
}

export function writeParquet(connection: DuckDBConnection, sql: string, path: string): Promise<number> {
  return copyOut(connection, sql, path, "FORMAT parquet");
}

/** As `csvLine` does: an apostrophe keeps text that starts like a formula from running in a spreadsheet. */
const spreadsheetSafe = (column: string): string =>
  `CASE WHEN ascii(${column}) IN (${[..."=+-@\t\r"].map((start) => start.charCodeAt(0))})
     THEN CASE WHEN regexp_full_match(${column}, '[+-]\\d+(\\.\\d+)?') THEN ${column} ELSE '''' || ${column} END
     ELSE ${column} END AS ${column}`;

export async function writeCsv(connection: DuckDBConnection, sql: string, path: string): Promise<number> {
  const described = (await connection.runAndReadAll(`DESCRIBE ${sql}`)).getRows();
  const columns = described.map(([name, type]) =>
    (type === "VARCHAR" ? spreadsheetSafe : String)(quoteName(String(name))),
  );
  return copyOut(connection, `SELECT ${columns} FROM (${sql})`, path, "FORMAT csv, HEADER true");
}
