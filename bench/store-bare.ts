import type { RowPart } from "@chromacell/store";
import { DuckDBDataChunk, DuckDBInstance } from "@duckdb/node-api";
import duckdb from "@duckdb/node-bindings";

const TABLE = `CREATE TABLE user_results (point_id VARCHAR, scheme VARCHAR, replicate INTEGER, drop_index INTEGER,
  slot INTEGER, user_index INTEGER, station INTEGER, partner INTEGER, x DOUBLE, y DOUBLE, is_edge BOOLEAN,
  candidates INTEGER, time_share DOUBLE, sinr FLOAT, rate FLOAT)`;

function fill(chunk: DuckDBDataChunk, pointId: string, part: RowPart & { kind: "rows" }): void {
  const { dropIndex, slot, userIndex, station, partner, x, y, isEdge, candidates, timeShare, sinr, rate } =
    part.rows;
  const vector = (index: number): duckdb.Vector => duckdb.data_chunk_get_vector(chunk.chunk, index);
  chunk.reset();
  chunk.rowCount = x.length;
  const constants = [
    duckdb.create_varchar(pointId),
    duckdb.create_varchar(part.scheme),
    duckdb.create_int32(part.replicate),
  ];
  for (const [i, value] of constants.entries()) duckdb.vector_reference_value(vector(i), value);
  const columns = [
    dropIndex,
    slot,
    userIndex,
    station,
    partner,
    x,
    y,
    isEdge,
    candidates,
    timeShare,
    sinr,
    rate,
  ];
  for (const [i, { buffer, byteOffset, byteLength }] of columns.entries())
    duckdb.copy_data_to_vector(vector(3 + i), 0, buffer as ArrayBuffer, byteOffset, byteLength);
}

/**
 * The yardstick: DuckDB's chunk appender at its default settings, with no ledger, check or thread.
 * Gives the function that appends, a transaction per batch, and closes the file.
 */
export async function bareAppender(
  file: string,
): Promise<(batches: readonly { pointId: string; rows: RowPart[] }[]) => Promise<void>> {
  const instance = await DuckDBInstance.create(file);
  const connection = await instance.connect();
  await connection.run(TABLE);
  const chunk = DuckDBDataChunk.create((await connection.run("FROM user_results")).columnTypes());
  const appender = await connection.createAppender("user_results");
  return async (batches) => {
    for (const { pointId, rows } of batches) {
      await connection.run("BEGIN");
      for (const part of rows) {
        if (part.kind !== "rows") continue;
        fill(chunk, pointId, part);
        appender.appendDataChunk(chunk);
      }
      appender.flushSync();
      await connection.run("COMMIT");
    }
    appender.closeSync();
    connection.closeSync();
    instance.closeSync();
  };
}
