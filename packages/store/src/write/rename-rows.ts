import type { DuckDBConnection } from "@duckdb/node-api";
import { jsonRows } from "../sql-text.ts";
import { REPLICATE_TABLES } from "./discard.ts";

/** A scheme's results at a point, and the name that they get. */
export interface Renamed {
  readonly point_id: string;
  readonly scheme: string;
  readonly name: string;
}

export const RENAMED: string = jsonRows("$1", { point_id: "VARCHAR", scheme: "VARCHAR", name: "VARCHAR" });
export const IS_RENAMED = "t.point_id = r.point_id AND t.scheme = r.scheme";

/** Renames results in a file, within a transaction. An UPDATE would keep every changed row in memory. */
export async function renameRows(connection: DuckDBConnection, what: readonly Renamed[]): Promise<void> {
  const values = [JSON.stringify(what)];
  for (const table of REPLICATE_TABLES) {
    const [[last]] = (
      await connection.runAndReadAll(`SELECT coalesce(max(rowid), -1) FROM ${table}`)
    ).getRows();
    await connection.run(
      `INSERT INTO ${table} SELECT t.* REPLACE (r.name AS scheme) FROM ${table} t JOIN ${RENAMED} r ON ${IS_RENAMED}`,
      values,
    );
    await connection.run(
      `DELETE FROM ${table} t USING ${RENAMED} r WHERE ${IS_RENAMED} AND t.rowid <= ${last}`,
      values,
    );
  }
}
