import type { UserRows, UserTotals } from "@chromacell/radio";
import { Column, columnFromArray, tableFromColumns, tableFromIPC, tableToIPC } from "@uwdata/flechette";

interface Tables {
  readonly rows: UserRows;
  readonly totals: UserTotals;
}
type Constructors<T> = { readonly [Name in keyof T]: new (length: number) => T[Name] };
type Columns = Record<string, Int32Array | Uint8Array | Float32Array | Float64Array>;

const user = {
  dropIndex: Int32Array,
  userIndex: Int32Array,
  station: Int32Array,
  x: Float64Array,
  y: Float64Array,
  isEdge: Uint8Array,
  timeShare: Float64Array,
};

const COLUMNS: { readonly [Kind in keyof Tables]: Constructors<Tables[Kind]> } = {
  rows: {
    ...user,
    slot: Int32Array,
    partner: Int32Array,
    candidates: Int32Array,
    sinr: Float32Array,
    rate: Float32Array,
  },
  totals: { ...user, throughput: Float64Array },
};

/** An Arrow IPC stream with a record batch for each table, none of which may be empty. */
export function encodeRows<Kind extends keyof Tables>(
  kind: Kind,
  tables: readonly Tables[Kind][],
): Uint8Array {
  const column = (name: string): Column<number> =>
    new Column(tables.flatMap((table) => columnFromArray<number>((table as unknown as Columns)[name]).data));
  const table = tableFromColumns(Object.keys(COLUMNS[kind]).map((name) => [name, column(name)]));
  return tableToIPC(table, { format: "stream" }) as Uint8Array;
}

/** The record batches of such a stream, as views of its bytes. Throws unless every column has its type and length. */
export function decodeRows<Kind extends keyof Tables>(kind: Kind, arrow: Uint8Array): Tables[Kind][] {
  const table = tableFromIPC(arrow);
  const lengths = table.children[0]?.data.map((batch) => batch.length) ?? [];
  const tables = lengths.map((): Record<string, unknown> => ({}));
  for (const [name, Type] of Object.entries(COLUMNS[kind])) {
    const batches = table.getChild(name)?.data;
    for (const [i, length] of lengths.entries()) {
      const batch = batches?.[i];
      const values: unknown = batch?.values;
      if (!(values instanceof Type) || (values as Uint8Array).length !== length || batch?.nullCount !== 0)
        throw new TypeError(`the column ${name} is missing, or of the wrong type or length`);
      tables[i][name] = values;
    }
  }
  return tables as unknown as Tables[Kind][];
}
