import { StoreError } from "../store-error.ts";
import { type Block, concatenate, type PackedColumn } from "./block.ts";
import type { WriterThread } from "./writer-thread.ts";

/** Large enough that a message to the thread costs nothing beside its rows. */
const BLOCK_ROWS = 32_768;

/** Gathers small sets of columns, all with the same names, into large blocks for one table. */
export class RowBuffer {
  readonly #writer: WriterThread;
  readonly #table: string;
  #pieces: Record<string, PackedColumn>[] = [];
  #runs: Block["runs"][number][] = [];
  #length = 0;

  constructor(writer: WriterThread, table: string) {
    this.#writer = writer;
    this.#table = table;
  }

  async add(constants: Record<string, string>, columns: Record<string, PackedColumn>): Promise<void> {
    const [{ length }, ...others] = Object.values(columns);
    if (others.some((column) => column.length !== length))
      throw new StoreError("bad-result", `The columns of a result for ${this.#table} differ in length.`);
    if (length === 0) return;
    const last = this.#runs.at(-1);
    if (last && Object.keys(constants).every((name) => last.constants?.[name] === constants[name]))
      this.#runs[this.#runs.length - 1] = { constants, length: last.length + length };
    else this.#runs.push({ constants, length });
    this.#pieces.push(columns);
    this.#length += length;
    if (this.#length >= BLOCK_ROWS) await this.flush();
  }

  async flush(): Promise<void> {
    const [pieces, runs] = [this.#pieces, this.#runs];
    [this.#pieces, this.#runs, this.#length] = [[], [], 0];
    const columns = Object.keys(pieces[0] ?? {}).map(
      (name) => [name, concatenate(pieces.map((piece) => piece[name]))] as const,
    );
    await this.#writer.append(
      { table: this.#table, columns: Object.fromEntries(columns), runs },
      columns.map(([, column]) => column.buffer as ArrayBuffer),
    );
  }
}
