import type { Campaign, Point } from "@chromacell/campaign";
import { type Row, Store, type StoreError } from "@chromacell/store";
import { formatTable } from "@chromacell/text";
import * as Effect from "effect/Effect";
import { count, plural } from "../../services/quantities.ts";
import { estimateCell, gainCell } from "./format-estimate.ts";

/** A sweep with more points than this is shown by a sample. */
const MOST_POINTS = 24;
const SAMPLE = 8;

type Cell = (point: Point, scheme: string) => string;
type Column = readonly [title: string, cell: Cell];
type Lookup = (point: Point, scheme: string, metric?: string) => Row | undefined;

function shownPoints({ points }: Campaign): readonly Point[] {
  if (points.length <= MOST_POINTS) return points;
  return Array.from(
    { length: SAMPLE },
    (_, i) => points[Math.round((i * (points.length - 1)) / (SAMPLE - 1))],
  );
}

/** Reads a view for some points only, since all of a large sweep would take long. */
function readView(
  view: string,
  points: readonly Point[],
  baseline?: string,
): Effect.Effect<Lookup, StoreError, Store> {
  const ids = points.map(({ id }) => id);
  const sql = `FROM ${view} WHERE point_id IN (${ids.map(() => "?")})${baseline ? " AND baseline = ?" : ""}`;
  return Effect.flatMap(Store, (store) => store.query(sql, baseline ? [...ids, baseline] : ids)).pipe(
    Effect.map(
      (rows): Lookup =>
        (point, scheme, metric) =>
          rows.find((row) => row.point_id === point.id && row.scheme === scheme && row.metric === metric),
    ),
  );
}

function table({ swept, schemes }: Campaign, points: readonly Point[], columns: readonly Column[]): string {
  const rows = points.flatMap((point) =>
    schemes.map(({ scheme: { name } }, i) => [
      ...swept.map((column) => (i === 0 ? String(point.parameters[column] ?? "-") : "")),
      name,
      ...columns.map(([, cell]) => cell(point, name)),
    ]),
  );
  return formatTable([...swept, "scheme", ...columns.map(([title]) => title)], rows);
}

/** What planners compare with, or else the last scheme. One scheme has no gain. */
function baselineOf({ schemes }: Campaign): string | undefined {
  const names = schemes.map(({ scheme }) => scheme.name);
  return names.length < 2 ? undefined : (names.find((name) => name === "uncoordinated") ?? names.at(-1));
}

interface Figures {
  readonly campaign: Campaign;
  readonly points: readonly Point[];
  readonly unit: string;
  /** Ends the names of the columns in that unit. */
  readonly suffix: string;
  readonly baseline?: string;
  readonly gain: (title: string, metric: string) => Column[];
}

function throughputTable(figures: Figures, read: Lookup, isUnfinished: boolean): string {
  const { campaign, points, unit, suffix, baseline, gain } = figures;
  const estimate = (title: string, column: string, scale = 1): Column => [
    title,
    (point, scheme) => estimateCell(read(point, scheme), column, scale),
  ];
  const replicates: Cell = (point, scheme) => count(Number(read(point, scheme)?.replicates ?? 0));
  const isEven = points.every((point) =>
    campaign.schemes.every(({ scheme }) => read(point, scheme.name)?.replicates === campaign.replicates),
  );
  const columns: Column[] = [
    ...(isEven && !isUnfinished ? [] : [["replicates", replicates] as const]),
    estimate("edge throughput", `edge_throughput${suffix}`),
    // Beside a sweep's columns and the gains it would make the lines too long.
    ...(baseline && campaign.swept.length > 0 ? [] : [estimate("sum throughput", `sum_throughput${suffix}`)]),
    estimate("outage %", "outage", 100),
    ...gain("edge gain %", "edge_throughput"),
    ...gain("sum gain %", "sum_throughput"),
  ];
  const over = isEven ? ` over ${plural(campaign.replicates, "replicate")}` : "";
  return [
    table(campaign, points, columns),
    "",
    `Throughput is in ${unit}, summed over the measured users. Outage is a rate of at most 1 bit/s/Hz.`,
    `${baseline ? `Gains are over ${baseline}. ` : ""}${
      isEven && campaign.replicates === 1 ? "One replicate gives no interval." : `± is a 95% interval${over}.`
    }`,
  ].join("\n");
}

function longRunTable({ campaign, unit, suffix }: Figures, points: readonly Point[], read: Lookup): string {
  const estimate = (title: string, column: string, scale = 1): Column => [
    title,
    (point, scheme) => estimateCell(read(point, scheme), column, scale),
  ];
  const columns = [
    estimate("mean", `mean${suffix}`),
    estimate("edge users' mean", `edge_mean${suffix}`),
    estimate("5th percentile", `p5${suffix}`),
    estimate("never served %", "unserved", 100),
  ];
  return `The long run: each user's throughput, in ${unit}.\n\n${table(campaign, points, columns)}`;
}

function unfinishedLine(campaign: Campaign): Effect.Effect<string, StoreError, Store> {
  const sql =
    "SELECT sum(done) AS done, sum(planned) AS planned FROM progress JOIN current_points USING (point_id)";
  return Effect.map(
    Effect.flatMap(Store, (store) => store.query(sql)),
    ([{ done, planned }]) =>
      `UNFINISHED: ${count(Number(done))} of ${plural(Number(planned), "replicate")} are done, over ${plural(campaign.points.length, "point")}.`,
  );
}

/** The tables that a run ends with. */
export function summarize(
  campaign: Campaign,
  isUnfinished: boolean,
): Effect.Effect<string, StoreError, Store> {
  return Effect.gen(function* () {
    const points = shownPoints(campaign);
    const baseline = baselineOf(campaign);
    const gains = baseline ? yield* readView("gains", points, baseline) : undefined;
    const gain = (title: string, metric: string): Column[] =>
      gains ? [[title, (point, scheme) => gainCell(gains(point, scheme, metric))]] : [];
    const inMbps = points.every(({ setup }) => setup.radio.propagation);
    const units = inMbps ? { unit: "Mbit/s", suffix: "_mbps" } : { unit: "bit/s/Hz", suffix: "" };
    const figures = { campaign, points, baseline, gain, ...units };

    const sections = isUnfinished ? [yield* unfinishedLine(campaign)] : [];
    if (points.length < campaign.points.length)
      sections.push(
        `${points.length} of ${count(campaign.points.length)} points, evenly spaced. The views throughput and gains have them all.`,
      );
    sections.push(throughputTable(figures, yield* readView("throughput", points), isUnfinished));
    const long = points.filter(({ setup }) => setup.slots !== undefined);
    if (long.length > 0) sections.push(longRunTable(figures, long, yield* readView("user_throughput", long)));
    return sections.join("\n\n");
  });
}
