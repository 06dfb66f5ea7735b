import type { Data } from "apache-arrow";
import { CHUNK_ROWS } from "./arrow-vectors.ts";

/** The rows that DuckDB compresses and writes together. */
const GROUP_ROWS = 122_880;

/** Some rows of an Arrow record batch, at most CHUNK_ROWS. */
export interface Chunk {
  readonly columns: Readonly<Record<string, Data>>;
  readonly from: number;
  readonly to: number;
}

/** Cuts rows into chunks that add up to whole row groups, so that threads which take a group each leave no small ones. */
export class RowGroups {
  #full: Chunk[][] = [];
  #last: Chunk[] = [];
  #lastRows = 0;

  add(columns: Chunk["columns"], start: number, end: number): void {
    for (let from = start, to = start; from < end; from = to) {
      to = Math.min(end, from + CHUNK_ROWS, from + GROUP_ROWS - this.#lastRows);
      this.#last.push({ columns, from, to });
      this.#lastRows += to - from;
      if (this.#lastRows === GROUP_ROWS) this.#full.push(this.#takeLast());
    }
  }

  fullGroups(): number {
    return this.#full.length;
  }

  isEmpty(): boolean {
    return this.#full.length + this.#last.length === 0;
  }

  /** Takes out the first group. It has no chunks if none is left. */
  take(): Chunk[] {
    return this.#full.shift() ?? this.#takeLast();
  }

  clear(): void {
    this.#full = [];
    this.#takeLast();
  }

  #takeLast(): Chunk[] {
    this.#lastRows = 0;
    return this.#last.splice(0);
  }
}
