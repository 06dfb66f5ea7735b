import type { Row } from "@chromacell/store";
import { estimate, percentChange, plain, sharePercent } from "../numbers.ts";
import { type Compared, gainMetric, valueIn } from "./metrics.ts";
import { readGainRows, readThroughputs, throughputColumns, withIntervals } from "./read-figures.ts";
import type { Study } from "./read-study.ts";
import { isAmong } from "./sql.ts";
import { hasTraffic, readTraffic } from "./traffic.ts";

export interface Column {
  readonly title: string;
  /** A narrow screen drops the columns with the highest number first, and never those with 0. */
  readonly spare: number;
  cell(row: Row): string;
}

/** The schemes side by side at some points. The report and the terminal show the same tables. */
export interface SchemeTable {
  /** By point, then in the campaign's order of schemes. */
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
}

const ABSENT = "–";

/** A view's column, times `factor`, with its interval. A share of which no case was seen is a bare 0. */
function figure(title: string, name: string, spare = 0, factor = 1): Column & { readonly name: string } {
  const cell = (row: Row): string => {
    const { y, ci } = valueIn(row, name);
    return Number.isNaN(y)
      ? ABSENT
      : y === 0 && factor > 1
        ? "0"
        : estimate(y * factor, ci ? ci * factor : null);
  };
  return { title, name, spare, cell };
}

function inTableOrder(study: Study, points: readonly Row[], rows: readonly Row[]): Row[] {
  return points.flatMap(({ point_id }) =>
    study.series.flatMap(({ name }) =>
      rows.filter((row) => row.point_id === point_id && row.scheme === name),
    ),
  );
}

async function gainColumn(study: Study, title: string, name: Compared, spare = 0): Promise<Column[]> {
  if (!study.baseline) return [];
  const { column } = gainMetric(study, name, study.baseline);
  const rows = await readGainRows(study, name, study.baseline);
  const gains = new Map(rows.map((row) => [`${row.point_id} ${row.scheme}`, row]));
  const cell = (row: Row): string => {
    const { y, ci } = valueIn(gains.get(`${row.point_id} ${row.scheme}`) ?? {}, column);
    return Number.isNaN(y) ? ABSENT : percentChange(y, ci, "+");
  };
  return [{ title, spare, cell }];
}

/** It has no rows for a point with traffic, where stations send what they are offered. */
export async function throughputTable(study: Study, all: readonly Row[]): Promise<SchemeTable> {
  const points = all.filter((point) => !hasTraffic(point));
  if (points.length === 0) return { rows: [], columns: [] };
  const { edge, sum, perStation, outage } = throughputColumns(study);
  const figures = [
    figure("edge throughput", edge),
    figure("sum throughput", sum, study.baseline ? 2 : 0),
    figure("sum per station", perStation, 3),
    figure("outage %", outage, 1, 100),
  ];
  const neverServed = ({ never_served }: Row): string =>
    never_served === null ? "unknown" : sharePercent(Number(never_served));
  return {
    rows: inTableOrder(study, points, await readThroughputs(study, points)),
    columns: [
      ...figures,
      ...(await gainColumn(study, "edge gain %", "edge_throughput")),
      ...(await gainColumn(study, "sum gain %", "sum_throughput")),
      { title: "never served %", spare: 0, cell: neverServed },
    ],
  };
}

/** It has no rows for a point without `trials.slots`. */
export async function longRunTable(study: Study, points: readonly Row[]): Promise<SchemeTable> {
  const { suffix } = study;
  const columns = [
    figure("mean", `mean${suffix}`),
    figure("edge users' mean", `edge_mean${suffix}`, 3),
    figure("5th percentile", `p5${suffix}`),
    figure("geometric mean", `geometric_mean${suffix}`, 2),
    figure("median", `p50${suffix}`, 4),
    figure("Jain's index", "jain", 5),
    figure("no slot %", "unscheduled", 1, 100),
    figure("no throughput %", "unserved", 0, 100),
  ];
  const long = points.filter(({ slots }) => slots !== null);
  if (long.length === 0) return { rows: [], columns };
  const rows = await study.query(
    study.select("user_throughput", withIntervals(columns.map(({ name }) => name)), isAmong(long)),
    long,
  );
  const gains = [
    ...(await gainColumn(study, "5th pct. gain %", "p5")),
    ...(await gainColumn(study, "geom. gain %", "geometric_mean")),
  ];
  return { rows: inTableOrder(study, long, rows), columns: [...columns, ...gains] };
}

/** It has rows only for the points with traffic. */
export async function trafficTable(study: Study, points: readonly Row[]): Promise<SchemeTable> {
  if (!points.some(hasTraffic)) return { rows: [], columns: [] };
  return {
    rows: inTableOrder(study, points, await readTraffic(study)),
    columns: [
      { title: "load", spare: 1, cell: ({ load_mbps }) => plain(Number(load_mbps)) },
      figure("busy %", "utilization", 0, 100),
      figure("mean", "mean_mbps"),
      figure("5th percentile", "p5_mbps", study.baseline ? 1 : 0),
      figure("median", "p50_mbps", 3),
      figure("edge users' mean", "edge_mean_mbps", 2),
      {
        title: "dropped %",
        spare: 0,
        cell: ({ dropped }) => (dropped === null ? ABSENT : sharePercent(Number(dropped))),
      },
      ...(await gainColumn(study, "mean gain %", "file_mean")),
      ...(await gainColumn(study, "5th pct. gain %", "file_p5")),
    ],
  };
}
