import { type Summary, THRESHOLD_COUNT } from "@chromacell/radio";
import {
  batchType,
  Column,
  columnFromArray,
  type DataType,
  fixedSizeList,
  float64,
  int32,
  list,
  struct,
  tableFromColumns,
  tableFromIPC,
  tableToIPC,
  utf8,
} from "@uwdata/flechette";
import { isFloat64s, isNumber, maybe, shape } from "./shape.ts";

export interface LabelledSummary extends Summary {
  readonly replicate: number;
  readonly scheme: string;
}

type LongRun = NonNullable<Summary["longRun"]>;
type Association = NonNullable<Summary["association"]>;

const TYPES: Record<keyof LabelledSummary, DataType> = {
  replicate: int32(),
  scheme: utf8(),
  edgeThroughput: float64(),
  sumThroughput: float64(),
  users: float64(),
  edgeUsers: float64(),
  above: fixedSizeList(float64(), THRESHOLD_COUNT),
  unboundedLinks: float64(),
  association: struct({ users: float64(), unpaired: float64() } satisfies Record<
    keyof Association,
    DataType
  >),
  longRun: struct({
    users: float64(),
    edgeUsers: float64(),
    unserved: float64(),
    throughput: float64(),
    edgeThroughput: float64(),
    squaredThroughput: float64(),
    firstBin: int32(),
    counts: list(float64()),
  } satisfies Record<keyof LongRun, DataType>),
};

const isSummary = shape<LabelledSummary>({
  replicate: isNumber,
  scheme: (value) => typeof value === "string",
  edgeThroughput: isNumber,
  sumThroughput: isNumber,
  users: isNumber,
  edgeUsers: isNumber,
  above: (value): value is Float64Array => isFloat64s(value) && value.length === THRESHOLD_COUNT,
  unboundedLinks: isNumber,
  association: maybe(shape<Association>({ users: isNumber, unpaired: isNumber })),
  longRun: maybe(
    shape<LongRun>({
      users: isNumber,
      edgeUsers: isNumber,
      unserved: isNumber,
      throughput: isNumber,
      edgeThroughput: isNumber,
      squaredThroughput: isNumber,
      firstBin: isNumber,
      counts: isFloat64s,
    }),
  ),
});

/** Copied a list at a time: most of a summary is here, and the general builder goes number by number. */
function aboveColumn(summaries: readonly Summary[]): Column<unknown> {
  const values = new Float64Array(THRESHOLD_COUNT * summaries.length);
  for (const [i, { above }] of summaries.entries()) values.set(above, THRESHOLD_COUNT * i);
  const type = TYPES.above;
  const List = batchType(type);
  const children = [...columnFromArray(values).data];
  return new Column([
    new List({ type, length: summaries.length, nullCount: 0, validity: new Uint8Array(), children }),
  ]);
}

/** An Arrow IPC stream with a row per summary. A column that no summary has is left out. */
export function encodeSummaries(summaries: readonly LabelledSummary[]): Uint8Array {
  const names = (Object.keys(TYPES) as (keyof LabelledSummary)[]).filter((name) =>
    summaries.some((summary) => summary[name] !== undefined),
  );
  const column = (name: keyof LabelledSummary): Column<unknown> =>
    name === "above"
      ? aboveColumn(summaries)
      : columnFromArray(
          summaries.map((summary) => summary[name] ?? null),
          TYPES[name],
        );
  return tableToIPC(tableFromColumns(names.map((name) => [name, column(name)])), {
    format: "stream",
  }) as Uint8Array;
}

/** The summaries of such a stream, which must have `count` of them. Throws on anything else. */
export function decodeSummaries(arrow: Uint8Array, count: number): LabelledSummary[] {
  const table = tableFromIPC(arrow);
  if (table.numRows !== count) throw new RangeError(`it has ${table.numRows} summaries, not ${count}`);
  return table.toArray().map((row: Record<string, unknown>) => {
    for (const name in row) if (row[name] === null) delete row[name];
    if (!isSummary(row)) throw new TypeError("a summary is malformed");
    return row;
  });
}
