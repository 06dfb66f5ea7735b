import { THRESHOLD_COUNT, THRESHOLD_STEP } from "@chromacell/radio";
import { TABLES } from "./tables.ts";
import { USER_THROUGHPUT } from "./user-throughput.ts";
import { mean, pointView, ratio, SCHEME_KEYS, type View } from "./view.ts";

/** The meanings of a table's columns, for a view that passes them on. */
function meanings(table: string, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, TABLES[table].columns[name][1]]));
}

const points: View = {
  meaning: "A row per sweep point, with every parameter; NULL where one does not apply",
  sql: `SELECT point_id, campaign, seed, p.* EXCLUDE (point_id, revision, seed)
    FROM point_parameters p JOIN (SELECT revision, campaign FROM campaigns) USING (revision)`,
  columns: {
    ...meanings(
      "point_parameters",
      Object.keys(TABLES.point_parameters.columns).filter((name) => name !== "revision"),
    ),
    campaign: "The last campaign that ran the point; campaign_points has them all",
  },
};

const currentPoints: View = {
  meaning: "The points of the campaign that was run last",
  sql: "SELECT point_id, position FROM campaign_points WHERE revision = (SELECT max(revision) FROM campaigns)",
  columns: meanings("campaign_points", ["point_id", "position"]),
};

const throughput = pointView({
  meaning: "Edge and sum throughput and outage, per point and scheme",
  sql: `SELECT point_id, scheme, count(*) AS replicates, ${mean("edge_throughput")}, ${mean("sum_throughput")},
      ${ratio("outage", "outage_users", "users")}, mean_of(users) AS users, mean_of(edge_users) AS edge_users,
      sum(unbounded_links)::BIGINT AS unbounded_links
    FROM summaries GROUP BY point_id, scheme`,
  keys: SCHEME_KEYS,
  rates: {
    edge_throughput: "Sum of time_share * rate over edge users, per drop",
    sum_throughput: "Sum of time_share * rate, per drop",
  },
  estimates: { outage: "The share of served users with a rate of at most 1 bit/s/Hz" },
  counts: meanings("summaries", ["users", "edge_users", "unbounded_links"]),
});

const coverage = pointView({
  meaning: "The share of served users above each rate, per point and scheme",
  sql: `SELECT point_id, scheme, step * ${THRESHOLD_STEP}::DOUBLE AS threshold, count(*) AS replicates,
      ${ratio("coverage", "covered", "users")}
    FROM (SELECT point_id, scheme, users, unnest(range(${THRESHOLD_COUNT})) AS step, 
        users * unnest(coverage)::DOUBLE AS covered
      FROM summaries)
    GROUP BY point_id, scheme, step`,
  keys: { ...SCHEME_KEYS, threshold: "A rate in the slot, bit/s/Hz" },
  estimates: { coverage: "The share of served users whose rate exceeds the threshold" },
});

function pairedRatios(table: string, metrics: Record<string, string>): string {
  const each = (item: (column: string) => string): string => `unnest([${Object.values(metrics).map(item)}])`;
  return `SELECT point_id, a.scheme, b.scheme AS baseline, count(*) AS replicates,
      unnest([${Object.keys(metrics).map((name) => `'${name}'`)}]) AS metric,
      ${each((column) => `ratio_of(a.${column}, b.${column})`)} AS ratio,
      ${each((column) => `ratio_ci(a.${column}, b.${column})`)} AS ratio_ci
    FROM ${table} a JOIN ${table} b USING (point_id, replicate)
    WHERE a.scheme <> b.scheme GROUP BY point_id, a.scheme, b.scheme`;
}

// Schemes share their users, so the ratio of two long-run means is that of the totals.
const gains = pointView({
  meaning: "Each scheme over each other one, paired over the replicates that both have",
  sql: `${pairedRatios("summaries", { edge_throughput: "edge_throughput", sum_throughput: "sum_throughput" })}
    UNION ALL ${pairedRatios("long_run_summaries", { mean: "throughput", edge_mean: "edge_throughput" })}`,
  keys: {
    ...SCHEME_KEYS,
    baseline: "The scheme that it is compared with",
    metric: "edge_throughput or sum_throughput; for the long run also mean or edge_mean",
  },
  estimates: { ratio: "The scheme's metric over the baseline's" },
});

const PLAN_STATS = ["stations", "patterns", "served_area", "cut_area", "uncolored_area", "idle_share"];

const patternStats = pointView({
  meaning: "What the colouring serves and wastes, as means over each point's replicates",
  sql: `SELECT point_id, count(*) AS replicates, ${PLAN_STATS.map(mean)},
      ${ratio("unpaired_share", "unpaired_users", "placed_users")}
    FROM (
      SELECT point_id, ${[...PLAN_STATS, "placed_users", "unpaired_users"].map((name) => `max(${name}) AS ${name}`)}
      FROM summaries GROUP BY point_id, replicate)
    GROUP BY point_id`,
  keys: { replicates: SCHEME_KEYS.replicates },
  estimates: {
    ...meanings("summaries", PLAN_STATS),
    unpaired_share:
      "The share of users whose two strongest stations coloring never pairs, where all are placed",
  },
});

const progress = pointView({
  meaning: "Replicates planned and done, per point, by the last campaign that ran it",
  sql: `WITH wanted AS (
      SELECT point_id, coalesce(stopped_at, replicates) AS planned, schemes, row_drops AS rows_wanted, drops
      FROM point_parameters JOIN campaign_points USING (revision, point_id) JOIN campaigns USING (revision)),
    finished AS (
      SELECT point_id, replicate FROM ledger JOIN wanted USING (point_id)
      WHERE replicate < planned AND list_contains(schemes, scheme)
        AND row_drops >= least(drops, rows_wanted - replicate::DOUBLE * drops)
      GROUP BY point_id, replicate HAVING count(*) = max(len(schemes)))
    SELECT point_id, planned, count(replicate) AS done, count(replicate) = planned AS complete
    FROM wanted LEFT JOIN finished USING (point_id) GROUP BY point_id, planned`,
  keys: {
    planned: "Replicates asked for; with a precision, the cap until the point stops",
    done: "Those that have every scheme, and the per-user rows asked for",
    complete: "True when done equals planned",
  },
});

const replicatePlans: View = {
  meaning: "The plan of each point's first replicate, and of those with per-user rows",
  sql: `SELECT DISTINCT point_id, replicate, coalesce(own.plan_id, fixed.plan_id) AS plan_id
    FROM ledger own LEFT JOIN (
      SELECT DISTINCT point_id, plan_id FROM ledger JOIN point_parameters USING (point_id)
      WHERE replicate = 0 AND layout = 'sites') fixed USING (point_id)
    WHERE (replicate = 0 OR row_drops > 0) AND coalesce(own.plan_id, fixed.plan_id) IS NOT NULL`,
  columns: { ...meanings("ledger", ["point_id", "replicate"]), ...meanings("plans", ["plan_id"]) },
};

const REPLICATE = meanings("ledger", ["point_id", "replicate"]);
const STATION = ["station", "x", "y", "site_id", "lat", "lon"];

const topologies: View = {
  meaning: "The stations of each point's first replicate, and of those with per-user rows",
  sql: `SELECT point_id, replicate, ${STATION} FROM replicate_plans JOIN plan_stations USING (plan_id)`,
  columns: { ...REPLICATE, ...meanings("plan_stations", STATION) },
};

const patterns: View = {
  meaning: "The timetables of the same replicates: a row per pair and pattern",
  sql: `SELECT point_id, replicate, 'coloring' AS scheme, pattern, station_a, station_b, area_m2
    FROM replicate_plans JOIN plan_pairs USING (plan_id)
    UNION ALL
    SELECT point_id, replicate, 'balanced', f.pattern, station_a, station_b, area_m2
    FROM replicate_plans JOIN point_parameters USING (point_id) JOIN plan_frames f USING (plan_id, frame)
    LEFT JOIN plan_pairs USING (plan_id, station_a, station_b)`,
  columns: {
    ...REPLICATE,
    scheme: "coloring or balanced",
    pattern: "The pattern, from 0; NULL for a pair that coloring does not serve",
    ...meanings("plan_frames", ["station_a", "station_b"]),
    ...meanings("plan_pairs", ["area_m2"]),
  },
};

/** Each comes after the views that it reads. Columns may be added, and never removed or renamed. */
export const VIEWS: Readonly<Record<string, View>> = {
  points,
  throughput,
  coverage,
  gains,
  user_throughput: USER_THROUGHPUT,
  pattern_stats: patternStats,
  progress,
  current_points: currentPoints,
  replicate_plans: replicatePlans,
  topologies,
  patterns,
};
