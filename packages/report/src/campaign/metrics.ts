import type { Row } from "@chromacell/store";
import type { Scale } from "../draw/scales.ts";
import { count, extent, numberOrNull } from "../numbers.ts";
import type { Study } from "./read-study.ts";
import { literal } from "./sql.ts";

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

const RATES = {
  edge_throughput: [
    "throughput",
    "Edge throughput",
    "The time-averaged rates of the measured edge users, summed.",
  ],
  sum_throughput: ["throughput", "Sum throughput", "The time-averaged rates of all measured users, summed."],
  mean: [
    "user_throughput",
    "Mean user throughput",
    "The mean over all measured users, the never-served included.",
  ],
  p5: [
    "user_throughput",
    "5th-percentile throughput",
    "The throughput that 95% of the measured users exceed, the never-served included.",
  ],
} as const;

export function rateMetric({ select, unit, suffix }: Study, name: keyof typeof RATES): Metric {
  const [view, title, meaning] = RATES[name];
  const column = name + suffix;
  return {
    id: view === "throughput" ? name : `user_${name}`,
    title,
    meaning,
    scale: { name: title, unit },
    sql: select(view, [column, `${column}_ci`]),
    column,
  };
}

export function outageMetric({ select }: Study): Metric {
  return {
    id: "outage",
    title: "Outage at 1 bit/s/Hz",
    meaning:
      "The share of served users whose rate in the slot is at most 1 bit/s/Hz. A share of 0 is not drawn.",
    scale: { name: "Outage at 1 bit/s/Hz", log: true, limits: [0, 1] },
    sql: select("throughput", ["outage", "outage_ci"]),
    column: "outage",
  };
}

export function gainMetric({ select }: Study, name: (typeof THROUGHPUTS)[number], baseline: string): Metric {
  const [, title] = RATES[name];
  return {
    id: `${name}_gain`,
    title: `${title} gain`,
    meaning: `Each scheme against ${baseline}, paired: both see the same topologies and users.`,
    scale: { name: `${title} gain`, unit: "%", limits: [-100, Infinity] },
    baseline,
    sql: select(
      "gains",
      ["baseline", "100 * (ratio - 1) AS gain_percent", "100 * ratio_ci AS gain_percent_ci"],
      `baseline = ${literal(baseline)} AND metric = '${name}'`,
    ),
    column: "gain_percent",
  };
}

/** A caption's sentence on the intervals of these rows. */
export function intervalNote(rows: readonly Row[], marks: "Bands" | "Bars" | "The ± figures"): string {
  const [least, most] = extent(rows.map(({ replicates }) => Number(replicates)));
  if (most === 1) return "One replicate gives no interval.";
  return `${marks} are 95% intervals over ${least < most ? `${count(least)} to ` : ""}${count(most)} replicates.`;
}
