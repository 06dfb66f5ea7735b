import { open } from "node:fs/promises";
import { InputError } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import {
  AsyncByteQueue,
  Field,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
} from "apache-arrow";
import { streamChunks } from "../read/stream-rows.ts";
import { ARROW_TYPES, arrowColumn } from "./arrow-column.ts";

/** Arrow's writer never waits for its sink, so its output is collected here and written out after each batch. */
class Collector extends AsyncByteQueue {
  readonly pieces: Uint8Array[] = [];

  override write(piece: Uint8Array): void {
    this.pieces.push(piece);
  }
}

function field(name: string, type: string): Field {
  if (type in ARROW_TYPES) return new Field(name, ARROW_TYPES[type], true);
  throw new InputError(
    `The column ${name} is of type ${type}, which the Arrow export lacks. Export it as Parquet.`,
  );
}

/** Writes an Arrow IPC file (Feather 2), a chunk at a time. */
export async function writeArrow(connection: DuckDBConnection, sql: string, path: string): Promise<number> {
  const result = await connection.stream(sql);
  const fields = result.columnNames().map((name, i) => field(name, String(result.columnType(i))));
  const [schema, type, sink] = [new Schema(fields), new Struct(fields), new Collector()];
  const writer = new RecordBatchFileWriter().reset(sink, schema);
  const file = await open(path, "w");
  const drain = (): Promise<void> => file.appendFile(Buffer.concat(sink.pieces.splice(0)));
  try {
    let rows = 0;
    for await (const chunk of streamChunks(result, () => connection.run(`EXPLAIN ANALYZE ${sql}`))) {
      const children = fields.map((column, i) => arrowColumn(chunk, i, column.type));
      writer.write(new RecordBatch(schema, makeData({ type, length: chunk.rowCount, children })));
      rows += chunk.rowCount;
      await drain();
    }
    writer.finish();
    await drain();
    return rows;
  } finally {
    await file.close();
  }
}
