import type { Cell, Column, ResultTable } from "../table.ts";
import type { Block } from "./block.ts";
import { type ColumnBuilder, columnBuilder } from "./column-builders.ts";

interface FilledColumn {
  readonly name: string;
  readonly column: Column<unknown>;
  readonly get: (chunk: unknown) => Cell;
  builder: ColumnBuilder;
}

/** Refuses a figure that is not finite, because once it was stored, every query of the views would fail. */
function checkFigures({ name, column: [type] }: FilledColumn, cell: Cell): void {
  if (cell === undefined || typeof cell === "string" || typeof cell === "boolean") return;
  if (typeof cell === "number") {
    if (!Number.isFinite(cell)) throw new RangeError(`a value of ${name} is not finite`);
    return;
  }
  const values = "items" in cell ? cell.items : cell;
  const [least, most] = type === "DECIMAL(16,15)[]" ? [0, 1.001] : [-Number.MAX_VALUE, Number.MAX_VALUE];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value >= least && value <= most) continue;
    throw new RangeError(`a value of ${name} is ${Number.isFinite(value) ? "outside 0 to 1" : "not finite"}`);
  }
}

/** Gathers one table's rows into blocks. */
export class TableBuilder {
  /** The approximate size of the rows in hand. */
  private bytes = 0;
  private rows = 0;
  private readonly columns: readonly FilledColumn[];

  constructor(
    private readonly name: string,
    table: ResultTable<never>,
  ) {
    this.columns = Object.entries(table.columns).flatMap(([name, column]) =>
      column[2] ? { name, column, get: column[2], builder: columnBuilder(column) } : [],
    );
  }

  add(chunk: unknown, rows: number, mustBeFinite: boolean): void {
    for (const filled of this.columns) {
      const cell = filled.get(chunk);
      if (mustBeFinite) checkFigures(filled, cell);
      this.bytes += filled.builder.add(cell, this.rows, rows);
    }
    this.rows += rows;
  }

  /** True if so many more rows would take the rows in hand past `limit` bytes. */
  wouldExceed(limit: number, rows: number): boolean {
    return this.bytes * (this.rows + rows) > limit * this.rows;
  }

  /** The rows in hand, if there are any. The builder then starts again. */
  take(): Block | undefined {
    const { rows } = this;
    if (rows === 0) return undefined;
    [this.rows, this.bytes] = [0, 0];
    const columns = this.columns.map(({ name, column: [type], builder }) => ({
      name,
      type,
      ...builder.finish(rows),
    }));
    for (const filled of this.columns) filled.builder = columnBuilder(filled.column, Math.ceil(1.1 * rows));
    return { table: this.name, rows, columns };
  }
}
