import type { Row } from "@chromacell/store";
import { count, plural, printable } from "@chromacell/text";
import { assumptionsOf } from "../finding/assumptions.ts";
import { lossOf } from "../finding/details.ts";
import { readHeadline, unlessSaid } from "../finding/headline.ts";
import { readLeftOut } from "../finding/left-out.ts";
import { type Caution, readCautions } from "../finding/read-cautions.ts";
import { tellingPoints } from "../finding/telling-points.ts";
import { capacitySentences } from "../finding/traffic.ts";
import { atPoint } from "../study/axes.ts";
import { chooseCampaigns, type Queries } from "../study/choose-campaigns.ts";
import { intervalNote } from "../study/interval-note.ts";
import { Labels } from "../study/labels.ts";
import { readRates } from "../study/read-figures.ts";
import { readStudy, type Study } from "../study/read-study.ts";
import { longRunTable, throughputTable, trafficTable } from "../study/scheme-tables.ts";
import { fitsScreen, terminalTable } from "./terminal-table.ts";

/** What a run ends with. */
export interface Ending {
  /** The finding, and tables that fit one screen. */
  readonly summary: string;
  readonly cautions: readonly Caution[];
}

/** The finding of a larger sweep comes from a sample, so that the ending takes no noticeable time. */
const MOST_POINTS = 1000;

/** The rows of all tables together. With the words around them they fill 24 lines. */
const MOST_ROWS = 12;

async function tablesAt(
  study: Study,
  points: readonly Row[],
): Promise<{ titles: string[]; tables: string[]; rows: readonly Row[] }> {
  const axes = points.length > 1 ? study.axes : [];
  const all = [
    { title: "", ...(await throughputTable(study, points)) },
    { title: "\nWhat each user gets in the long run:\n", ...(await longRunTable(study, points)) },
    { title: "What files get, in Mbit/s:\n", ...(await trafficTable(study, points)) },
  ].filter(({ rows }) => rows.length > 0);
  return {
    titles: all.map(({ title }) => title),
    tables: all.map((table) => terminalTable(table, axes)),
    rows: all.flatMap(({ rows }) => rows),
  };
}

/** Every point if they all fit, and else the most telling one. */
async function tableLines(study: Study, telling: readonly Row[]): Promise<string[]> {
  const rowCount = telling.reduce(
    (sum, { slots }) => sum + study.series.length * (slots === null ? 1 : 2),
    0,
  );
  const whole = rowCount <= MOST_ROWS ? study.points.filter((point) => telling.includes(point)) : undefined;
  const all = whole && (await tablesAt(study, whole));
  const isWhole = whole && all && whole.length > 1 && all.tables.every(fitsScreen);
  const { titles, tables, rows } = isWhole ? all : await tablesAt(study, telling.slice(0, 1));
  const place = `The most telling of ${plural(study.pointCount, "point")} is${atPoint(study.axes, telling[0])}:`;
  const legend = rows.every((row) => "load_mbps" in row)
    ? "A file's throughput is its size over its delay, or 0 if it is dropped."
    : `Throughput is in ${study.unit}. Outage is a rate of at most 1 bit/s/Hz.`;
  const gains = study.baseline ? ` Gains are over ${study.baseline}.` : "";
  return [
    ...(isWhole || study.axes.length === 0 ? [] : [printable(place)]),
    ...tables.map((table, i) => titles[i] + table),
    "",
    printable(legend + gains),
    intervalNote(study.points, rows, "The ± figures"),
  ];
}

async function unfinishedLine({ query, pointCount }: Study): Promise<string> {
  const [{ done, planned }] = await query(
    "SELECT sum(done) AS done, sum(planned) AS planned FROM progress JOIN current_points USING (point_id)",
  );
  return `UNFINISHED: ${count(Number(done))} of ${plural(Number(planned), "replicate")} are done, over ${plural(pointCount, "point")}.`;
}

/** A scheme that failed at a point has no row in the table, and no part in the finding, so this says that it is missing. */
async function lackingLines(study: Study): Promise<string[]> {
  const rows = await readRates(study, "edge_throughput");
  const reached = new Set(rows.map(({ point_id }) => point_id)).size;
  return study.series.flatMap(({ name }) => {
    const lacking = reached - rows.filter(({ scheme }) => scheme === name).length;
    return lacking > 0 ? `${name} has no results at ${plural(lacking, "point")} where other schemes do.` : [];
  });
}

/** The ending of the campaign that was run last. It reads summaries, and never a plan or a per-user row. */
export async function readEnding(results: Queries, isUnfinished: boolean): Promise<Ending> {
  const [campaign] = await chooseCampaigns(results, {});
  const study = await readStudy(results, campaign, { labels: new Labels(), mostPoints: MOST_POINTS });
  const headline = await readHeadline(study);
  const telling = tellingPoints(study, headline);
  const finding = [
    ...(isUnfinished ? [await unfinishedLine(study), ...(await lackingLines(study))] : []),
    study.points.length < study.pointCount
      ? `This is from a random ${count(study.points.length)} of the ${count(study.pointCount)} points. The report reads them all.`
      : undefined,
    headline.sentence,
    headline.claim && lossOf(study, headline.claim)?.sentence,
    ...(await capacitySentences(study, headline.claim)),
    unlessSaid(headline, await readLeftOut(study)),
    headline.claim && assumptionsOf(study.points, study.schemes),
  ].filter((line) => line !== undefined);
  const tables = telling.length > 0 ? ["", ...(await tableLines(study, telling))] : [];
  return { summary: [...finding.map(printable), ...tables].join("\n"), cautions: await readCautions(study) };
}
