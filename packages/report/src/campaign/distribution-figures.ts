import { BINS_PER_OCTAVE } from "@chromacell/radio";
import type { Row } from "@chromacell/store";
import { type Chart, chart } from "../draw/chart.ts";
import { count, extent, groupBy } from "../numbers.ts";
import type { Figure } from "../types.ts";
import { intervalNote, valueIn } from "./metrics.ts";
import { phrasesOf, type Study } from "./read-study.ts";
import { isAmong, isOneOf } from "./sql.ts";

/** Curves of one column over another, with a panel for each close-up point. */
function curves(
  study: Study,
  rows: readonly Row[],
  columns: [x: string, y: string],
  scales: Pick<Chart, "x" | "y">,
): ReturnType<typeof chart> {
  const [least, most] = scales.x.domain ?? [-Infinity, Infinity];
  const facets = study.closeUps.map((point) => ({
    title: phrasesOf(study.axes, point),
    data: rows
      .filter(({ point_id }) => point_id === point.point_id)
      .map((row) => ({ series: String(row.scheme), x: Number(row[columns[0]]), ...valueIn(row, columns[1]) }))
      .filter(({ x }) => x >= least && x <= most),
  }));
  return chart({ ...scales, series: study.series, joined: true, facets });
}

/** The end of a caption. */
function closeUpNote({ closeUps, points }: Study, rows: readonly Row[]): string {
  const sample = ` Of ${count(points.length)} points this shows ${closeUps.length}; --where chooses others.`;
  return intervalNote(rows, "Bands") + (closeUps.length < points.length ? sample : "");
}

/** From 0 to the even rate by which every curve's coverage has fallen below `share`. */
function thresholdsUntil(rows: readonly Row[], share: number): [number, number] {
  const [, last] = extent(
    rows.filter((row) => Number(row.coverage) >= share).map((row) => Number(row.threshold)),
  );
  return [0, Math.max(2, 2 * Math.ceil(last / 2))];
}

/** Coverage over the rate threshold, and its complement on a log scale, where the tail shows. */
export async function coverageFigures(study: Study): Promise<Figure[]> {
  const columns = [
    "threshold",
    "coverage",
    "coverage_ci",
    "1 - coverage AS outage",
    "coverage_ci AS outage_ci",
  ];
  const sql = study.select("coverage", columns, isAmong(study.closeUps));
  const rows = await study.query(sql);
  const x = { name: "Rate threshold", unit: "bit/s/Hz" };
  const note = `Users that a scheme never serves are not counted. ${closeUpNote(study, rows)}`;
  // Below this an outage is the rounding of a coverage of 1.
  const [least] = extent(rows.map((row) => Number(row.outage)).filter((outage) => outage > 1e-9));
  const floor = 10 ** Math.floor(Math.log10(Math.min(0.1, Math.max(1e-6, least))));
  return [
    {
      id: "coverage",
      title: "Rate coverage",
      caption: `The share of served users whose rate in the slot exceeds the threshold. ${note}`,
      sql,
      rows,
      ...curves(study, rows, ["threshold", "coverage"], {
        x: { ...x, domain: thresholdsUntil(rows, 0.04) },
        y: { name: "Coverage probability", domain: [0, 1] },
      }),
    },
    {
      id: "outage-by-threshold",
      title: "Outage",
      caption: `The share of served users whose rate in the slot is at most the threshold. ${note}`,
      sql,
      rows,
      ...curves(study, rows, ["threshold", "outage"], {
        x: { ...x, domain: thresholdsUntil(rows, 0.5) },
        y: { name: "Outage probability", log: true, domain: [floor, 1] },
      }),
    },
  ];
}

/** Every eighth edge of the histograms' bins: steps of 9%. */
const STRIDE = 8;

function distributionSql({ axes, closeUps, series, suffix }: Study): string {
  const parameters = axes.map(({ column }) => `${column}, `).join("");
  return `WITH chosen AS (
  FROM long_run_summaries
  WHERE ${isAmong(closeUps)}
    AND ${isOneOf(
      "scheme",
      series.map(({ name }) => name),
    )}),
edges AS (
  SELECT unnest(range(min(first_bin), max(first_bin + len(counts)) + ${STRIDE}, ${STRIDE})) AS bin
  FROM chosen WHERE len(counts) > 0),
shares AS (
  SELECT point_id, scheme, bin, count(*) AS replicates,
    ratio_of(below, users) AS share_below, ratio_ci(below, users) AS share_below_ci
  FROM (
    SELECT *, users - coalesce(list_sum(counts[greatest(bin - first_bin + 1, 1):]), 0) AS below
    FROM chosen, edges)
  GROUP BY point_id, scheme, bin)
SELECT ${parameters}scheme, pow(2, bin / ${BINS_PER_OCTAVE})${suffix && " * bandwidth_mhz"} AS throughput${suffix},
  share_below, share_below_ci, replicates, point_id
FROM shares JOIN points USING (point_id)
ORDER BY ALL`;
}

/** The distribution of what each user gets over the long run. */
export async function userThroughputFigure(study: Study): Promise<Figure> {
  const sql = distributionSql(study);
  const rows = await study.query(sql);
  const column = `throughput${study.suffix}`;
  // The far tails would take most of a log axis, so it spans only where some curve still rises.
  const rising = [...groupBy(rows, (row) => `${row.point_id} ${row.scheme}`).values()].flatMap((curve) =>
    curve.filter(
      (row) =>
        Number(row.share_below) - Number(curve[0].share_below) > 0.002 && Number(row.share_below) < 0.998,
    ),
  );
  const domain = extent((rising.length > 1 ? rising : rows).map((row) => Number(row[column])));
  return {
    id: "user-throughput",
    title: "Distribution of user throughput",
    caption: `The share of the measured users who get less than this over the long run. A curve that starts above 0 has users who are never served. ${closeUpNote(study, rows)}`,
    sql,
    rows,
    ...curves(study, rows, [column, "share_below"], {
      x: { name: "User throughput", unit: study.unit, log: true, domain },
      y: { name: "Share of users below", domain: [0, 1] },
    }),
  };
}
