import type { DuckDBConnection } from "@duckdb/node-api";
import { TABLES } from "../schema/tables.ts";
import type { Transact } from "../types.ts";

/** DuckDB's row group. A step needs room on the disk for this many rows, and frees as many. */
const STEP_ROWS = 122_880;
/** A file with no more free blocks than this share of it, or than a few, is left as it is. */
const SLACK = 0.02;
const SLACK_BLOCKS = 4;
/** The tables and views of any file take about this many blocks. So does a step, which can stay at the file's end. */
const BASE_BLOCKS = 20;

async function first(connection: DuckDBConnection, sql: string): Promise<number> {
  return Number((await connection.runAndReadAll(sql)).getRows()[0][0]);
}

/** The share of the stored values that belong to deleted rows. */
async function deletedShare(connection: DuckDBConnection): Promise<number> {
  const kept = Object.keys(TABLES).map(
    (table) => `SELECT '${table}' AS table_name, count(*) AS kept FROM ${table}`,
  );
  return first(
    connection,
    `SELECT coalesce(1 - sum(kept * column_count) / sum(estimated_size * column_count), 0)
     FROM duckdb_tables() JOIN (${kept.join(" UNION ALL ")}) USING (table_name)`,
  );
}

/** Moves every row to the end of its table, a step at a time, until `isDone`. */
async function rewriteRows(
  connection: DuckDBConnection,
  transact: Transact,
  isDone: () => Promise<boolean>,
): Promise<void> {
  const left = new Map<string, number>();
  for (const table of Object.keys(TABLES))
    left.set(table, await first(connection, `SELECT count(*) FROM ${table}`));
  while (left.size > 0 && !(await isDone())) {
    await transact(async () => {
      let room = STEP_ROWS;
      for (const [table, count] of left) {
        const rows = Math.min(count, STEP_ROWS);
        if (rows > room) return;
        room -= rows;
        if (rows < count) left.set(table, count - rows);
        else left.delete(table);
        if (rows === 0) continue;
        const last = await first(
          connection,
          `SELECT max(id) FROM (SELECT rowid AS id FROM ${table} LIMIT ${rows})`,
        );
        const oldest = `FROM ${table} WHERE rowid <= ${last}`;
        await connection.run(`INSERT INTO ${table} ${oldest}; DELETE ${oldest}`);
      }
    });
    await connection.run("CHECKPOINT");
  }
}

/**
 * Gives the space of deleted rows back, in place, so that it needs no room for a copy of the file. DuckDB writes into its
 * lowest free blocks and cuts off those at the end. So one pass packs the rows, and a second fetches those that it had
 * to put at the end. In a small file the second may be the one that ends there, and a third then follows.
 */
export async function shrink(connection: DuckDBConnection, transact: Transact): Promise<void> {
  const size = (what: string): Promise<number> =>
    first(connection, `SELECT ${what} FROM pragma_database_size()`);
  const isTight = async (): Promise<boolean> =>
    (await size(`free_blocks - ${SLACK} * total_blocks`)) <= SLACK_BLOCKS;
  const deleted = (await size(`used_blocks - ${BASE_BLOCKS}`)) * (await deletedShare(connection));
  // Rewriting for less would make the file grow. Later runs fill its free blocks.
  if ((await size("free_blocks")) + deleted < BASE_BLOCKS) return;
  await rewriteRows(connection, transact, async () => false);
  const blocks = await size("total_blocks");
  await rewriteRows(connection, transact, isTight);
  if ((await size("total_blocks")) > blocks) await rewriteRows(connection, transact, isTight);
}
