import type { PatternStats } from "@chromacell/patterns";
import {
  BINS_PER_OCTAVE,
  type Histogram,
  type LongRunSummary,
  type Summary,
  THRESHOLD_STEP,
} from "@chromacell/radio";
import { type ResultTable, resultTable } from "../table.ts";
import { KEY_COLUMNS, type ResultKey } from "./key.ts";
import { trafficSummaries } from "./traffic.ts";

/** What one scheme gave on one replicate. */
export interface SummaryInput {
  readonly key: ResultKey;
  readonly summary: Summary;
  readonly stats: PatternStats;
}

const shares = (counts: Float64Array, total: number): Float64Array =>
  counts.map((count) => (total > 0 ? count / total : 0));

const partsPerBillion = (counts: Float64Array, total: number): Float64Array =>
  shares(counts, total).map((share) => Math.round(1e9 * share));

const summaries = resultTable<SummaryInput>({
  meaning: "Each scheme on each replicate, over all its drops: what the views are computed from",
  chunks: (input) => [input],
  columns: {
    ...KEY_COLUMNS,
    edge_throughput: [
      "DOUBLE",
      "Sum of time_share * rate over edge users, per drop, bit/s/Hz",
      ({ summary }) => summary.edgeThroughput,
    ],
    sum_throughput: [
      "DOUBLE",
      "Sum of time_share * rate, per drop, bit/s/Hz",
      ({ summary }) => summary.sumThroughput,
    ],
    users: ["DOUBLE", "Sum of time_share over served users, per drop", ({ summary }) => summary.users],
    edge_users: ["DOUBLE", "The same over edge users", ({ summary }) => summary.edgeUsers],
    // It has a column of its own, so that the view throughput need not read the lists.
    outage_users: [
      "DOUBLE",
      "The same over users with a rate of at most 1 bit/s/Hz",
      ({ summary }) => Math.max(0, summary.users - summary.above[1 / THRESHOLD_STEP]),
    ],
    // A decimal is an integer inside, which DuckDB stores in half the time of a double.
    coverage: [
      "DECIMAL(16,15)[]",
      `The share of users with a rate above 0, ${THRESHOLD_STEP}, ... bit/s/Hz`,
      ({ summary }) => shares(summary.above, summary.users),
    ],
    unbounded_links: [
      "BIGINT",
      "Links with neither noise nor an interferer, left out of all else",
      ({ summary }) => summary.unboundedLinks,
    ],
    placed_users: [
      "DOUBLE",
      "Measured users, where every user is placed",
      ({ summary }) => summary.association?.users,
    ],
    unpaired_users: [
      "DOUBLE",
      "Those whose two strongest stations coloring never pairs",
      ({ summary }) => summary.association?.unpaired,
    ],
    stations: ["INTEGER", "Stations in the replicate's topology", ({ stats }) => stats.stations],
    patterns: ["INTEGER", "L, the patterns of its colouring", ({ stats }) => stats.patterns],
    served_area: [
      "DOUBLE",
      "The share of the area that the colouring serves",
      ({ stats }) => stats.servedArea,
    ],
    cut_area: ["DOUBLE", "The share that edge cutting removed", ({ stats }) => stats.cutArea],
    uncolored_area: [
      "DOUBLE",
      "The share that was kept but got no pattern",
      ({ stats }) => stats.uncoloredArea,
    ],
    idle_share: ["DOUBLE", "The share of station slots with no partner", ({ stats }) => stats.idleShare],
    noise_limited_users: [
      "DOUBLE",
      "The same as users, over those whose noise exceeds their interference",
      ({ summary }) => summary.noiseLimitedUsers,
    ],
    typical_users: [
      "DOUBLE",
      "The same as users, with each standing for the candidates that it was picked from; NULL under the fair rule",
      ({ summary }) => summary.typicalUsers,
    ],
    // Whole numbers take half the room of the decimals of `coverage`.
    typical_coverage_ppb: [
      "INTEGER[]",
      "The same as coverage, of typical_users, in parts per billion",
      ({ summary: { typicalAbove, typicalUsers = 0 } }) =>
        typicalAbove && partsPerBillion(typicalAbove, typicalUsers),
    ],
    users_at_once: [
      "DOUBLE[]",
      "The time per drop, summed over all stations, in which a station served 0, 1, ... users",
      ({ summary }) => summary.usersAtOnce,
    ],
  },
});

const longRunSummaries = resultTable<SummaryInput, { key: ResultKey; run: LongRunSummary }>({
  meaning: "Each scheme on each long-run replicate: totals over all its drops' measured users",
  chunks: ({ key, summary: { longRun } }) => (longRun ? [{ key, run: longRun }] : []),
  columns: {
    ...KEY_COLUMNS,
    users: ["DOUBLE", "Measured users", ({ run }) => run.users],
    edge_users: ["DOUBLE", "Edge users among them", ({ run }) => run.edgeUsers],
    unserved: ["DOUBLE", "Those with no throughput", ({ run }) => run.unserved],
    throughput: ["DOUBLE", "Sum of the users' throughputs, bit/s/Hz", ({ run }) => run.throughput],
    edge_throughput: ["DOUBLE", "The same over edge users", ({ run }) => run.edgeThroughput],
    squared_throughput: [
      "DOUBLE",
      "Sum of the squares of the users' throughputs",
      ({ run }) => run.squaredThroughput,
    ],
    first_bin: [
      "INTEGER",
      `The first bin of counts; a user's is floor(${BINS_PER_OCTAVE} * log2(throughput))`,
      ({ run }) => run.firstBin,
    ],
    counts: ["DOUBLE[]", "Users per bin; those with no throughput are in none", ({ run }) => run.counts],
    unscheduled: ["DOUBLE", "The users who had no slot at all", ({ run }) => run.unscheduled],
    log_throughput: [
      "DOUBLE",
      "Sum of the natural logarithm of throughput, over the users who have any",
      ({ run }) => run.logThroughput,
    ],
  },
});

const histograms = resultTable<SummaryInput, Histogram & { key: ResultKey }>({
  meaning: "With output.percentiles, how each quantity is spread in each scheme and replicate",
  chunks: ({ key, summary }) => summary.histograms?.map((histogram) => ({ key, ...histogram })) ?? [],
  columns: {
    ...KEY_COLUMNS,
    quantity: ["VARCHAR", "The quantity, as in the view percentiles", ({ quantity }) => quantity],
    total: ["DOUBLE", "The weight of all users, those with a rate of 0 included", ({ total }) => total],
    first_bin: [
      "INTEGER",
      "The first bin of counts; a value's is floor(10 * its dB)",
      ({ firstBin }) => firstBin,
    ],
    counts: ["DOUBLE[]", "The weight in each bin", ({ counts }) => counts],
  },
});

/** The tables that the views are computed from. Every figure in them must be finite. */
export const SUMMARY_TABLES: Readonly<Record<string, ResultTable<SummaryInput>>> = {
  summaries,
  long_run_summaries: longRunSummaries,
  histograms,
  traffic_summaries: trafficSummaries,
};
