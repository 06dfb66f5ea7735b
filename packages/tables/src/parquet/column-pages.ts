// The numbers in the structs are the field ids of parquet.thrift, from the Apache Parquet format.
import type { BlockColumn } from "../gather/block.ts";
import { type EncodedValues, encodeValues, presentValues } from "./column-values.ts";
import { bitWidth, hybridBound, writeHybrid, writeRepeat } from "./hybrid.ts";
import { encodeThrift } from "./thrift.ts";

export const ENCODING = { plain: 0, hybrid: 3, dictionary: 8 } as const;
const PAGE = { data: 0, dictionary: 2 } as const;

/** One column of a row group. */
export interface ColumnPages extends Pick<EncodedValues, "range"> {
  readonly dictionaryPage: readonly Uint8Array[];
  readonly dataPage: readonly Uint8Array[];
  /** Its levels: one for each row, or in a list column for each item and each row that has none. */
  readonly levels: number;
  /** The levels that have no value. */
  readonly nulls: number;
}

/** A definition level says how much of "list, entry, item" is there. A repetition level of 0 starts a row. */
function listLevels(
  offsets: Int32Array,
  valid: Uint8Array | undefined,
): [repetition: Uint8Array, definition: Uint8Array] {
  const rows = offsets.length - 1;
  const [repetition, definition] = [1, 3].map((level) => new Uint8Array(offsets[rows] + rows).fill(level));
  let at = 0;
  for (let row = 0; row < rows; row++) {
    const items = offsets[row + 1] - offsets[row];
    repetition[at] = 0;
    if (items === 0) definition[at] = valid?.[row] ?? 1;
    at += Math.max(1, items);
  }
  return [repetition.subarray(0, at), definition.subarray(0, at)];
}

/** Writes a series of levels after four bytes that hold its length. Gives its end. */
function writeSeries(body: DataView, at: number, write: (start: number) => number): number {
  const end = write(at + 4);
  body.setInt32(at, end - at - 4, true);
  return end;
}

/** Writes a column's levels at the start of `body`. Gives their number, and their end. */
function writeLevels(
  body: DataView,
  { valid, offsets }: BlockColumn,
  rows: number,
): [levels: number, end: number] {
  if (!offsets)
    return [
      rows,
      writeSeries(body, 0, (at) =>
        valid ? writeHybrid(body, at, valid, 0, 1) : writeRepeat(body, at, 1, rows, 1),
      ),
    ];
  const [repetition, definition] = listLevels(offsets, valid);
  const middle = writeSeries(body, 0, (at) => writeHybrid(body, at, repetition, 0, 1));
  return [repetition.length, writeSeries(body, middle, (at) => writeHybrid(body, at, definition, 0, 2))];
}

export const sizeOf = (pieces: readonly Uint8Array[]): number =>
  pieces.reduce((sum, { length }) => sum + length, 0);

/** Encodes a column as one data page, with a dictionary page if its values have a dictionary. */
export function columnPages(column: BlockColumn, rows: number): ColumnPages {
  const values = presentValues(column);
  const { plain, dictionary, range } = encodeValues(column, values);
  const width = bitWidth((dictionary?.entries ?? 1) - 1);
  const most = rows + column.values.length;
  const room = 2 * hybridBound(most, 2) + hybridBound(most, width) + 16;
  const body = new DataView(new ArrayBuffer(room));

  let [levels, at] = writeLevels(body, column, rows);
  if (dictionary) {
    // The keys follow their width, and run to the page's end.
    body.setUint8(at, width);
    at = writeHybrid(body, at + 1, dictionary.keys, dictionary.base, width);
  }
  const data = [new Uint8Array(body.buffer, 0, at), ...(dictionary ? [] : [plain])];
  const encoding = dictionary ? ENCODING.dictionary : ENCODING.plain;
  const dataHeader = encodeThrift({
    1: PAGE.data,
    2: sizeOf(data),
    3: sizeOf(data),
    5: { 1: levels, 2: encoding, 3: ENCODING.hybrid, 4: ENCODING.hybrid },
  });
  const dictionaryHeader =
    dictionary &&
    encodeThrift({
      1: PAGE.dictionary,
      2: plain.length,
      3: plain.length,
      7: { 1: dictionary.entries, 2: ENCODING.plain },
    });
  return {
    dictionaryPage: dictionaryHeader ? [dictionaryHeader, plain] : [],
    dataPage: [dataHeader, ...data],
    levels,
    nulls: levels - values.length,
    range,
  };
}
