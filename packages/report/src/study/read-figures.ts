// The rows that findings and tables share. With few points, planning a view costs more than computing it, so one
// query then brings all that is wanted of the view. With many, each asks only for what it needs.
import type { Row } from "@chromacell/store";
import { type Compared, GAIN_COLUMNS, gainMetric, rateMetric, type Throughput } from "./metrics.ts";
import type { Study } from "./read-study.ts";
import { isAmong, literal } from "./sql.ts";
import { readTraffic } from "./traffic.ts";

const FEW_POINTS = 3;

const hasFewPoints = ({ points }: Study): boolean => points.length <= FEW_POINTS;

export const withIntervals = (names: readonly string[]): string[] =>
  names.flatMap((name) => [name, `${name}_ci`]);

/** The figures that `readThroughputs` reads, by their columns in the study's unit. */
export function throughputColumns({
  suffix,
}: Study): Record<"edge" | "sum" | "perStation" | "outage", string> {
  return {
    edge: `edge_throughput${suffix}`,
    sum: `sum_throughput${suffix}`,
    perStation: `sum_throughput_per_station${suffix}`,
    outage: "outage",
  };
}

/** All that a table shows of the view `throughput`, at these points at least. */
export function readThroughputs(study: Study, points: readonly Row[]): Promise<Row[]> {
  const columns = [...withIntervals(Object.values(throughputColumns(study))), "never_served"];
  return hasFewPoints(study)
    ? study.query(study.select("throughput", columns))
    : study.query(study.select("throughput", columns, isAmong(points)), points);
}

/** The columns of `rateMetric`, at every point. */
export function readRates(study: Study, name: Throughput): Promise<Row[]> {
  if (name === "file_mean") return readTraffic(study);
  return hasFewPoints(study)
    ? readThroughputs(study, study.points)
    : study.query(rateMetric(study, name).sql);
}

/** The columns of `gainMetric`, at every point. */
export async function readGainRows(study: Study, name: Compared, baseline: string): Promise<Row[]> {
  if (!hasFewPoints(study)) return study.query(gainMetric(study, name, baseline).sql);
  const sql = study.select("gains", [...GAIN_COLUMNS, "metric"], `baseline = ${literal(baseline)}`);
  return (await study.query(sql)).filter(({ metric }) => metric === name);
}
