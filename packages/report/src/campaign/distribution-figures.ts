import { BINS_PER_OCTAVE } from "@chromacell/radio";
import type { Row } from "@chromacell/store";
import { groupBy } from "@chromacell/text";
import { chart } from "../draw/chart.ts";
import type { Chart } from "../draw/chart-types.ts";
import { extent, upperFirst } from "../numbers.ts";
import { phrasesOf } from "../study/axes.ts";
import { intervalNote } from "../study/interval-note.ts";
import { valueIn } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import { isAmong, isOneOf } from "../study/sql.ts";
import { hasTraffic } from "../study/traffic.ts";
import type { Figure } from "../types.ts";

/** A figure of one point: each scheme's curve of one column over another. */
interface Curves extends Pick<Figure, "id" | "title" | "sql" | "rows">, Pick<Chart, "x" | "y"> {
  readonly meaning: string;
  readonly columns: readonly [x: string, y: string];
}

function curveFigure(study: Study, point: Row, { meaning, columns, x, y, ...figure }: Curves): Figure {
  const [least, most] = x.domain ?? [-Infinity, Infinity];
  const data = figure.rows
    .map((row) => ({ series: String(row.scheme), x: Number(row[columns[0]]), ...valueIn(row, columns[1]) }))
    .filter(({ x }) => x >= least && x <= most);
  return {
    ...figure,
    caption: `${meaning} ${intervalNote([point], figure.rows, "Bands")}`,
    ...chart({
      x,
      y,
      series: study.series,
      joined: true,
      facets: [{ title: phrasesOf(study.axes, point), data }],
    }),
  };
}

/**
 * The x domain: from 0 to the last threshold at which some curve has a coverage of `share`, rounded up to an even
 * rate.
 */
function thresholdsUntil(rows: readonly Row[], share: number): [number, number] {
  const [, last] = extent(
    rows.filter((row) => Number(row.coverage) >= share).map((row) => Number(row.threshold)),
  );
  return [0, Math.max(2, 2 * Math.ceil(last / 2))];
}

/** Coverage over the rate threshold, and its complement on a log scale, where the tail shows. */
async function coverageCurves(study: Study, point: Row, leftOut: string | undefined): Promise<Curves[]> {
  const { labels } = study;
  const columns = [
    "threshold",
    "coverage",
    "coverage_ci",
    "1 - coverage AS outage",
    "coverage_ci AS outage_ci",
    "typical_coverage",
    "typical_coverage_ci",
  ];
  const sql = study.select("coverage", columns, isAmong([point]));
  const rows = await study.query(sql, [point]);
  const x = labels.scale("threshold", { name: "Rate threshold", unit: "bit/s/Hz" });
  const uncounted = leftOut ? ` Users who are never served are not counted: ${leftOut}` : "";
  // Below this an outage is the rounding of a coverage of 1.
  const [least] = extent(rows.map((row) => Number(row.outage)).filter((outage) => outage > 1e-9));
  const floor = 10 ** Math.floor(Math.log10(Math.min(0.1, Math.max(1e-6, least))));
  return [
    {
      id: "coverage",
      title: "Rate coverage",
      meaning: `The share of served users whose rate in the slot exceeds the threshold.${uncounted}`,
      sql,
      rows,
      columns: ["threshold", "coverage"],
      x: { ...x, domain: thresholdsUntil(rows, 0.04) },
      y: labels.scale("coverage", { name: "Coverage probability", domain: [0, 1] }),
    },
    {
      id: "typical-coverage",
      title: "Coverage of the typical user",
      meaning: `The same for a user drawn evenly from all that a slot could serve, as in stochastic geometry. A scheme under the fair rule has no curve.${uncounted}`,
      sql,
      rows,
      columns: ["threshold", "typical_coverage"],
      x: { ...x, domain: thresholdsUntil(rows, 0.04) },
      y: labels.scale("typical_coverage", { name: "Coverage probability", domain: [0, 1] }),
    },
    {
      id: "outage-by-threshold",
      title: "Outage",
      meaning: `The share of served users whose rate in the slot is at most the threshold.${uncounted}`,
      sql,
      rows,
      columns: ["threshold", "outage"],
      x: { ...x, domain: thresholdsUntil(rows, 0.5) },
      y: labels.scale("outage_probability", { name: "Outage probability", log: true, domain: [floor, 1] }),
    },
  ];
}

/** Whose throughput a point has a histogram of. Its curve takes every `stride`-th edge of the bins, which are 1.1% wide. */
const OF_USERS = {
  noun: "user",
  stride: 8,
  table: "long_run_summaries",
  meaning:
    "The share of the measured users who get less than this over the long run. A curve that starts above 0 has users who get nothing.",
};
const OF_FILES = {
  noun: "file",
  stride: 2,
  table: "(SELECT *, files AS users FROM traffic_summaries)",
  meaning:
    "The share of the measured files that get less than this. A curve that starts above 0 has dropped files.",
};

function distributionSql(
  { selected, series }: Study,
  point: Row,
  { table, stride }: typeof OF_USERS,
  throughput: string,
): string {
  return `WITH chosen AS (
  FROM ${table}
  WHERE ${isAmong([point])}
    AND ${isOneOf(
      "scheme",
      series.map(({ name }) => name),
    )}),
edges AS (
  SELECT unnest(range(min(first_bin), max(first_bin + len(counts)) + ${stride}, ${stride})) AS bin
  FROM chosen WHERE len(counts) > 0),
shares AS (
  SELECT point_id, scheme, bin, count(*) AS replicates, sum(users) AS cases,
    ratio_of(below, users) AS share_below, ratio_ci(below, users) AS half
  FROM (
    SELECT *, users - coalesce(list_sum(counts[greatest(bin - first_bin + 1, 1):]), 0) AS below
    FROM chosen, edges)
  GROUP BY point_id, scheme, bin)
SELECT ${[...selected, "scheme"].join(", ")}, pow(2, bin / ${BINS_PER_OCTAVE})${throughput},
  share_below, share_ci(share_below, half, cases) AS share_below_ci, replicates, point_id
FROM shares JOIN points USING (point_id)
ORDER BY ALL`;
}

/** The distribution of what each file gets, or each user over the long run. */
async function throughputCurves(study: Study, point: Row): Promise<Curves[]> {
  const isOfFiles = hasTraffic(point);
  if (!isOfFiles && point.slots === null) return [];
  const subject = isOfFiles ? OF_FILES : OF_USERS;
  const { noun, meaning } = subject;
  const column = isOfFiles ? "throughput_mbps" : `throughput${study.suffix}`;
  const factor = !isOfFiles && study.suffix ? " * bandwidth_mhz" : "";
  const sql = distributionSql(study, point, subject, `${factor} AS ${column}`);
  const rows = await study.query(sql, [point]);
  // The far tails would take most of a log axis, so it spans only where some curve still rises.
  const rising = [...groupBy(rows, (row) => row.scheme).values()].flatMap((curve) =>
    curve.filter(
      (row) =>
        Number(row.share_below) - Number(curve[0].share_below) > 0.002 && Number(row.share_below) < 0.998,
    ),
  );
  const domain = extent((rising.length > 1 ? rising : rows).map((row) => Number(row[column])));
  return [
    {
      id: `${noun}-throughput`,
      title: `Distribution of ${noun} throughput`,
      meaning,
      sql,
      rows,
      columns: [column, "share_below"],
      x: study.labels.scale(`${noun}_throughput`, {
        name: `${upperFirst(noun)} throughput`,
        unit: isOfFiles ? "Mbit/s" : study.unit,
        // Many files get the highest rate, so their curve ends in a step, which a log axis would squeeze.
        ...(isOfFiles ? { domain: [0, 1.05 * domain[1]] } : { log: true, domain }),
      }),
      y: study.labels.scale("cdf", { name: `Share of ${noun}s below`, domain: [0, 1] }),
    },
  ];
}

/** How rates are spread over the users of one point. `leftOut` says whom its schemes never serve. */
export async function distributionFigures(
  study: Study,
  point: Row,
  leftOut: string | undefined,
): Promise<Figure[]> {
  const [rates, throughputs] = [
    await coverageCurves(study, point, leftOut),
    await throughputCurves(study, point),
  ];
  const curves = hasTraffic(point) ? [...throughputs, ...rates] : [...rates, ...throughputs];
  return curves.map((one) => curveFigure(study, point, one));
}
