import type { Row } from "@chromacell/store";
import { count, estimate, extent, groupBy } from "../numbers.ts";
import { gainMetric, type Metric, rateMetric, valueIn } from "./metrics.ts";
import type { Study } from "./read-study.ts";

/** A point's schemes by rank, and whether the first is ahead of the second by more than chance. */
interface Race {
  readonly ranked: readonly Row[];
  readonly isClear: boolean;
}

const list = (items: readonly string[]): string => new Intl.ListFormat("en-GB").format(items);

/** One value with its interval, or the range of several. */
function span(rows: readonly Row[], column: string, sign = ""): string {
  const values = rows.map((row) => valueIn(row, column)).filter(({ y }) => Number.isFinite(y));
  if (values.length === 0) return "";
  if (values.length === 1) return estimate(values[0].y, values[0].ci, sign);
  return [...new Set(extent(values.map(({ y }) => y)).map((end) => estimate(end, null, sign)))].join(" to ");
}

function racesOf(
  rows: readonly Row[],
  column: string,
  isAhead: (first: Row, second: Row) => boolean,
): Race[] {
  return [...groupBy(rows, (row) => row.point_id).values()]
    .filter((point) => point.length > 1)
    .map((point) => point.toSorted((a, b) => Number(b[column]) - Number(a[column])))
    .map((ranked) => ({ ranked, isClear: isAhead(ranked[0], ranked[1]) }));
}

/** The schemes that lead clearly somewhere, with the number of such points, most first. */
function winsOf(races: readonly Race[]): [scheme: string, points: number][] {
  const won = groupBy(
    races.filter(({ isClear }) => isClear),
    ({ ranked }) => String(ranked[0].scheme),
  );
  return [...won]
    .map(([scheme, points]): [string, number] => [scheme, points.length])
    .sort((a, b) => b[1] - a[1]);
}

function standings(races: readonly Race[], { column, scale }: Metric, what: string): string {
  if (races.length === 1) {
    const [first, second] = races[0].ranked.map((row) => `${span([row], column)}`);
    const [leader, next] = races[0].ranked.map(({ scheme }) => scheme);
    return races[0].isClear
      ? `${leader} has the highest ${what}, ${first} ${scale.unit}, ahead of ${next} with ${second}.`
      : `${leader} and ${next} have the highest ${what}, and are too close to call: ${first} and ${second} ${scale.unit}.`;
  }
  const [best, ...rest] = winsOf(races);
  const total = count(races.length);
  if (!best)
    return `At none of the ${total} points does one scheme have a clearly higher ${what} than the rest.`;
  const share = best[1] === races.length ? `all ${total}` : `${count(best[1])} of ${total}`;
  const clauses = [
    `${best[0]} has the highest ${what} at ${share} points`,
    ...rest.map(([scheme, points]) => `${scheme} at ${count(points)}`),
  ];
  const close = races.filter(({ isClear }) => !isClear).length;
  return `${list(clauses)}${close > 0 ? `; ${count(close)} ${close === 1 ? "is" : "are"} too close to call` : ""}.`;
}

/** Schemes share their topologies and users, so the paired ratio decides, and not the overlap of two intervals. */
async function pairedTest(study: Study): Promise<(first: Row, second: Row) => boolean> {
  const ahead = await study.query(
    study.select(
      "gains",
      ["baseline"],
      "metric = 'edge_throughput' AND coalesce(ratio - coalesce(ratio_ci, 0) > 1, false)",
    ),
  );
  const keys = new Set(ahead.map((row) => JSON.stringify([row.point_id, row.scheme, row.baseline])));
  return (first, second) =>
    keys.has(JSON.stringify([first.point_id, first.scheme, second.scheme])) ||
    (second[`edge_throughput${study.suffix}`] === 0 && Number(first[`edge_throughput${study.suffix}`]) > 0);
}

async function gainSentence(study: Study, races: readonly Race[], baseline: string): Promise<string[]> {
  const candidates = [
    ...winsOf(races).map(([scheme]) => scheme),
    ...races[0].ranked.map(({ scheme }) => scheme),
  ];
  const subject = candidates.find((scheme) => scheme !== baseline);
  const changes: string[] = [];
  for (const name of ["edge_throughput", "sum_throughput"] as const) {
    const { sql, column } = gainMetric(study, name, baseline);
    const change = span(
      (await study.query(sql)).filter(({ scheme }) => scheme === subject),
      column,
      "+",
    );
    if (change) changes.push(`${name.replace("_", " ")} by ${change.replace(" to ", "% to ")}%`);
  }
  return changes.length > 0 ? [`Against ${baseline}, ${subject} changes ${list(changes)}.`] : [];
}

/** The percentile has no paired view, so its intervals must not overlap. */
async function longRunSentence(study: Study): Promise<string[]> {
  const metric = rateMetric(study, "p5");
  const end = (row: Row, side: number): number => {
    const { y, ci } = valueIn(row, metric.column);
    return y + side * (ci ?? 0);
  };
  const races = racesOf(await study.query(metric.sql), metric.column, (a, b) => end(a, -1) > end(b, 1));
  if (races.length === 0) return [];
  return [
    `Over the long run: ${standings(races, metric, "5th percentile of user throughput").replace(/^At /, "at ")}`,
  ];
}

/** What the results say, in sentences, the main one first. */
export async function stateFinding(study: Study): Promise<string[]> {
  const metric = rateMetric(study, "edge_throughput");
  const rows = await study.query(metric.sql);
  if (rows.length === 0) return ["No replicate is done yet."];
  const races = study.baseline ? racesOf(rows, metric.column, await pairedTest(study)) : [];
  const caveat = rows.some(({ replicates }) => replicates === 1)
    ? ["One replicate gives no interval, so any difference may be chance."]
    : [];
  if (!study.baseline || races.length === 0) {
    const own = rows.filter(({ scheme }) => scheme === rows[0].scheme);
    const over = own.length > 1 ? ` over ${count(own.length)} points` : "";
    return [
      `${rows[0].scheme} has an edge throughput of ${span(own, metric.column)} ${study.unit}${over}.`,
      ...caveat,
    ];
  }
  return [
    standings(races, metric, "edge throughput"),
    ...(await gainSentence(study, races, study.baseline)),
    ...(study.points.some(({ slots }) => slots !== null) ? await longRunSentence(study) : []),
    ...caveat,
  ];
}
