import type { Row } from "@chromacell/store";
import { percent } from "@chromacell/text";
import { extent } from "../numbers.ts";
import type { Axis } from "../study/axis.ts";
import { gainMetric, type Metric, rateMetric } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import { capacitySql, hasTraffic, loadAxisOf, readTraffic, trafficSql } from "../study/traffic.ts";
import type { Figure } from "../types.ts";
import { sweepFigure } from "./sweep-figure.ts";

const FILE_METRICS = ["file_mean", "file_p5"] as const;

/** The load in Mbit/s, whether the sweep gave that or a utilisation. The baseline's utilisation is marked above it. */
function inMbps(study: Study, axis: Axis, rows: readonly Row[]): Axis {
  const { labels, baseline = study.schemes[0] } = study;
  const position = (row: Row): number => Number(row.load_mbps);
  const [least, most] = extent(rows.map(position));
  const margin = 0.06 * (most - least);
  const scale = {
    name: "Offered load",
    unit: "Mbit/s a station",
    domain: [least - margin, most + margin],
  } as const;
  return {
    ...axis,
    joined: true,
    position,
    scale: labels.scale("offered_mbps", scale),
    marks: {
      title: `Utilisation under ${labels.of(baseline)}`,
      of: (row) => (row.scheme === baseline ? percent(Number(row.utilization)) : undefined),
    },
  };
}

function shareMetric(study: Study, column: string, title: string, meaning: string): Metric {
  const scale = study.labels.scale(column, { name: title, limits: [0, 1] });
  return { id: column, title, meaning, scale, sql: trafficSql(study), column };
}

function capacityMetric(study: Study, baseline: string): Metric {
  const { labels } = study;
  return {
    id: "capacity_gain",
    title: "Extra traffic at the same 5th percentile",
    meaning: `How much more load each scheme carries than ${labels.of(baseline)} does here, before its 5th percentile of file throughput falls as low. It is interpolated between the sweep's loads, and missing where they do not reach.`,
    scale: labels.scale("capacity_gain", { name: "Extra traffic", unit: "%", limits: [-100, Infinity] }),
    baseline: labels.of(baseline),
    sql: capacitySql(study, baseline),
    column: "gain_percent",
  };
}

/** What files get, over the load if that is swept. There are none without traffic. */
export async function trafficFigures(study: Study): Promise<Figure[]> {
  if (!study.points.some(hasTraffic)) return [];
  const { baseline, axes } = study;
  const load = loadAxisOf(study);
  const swept = load ?? axes.at(0);
  const rows = await readTraffic(study);
  // An unfinished run may have reached only one load.
  const main = load && new Set(rows.map((row) => row.load_mbps)).size > 1 ? inMbps(study, load, rows) : swept;
  const over = (axis: Axis | undefined, metrics: readonly Metric[]): [Metric, Axis | undefined][] =>
    metrics.map((metric) => [metric, axis]);
  const rates = FILE_METRICS.map((name) => rateMetric(study, name));
  const shares = [
    shareMetric(study, "utilization", "Utilisation", "The share of the stations' slots in which they serve."),
    shareMetric(study, "dropped", "Share of files dropped", "The share of files that reach traffic.timeout."),
  ].filter(({ column }) => rows.some((row) => Number(row[column]) > 0));
  const wanted = [
    ...over(main, rates),
    ...over(swept, baseline ? FILE_METRICS.map((name) => gainMetric(study, name, baseline)) : []),
    ...over(main, [...(baseline && load ? [capacityMetric(study, baseline)] : []), ...shares]),
    ...axes.flatMap((axis) => (axis === swept ? [] : over(axis, rates.slice(0, 1)))),
  ];
  const figures: Figure[] = [];
  for (const [metric, axis] of wanted) figures.push(await sweepFigure(study, metric, axis, undefined));
  return figures;
}
