import { MAX_ROWS } from "./constants.ts";
import type { Column } from "./kernel.ts";
import type { UserRows, UserTotals } from "./types.ts";

const FIRST_CAPACITY = 1024;

/** Collects rows by column, and hands them on in arrays of their own. It grows only as far as it must. */
export class RowBuffer<Rows extends Record<keyof Rows, Column> & (UserRows | UserTotals)> {
  columns: Rows;
  private size = 0;

  constructor(
    private readonly allocate: (rows: number) => Rows,
    private readonly send: (rows: Rows) => void,
  ) {
    this.columns = allocate(FIRST_CAPACITY);
  }

  /** The place of a new row. Read `columns` afterwards, as they may have moved. */
  add(): number {
    if (this.size === MAX_ROWS) this.flush();
    if (this.size === this.columns.x.length) this.columns = this.copy(4 * this.size);
    return this.size++;
  }

  flush(): void {
    if (this.size > 0) this.send(this.copy(this.size));
    this.size = 0;
  }

  private copy(capacity: number): Rows {
    const copy = this.allocate(capacity);
    for (const name in copy) copy[name].set(this.columns[name].subarray(0, this.size));
    return copy;
  }
}
