import { MAX_ROWS } from "./constants.ts";
import type { Column } from "./kernel.ts";
import type { TrialEvent, UserRows, UserTotals } from "./types.ts";

/** The kind of array that holds each column. */
export type ColumnArrays<Rows> = {
  readonly [Name in keyof Rows]: {
    new (buffer: ArrayBuffer, offset: number, length: number): Rows[Name];
    readonly BYTES_PER_ELEMENT: number;
  };
};

/** Blocks of memory whose rows are no longer needed. New ones would make V8 collect in full twice a second. */
const returned: ArrayBuffer[] = [];

/** Lets later rows take the memory of an event's. The caller must not read the event again. */
export function returnRows(event: Exclude<TrialEvent, { kind: "progress" }>): void {
  returned.push((event.kind === "rows" ? event.rows : event.totals).x.buffer as ArrayBuffer);
}

/** Columns in one block of memory, because the collector's work goes by the number of blocks. */
function allocate<Rows>(arrays: ColumnArrays<Rows>, rows: number, used?: ArrayBuffer): Rows {
  // Columns that lay a power of two apart would all compete for the same few lines of the cache.
  const bytesOf = (name: keyof Rows): number =>
    64 * (Math.ceil((rows * arrays[name].BYTES_PER_ELEMENT) / 64) | 1);
  const names = Object.keys(arrays) as (keyof Rows)[];
  const bytes = names.reduce((sum, name) => sum + bytesOf(name), 0);
  const buffer = used && used.byteLength >= bytes ? used : new ArrayBuffer(bytes);
  const columns = {} as Rows;
  let offset = 0;
  for (const name of names) {
    columns[name] = new arrays[name](buffer, offset, rows);
    offset += bytesOf(name);
  }
  return columns;
}

/** Working columns that no buffer is using, by their kind. Making them anew would cost more than filling them. */
const spares = new Map<object, unknown[]>();

/** Collects rows by column, and hands them on in arrays of their own. */
export class RowBuffer<Rows extends Record<keyof Rows, Column> & (UserRows | UserTotals)> {
  /** Valid from an `add` to the next `flush`. */
  columns!: Rows;
  private size = 0;

  constructor(
    private readonly arrays: ColumnArrays<Rows>,
    private readonly send: (rows: Rows) => void,
  ) {
    if (!spares.has(arrays)) spares.set(arrays, []);
  }

  /** The place of a new row. Read `columns` afterwards, as they may have moved. */
  add(): number {
    if (this.size === MAX_ROWS) this.flush();
    if (this.size === 0)
      this.columns = (spares.get(this.arrays)?.pop() as Rows) ?? allocate(this.arrays, MAX_ROWS);
    return this.size++;
  }

  flush(): void {
    if (this.size === 0) return;
    const copy = allocate(this.arrays, this.size, returned.pop());
    for (const name in copy) copy[name].set(this.columns[name].subarray(0, this.size));
    spares.get(this.arrays)?.push(this.columns);
    this.size = 0;
    this.send(copy);
  }
}
