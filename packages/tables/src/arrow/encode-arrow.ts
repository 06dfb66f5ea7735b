// The package's index would also load its reader, its builders and Node's streams, in every runner.
import { type Data, makeData } from "apache-arrow/data";
import { AsyncByteQueue } from "apache-arrow/io/stream";
import { RecordBatchStreamWriter } from "apache-arrow/ipc/writer";
import { RecordBatch } from "apache-arrow/recordbatch";
import { Field, Schema } from "apache-arrow/schema";
import { Bool, Dictionary, Float32, Float64, Int32, Int64, List, Struct, Utf8 } from "apache-arrow/type";
import { Vector } from "apache-arrow/vector";
import { type Block, type BlockColumn, type Numbers, packBits } from "../gather/block.ts";

/** A block of this size stays under a broker's usual payload limit of 1 MiB. */
export const ARROW_BLOCK_BYTES = 950_000;

function numberData(data: Numbers, nullBitmap?: Uint8Array): Data {
  const { length } = data;
  if (data instanceof Uint8Array)
    return makeData({ type: new Bool(), length, data: packBits(data), nullBitmap });
  if (data instanceof Int32Array) return makeData({ type: new Int32(), length, data, nullBitmap });
  if (data instanceof Float32Array) return makeData({ type: new Float32(), length, data, nullBitmap });
  return makeData({ type: new Float64(), length, data, nullBitmap });
}

function dictionaryOf(texts: readonly string[]): Vector<Utf8> {
  const valueOffsets = new Int32Array(texts.length + 1);
  for (const [i, text] of texts.entries()) valueOffsets[i + 1] = valueOffsets[i] + Buffer.byteLength(text);
  const data = Buffer.from(texts.join(""));
  return new Vector([makeData({ type: new Utf8(), length: texts.length, valueOffsets, data })]);
}

function columnData({ type, values, valid, texts, offsets }: BlockColumn, length: number): Data {
  const nullBitmap = valid && packBits(valid);
  if (texts) {
    const text = new Dictionary(new Utf8(), new Int32());
    return makeData({
      type: text,
      length,
      data: values as Int32Array,
      dictionary: dictionaryOf(texts),
      nullBitmap,
    });
  }
  if (offsets) {
    const child = numberData(values);
    const list = new List(new Field("element", child.type, true));
    return makeData({ type: list, length, valueOffsets: offsets, child, nullBitmap });
  }
  if (type !== "BIGINT") return numberData(values, nullBitmap);
  return makeData({ type: new Int64(), length, data: BigInt64Array.from(values, BigInt), nullBitmap });
}

let stream = new Uint8Array(0);

/** Gathers what a writer writes in `stream`, where Arrow's own sink would allocate for each block. */
class ReusingSink extends AsyncByteQueue {
  length = 0;

  override write(bytes: Uint8Array): void {
    const end = this.length + bytes.length;
    if (end > stream.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(stream);
      stream = larger;
    }
    stream.set(bytes, this.length);
    this.length = end;
  }
}

/**
 * An Arrow IPC stream with one record batch. Text is a dictionary, and decimals are doubles.
 * The bytes are valid until the next call.
 */
export function encodeArrow({ rows, columns }: Block): Uint8Array {
  const children = columns.map((column) => columnData(column, rows));
  const fields = columns.map(({ name }, i) => new Field(name, children[i].type, true));
  const data = makeData({ type: new Struct(fields), length: rows, children });
  const sink = new ReusingSink();
  new RecordBatchStreamWriter().reset(sink).writeAll([new RecordBatch(new Schema(fields), data)]);
  return stream.subarray(0, sink.length);
}
