import type { DuckDBConnection } from "@duckdb/node-api";
import { TABLES } from "../schema/tables.ts";
import type { Transact } from "../types.ts";

/** DuckDB's row group. A step needs room on the disk for this many rows, and frees as many. */
const STEP_ROWS = 122_880;
/** A file with no more free blocks than this share of it, or than a few, is left as it is. */
const SLACK = 0.02;
const SLACK_BLOCKS = 4;
const MAX_PASSES = 6;

async function first(connection: DuckDBConnection, sql: string): Promise<number> {
  return Number((await connection.runAndReadAll(sql)).getRows()[0][0]);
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
  // DuckDB's own records may still lie at the end. A checkpoint that writes next to nothing moves them down.
  await transact(async () => {});
  await connection.run("CHECKPOINT");
}

/**
 * Gives the space of deleted rows back, in place, so that it needs no room for a copy of the file. DuckDB writes into its
 * lowest free blocks and cuts off those at the end. So one pass packs the rows, and a second fetches those that it had
 * to put at the end. In a small file a later pass may end there too, and another then follows.
 */
export async function shrink(connection: DuckDBConnection, transact: Transact): Promise<void> {
  const size = (what: string): Promise<number> =>
    first(connection, `SELECT ${what} FROM pragma_database_size()`);
  const isTight = async (): Promise<boolean> =>
    (await size(`free_blocks - ${SLACK} * total_blocks`)) <= SLACK_BLOCKS;
  const blocks = await size("total_blocks");
  await rewriteRows(connection, transact, async () => false);
  for (let pass = 2; pass <= MAX_PASSES; pass++) {
    await rewriteRows(connection, transact, isTight);
    if ((await isTight()) || (await size("total_blocks")) <= blocks) return;
  }
}
