import { open } from "node:fs/promises";
import { InputError } from "@chromacell/text";
import { type DuckDBConnection, DuckDBListValue, type DuckDBValue } from "@duckdb/node-api";
import {
  AsyncByteQueue,
  Bool,
  type Data,
  type DataType,
  Field,
  Float32,
  Float64,
  Int32,
  Int64,
  List,
  makeData,
  RecordBatch,
  RecordBatchFileWriter,
  Schema,
  Struct,
  Utf8,
  vectorFromArray,
} from "apache-arrow";
import { streamChunks } from "../read/stream-rows.ts";

const listOf = (item: DataType): List => new List(new Field("item", item, true));

/** Every type that the result file's tables and views use. */
const ARROW_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN: new Bool(),
  INTEGER: new Int32(),
  BIGINT: new Int64(),
  FLOAT: new Float32(),
  DOUBLE: new Float64(),
  VARCHAR: new Utf8(),
  "INTEGER[]": listOf(new Int32()),
  "DOUBLE[]": listOf(new Float64()),
  "VARCHAR[]": listOf(new Utf8()),
};

function arrowColumn(values: readonly DuckDBValue[], type: DataType): Data {
  const plain = values.map((value) => (value instanceof DuckDBListValue ? value.items : value));
  return vectorFromArray(plain, type).data[0];
}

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
      const children = fields.map((column, i) => arrowColumn(chunk.getColumnValues(i), column.type));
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
