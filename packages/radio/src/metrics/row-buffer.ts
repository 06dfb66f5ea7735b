import type { Column } from "@chromacell/kernel";
import { MAX_ROWS } from "../constants.ts";

/** The kind of array that holds each column. */
export type ColumnArrays<Rows> = {
  readonly [Name in keyof Rows]: {
    new (buffer: ArrayBuffer, offset: number, length: number): Rows[Name];
    readonly BYTES_PER_ELEMENT: number;
  };
};

/** Collects rows by column, and hands them on for the caller to keep. */
export class RowBuffer<Rows extends Record<keyof Rows, Column>> {
  /** Read them after `add`, which may replace them. */
  columns!: Rows;
  private size = 0;
  private readonly room: number;
  private readonly names: (keyof Rows)[];

  /** `expected` is about the most rows that will come. */
  constructor(
    private readonly arrays: ColumnArrays<Rows>,
    expected: number,
    private readonly send: (rows: Rows) => void,
  ) {
    this.room = Math.min(MAX_ROWS, 8 * Math.ceil((expected + 1) / 8));
    this.names = Object.keys(arrays) as (keyof Rows)[];
  }

  /** The place of a new row. */
  add(): number {
    if (this.size === this.room) this.flush();
    if (this.size === 0) this.allocate();
    return this.size++;
  }

  flush(): void {
    if (this.size === 0) return;
    const entries = this.names.map((name) => [name, this.columns[name].subarray(0, this.size)]);
    this.size = 0;
    this.send(Object.fromEntries(entries));
  }

  /** The columns share one block of memory, because the collector's work goes by the number of blocks. */
  private allocate(): void {
    // Columns that lay a power of two apart would all compete for the same few lines of the cache.
    const bytesOf = (name: keyof Rows): number => this.room * this.arrays[name].BYTES_PER_ELEMENT + 64;
    const buffer = new ArrayBuffer(this.names.reduce((sum, name) => sum + bytesOf(name), 0));
    let offset = 0;
    this.columns = {} as Rows;
    for (const name of this.names) {
      this.columns[name] = new this.arrays[name](buffer, offset, this.room);
      offset += bytesOf(name);
    }
  }
}
