import { THRESHOLD_COUNT, THRESHOLD_STEP } from "@chromacell/radio";
import { grouped, mean, OF_COUNTS, ratio } from "./estimates.ts";
import { meanings } from "./meanings.ts";
import { type Figure, ofPoint, pointView, SCHEME_KEYS, type View } from "./view.ts";

const SUMMARIES = ofPoint("summaries");

/** The share of the window that lies inside the margin. NULL for a site file with a margin: its window is no box. */
const MEASURED_SHARE = `CASE WHEN p.wrap_around OR coalesce(p.margin, 0) = 0 THEN 1 ELSE
  (1 - 2 * p.margin / coalesce(p.width, p."columns" * p.spacing))
  * (1 - 2 * p.margin / coalesce(p.height, p."rows" * p.spacing * if(p.layout = 'hex', sqrt(0.75), 1))) END`;

const perStation = (name: string): Figure => [
  `${name} over the number of stations in the measured area`,
  `f.${name}_per_station / ${MEASURED_SHARE}`,
  `f.${name}_per_station_ci / ${MEASURED_SHARE}`,
];

// Release 0.1 counted only the users with no throughput. Without pilots, those are the users with no slot.
const UNSCHEDULED = "coalesce(f.unscheduled, if(p.pilot_coherence IS NULL, f.unserved, NULL))";

// A long run counts the users who got no slot. One frame is too short for everyone's turn, so there the figure is
// the share whom the timetable can never reach. That share is unknown for a user's own scheme.
const NEVER_SERVED = `CASE WHEN ${UNSCHEDULED} IS NOT NULL THEN ${UNSCHEDULED}
  WHEN f.is_module THEN NULL
  WHEN f.scheme = 'coloring' AND p.coordinated_share = 1 THEN coalesce(f.unpaired, greatest(1 - f.served_area, 0))
  WHEN p.slots IS NULL THEN 0 END`;

// `users` counts a drop's links by time share. A long run has a link for each slot, but its users recur,
// so no more of those count as separate cases than there are users.
const linksOf = (users: string): string => `${users} * p.drops
  * if(p.slots IS NULL, 1, greatest(1, least(p.slots, p.users_per_station / p.users_per_slot)))`;

const throughputs = grouped(
  SUMMARIES,
  ["scheme"],
  [
    mean("edge_throughput"),
    mean("sum_throughput"),
    ratio("outage", "outage_users", "users"),
    ratio("edge_throughput_per_station", "edge_throughput", "stations"),
    ratio("sum_throughput_per_station", "sum_throughput", "stations"),
  ],
  [
    "mean_of(users) AS users",
    "mean_of(edge_users) AS edge_users",
    "sum(unbounded_links)::BIGINT AS unbounded_links",
    "sum(unpaired_users) / nullif(sum(placed_users), 0) AS unpaired",
    "fixed_sum(served_area) / count(*) AS served_area",
  ],
);

export const THROUGHPUT: View = pointView({
  meaning: "Edge and sum throughput and outage, per point and scheme",
  sql: `FROM (${throughputs})
    LEFT JOIN (
      SELECT scheme, sum(unserved) / nullif(sum(users), 0) AS unserved,
        if(count(unscheduled) = count(*), sum(unscheduled) / nullif(sum(users), 0), NULL) AS unscheduled
      FROM ${ofPoint("long_run_summaries")} GROUP BY scheme) USING (scheme)
    LEFT JOIN (SELECT DISTINCT scheme, true AS is_module FROM ${ofPoint("scheme_modules")}) USING (scheme)`,
  keys: SCHEME_KEYS,
  rates: {
    edge_throughput: "Sum of time_share * rate over edge users, per drop",
    sum_throughput: "Sum of time_share * rate, per drop",
  },
  estimates: {
    outage: [
      "The share of served users with a rate of at most 1 bit/s/Hz",
      "f.outage",
      `share_ci(f.outage, f.outage_ci, ${linksOf("f.outage_total")})`,
    ],
  },
  counts: meanings("summaries", ["users", "edge_users", "unbounded_links"]),
  added: {
    rates: {
      edge_throughput_per_station: perStation("edge_throughput"),
      sum_throughput_per_station: perStation("sum_throughput"),
    },
    counts: {
      never_served: [
        "The share of users that the scheme gives no slot; NULL where that is unknown, as for a scheme module without trials.slots",
        NEVER_SERVED,
      ],
    },
  },
});

const thresholds = `(
  SELECT scheme, users, unnest(range(${THRESHOLD_COUNT})) AS step, users * unnest(coverage)::DOUBLE AS covered,
    typical_users, typical_users * unnest(typical_coverage_ppb) / 1e9 AS typically_covered
  FROM ${SUMMARIES})`;

export const COVERAGE: View = pointView({
  meaning: "The share of users above each rate, per point and scheme",
  sql: grouped(
    thresholds,
    ["scheme", "step"],
    [
      ratio("coverage", "covered", "users", { products: "fixed_sum" }),
      ratio("typical", "typically_covered", "typical_users", OF_COUNTS),
    ],
  ),
  keys: {
    ...SCHEME_KEYS,
    threshold: ["A rate in the slot, bit/s/Hz", `f.step * ${THRESHOLD_STEP}::DOUBLE`],
  },
  estimates: {
    coverage: [
      "The share of served users whose rate exceeds the threshold",
      "f.coverage",
      `share_ci(f.coverage, f.coverage_ci, ${linksOf("f.coverage_total")})`,
    ],
  },
  added: {
    estimates: {
      typical_coverage: [
        "The same for the typical user, who is drawn evenly from all that a slot could serve; NULL under the fair rule",
        "f.typical",
        `share_ci(f.typical, f.typical_ci, ${linksOf("f.coverage_total")})`,
      ],
    },
  },
});

// A replicate's list ends with the most users that it saw, so the shorter lists are filled up with 0.
const stationTimes = `(
  SELECT scheme, users, coalesce(times[users + 1], 0) AS own_time, all_time
  FROM (
    SELECT scheme, times, list_sum(times) AS all_time, unnest(range(longest)) AS users
    FROM (
      SELECT scheme, users_at_once AS times, max(len(users_at_once)) OVER (PARTITION BY scheme) AS longest
      FROM ${SUMMARIES} WHERE users_at_once IS NOT NULL)))`;

export const USERS_AT_ONCE: View = pointView({
  meaning: "How many users a station serves at once, per point and scheme",
  sql: grouped(stationTimes, ["scheme", "users"], [ratio("share", "own_time", "all_time")]),
  keys: { ...SCHEME_KEYS, users: ["From 0 up to the most that any station served", "f.users::INTEGER"] },
  estimates: {
    share: [
      "The share of the stations' time in which they serve so many, those in the margin included",
      "f.share",
      "share_ci(f.share, f.share_ci, f.share_total * p.drops)",
    ],
  },
});

const PLAN_STATS = ["stations", "patterns", "served_area", "cut_area", "uncolored_area", "idle_share"];
const PLAN_MEANINGS = meanings("summaries", PLAN_STATS);

/** True where every replicate has the same plan, whose statistics are then exact. */
const HAS_ONE_PLAN = "(p.layout = 'sites' AND p.redraw IS NOT TRUE)";

/** By the rule of three, a count that was the same in all n replicates may yet differ by 1 in a share 3 / n of all. */
function planCount(name: string, isFixed: string): Figure {
  const least = `if(${isFixed}, 0, least(1, 3 / f.replicates))`;
  return [
    PLAN_MEANINGS[name],
    `f.${name}`,
    `CASE WHEN f.replicates > 1 THEN greatest(f.${name}_ci, ${least}) END`,
  ];
}

/** A plan has about three regions for each station, and each counts as one of the `cases` of `share_ci`. */
function planShare(name: string, isFixed = "false"): Figure {
  const regions = `if(${HAS_ONE_PLAN} OR ${isFixed}, 'inf'::DOUBLE, 3 * f.stations * f.replicates)`;
  return [PLAN_MEANINGS[name], `f.${name}`, `share_ci(f.${name}, f.${name}_ci, ${regions})`];
}

const IS_UNCUT = "p.max_degree = 'none'";

export const PATTERN_STATS: View = pointView({
  meaning: "What the colouring serves and wastes, as means over each point's replicates",
  sql: grouped(
    `(SELECT point_id, ${[...PLAN_STATS, "placed_users", "unpaired_users"].map((name) => `max(${name}) AS ${name}`)}
      FROM ${SUMMARIES} GROUP BY point_id, replicate)`,
    ["point_id"],
    [...PLAN_STATS.map((name) => mean(name)), ratio("unpaired_share", "unpaired_users", "placed_users")],
  ),
  keys: { replicates: SCHEME_KEYS.replicates },
  estimates: {
    stations: planCount("stations", "p.layout NOT IN ('poisson', 'hardcore')"),
    patterns: planCount("patterns", HAS_ONE_PLAN),
    served_area: planShare("served_area", IS_UNCUT),
    cut_area: planShare("cut_area", IS_UNCUT),
    uncolored_area: planShare("uncolored_area", IS_UNCUT),
    idle_share: planShare("idle_share"),
    unpaired_share: [
      "The share of users whose two strongest stations coloring never pairs, where all are placed",
      "f.unpaired_share",
      "share_ci(f.unpaired_share, f.unpaired_share_ci, f.unpaired_share_total)",
    ],
  },
});
