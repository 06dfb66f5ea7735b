import { FRAME_TABLES, PLAN_TABLES, SUMMARY_TABLES, USER_TABLES } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { jsonRows } from "../sql-text.ts";

/** A scheme's results at a point, from a replicate on. */
export interface Discarded {
  readonly point_id: string;
  readonly scheme: string;
  readonly start: number;
  /** One past the last, if later replicates stay. Only a result file takes it. */
  readonly until?: number;
}

export const DISCARDED: string = jsonRows("$1", {
  point_id: "VARCHAR",
  scheme: "VARCHAR",
  start: "INTEGER",
  until: "INTEGER",
});

/** The tables whose rows each belong to one scheme on one replicate. */
export const REPLICATE_TABLES: readonly string[] = [
  "ledger",
  ...Object.keys({ ...SUMMARY_TABLES, ...USER_TABLES }),
];

/** `rows` keeps the summaries. `summaries` is a promise that there are no rows, which saves a long scan. */
export type Extent = "all" | "rows" | "summaries";

/** True for a row of the table `t` that the entry `d` of the discarded ones covers. */
export const IS_DISCARDED = `t.point_id = d.point_id AND t.scheme = d.scheme
  AND t.replicate >= d.start AND t.replicate < coalesce(d.until, ${2 ** 31})`;

/** Deletes results from a file, within a transaction. */
export async function discardRows(
  connection: DuckDBConnection,
  what: readonly Discarded[],
  extent: Extent,
): Promise<void> {
  const run = (sql: string): Promise<unknown> => connection.run(sql, [JSON.stringify(what)]);
  const tables = [
    ...(extent === "rows" ? [] : ["ledger", ...Object.keys(SUMMARY_TABLES)]),
    ...(extent === "summaries" ? [] : Object.keys(USER_TABLES)),
  ];
  for (const table of tables) await run(`DELETE FROM ${table} t USING ${DISCARDED} d WHERE ${IS_DISCARDED}`);
  if (extent === "summaries") return;
  if (extent === "rows")
    await run(
      `UPDATE ledger t SET row_drops = 0, plan_id = if(replicate = 0, plan_id, NULL) FROM ${DISCARDED} d WHERE ${IS_DISCARDED}`,
    );
  for (const table of Object.keys({ ...PLAN_TABLES, ...FRAME_TABLES }))
    await connection.run(
      `DELETE FROM ${table} WHERE plan_id NOT IN (SELECT plan_id FROM ledger WHERE plan_id IS NOT NULL)`,
    );
}
