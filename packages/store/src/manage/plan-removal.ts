import { USER_TABLES } from "@chromacell/tables";
import { didYouMean, InputError } from "@chromacell/text";
import { readResults } from "../read/read-results.ts";
import { jsonRows } from "../sql-text.ts";
import type { Results, Row } from "../types.ts";
import { DISCARDED, type Discarded, IS_DISCARDED } from "../write/discard.ts";

/** Each of these narrows what is removed. */
export interface Selection {
  /** A SQL condition on the view `all_points`. It is tried with each campaign that has the point as its `campaign`. */
  readonly where?: string;
  readonly schemes?: readonly string[];
  /** Only the per-user rows go, and every figure stays. */
  readonly rowsOnly?: boolean;
}

/** A row of `campaign_points`. */
interface Member {
  readonly revision: number;
  readonly point_id: string;
}

/** What a selection holds. */
export interface Removal extends Selection {
  readonly members: readonly Member[];
  readonly discarded: readonly Discarded[];
  readonly pointIds: readonly string[];
  /** All the points that the results have. */
  readonly allPoints: number;
  /** The chosen points that are also in a campaign which is not chosen. */
  readonly sharedPoints: number;
  readonly byScheme: readonly {
    readonly scheme: string;
    readonly points: number;
    readonly replicates: number;
    readonly rows: number;
  }[];
  /** The answer to `LAST_COMMIT` when this was found. */
  readonly lastCommit: unknown;
}

export const LAST_COMMIT = "SELECT arg_max(token, serial) AS token FROM chromacell_commits";

/** The chosen members, from the parameter `$1`. */
export const CHOSEN: string = jsonRows("$1", { revision: "INTEGER", point_id: "VARCHAR" });

/** The rows of `campaign_points` that are not chosen. */
export const OTHERS = `(FROM campaign_points ANTI JOIN ${CHOSEN} USING (revision, point_id))`;

const MEMBERS = `(
  SELECT c.campaign, m.revision, p.* EXCLUDE (campaign)
  FROM all_points p JOIN campaign_points m USING (point_id) JOIN campaigns c ON c.revision = m.revision) points`;

/** At the chosen points, each of the schemes `$2` goes from the first replicate that no other campaign needs. */
const unneeded = (rowsOnly?: boolean): string => `
  SELECT point_id, scheme, coalesce(max(needed), 0)::INTEGER AS start
  FROM (SELECT DISTINCT point_id, scheme FROM ledger SEMI JOIN ${CHOSEN} USING (point_id)
    WHERE $2 = 'null' OR list_contains($2::JSON::VARCHAR[], scheme))
  LEFT JOIN (
    SELECT point_id, unnest(schemes) AS scheme,
      least(coalesce(stopped_at, replicates), ${rowsOnly ? "ceil(row_drops / drops)" : "NULL"}) AS needed
    FROM ${OTHERS} JOIN campaigns USING (revision) JOIN (SELECT point_id, drops FROM point_parameters) USING (point_id))
  USING (point_id, scheme) GROUP BY point_id, scheme`;

function checkSchemes(name: string, schemes: readonly string[], stored: readonly Row[]): void {
  const known = stored.map(({ scheme }) => String(scheme));
  const unknown = schemes.find((scheme) => !known.includes(scheme));
  if (unknown === undefined) return;
  const meant = didYouMean(unknown, known);
  const mend = meant ? `Did you mean ${meant}?` : `It has ${known.join(", ") || "none"}.`;
  throw new InputError(`${name}: it has no results of a scheme ${JSON.stringify(unknown)}. ${mend}`);
}

function countBySchemes({ query }: Results, discarded: readonly Row[], pointIds: string[]): Promise<Row[]> {
  const hit = (table: string): string => `FROM ${table} t SEMI JOIN ${DISCARDED} d ON ${IS_DISCARDED}`;
  const rows = Object.keys(USER_TABLES).map((table) => `SELECT scheme ${hit(table)}`);
  return query(
    `SELECT scheme, points, replicates, coalesce(kept, 0) AS rows
     FROM (SELECT scheme, count(DISTINCT point_id) AS points, count(*) AS replicates ${hit("ledger")} GROUP BY scheme)
     LEFT JOIN (SELECT scheme, count(*) AS kept FROM (${rows.join(" UNION ALL ")}) GROUP BY scheme) USING (scheme)
     ORDER BY scheme`,
    [JSON.stringify(discarded)],
    { pointIds },
  );
}

/** Finds what a selection would remove, and changes nothing. */
export function planRemoval(name: string, selection: Selection): Promise<Removal> {
  const { where = "true", schemes, rowsOnly } = selection;
  return readResults(name, async (results) => {
    const { query } = results;
    const [{ token }] = await query(LAST_COMMIT);
    checkSchemes(name, schemes ?? [], await query("SELECT DISTINCT scheme FROM ledger ORDER BY scheme"));
    const all = await query(
      `SELECT revision, point_id, coalesce((${where}\n)::BOOLEAN, false) AS is_chosen FROM ${MEMBERS}`,
    );
    const members = all.filter(({ is_chosen }) => is_chosen);
    const idsOf = (rows: readonly Row[]): Set<string> =>
      new Set(rows.map(({ point_id }) => String(point_id)));
    const [pointIds, needed] = [[...idsOf(members)], idsOf(all.filter(({ is_chosen }) => !is_chosen))];
    const discarded = await query(unneeded(rowsOnly), [
      JSON.stringify(members),
      JSON.stringify(schemes ?? null),
    ]);
    return {
      ...selection,
      members: members as unknown as Member[],
      discarded: discarded as unknown as Discarded[],
      pointIds,
      allPoints: idsOf(all).size,
      sharedPoints: pointIds.filter((id) => needed.has(id)).length,
      byScheme: (await countBySchemes(results, discarded, pointIds)) as unknown as Removal["byScheme"],
      lastCommit: token,
    };
  });
}
