// Running a campaign again with percentiles, or under a corrected model, gives its points new ids. The views then show
// each setting once, and the tables keep both.
import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import { quoteName, quoteText } from "../sql-text.ts";
import { meanings } from "./meanings.ts";
import { TABLES } from "./tables.ts";
import type { View } from "./view.ts";

/** What releases that lacked these columns did. Any other column that a point lacks stands for its key's default. */
const ASSUMED: Readonly<Record<string, string | number>> = {
  edge_rule: "distance",
  patterns_from: "geometry",
  beyond: "nothing",
  csi_error: 0,
  precoder: "zero-forcing",
  layers: 1,
  shadowing: "independent",
};

const SETTING = POINT_COLUMNS.filter(({ name }) => name !== "case_name" && name !== "has_percentiles").map(
  ({ name, type, fixedDefault }) => {
    const assumed = ASSUMED[name] ?? fixedDefault;
    return assumed === undefined
      ? quoteName(name)
      : `coalesce(${quoteName(name)}, ${quoteText(String(assumed))}::${type})`;
  },
);

/** Release 0.2, the first with has_percentiles, revised pilots and the 3GPP scenarios within model version 1. */
const MODEL = `2 * model_version + coalesce(model_version = 1 AND has_percentiles IS NOT NULL
  AND (pilot_coherence IS NOT NULL OR propagation <> 'power-law'), false)::INTEGER`;

const KIND = `2 * (${MODEL}) + (has_percentiles IS TRUE)::INTEGER`;

/** Each point with each other that may supersede it. Most results hold one kind of point, and then nothing is compared. */
const RIVALS = `
  WITH settings AS (
    SELECT point_id, revision, files_hash, ${MODEL} AS model, has_percentiles IS TRUE AS percentiles,
      row(${SETTING}) AS setting
    FROM point_parameters WHERE (SELECT min(${KIND}) < max(${KIND}) FROM point_parameters))
  SELECT a.point_id, b.point_id AS rival, b.model, b.revision, b.model > a.model AS is_corrected
  FROM settings a JOIN settings b ON a.setting IS NOT DISTINCT FROM b.setting
  WHERE b.model > a.model OR (b.model = a.model AND b.revision > a.revision AND b.percentiles <> a.percentiles
    AND coalesce(a.files_hash = b.files_hash, true))`;

/** Rows whose `replicates` add up to those of each point and scheme. A folder's need none of its parts. */
const storedWork = (isFolder: boolean): string =>
  isFolder
    ? "(SELECT point_id, scheme, to_replicate - from_replicate AS replicates FROM batch_spans WHERE is_new)"
    : "(SELECT point_id, scheme, 1 AS replicates FROM ledger)";

/** A corrected model counts from its first result. Otherwise the rival needs as many replicates of every scheme. */
const supersededPoints = (isFolder: boolean): string => `
  WITH rivals AS (${RIVALS}), stored AS (
    SELECT point_id, scheme, sum(replicates) AS replicates FROM ${storedWork(isFolder)}
    WHERE point_id IN (SELECT unnest([point_id, rival]) FROM rivals) GROUP BY point_id, scheme)
  SELECT point_id, first(rival ORDER BY model DESC, revision DESC, rival) AS superseded_by,
    if(bool_or(is_corrected), 'model', 'percentiles') AS superseded_for
  FROM (
    SELECT r.* FROM rivals r LEFT JOIN stored a ON a.point_id = r.point_id
    LEFT JOIN stored b ON b.point_id = r.rival AND b.scheme = a.scheme
    GROUP BY r.point_id, rival, model, revision, is_corrected
    HAVING count(a.replicates) = 0
      OR if(is_corrected, count(b.replicates) > 0, bool_and(coalesce(b.replicates, 0) >= a.replicates)))
  GROUP BY point_id`;

const SUPERSEDED = {
  superseded_by: "The point that stands for this one in the other views; NULL if it stands for itself",
  superseded_for: "model if that point has a corrected model, and percentiles if it differs only in those",
};

const HIDDEN = ["revision", "files_hash"];

export const POINTS: View = {
  meaning:
    "A row per sweep point that is not superseded, with every parameter; NULL where one does not apply",
  sql: `SELECT * EXCLUDE (${Object.keys(SUPERSEDED)}) FROM all_points WHERE superseded_by IS NULL`,
  columns: {
    ...meanings(
      "point_parameters",
      Object.keys(TABLES.point_parameters.columns).filter((name) => !HIDDEN.includes(name)),
    ),
    campaign: "The last campaign that ran the point; campaign_points has them all",
  },
};

export function allPoints(isFolder: boolean): View {
  return {
    meaning: "The same as points, with those that are superseded",
    sql: `SELECT point_id, campaign, seed, p.* EXCLUDE (point_id, seed, ${HIDDEN}), ${Object.keys(SUPERSEDED)}
      FROM point_parameters p JOIN (SELECT revision, campaign FROM campaigns) USING (revision)
      LEFT JOIN (${supersededPoints(isFolder)}) USING (point_id)`,
    columns: SUPERSEDED,
  };
}
