export type Scalar = null | boolean | number | string;

type List = Float64Array | readonly number[];

export type TableRecord = Readonly<Record<string, Scalar | List>>;

/** Copied into DuckDB as bytes. In an Int32Array a negative value stands for NULL. */
export type PackedColumn = Float64Array | Float32Array | Int32Array | Uint8Array;

/** Lists of numbers, end to end. */
export interface ListColumn {
  readonly ends: Int32Array;
  readonly items: Float64Array;
}

export type Column = PackedColumn | ListColumn | readonly Scalar[];

/** Rows for one table, by column. A column that is named nowhere is NULL. */
export interface Block {
  readonly table: string;
  readonly columns: Readonly<Record<string, Column>>;
  /** The rows in runs, each with the text columns that are constant over it. */
  readonly runs: readonly {
    readonly length: number;
    readonly constants?: Readonly<Record<string, string>>;
  }[];
}

export function concatenate<T extends PackedColumn>(pieces: readonly T[]): T {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  // A Buffer's constructor is deprecated, and may hand out shared memory.
  const Kind = (pieces[0] instanceof Uint8Array ? Uint8Array : pieces[0].constructor) as new (
    length: number,
  ) => T;
  const whole = new Kind(length);
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

function listColumn(lists: readonly List[]): ListColumn {
  let end = 0;
  const ends = Int32Array.from(lists, ({ length }) => (end += length));
  const items = new Float64Array(end);
  for (const [i, list] of lists.entries()) items.set(list, ends[i] - list.length);
  return { ends, items };
}

/** A block from records that all have the first one's keys. For the small tables. */
export function blockOf(table: string, records: readonly TableRecord[]): Block {
  const columns = Object.keys(records[0] ?? {}).flatMap((name) => {
    const values = records.map((record) => record[name] ?? null);
    // Most of a sweep's parameters are NULL throughout, and are far quicker left out.
    if (values.every((value) => value === null)) return [];
    return [[name, values[0] instanceof Object ? listColumn(values as List[]) : values]];
  });
  return { table, columns: Object.fromEntries(columns), runs: [{ length: records.length }] };
}
