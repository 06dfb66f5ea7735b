import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { USER_TABLES } from "@chromacell/tables";
import { didYouMean, InputError } from "@chromacell/text";
import { locate } from "../file/locate.ts";
import { readResults } from "../read/read-results.ts";
import type { Row } from "../types.ts";
import type { Discarded } from "../write/discard.ts";
import { WriterThread } from "../write/writer-thread.ts";
import { compact } from "./pack.ts";

/** Each of these narrows what is removed. */
export interface Selection {
  /** A SQL condition on the view `points`. */
  readonly where?: string;
  readonly schemes?: readonly string[];
  /** Only the per-user rows go, and every figure stays. */
  readonly rowsOnly?: boolean;
}

/** What a selection holds. */
export interface Removal extends Selection {
  readonly pointIds: readonly string[];
  /** All the points that the results have. */
  readonly allPoints: number;
  readonly byScheme: readonly {
    readonly scheme: string;
    readonly points: number;
    readonly replicates: number;
    readonly rows: number;
  }[];
}

// In these conditions `$1` is a JSON list of point ids, and `$2` one of schemes, or null for all.
const AT_POINTS = "point_id IN (SELECT unnest($1::JSON::VARCHAR[]))";
const SELECTED = `${AT_POINTS} AND ($2 = 'null' OR list_contains($2::JSON::VARCHAR[], scheme))`;

const parametersOf = ({ pointIds, schemes }: Pick<Removal, "pointIds" | "schemes">): string[] =>
  [pointIds, schemes ?? null].map((list) => JSON.stringify(list));

function checkSchemes(name: string, schemes: readonly string[], stored: readonly Row[]): void {
  const known = stored.map(({ scheme }) => String(scheme));
  const unknown = schemes.find((scheme) => !known.includes(scheme));
  if (unknown === undefined) return;
  const meant = didYouMean(unknown, known);
  const mend = meant ? `Did you mean ${meant}?` : `It has ${known.join(", ") || "none"}.`;
  throw new InputError(`${name}: it has no results of a scheme ${JSON.stringify(unknown)}. ${mend}`);
}

/** Finds what a selection would remove, and changes nothing. */
export function planRemoval(name: string, selection: Selection): Promise<Removal> {
  const { where = "true", schemes } = selection;
  return readResults(name, async ({ query }) => {
    checkSchemes(name, schemes ?? [], await query("SELECT DISTINCT scheme FROM ledger ORDER BY scheme"));
    const points = await query(
      `SELECT point_id, coalesce((${where}\n)::BOOLEAN, false) AS is_chosen FROM points`,
    );
    const pointIds = points.flatMap(({ point_id, is_chosen }) => (is_chosen ? String(point_id) : []));
    const rows = Object.keys(USER_TABLES).map((table) => `SELECT scheme FROM ${table} WHERE ${SELECTED}`);
    const byScheme = await query(
      `SELECT scheme, points, replicates, coalesce(kept, 0) AS rows
       FROM (SELECT scheme, count(DISTINCT point_id) AS points, count(*) AS replicates FROM ledger WHERE ${SELECTED} GROUP BY scheme)
       LEFT JOIN (SELECT scheme, count(*) AS kept FROM (${rows.join(" UNION ALL ")}) GROUP BY scheme) USING (scheme)
       ORDER BY scheme`,
      parametersOf({ pointIds, schemes }),
      { pointIds },
    );
    return {
      ...selection,
      pointIds,
      allPoints: points.length,
      byScheme: byScheme as unknown as Removal["byScheme"],
    };
  });
}

/** Brings the catalogue into line, so that `progress` does not count what was removed as missing. */
async function updateCatalog(writer: WriterThread, removal: Removal): Promise<void> {
  const [points, schemes] = parametersOf(removal);
  const touched = `revision IN (SELECT revision FROM campaign_points WHERE ${AT_POINTS})`;
  const covered = `revision NOT IN (SELECT revision FROM campaign_points WHERE NOT ${AT_POINTS})`;
  // With no hash, a campaign that is run again is entered anew.
  await writer.run(`UPDATE campaigns SET content_hash = NULL WHERE ${touched}`, [points]);
  if (removal.rowsOnly) {
    const hasNoOther = "($2 = 'null' OR list_has_all($2::JSON::VARCHAR[], schemes))";
    return writer.run(`UPDATE campaigns SET row_drops = 0 WHERE ${covered} AND ${hasNoOther}`, [
      points,
      schemes,
    ]);
  }
  await writer.run(`DELETE FROM scheme_modules WHERE ${SELECTED}`, [points, schemes]);
  if (removal.schemes) {
    const others = "list_filter(schemes, lambda name: NOT list_contains($2::JSON::VARCHAR[], name))";
    return writer.run(`UPDATE campaigns SET schemes = ${others} WHERE ${covered} AND len(${others}) > 0`, [
      points,
      schemes,
    ]);
  }
  for (const table of ["point_parameters", "campaign_points", "point_labels"])
    await writer.run(`DELETE FROM ${table} WHERE ${AT_POINTS}`, [points]);
  await writer.run(`DELETE FROM campaigns WHERE revision NOT IN (SELECT revision FROM campaign_points);
    DELETE FROM site_labels WHERE labels_id NOT IN (SELECT labels_id FROM point_labels)`);
}

function bytesOf(path: string): number {
  const stats = statSync(path);
  return stats.isDirectory()
    ? readdirSync(path).reduce((sum, name) => sum + bytesOf(join(path, name)), 0)
    : stats.size;
}

/** Removes what `planRemoval` found. Gives the size before and after, and whether the space could be given back. */
export async function removeResults(
  name: string,
  removal: Removal,
): Promise<{ before: number; after: number; isFreed: boolean }> {
  const file = locate(name);
  const before = bytesOf(file.folder ?? file.path);
  const what = removal.pointIds.flatMap((point_id) =>
    removal.byScheme.map(({ scheme }): Discarded => ({ point_id, scheme, start: 0 })),
  );
  const writer = await WriterThread.open(file);
  try {
    await writer.transaction(async () => {
      await writer.call("discard", what, removal.rowsOnly ? "rows" : "all");
      await updateCatalog(writer, removal);
    });
  } finally {
    await writer.close();
  }
  const isFreed = file.folder !== undefined || (await compact(name));
  return { before, after: bytesOf(file.folder ?? file.path), isFreed };
}
