import { FRAME_TABLES, planKey } from "@chromacell/tables";
import { messageOf } from "@chromacell/text";
import type { Data } from "apache-arrow";
// The package's index would also load its builders and Node's streams, in every run.
import { RecordBatchReader } from "apache-arrow/ipc/reader";
import { partColumns } from "../folder/catalog-schema.ts";
import { badResult } from "../store-error.ts";

export interface ArrowRows {
  readonly columns: Readonly<Record<string, Data>>;
  readonly length: number;
}

/** The record batches of an Arrow IPC stream, as views of its bytes. They must have the columns that runners fill. */
export function readArrow(table: string, bytes: Uint8Array): ArrowRows[] {
  try {
    return [...RecordBatchReader.from(bytes)].map(({ schema, data }) => {
      const names = schema.fields.map(({ name }) => name);
      if (String(names) !== String(partColumns(table).map(([name]) => name)))
        throw new TypeError("it has other columns");
      return {
        columns: Object.fromEntries(names.map((name, i) => [name, data.children[i]])),
        length: data.length,
      };
    });
  } catch (error) {
    throw badResult(`a part of ${table} is malformed (${messageOf(error)})`);
  }
}

/** The ranges of a plan table's rows that belong to none of the `known` plans. */
export function rangesOfNewPlans(
  table: string,
  { columns, length }: ArrowRows,
  known: readonly string[],
): number[][] {
  if (known.length === 0) return [[0, length]];
  const isKnown = new Set(known);
  const ids = columns.plan_id;
  const frames: Int32Array | undefined = table in FRAME_TABLES ? columns.frame.values : undefined;
  const ranges: number[][] = [];
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && ids.values[to] === ids.values[from] && frames?.[to] === frames?.[from]) to++;
    if (isKnown.has(planKey(ids.dictionary?.get(ids.values[from]), frames?.[from]))) continue;
    const last = ranges.at(-1);
    if (last?.[1] === from) last[1] = to;
    else ranges.push([from, to]);
  }
  return ranges;
}
