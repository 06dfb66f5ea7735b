// A Parquet writer for our own tables alone. The general ones that run under Node take longer to write a row
// than the simulator takes to make it. The numbers in the structs are the field ids of parquet.thrift.
import type { Block, BlockColumn } from "../gather/block.ts";
import type { ColumnType } from "../table.ts";
import { columnPages, ENCODING, sizeOf } from "./column-pages.ts";
import { encodeThrift, type ThriftStruct } from "./thrift.ts";

const MAGIC = Buffer.from("PAR1");
const REPETITION = { optional: 1, repeated: 2 } as const;
const ANNOTATION = { text: 0, list: 3, decimal: 5 } as const;
const PHYSICAL = { boolean: 0, int32: 1, int64: 2, float: 4, double: 5, bytes: 6 } as const;

/** The schema element of each type's values, but for its name. */
const LEAVES: Readonly<Record<ColumnType, ThriftStruct>> = {
  BOOLEAN: { 1: PHYSICAL.boolean },
  INTEGER: { 1: PHYSICAL.int32 },
  BIGINT: { 1: PHYSICAL.int64 },
  FLOAT: { 1: PHYSICAL.float },
  DOUBLE: { 1: PHYSICAL.double },
  VARCHAR: { 1: PHYSICAL.bytes, 6: ANNOTATION.text },
  "INTEGER[]": { 1: PHYSICAL.int32 },
  "DOUBLE[]": { 1: PHYSICAL.double },
  "DECIMAL(16,15)[]": { 1: PHYSICAL.int64, 6: ANNOTATION.decimal, 7: 15, 8: 16 },
};

function schemaElements({ name, type, offsets }: BlockColumn): ThriftStruct[] {
  const leaf = { ...LEAVES[type], 3: REPETITION.optional };
  if (!offsets) return [{ ...leaf, 4: name }];
  return [
    { 3: REPETITION.optional, 4: name, 5: 1, 6: ANNOTATION.list },
    { 3: REPETITION.repeated, 4: "list", 5: 1 },
    { ...leaf, 4: "element" },
  ];
}

/** Writes one Parquet file, with a row group for each block. It needs one block at least. */
export class ParquetWriter {
  private size = 0;
  private rows = 0;
  private columns: readonly BlockColumn[] = [];
  private readonly rowGroups: ThriftStruct[] = [];

  /** `write` gets the file's bytes in order. */
  constructor(private readonly write: (bytes: Uint8Array) => void) {}

  add({ rows, columns }: Block): void {
    if (this.size === 0) this.emit([MAGIC]);
    const start = this.size;
    const chunks = columns.map((column) => this.addColumn(column, rows));
    this.rowGroups.push({ 1: chunks, 2: BigInt(this.size - start), 3: BigInt(rows) });
    [this.rows, this.columns] = [this.rows + rows, columns];
  }

  /** Writes the footer. */
  end(): void {
    const { columns } = this;
    const footer = encodeThrift({
      1: 1,
      2: [{ 4: "schema", 5: columns.length }, ...columns.flatMap(schemaElements)],
      3: BigInt(this.rows),
      4: this.rowGroups,
      6: "chromacell",
      // Each column is ordered as its type says, without which readers ignore its least and greatest values.
      7: columns.map(() => ({ 1: {} })),
    });
    this.emit([footer, new Uint8Array(Uint32Array.of(footer.length).buffer), MAGIC]);
  }

  private addColumn(column: BlockColumn, rows: number): ThriftStruct {
    const { dictionaryPage, dataPage, levels, nulls, range } = columnPages(column, rows);
    const hasDictionary = dictionaryPage.length > 0;
    const start = this.size;
    this.emit([...dictionaryPage, ...dataPage]);
    const bytes = BigInt(this.size - start);
    const metadata = {
      1: LEAVES[column.type][1],
      2: [ENCODING.plain, ENCODING.hybrid, ...(hasDictionary ? [ENCODING.dictionary] : [])],
      3: column.offsets ? [column.name, "list", "element"] : [column.name],
      4: 0,
      5: BigInt(levels),
      6: bytes,
      7: bytes,
      9: BigInt(start + sizeOf(dictionaryPage)),
      11: hasDictionary ? BigInt(start) : undefined,
      // Some readers take a missing count of NULLs for 0, and skip the row group.
      12: { 3: BigInt(nulls), 5: range?.[1], 6: range?.[0] },
    };
    return { 2: 0n, 3: metadata };
  }

  private emit(pieces: readonly Uint8Array[]): void {
    for (const piece of pieces) this.write(piece);
    this.size += sizeOf(pieces);
  }
}
