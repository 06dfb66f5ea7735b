import { estimate } from "../numbers.ts";
import type { Table } from "../types.ts";
import { intervalNote, valueIn } from "./metrics.ts";
import { atPoint, type Study } from "./read-study.ts";
import { isAmong } from "./sql.ts";

/** A column is a rate in the study's unit, a share shown in percent, or a bare number. */
type Column = readonly [name: string, title: string, kind: "rate" | "share" | "number"];

const COLUMNS = {
  throughput: [
    ["edge_throughput", "Edge throughput", "rate"],
    ["sum_throughput", "Sum throughput", "rate"],
    ["outage", "Outage (%)", "share"],
  ],
  user_throughput: [
    ["mean", "Mean", "rate"],
    ["edge_mean", "Edge users' mean", "rate"],
    ["p5", "5th percentile", "rate"],
    ["p50", "Median", "rate"],
    ["jain", "Jain's index", "number"],
    ["unserved", "Never served (%)", "share"],
  ],
} satisfies Record<string, Column[]>;

/** A view's figures for each scheme at the first close-up point. */
export async function pointTable(study: Study, view: keyof typeof COLUMNS): Promise<Table | undefined> {
  const columns: Column[] = COLUMNS[view].map(([name, title, kind]) => [
    kind === "rate" ? name + study.suffix : name,
    title,
    kind,
  ]);
  const [point] = study.closeUps;
  const names = columns.flatMap(([name]) => [name, `${name}_ci`]);
  const rows = await study.query(study.select(view, names, isAmong([point])));
  if (rows.length === 0) return undefined;
  const ordered = study.series.flatMap(({ name }) => rows.filter(({ scheme }) => scheme === name));
  return {
    caption: `The schemes${atPoint(study, point)}, with throughput in ${study.unit}. ${intervalNote(rows, "The ± figures")}`,
    header: ["Scheme", ...columns.map(([, title]) => title)],
    rows: ordered.map((row) => [
      String(row.scheme),
      ...columns.map(([name, , kind]) => {
        const { y, ci } = valueIn(row, name);
        const factor = kind === "share" ? 100 : 1;
        return Number.isNaN(y) ? "–" : estimate(y * factor, ci && ci * factor);
      }),
    ]),
  };
}
