import { InputError, messageOf } from "@chromacell/text";
import {
  DuckDBArrayValue,
  type DuckDBConnection,
  type DuckDBDataChunk,
  DuckDBDecimalValue,
  DuckDBListValue,
  type DuckDBResult,
  DuckDBStructValue,
  type DuckDBValue,
  ResultReturnType,
} from "@duckdb/node-api";
import { StoreError } from "../store-error.ts";
import type { RowBatch, SqlParameters, Value } from "../types.ts";

function plainValue(value: DuckDBValue): Value {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (value === null || typeof value !== "object") return value;
  if (value instanceof DuckDBDecimalValue) return Number(String(value));
  if (value instanceof DuckDBListValue || value instanceof DuckDBArrayValue)
    return value.items.map(plainValue);
  if (value instanceof DuckDBStructValue)
    return Object.fromEntries(Object.entries(value.entries).map(([key, item]) => [key, plainValue(item)]));
  return String(value);
}

/** Runs a call that occupies one of Node's pool threads. */
export type Gate = <T>(call: () => Promise<T>) => Promise<T>;

const ungated: Gate = (call) => call();

const valuesOf = (parameters: SqlParameters): DuckDBValue[] | undefined =>
  parameters.length > 0 ? [...parameters] : undefined;

/** The chunks of a query's answer. */
export async function* streamChunks(
  result: DuckDBResult,
  rerun: () => Promise<unknown>,
  gate: Gate = ungated,
): AsyncGenerator<DuckDBDataChunk> {
  for (;;) {
    const chunk = await gate(() => result.fetchChunk());
    if (!chunk?.rowCount) break;
    yield chunk;
  }
  // The bindings end a failed stream as they end a whole one, and hide its error. Running it again throws that error.
  if (result.returnType !== ResultReturnType.INVALID) return;
  await gate(rerun);
  throw new Error("The query failed part of the way through, so its answer is incomplete.");
}

/** The answer to a query, a chunk at a time. */
export async function* streamRows(
  connection: DuckDBConnection,
  sql: string,
  parameters: SqlParameters,
  gate: Gate = ungated,
): AsyncGenerator<RowBatch> {
  const result = await gate(() => connection.stream(sql, valuesOf(parameters)));
  const columns = result.deduplicatedColumnNames();
  const rerun = async (): Promise<void> => {
    if ((await connection.extractStatements(sql)).count === 1)
      await connection.run(`EXPLAIN ANALYZE ${sql}`, valuesOf(parameters));
  };
  let isEmpty = true;
  for await (const chunk of streamChunks(result, rerun, gate)) {
    isEmpty = false;
    yield { columns, rows: chunk.getRows().map((row) => row.map(plainValue)) };
  }
  if (isEmpty) yield { columns, rows: [] };
}

/** A fault in the user's SQL is bad input; one of the machine is not. */
export function sqlError(error: unknown): Error {
  if (error instanceof StoreError) return error;
  const message = messageOf(error)
    .replace(/^Failed to extract statements: /, "")
    // This is all that the bindings say of SQL that has only comments.
    .replace(/^Error in native callback$/, "The SQL holds no statement.");
  return /^(Out of Memory|FATAL|INTERNAL)/.test(message) ? new Error(message) : new InputError(message);
}
