import { jsonRows } from "../sql-text.ts";
import type { WriterThread } from "./writer-thread.ts";

/** A scheme's results at a point, from a replicate on. */
export interface Discarded {
  readonly point_id: string;
  readonly scheme: string;
  readonly start: number;
}

const DISCARDED = jsonRows("$1", { point_id: "VARCHAR", scheme: "VARCHAR", start: "INTEGER" });

/** Deletes results, within a transaction. `withRows` deletes their rows and plans too, which costs a longer scan. */
export async function discard(
  writer: WriterThread,
  what: readonly Discarded[],
  withRows: boolean,
): Promise<void> {
  if (what.length === 0) return;
  const tables = [
    "ledger",
    "summaries",
    "long_run_summaries",
    ...(withRows ? ["user_results", "user_totals"] : []),
  ];
  for (const table of tables)
    await writer.run(
      `DELETE FROM ${table} t USING ${DISCARDED} d
       WHERE t.point_id = d.point_id AND t.scheme = d.scheme AND t.replicate >= d.start`,
      [JSON.stringify(what)],
    );
  if (!withRows) return;
  await writer.run(
    "DELETE FROM plans WHERE plan_id NOT IN (SELECT plan_id FROM ledger WHERE plan_id IS NOT NULL)",
  );
  for (const table of ["plan_stations", "plan_pairs", "plan_frames"])
    await writer.run(`DELETE FROM ${table} WHERE plan_id NOT IN (SELECT plan_id FROM plans)`);
}
