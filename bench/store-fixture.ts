// Made-up results of the default point's size and shape, so that the store is timed with no simulation.
import { type Campaign, campaignFrom } from "@chromacell/campaign";
import { type Summary, THRESHOLD_COUNT, type UserRows } from "@chromacell/radio";
import { Random } from "@chromacell/random";
import type { BatchResult, RowPart } from "@chromacell/store";

const DROPS = 25;
const USERS_PER_DROP = 50;
export const ROWS_PER_PART: number = DROPS * USERS_PER_DROP;

/** Distinct enough that DuckDB cannot compress them by repetition. */
const VARIANTS = 257;

const STATS = {
  stations: 49,
  patterns: 4,
  servedArea: 0.94,
  cutArea: 0.05,
  uncoloredArea: 0.01,
  idleShare: 0.1,
};

function madeUpRows(random: Random): UserRows {
  const each = { length: ROWS_PER_PART };
  const rate = Float32Array.from(each, () => -4 * Math.log(random.uniform()));
  return {
    dropIndex: Int32Array.from(each, (_, i) => i / USERS_PER_DROP),
    slot: Int32Array.from(each, (_, i) => (4 * (i % USERS_PER_DROP)) / USERS_PER_DROP),
    userIndex: Int32Array.from(each, () => random.below(1960)),
    station: Int32Array.from(each, () => random.below(49)),
    partner: Int32Array.from(each, () => random.below(50) - 1),
    x: Float64Array.from(each, () => 1400 * random.uniform()),
    y: Float64Array.from(each, () => 1400 * random.uniform()),
    isEdge: Uint8Array.from(each, () => random.below(2)),
    candidates: Int32Array.from(each, () => 1 + random.below(20)),
    timeShare: Float64Array.from(each, () => 0.25),
    sinr: rate.map((bits) => 2 ** bits - 1),
    rate,
  };
}

function madeUpSummary(random: Random): Summary {
  const users = 20 + Math.round(500 * random.uniform()) / 100;
  const above = Float64Array.from(
    { length: THRESHOLD_COUNT },
    (_, step) => users * Math.exp(-step / (15 + random.uniform())),
  );
  const sumThroughput = users * (4 + random.uniform());
  return {
    users,
    edgeUsers: users / 2,
    sumThroughput,
    edgeThroughput: sumThroughput * 0.3 * (1 + random.uniform()),
    above,
    unboundedLinks: 0,
  };
}

const random = new Random(1, 0, "store benchmark");
const rows = Array.from({ length: VARIANTS }, () => madeUpRows(random));
const summaries = Array.from({ length: VARIANTS }, () => madeUpSummary(random));

export function madeUpCampaign(points: number, replicates: number, withRows: boolean): Promise<Campaign> {
  return campaignFrom({
    name: "store",
    trials: { replicates, drops: DROPS },
    output: { users: withRows ? "all" : 0 },
    sweep: { "users.perStation": { from: 1, to: points, step: 1 } },
  });
}

export function madeUpBatch(
  campaign: Campaign,
  point: number,
  from: number,
  to: number,
): BatchResult & { rows: RowPart[] } {
  const rowsTo = campaign.rowDrops > 0 ? DROPS : 0;
  const parts: RowPart[] = [];
  const replicates = Array.from({ length: to - from }, (_, i) => {
    const replicate = from + i;
    const schemes = campaign.schemes.map(({ scheme: { name: scheme } }, s) => {
      const variant = (point + 4 * replicate + s) % VARIANTS;
      if (rowsTo > 0) parts.push({ kind: "rows", scheme, replicate, rows: rows[variant] });
      return { scheme, summary: summaries[variant], rowsFrom: 0, rowsTo };
    });
    return { replicate, stats: STATS, schemes };
  });
  return { pointId: campaign.points[point].id, replicates, rows: parts };
}
