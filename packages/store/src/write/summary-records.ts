import type { PatternStats } from "@chromacell/patterns";
import { type LongRunSummary, type Summary, THRESHOLD_COUNT, THRESHOLD_STEP } from "@chromacell/radio";
import { StoreError } from "../store-error.ts";
import type { TableRecord } from "./block.ts";

export interface Key {
  readonly point_id: string;
  readonly scheme: string;
  readonly replicate: number;
}

export function badResult({ point_id, scheme, replicate }: Key, fault: string): StoreError {
  return new StoreError(
    "bad-result",
    `The result of ${scheme} at point ${point_id}, replicate ${replicate}, ${fault}.`,
  );
}

/** One figure that is not finite would make every view fail, for good. */
function checked(key: Key, record: TableRecord): TableRecord {
  for (const name in record) {
    const value = record[name];
    let sum = typeof value === "number" ? value : 0;
    if (value instanceof Float64Array) for (let i = 0; i < value.length; i++) sum += value[i];
    if (!Number.isFinite(sum)) throw badResult(key, `has a value of ${name} that is not finite`);
  }
  return record;
}

function coverageOf(key: Key, { above, users }: Summary): number[] {
  if (above.length !== THRESHOLD_COUNT) throw badResult(key, `lacks its ${THRESHOLD_COUNT} thresholds`);
  const shares: number[] = [];
  for (let i = 0; i < above.length; i++) shares[i] = users > 0 ? above[i] / users : 0;
  if (!shares.every((share) => share >= 0 && share < 1.001))
    throw badResult(key, "has a coverage outside 0 to 1");
  return shares;
}

export function summaryRecord(key: Key, summary: Summary, stats: PatternStats): TableRecord {
  return checked(key, {
    point_id: key.point_id,
    scheme: key.scheme,
    replicate: key.replicate,
    edge_throughput: summary.edgeThroughput,
    sum_throughput: summary.sumThroughput,
    users: summary.users,
    edge_users: summary.edgeUsers,
    // A column of its own, so that the view throughput need not read the lists.
    outage_users: Math.max(0, summary.users - summary.above[1 / THRESHOLD_STEP]),
    coverage: coverageOf(key, summary),
    unbounded_links: summary.unboundedLinks,
    placed_users: summary.association?.users ?? null,
    unpaired_users: summary.association?.unpaired ?? null,
    stations: stats.stations,
    patterns: stats.patterns,
    served_area: stats.servedArea,
    cut_area: stats.cutArea,
    uncolored_area: stats.uncoloredArea,
    idle_share: stats.idleShare,
  });
}

export function longRunRecord(key: Key, longRun: LongRunSummary): TableRecord {
  return checked(key, {
    ...key,
    users: longRun.users,
    edge_users: longRun.edgeUsers,
    unserved: longRun.unserved,
    throughput: longRun.throughput,
    edge_throughput: longRun.edgeThroughput,
    squared_throughput: longRun.squaredThroughput,
    first_bin: longRun.firstBin,
    counts: longRun.counts,
  });
}
