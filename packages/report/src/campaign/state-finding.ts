import type { Row } from "@chromacell/store";
import { count, estimate, extent, withMinus } from "../numbers.ts";
import { gainMetric, rateMetric, THROUGHPUTS, valueIn } from "./metrics.ts";
import type { Study } from "./read-study.ts";
import { list, type Race, racesOf, standings, tally } from "./standings.ts";
import { whereLeads } from "./where-leads.ts";

/** One value with its interval, or the range of several. */
function span(rows: readonly Row[], column: string, format: (end: number) => string, sign = ""): string {
  const values = rows.map((row) => valueIn(row, column)).filter(({ y }) => Number.isFinite(y));
  if (values.length === 0) return "";
  if (values.length === 1) return estimate(values[0].y, values[0].ci, sign);
  return [...new Set(extent(values.map(({ y }) => y)).map(format))].join(" to ");
}

/** Schemes share their topologies and users, so the paired ratio decides, and not the overlap of two intervals. */
async function pairedTest(study: Study, column: string): Promise<(a: Row, b: Row) => boolean> {
  const ahead = await study.query(
    study.select("gains", ["baseline"], "metric = 'edge_throughput' AND ratio - coalesce(ratio_ci, 0) > 1"),
  );
  const keys = new Set(ahead.map((row) => JSON.stringify([row.point_id, row.scheme, row.baseline])));
  // There is no ratio over 0.
  return (a, b) =>
    keys.has(JSON.stringify([a.point_id, a.scheme, b.scheme])) || (b[column] === 0 && Number(a[column]) > 0);
}

/** The gains of the two schemes that lead most often, or of the runner-up where only the baseline does. */
async function gainSentences(study: Study, races: readonly Race[], baseline: string): Promise<string[]> {
  const others = (names: string[]): string[] =>
    tally(names.filter((name) => name !== baseline)).map(([name]) => name);
  const leading = others(races.flatMap(({ leaders }) => leaders));
  const subjects = leading.length > 0 ? leading : others(races.map(({ ranked }) => String(ranked[1].scheme)));
  const signed = (percent: number): string => (percent > 0 ? "+" : "") + withMinus(percent.toFixed(1));
  const clauses: string[] = [];
  for (const subject of subjects.slice(0, 2)) {
    const changes: string[] = [];
    for (const name of THROUGHPUTS) {
      const { sql, column } = gainMetric(study, name, baseline);
      const rows = (await study.query(sql)).filter(({ scheme }) => scheme === subject);
      const change = span(rows, column, signed, "+");
      if (change) changes.push(`${name.replace("_", " ")} by ${change.replace(" to ", "% to ")}%`);
    }
    if (changes.length > 0) clauses.push(`${subject} changes ${list(changes)}`);
  }
  return clauses.length > 0 ? [`Against ${baseline}, ${clauses.join("; ")}.`] : [];
}

/** The percentile has no paired view, so a lead needs intervals that do not overlap. */
async function longRunSentences(study: Study): Promise<string[]> {
  if (study.longRunCloseUps.length === 0) return [];
  const metric = rateMetric(study, "p5");
  const end = (row: Row, side: number): number => {
    const { y, ci } = valueIn(row, metric.column);
    return y + side * (ci ?? 0);
  };
  const races = racesOf(await study.query(metric.sql), metric.column, (a, b) => end(a, -1) > end(b, 1));
  return races.length > 0 ? [standings(races, metric, "the 5th percentile of long-run user throughput")] : [];
}

/** What the results say, in sentences, the main one first. */
export async function stateFinding(study: Study): Promise<string[]> {
  const metric = rateMetric(study, "edge_throughput");
  const rows = await study.query(metric.sql);
  if (rows.length === 0) return ["No replicate is done yet."];
  const races = study.baseline ? racesOf(rows, metric.column, await pairedTest(study, metric.column)) : [];
  const caveats = rows.some(({ replicates }) => replicates === 1)
    ? ["One replicate gives no interval, so any difference may be chance."]
    : [];
  if (!study.baseline || races.length === 0) {
    const own = rows.filter(({ scheme }) => scheme === rows[0].scheme);
    const over = own.length > 1 ? ` over ${count(own.length)} points` : "";
    const value = span(own, metric.column, (end) => estimate(end));
    return [`The edge throughput of ${rows[0].scheme} is ${value} ${study.unit}${over}.`, ...caveats];
  }
  return [
    standings(races, metric, "edge throughput"),
    ...whereLeads(races, study.axes),
    ...(await gainSentences(study, races, study.baseline)),
    ...(await longRunSentences(study)),
    ...caveats,
  ];
}
