import { type Summary, THRESHOLD_COUNT } from "@chromacell/radio";
import {
  type DataType,
  fixedSizeList,
  float64,
  int32,
  list,
  struct,
  tableFromArrays,
  tableFromIPC,
  tableToIPC,
  utf8,
} from "@uwdata/flechette";
import * as Schema from "effect/Schema";
import { Float64s, structOf } from "./fields.ts";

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

const { Number: Figure } = Schema;

const isSummary = Schema.is(
  structOf<LabelledSummary>()({
    replicate: Figure,
    scheme: Schema.String,
    edgeThroughput: Figure,
    sumThroughput: Figure,
    users: Figure,
    edgeUsers: Figure,
    above: Float64s,
    unboundedLinks: Figure,
    association: Schema.optional(structOf<Association>()({ users: Figure, unpaired: Figure })),
    longRun: Schema.optional(
      structOf<LongRun>()({
        users: Figure,
        edgeUsers: Figure,
        unserved: Figure,
        throughput: Figure,
        edgeThroughput: Figure,
        squaredThroughput: Figure,
        firstBin: Figure,
        counts: Float64s,
      }),
    ),
  }),
);

/** An Arrow IPC stream with a row per summary. A column that no summary has is left out. */
export function encodeSummaries(summaries: readonly LabelledSummary[]): Uint8Array {
  const names = (Object.keys(TYPES) as (keyof LabelledSummary)[]).filter((name) =>
    summaries.some((summary) => summary[name] !== undefined),
  );
  const columns = names.map((name): [string, unknown[]] => [
    name,
    summaries.map((summary) => summary[name] ?? null),
  ]);
  return tableToIPC(tableFromArrays(columns, { types: TYPES }), { format: "stream" }) as Uint8Array;
}

/** The summaries of such a stream, which must have `count` of them. Throws on anything else. */
export function decodeSummaries(arrow: Uint8Array, count: number): LabelledSummary[] {
  const table = tableFromIPC(arrow);
  if (table.numRows !== count) throw new RangeError(`it has ${table.numRows} summaries, not ${count}`);
  return table.toArray().map((row: Record<string, unknown>) => {
    for (const name in row) if (row[name] === null) delete row[name];
    if (!isSummary(row) || row.above.length !== THRESHOLD_COUNT)
      throw new TypeError("a summary is malformed");
    return row;
  });
}
