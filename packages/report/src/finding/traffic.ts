import type { Row } from "@chromacell/store";
import { count, groupBy, listOf, percent, plural } from "@chromacell/text";
import { estimate, leastAndMost, percentChange } from "../numbers.ts";
import { atPoint } from "../study/axes.ts";
import { valueIn } from "../study/metrics.ts";
import type { Study } from "../study/read-study.ts";
import { capacitySql, loadAxisOf, readTraffic } from "../study/traffic.ts";
import { baselineName, type Claim } from "./headline.ts";

/** A scheme is overloaded where it drops more than this share of the files. */
const MOST_DROPPED = 0.01;
/** A backlog has not settled if it surely grows by more than this between the halves of the measured time. */
const MOST_GROWTH = 1.05;
/** A sweep has many rows, so "surely" takes this many times the interval. */
const SURELY = 1.5;
/** What stands for the interval of that growth with one replicate. */
const LONE_REPLICATE_REACH = 0.5;
const MOST_LISTED = 3;

const isOverloaded = (row: Row): boolean => Number(row.dropped) > MOST_DROPPED;

const isUnsettled = (row: Row): boolean =>
  Number(row.backlog_ratio) - SURELY * Number(row.backlog_ratio_ci ?? LONE_REPLICATE_REACH) > MOST_GROWTH;

/** Each point's worst row, for the worst few points: "12% under static at N = 4, and ...". */
function worstOf(study: Study, rows: readonly Row[], sizeOf: (row: Row) => number): string {
  const worst = [...groupBy(rows, (row) => row.point_id).values()]
    .map((own) => leastAndMost(own, sizeOf)[1])
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  const clauses = worst.slice(0, MOST_LISTED).map((row) => {
    const point = study.points.find(({ point_id }) => point_id === row.point_id) ?? row;
    return `${percent(sizeOf(row))} under ${study.labels.of(String(row.scheme))}${atPoint(study.axes, point)}`;
  });
  const rest = worst.length - clauses.length;
  return listOf([...clauses, ...(rest > 0 ? [`less at ${plural(rest, "more point")}`] : [])], "and");
}

/** Sentences on overload, on too short a warm-up and on a lack of files, at one point or at all. */
export async function trafficCautions(study: Study, point?: Row): Promise<string[]> {
  const rows = (await readTraffic(study)).filter((row) => !point || row.point_id === point.point_id);
  const [overloaded, unsettled] = [rows.filter(isOverloaded), rows.filter(isUnsettled)];
  const empty = new Set(rows.filter(({ files }) => Number(files) === 0).map((row) => row.point_id)).size;
  return [
    overloaded.length > 0 &&
      `The network is overloaded, or cannot reach some users. The share of files that reach traffic.timeout, are dropped and count as 0 is ${worstOf(study, overloaded, (row) => Number(row.dropped))}.`,
    unsettled.length > 0 &&
      `The warm-up was too short, which flatters file throughput. Between the halves of the measured time, the backlog still grew by ${worstOf(study, unsettled, (row) => Number(row.backlog_ratio) - 1)}. Raise traffic.warmup.`,
    empty > 0 &&
      `No file was measured at ${plural(empty, "point")}. Raise traffic.seconds or the load, or narrow layout.margin.`,
  ].filter((sentence) => sentence !== false);
}

/** The baseline's loads are compared at the one nearest to this utilisation. */
const TELLING_UTILIZATION = 0.5;

/** How much more traffic the headline's scheme carries at the same 5th percentile. It needs a sweep of the load. */
export async function capacitySentences(study: Study, claim: Claim | undefined): Promise<string[]> {
  const { baseline, labels } = study;
  const axis = loadAxisOf(study);
  if (claim?.metric !== "file_mean" || !baseline || !axis) return [];
  const rows = (await study.query(capacitySql(study, baseline))).filter((row) => row.scheme === claim.scheme);
  const [row] = leastAndMost(rows, (one) => Math.abs(Number(one.utilization) - TELLING_UTILIZATION));
  const name = labels.of(claim.scheme);
  if (!row)
    return [
      `The ${count(axis.values.length)} loads do not show how much traffic ${name} carries at the same 5th percentile. Sweep a wider range.`,
    ];
  const { y, ci } = valueIn(row, "gain_percent");
  const others = atPoint(
    study.axes.filter((other) => other !== axis),
    row,
  );
  const [carried, load, p5] = [row.carried_mbps, row.load_mbps, row.p5_mbps].map((value) =>
    estimate(Number(value)),
  );
  return [
    `At the same 5th percentile, ${p5} Mbit/s, ${name} carries ${percentChange(Math.abs(y), ci)}% ${y < 0 ? "less" : "more"} traffic${others}: ${carried} Mbit/s a station, against ${load} with ${baselineName(study)}, which is then ${percent(Number(row.utilization))} busy.`,
  ];
}
