import { EQUIPMENT_COLUMNS } from "@chromacell/tables";
import { allPoints, POINTS } from "./all-points.ts";
import { COVERAGE, PATTERN_STATS, THROUGHPUT, USERS_AT_ONCE } from "./figure-views.ts";
import { GAINS } from "./gains.ts";
import { meanings } from "./meanings.ts";
import { PERCENTILES } from "./percentiles.ts";
import { CELL_TRAFFIC, TRAFFIC } from "./traffic.ts";
import { USER_THROUGHPUT } from "./user-throughput.ts";
import { ofPoint, pointView, type View } from "./view.ts";

const currentPoints: View = {
  meaning: "The points of the campaign that was run last",
  sql: "SELECT point_id, position FROM campaign_points WHERE revision = (SELECT max(revision) FROM campaigns)",
  columns: meanings("campaign_points", ["point_id", "position"]),
};

const wanted = `(
  SELECT point_id, coalesce(stopped_at, replicates) AS planned, schemes, row_drops AS rows_wanted, drops
  FROM ${ofPoint("point_parameters")} JOIN campaign_points USING (revision, point_id) JOIN campaigns USING (revision))`;

const progress = pointView({
  meaning: "Replicates planned and done, per point, by the last campaign that ran it",
  sql: `SELECT planned, count(replicate) AS done, count(replicate) = planned AS complete
    FROM ${wanted} LEFT JOIN (
      SELECT replicate FROM ${ofPoint("ledger")} JOIN ${wanted} USING (point_id)
      WHERE replicate < planned AND list_contains(schemes, scheme)
        AND row_drops >= least(drops, rows_wanted - replicate::DOUBLE * drops)
      GROUP BY replicate HAVING count(*) = max(len(schemes))) ON true
    GROUP BY planned`,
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
const PLACE = ["station", "x", "y"];
const EQUIPMENT = Object.values(EQUIPMENT_COLUMNS).map(([name]) => name);
const LABELS = ["site_id", "lat", "lon"];
// Release 0.1 kept the labels in plan_stations.
const label = (name: string): string => `if(l.labels_id IS NULL, s.${name}, l.${name}) AS ${name}`;

const topologies: View = {
  meaning: "The stations of each point's first replicate, and of those with per-user rows",
  sql: `SELECT point_id, replicate, ${PLACE}, ${LABELS.map(label)}, coalesce(site, station) AS site, ${EQUIPMENT}
    FROM replicate_plans JOIN plan_stations s USING (plan_id)
    LEFT JOIN (FROM point_labels JOIN site_labels USING (labels_id)) l USING (point_id, station)`,
  columns: {
    ...REPLICATE,
    ...meanings("plan_stations", PLACE),
    ...meanings("site_labels", LABELS),
    ...meanings("plan_stations", ["site", ...EQUIPMENT]),
  },
};

const patterns: View = {
  meaning: "The timetables of the same replicates: a row per cluster and pattern",
  sql: `SELECT point_id, replicate, 'coloring' AS scheme, pattern, station_a, station_b, area_m2, [station_a, station_b] AS members
    FROM replicate_plans JOIN plan_pairs USING (plan_id)
    WHERE plan_id NOT IN (SELECT plan_id FROM plan_sets)
    UNION ALL
    SELECT point_id, replicate, 'coloring', pattern, members[1], members[2], area_m2, members
    FROM replicate_plans JOIN plan_sets USING (plan_id)
    UNION ALL
    SELECT point_id, replicate, 'balanced', f.pattern, station_a, station_b, if(len(members) > 2, NULL, area_m2),
      coalesce(members, if(station_b IS NULL, [station_a], [station_a, station_b]))
    FROM replicate_plans JOIN point_parameters USING (point_id) JOIN plan_frames f USING (plan_id, frame)
    LEFT JOIN plan_pairs USING (plan_id, station_a, station_b)`,
  columns: {
    ...REPLICATE,
    scheme: "coloring or balanced",
    pattern: "The pattern, from 0; NULL for a cluster that coloring does not serve",
    ...meanings("plan_frames", ["station_a", "station_b"]),
    ...meanings("plan_pairs", ["area_m2"]),
    ...meanings("plan_frames", ["members"]),
  },
};

/** Each comes after the views that it reads. Columns may be added, and never removed or renamed. */
export const VIEWS: Readonly<Record<string, View>> = {
  points: POINTS,
  throughput: THROUGHPUT,
  coverage: COVERAGE,
  gains: GAINS,
  user_throughput: USER_THROUGHPUT,
  traffic: TRAFFIC,
  cell_traffic: CELL_TRAFFIC,
  percentiles: PERCENTILES,
  users_at_once: USERS_AT_ONCE,
  pattern_stats: PATTERN_STATS,
  progress,
  current_points: currentPoints,
  replicate_plans: replicatePlans,
  topologies,
  patterns,
};

/** Those, after the one view that differs between a result file and a folder. */
export const viewsOf = (isFolder: boolean): Record<string, View> => ({
  all_points: allPoints(isFolder),
  ...VIEWS,
});
