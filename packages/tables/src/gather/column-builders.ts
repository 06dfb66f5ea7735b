import type { Cell, Column, Lists } from "../table.ts";
import type { BlockColumn, Numbers } from "./block.ts";

/** Gathers one column of a block. */
export interface ColumnBuilder {
  /** Sets `rows` rows from the row `at` on. Gives the bytes that they take. */
  add(cell: Cell, at: number, rows: number): number;
  /** The first `length` rows. The builder is spent after that. */
  finish(length: number): Omit<BlockColumn, "name" | "type">;
}

function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(2 * length);
  larger.set(array);
  return larger;
}

/** Most chunks have one row, for which `fill` takes longer to call than to run. */
function setRows<T extends Numbers>(array: T, value: number, at: number, rows: number): T {
  if (rows === 1) array[at] = value;
  else array.fill(value, at, at + rows);
  return array;
}

/** Which rows of a column have a value. Most columns have no NULL, and so pay nothing. */
class Validity {
  private flags = new Uint8Array();
  /** The rows up to here have their flags. It is 0 while all are valid. */
  private marked = 0;

  markNull(at: number, rows: number): void {
    this.marked = this.extend(at + rows);
    setRows(this.flags, 0, at, rows);
  }

  markNegatives(values: Int32Array): void {
    this.marked = this.extend(values.length);
    const { flags } = this;
    // The inverted sign bit is 0 for a negative value and 1 for any other, which needs no branch.
    for (let i = 0; i < values.length; i++) flags[i] &= ~values[i] >>> 31;
  }

  markNaNs(values: Numbers): void {
    this.marked = this.extend(values.length);
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) this.flags[i] = 0;
  }

  finish(length: number): Uint8Array | undefined {
    if (this.marked === 0) return undefined;
    this.extend(length);
    return this.flags.subarray(0, length);
  }

  private extend(length: number): number {
    this.flags = setRows(withRoom(this.flags, length), 1, this.marked, length - this.marked);
    return length;
  }
}

const ARRAYS = {
  BOOLEAN: Uint8Array,
  INTEGER: Int32Array,
  BIGINT: Float64Array,
  FLOAT: Float32Array,
  DOUBLE: Float64Array,
} as const;

class NumberBuilder implements ColumnBuilder {
  private readonly validity = new Validity();

  constructor(
    private values: Numbers,
    private readonly options: Column<never>[3],
  ) {}

  add(cell: Cell, at: number, rows: number): number {
    this.values = withRoom(this.values, at + rows);
    if (cell === undefined) this.validity.markNull(at, rows);
    if (typeof cell !== "object") setRows(this.values, Number(cell ?? 0), at, rows);
    else if ("length" in cell && cell.length === rows) this.values.set(cell, at);
    else throw new RangeError("its columns differ in length");
    return rows * this.values.BYTES_PER_ELEMENT;
  }

  finish(length: number): ReturnType<ColumnBuilder["finish"]> {
    const values = this.values.subarray(0, length);
    if (this.options?.nullIfNaN) this.validity.markNaNs(values);
    if (this.options?.nullIfNegative) this.validity.markNegatives(values as Int32Array);
    return { values, valid: this.validity.finish(length) };
  }
}

/** Text is the same over a chunk, so each text is kept once. */
class TextBuilder implements ColumnBuilder {
  private readonly known = new Map<string, number>();
  private readonly validity = new Validity();

  constructor(private keys: Int32Array) {}

  add(cell: Cell, at: number, rows: number): number {
    const text = String(cell ?? "");
    const key = this.known.get(text) ?? this.known.size;
    const isNew = key === this.known.size;
    if (isNew) this.known.set(text, key);
    this.keys = setRows(withRoom(this.keys, at + rows), key, at, rows);
    if (cell === undefined) this.validity.markNull(at, rows);
    return 4 * rows + (isNew ? 4 + text.length : 0);
  }

  finish(length: number): ReturnType<ColumnBuilder["finish"]> {
    const texts = [...this.known.keys()];
    return { values: this.keys.subarray(0, length), texts, valid: this.validity.finish(length) };
  }
}

class ListBuilder implements ColumnBuilder {
  private offsets = new Int32Array(1);
  private readonly validity = new Validity();

  constructor(private items: Int32Array | Float64Array) {}

  add(cell: Cell, at: number, rows: number): number {
    const given = cell as ArrayLike<number> | Lists | undefined;
    const lists = given && "length" in given ? { ends: [given.length], items: given } : given;
    if (lists && lists.ends.length !== rows) throw new RangeError("its columns differ in length");
    const items = lists?.items ?? [];
    const start = this.offsets[at];
    this.offsets = withRoom(this.offsets, at + rows + 1);
    for (let row = 0; row < rows; row++) this.offsets[at + row + 1] = start + (lists?.ends[row] ?? 0);
    this.items = withRoom(this.items, start + items.length);
    this.items.set(items, start);
    if (!lists) this.validity.markNull(at, rows);
    return 4 * rows + items.length * this.items.BYTES_PER_ELEMENT;
  }

  finish(length: number): ReturnType<ColumnBuilder["finish"]> {
    const offsets = this.offsets.subarray(0, length + 1);
    return { values: this.items.subarray(0, offsets[length]), offsets, valid: this.validity.finish(length) };
  }
}

/** `rows` is a guess, which saves growing. */
export function columnBuilder([type, , , options]: Column<never>, rows = 0): ColumnBuilder {
  if (type === "VARCHAR") return new TextBuilder(new Int32Array(rows));
  if (type === "INTEGER[]") return new ListBuilder(new Int32Array());
  if (type === "DOUBLE[]" || type === "DECIMAL(16,15)[]") return new ListBuilder(new Float64Array());
  return new NumberBuilder(new ARRAYS[type](rows), options);
}
