// What findings, tables and figures need to know of points with traffic.
import type { Row } from "@chromacell/store";
import { type Axis, CASE_NAME } from "./axis.ts";
import type { Study } from "./read-study.ts";
import { isOneOf, literal } from "./sql.ts";

const LOADS = ["offered_mbps", "target_utilization"];

export const hasTraffic = (point: Readonly<Record<string, unknown>>): boolean => Boolean(point.traffic_model);

/** The axis along which the load varies, if there is one. */
export const loadAxisOf = ({ axes }: Study): Axis | undefined =>
  axes.find(({ column, isOrdered }) => isOrdered && LOADS.includes(column));

const FIGURES = [
  "mean_mbps",
  "p5_mbps",
  "p50_mbps",
  "edge_mean_mbps",
  "utilization",
  "dropped",
  "served_mbps",
  "backlog_ratio",
].flatMap((name) => [name, `${name}_ci`]);

/** One query serves all that reads the view `traffic`, since planning it costs more than computing it. */
export const trafficSql = ({ select }: Study): string =>
  select("traffic", ["offered_mbps AS load_mbps", ...FIGURES, "files"]);

export const readTraffic = async (study: Study): Promise<Row[]> =>
  study.points.some(hasTraffic) ? study.query(trafficSql(study)) : [];

/**
 * How much more load each scheme carries than the baseline, at the baseline's 5th percentile of each point. The
 * scheme's curve is followed between the two loads that enclose that percentile, and never beyond the sweep. It is
 * straight in the percentile's square root, which falls almost evenly with the load.
 *
 * The level's error is that of the paired gain at the point, and that of the part of the step that is taken, with its
 * ends counted as independent. The step's slope turns it into a load.
 */
export function capacitySql(study: Study, baseline: string): string {
  const { selected, parameters, ownPoints, conditions, schemes } = study;
  const held = parameters.filter((name) => !LOADS.includes(name) && name !== CASE_NAME);
  return `WITH curves AS (
  SELECT ${[...selected, "scheme", "point_id", "replicates"].join(", ")}, offered_mbps AS load_mbps, utilization,
    p5_mbps, sqrt(p5_mbps) AS level, p5_mbps_ci / p5_mbps AS spread
  FROM traffic JOIN ${ownPoints} USING (point_id)
  WHERE ${[isOneOf("scheme", schemes), "p5_mbps > 0", ...conditions].join(" AND ")}),
steps AS (
  SELECT *, lead(load_mbps) OVER curve - load_mbps AS run, level - lead(level) OVER curve AS fall,
    sqrt(pow(spread, 2) + pow(lead(spread) OVER curve, 2)) AS step_spread
  FROM curves WINDOW curve AS (PARTITION BY ${["scheme", ...held].join(", ")} ORDER BY load_mbps)),
crossings AS (
  SELECT b.* REPLACE (s.scheme AS scheme), s.run, s.fall, s.step_spread,
    s.load_mbps + s.run * (s.level - b.level) / s.fall AS carried_mbps
  FROM curves b JOIN steps s ON b.scheme = ${literal(baseline)} AND s.scheme <> b.scheme
    AND ${[...held.map((name) => `s.${name} IS NOT DISTINCT FROM b.${name}`), "s.level >= b.level", "b.level > s.level - s.fall"].join(" AND ")}
  QUALIFY row_number() OVER (PARTITION BY b.point_id, s.scheme ORDER BY s.load_mbps) = 1)
SELECT ${[...parameters, "scheme"].join(", ")}, load_mbps, utilization, p5_mbps, carried_mbps,
  100 * (carried_mbps / load_mbps - 1) AS gain_percent,
  50 * level * run / fall / load_mbps
    * sqrt(pow(paired, 2) + pow(step_spread * least(1, abs(carried_mbps - load_mbps) / run), 2)) AS gain_percent_ci,
  replicates, point_id
FROM crossings LEFT JOIN (
  SELECT point_id, scheme, ratio_ci / nullif(ratio, 0) AS paired FROM gains JOIN ${ownPoints} USING (point_id)
  WHERE metric = 'file_p5' AND baseline = ${literal(baseline)}) USING (point_id, scheme)
ORDER BY ALL`;
}
