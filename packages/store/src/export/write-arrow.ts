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

/** Turns a column's chunks into Arrow. A point's parameters fill chunk after chunk with one value, which is built once. */
function columnMaker(type: DataType): (values: readonly DuckDBValue[]) => Data {
  let constant: { value: DuckDBValue; data: Data } | undefined;
  return (values) => {
    const [value] = values;
    const isConstant = values.every((other) => Object.is(other, value));
    if (isConstant && constant?.data.length === values.length && Object.is(constant.value, value))
      return constant.data;
    const plain = values.map((each) => (each instanceof DuckDBListValue ? each.items : each));
    const [data] = vectorFromArray(plain, type).data;
    if (isConstant) constant = { value, data };
    return data;
  };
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
  const makers = fields.map((column) => columnMaker(column.type));
  const writer = new RecordBatchFileWriter().reset(sink, schema);
  const file = await open(path, "w");
  const drain = (): Promise<void> => file.appendFile(Buffer.concat(sink.pieces.splice(0)));
  try {
    let rows = 0;
    for await (const chunk of streamChunks(result, () => connection.run(`EXPLAIN ANALYZE ${sql}`))) {
      const children = makers.map((make, i) => make(chunk.getColumnValues(i)));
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
