import type { Row } from "@chromacell/store";
import type { Scale } from "../draw/scales.ts";
import { numberOrNull } from "../numbers.ts";
import type { Study } from "./read-study.ts";
import { literal } from "./sql.ts";
import { trafficSql } from "./traffic.ts";

/** A figure of merit, with a value and an interval per point and scheme. */
export interface Metric {
  readonly id: string;
  readonly title: string;
  readonly meaning: string;
  readonly scale: Scale;
  readonly baseline?: string;
  readonly sql: string;
  /** Its column; that of its interval ends in `_ci`. */
  readonly column: string;
}

export const valueIn = (row: Row, column: string): { y: number; ci: number | null } => ({
  y: Number(row[column] ?? Number.NaN),
  ci: numberOrNull(row[`${column}_ci`]),
});

export const THROUGHPUTS = ["edge_throughput", "sum_throughput"] as const;

/** What a headline can speak of. */
export type Throughput = (typeof THROUGHPUTS)[number] | "file_mean";

/** The metrics of the view `gains` that a report shows. */
export type Compared = Throughput | "p5" | "geometric_mean" | "file_p5";

const RATES = {
  edge_throughput: [
    "throughput",
    "Edge throughput",
    "The time-averaged rates of the measured edge users, summed.",
  ],
  sum_throughput: ["throughput", "Sum throughput", "The time-averaged rates of all measured users, summed."],
  sum_throughput_per_station: [
    "throughput",
    "Throughput per station",
    "The sum throughput over the number of stations in the measured area.",
  ],
  mean: [
    "user_throughput",
    "Mean user throughput",
    "The mean over all measured users, those who get nothing included.",
  ],
  geometric_mean: [
    "user_throughput",
    "Geometric mean throughput",
    "The geometric mean over all measured users, which the fair rule maximises. It is 0 if any user gets nothing.",
  ],
  p5: [
    "user_throughput",
    "5th-percentile throughput",
    "The throughput that 95% of the measured users exceed, those who get nothing included.",
  ],
  file_mean: [
    "traffic",
    "Mean file throughput",
    "The mean over files of size over delay, queueing included. A dropped file counts as 0.",
  ],
  file_p5: [
    "traffic",
    "5th-percentile file throughput",
    "The throughput that 95% of the files exceed. A dropped file counts as 0.",
  ],
} as const;

const idOf = (name: keyof typeof RATES): string =>
  RATES[name][0] === "user_throughput" ? `user_${name}` : name;

export function rateMetric(study: Study, name: keyof typeof RATES): Metric {
  const { select, unit, suffix, labels } = study;
  const [view, title, meaning] = RATES[name];
  const id = idOf(name);
  if (view === "traffic") {
    const scale = labels.scale(id, { name: title, unit: "Mbit/s" });
    return {
      id,
      title,
      meaning,
      scale,
      sql: trafficSql(study),
      column: `${name.slice("file_".length)}_mbps`,
    };
  }
  const column = name + suffix;
  return {
    id,
    title,
    meaning,
    scale: labels.scale(id, { name: title, unit }),
    sql: select(view, [column, `${column}_ci`, ...(view === "throughput" ? ["never_served"] : [])]),
    column,
  };
}

export function outageMetric({ select, labels }: Study): Metric {
  return {
    id: "outage",
    title: "Outage at 1 bit/s/Hz",
    meaning:
      "The share of served users whose rate in the slot is at most 1 bit/s/Hz. A share of 0 is not drawn.",
    scale: labels.scale("outage", { name: "Outage at 1 bit/s/Hz", log: true, limits: [0, 1] }),
    sql: select("throughput", ["outage", "outage_ci"]),
    column: "outage",
  };
}

export const GAIN_COLUMNS: readonly string[] = [
  "baseline",
  "100 * (ratio - 1) AS gain_percent",
  "100 * ratio_ci AS gain_percent_ci",
];

export function gainMetric({ select, labels }: Study, name: Compared, baseline: string): Metric {
  const [, title] = RATES[name];
  const id = `${idOf(name)}_gain`;
  return {
    id,
    title: `${title} gain`,
    meaning: `Each scheme against ${labels.of(baseline)}, paired: both see the same topologies and users.`,
    scale: labels.scale(id, { name: `${title} gain`, unit: "%", limits: [-100, Infinity] }),
    baseline: labels.of(baseline),
    sql: select("gains", GAIN_COLUMNS, `baseline = ${literal(baseline)} AND metric = '${name}'`),
    column: "gain_percent",
  };
}
