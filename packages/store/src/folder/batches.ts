// What a folder knows of a batch. The catalogue has it, and so has the batch's receipt, should the catalogue lose it.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { RESULT_TABLES } from "@chromacell/tables";
import type { DuckDBConnection } from "@duckdb/node-api";
import { attempt } from "../file/attempt.ts";
import { partPath, receiptPath } from "./layout.ts";

/** A row of the catalogue's table `parts`. */
export interface Part {
  readonly batch: number;
  readonly table_name: string;
  readonly path: string;
  readonly row_count: number;
  readonly bytes: number;
  readonly sha256: string;
  readonly modified_ms: number;
}

/** A row of `batch_spans`, less its batch. */
export type SpanEntry = {
  readonly point_id: string;
  readonly scheme: string;
  readonly from_replicate: number;
  readonly to_replicate: number;
  readonly row_drops: number;
  readonly is_new: boolean;
  /** Null in a folder of release 0.2. */
  readonly rows_from: number | null;
};

export interface Batch {
  readonly batch: number;
  readonly parts: readonly Part[];
  readonly spans: readonly (SpanEntry & { readonly code_hash: string | null })[];
}

export async function readObjects<T>(
  connection: DuckDBConnection,
  sql: string,
  values?: string[],
): Promise<T[]> {
  return (await connection.runAndReadAll(sql, values)).getRowObjects() as unknown as T[];
}

export const readParts = (connection: DuckDBConnection, where = "true", values?: string[]): Promise<Part[]> =>
  readObjects(
    connection,
    `SELECT * REPLACE (row_count::DOUBLE AS row_count, bytes::DOUBLE AS bytes) FROM parts WHERE ${where} ORDER BY batch`,
    values,
  );

/** A condition for the rows of some batches. */
export const isAmong = (batches: readonly number[]): string =>
  `batch IN (SELECT unnest('${JSON.stringify(batches)}'::JSON::INTEGER[]))`;

/** The listed batches that have these numbers, in the same order. */
export async function readBatches(
  connection: DuckDBConnection,
  numbers: readonly number[],
): Promise<Batch[]> {
  type Span = Batch["spans"][number];
  const batches = new Map(
    numbers.map((batch) => [batch, { batch, parts: [] as Part[], spans: [] as Span[] }]),
  );
  for (const part of await readParts(connection, isAmong(numbers))) batches.get(part.batch)?.parts.push(part);
  const spans = await readObjects<Span & { batch: number }>(
    connection,
    `FROM batch_spans LEFT JOIN scheme_modules USING (point_id, scheme) WHERE ${isAmong(numbers)}`,
  );
  for (const { batch, ...span } of spans) batches.get(batch)?.spans.push(span);
  return [...batches.values()];
}

const hashOf = (batch: Batch): string => createHash("sha256").update(JSON.stringify(batch)).digest("hex");

export const receiptText = (batch: Batch): string => JSON.stringify({ ...batch, sha256: hashOf(batch) });

/** Undefined if the receipt is missing or damaged. */
export function readReceipt(folder: string, number: number): Batch | undefined {
  return attempt(() => {
    const { sha256, ...batch }: Batch & { sha256: string } = JSON.parse(
      readFileSync(join(folder, receiptPath(number)), "utf8"),
    );
    const isInPlace = ({ table_name, path }: Part): boolean =>
      table_name in RESULT_TABLES && path === partPath(table_name, number);
    return sha256 === hashOf(batch) && batch.batch === number && batch.parts.every(isInPlace)
      ? batch
      : undefined;
  });
}
