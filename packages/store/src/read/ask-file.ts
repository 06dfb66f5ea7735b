import { totalmem } from "node:os";
import { messageOf } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { Database } from "../file/open-database.ts";
import type { RowBatch, SqlParameters } from "../types.ts";
import { sqlError, streamRows } from "./stream-rows.ts";

/** Runs work again with most of the machine's memory, if it needs more than a reader starts with. */
export async function withEnoughMemory<T>(connection: DuckDBConnection, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!messageOf(error).startsWith("Out of Memory")) throw error;
    const available = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
    await connection.run(`SET memory_limit = '${Math.floor(0.8 * available)}B'`);
    return work();
  }
}

export async function* askFile(
  database: Database,
  sql: string,
  parameters: SqlParameters,
): AsyncGenerator<RowBatch> {
  // A connection runs one query at a time, and callers may have several going.
  const connection = await database.instance.connect();
  try {
    const { first, rest } = await withEnoughMemory(connection, async () => {
      const rest = streamRows(connection, sql, parameters);
      return { first: await rest.next(), rest };
    });
    yield first.value;
    yield* rest;
  } catch (error) {
    throw sqlError(error);
  } finally {
    connection.closeSync();
  }
}
