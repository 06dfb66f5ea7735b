import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import { CATALOG_TABLES } from "../schema/tables.ts";
import { quoteName, quoteText } from "../sql-text.ts";
import { type Execute, TARGET } from "./new-file.ts";
import { columnsOf } from "./pack.ts";

/** Adds a source's campaigns after the target's, with its points and labels. Gives the new revision of its latest. */
export async function mergeCampaigns(execute: Execute): Promise<number> {
  const [{ shift, last }] = await execute(
    `SELECT (SELECT coalesce(max(revision), 0) FROM ${TARGET}.campaigns) AS shift, coalesce(max(revision), 0) AS last FROM campaigns`,
  );
  const copy = (table: string, rest = ""): string => {
    const columns = columnsOf(table).map((name) =>
      name === '"revision"' ? `revision + ${shift} AS revision` : name,
    );
    return `INSERT INTO ${TARGET}.${table} BY NAME SELECT ${columns} FROM ${table} ${rest}`;
  };
  const lacking = (table: string, key: string): string =>
    copy(table, `ANTI JOIN (SELECT DISTINCT ${key} FROM ${TARGET}.${table}) USING (${key})`);
  const [{ isValidated }] = await execute(
    `SELECT count(*) > 0 AS isValidated FROM ${TARGET}.validation_checks`,
  );
  const validation = Object.keys(CATALOG_TABLES).filter(
    (table) => table.startsWith("validation_") && !isValidated,
  );
  for (const sql of [
    copy("campaigns"),
    // A campaign that is resumed here is entered anew, so that a stop at its precision keeps the other sources' replicates.
    `UPDATE ${TARGET}.campaigns SET content_hash = NULL`,
    copy("campaign_points"),
    // A point belongs to the last campaign that ran it, as it would after running the sources' campaigns in turn.
    `DELETE FROM ${TARGET}.point_parameters WHERE point_id IN (SELECT point_id FROM point_parameters)`,
    copy("point_parameters"),
    // A module that has no results in the target may have been another version.
    `DELETE FROM ${TARGET}.scheme_modules m WHERE NOT EXISTS (
       FROM ${TARGET}.ledger l WHERE l.point_id = m.point_id AND l.scheme = m.scheme)`,
    copy(
      "scheme_modules",
      `ANTI JOIN (SELECT DISTINCT point_id, scheme FROM ${TARGET}.ledger) USING (point_id, scheme)`,
    ),
    lacking("point_labels", "point_id"),
    lacking("site_labels", "labels_id"),
    ...validation.map((table) => copy(table)),
  ])
    await execute(sql);
  return Number(last) === 0 ? 0 : Number(shift) + Number(last);
}

const textList = (texts: readonly string[]): string => `[${texts.map(quoteText)}]::VARCHAR[]`;

/** The columns of the sweeps. If those do not tell the points apart, all others in which they differ too. */
async function sweptColumns(execute: Execute, points: string, swept: readonly string[]): Promise<string[]> {
  const distinct = (names: readonly string[]): string =>
    `count(DISTINCT (0, ${[...names.map(quoteName), 0]}))`;
  const each = POINT_COLUMNS.map(({ name }) => `${distinct([name])} > 1 AS ${quoteName(name)}`);
  const [varies] = await execute(`SELECT ${distinct(swept)} = count(*) AS is_enough, ${each} FROM ${points}`);
  return [
    ...new Set([
      ...swept,
      ...POINT_COLUMNS.flatMap(({ name }) => (!varies.is_enough && varies[name] ? name : [])),
    ]),
  ];
}

/** Where the sources' latest campaigns share a name, adds one that has all their points, so that a report shows them together. */
export async function uniteCampaigns(execute: Execute, revisions: readonly number[]): Promise<void> {
  const latest = `${TARGET}.campaigns WHERE revision IN (${revisions})`;
  const parts = await execute(
    `SELECT revision, campaign, swept, schemes, notes FROM ${latest} ORDER BY revision`,
  );
  if (parts.length < 2 || parts.some(({ campaign }) => campaign !== parts[0].campaign)) return;
  const united = (column: string): string[] => [
    ...new Set(parts.flatMap((part) => part[column] as string[])),
  ];
  const revision = Math.max(...revisions) + 1;
  await execute(
    `INSERT INTO ${TARGET}.campaign_points BY NAME
     SELECT ${revision} AS revision, point_id, row_number() OVER (ORDER BY min((revision, position))) - 1 AS position,
       max(stopped_at) AS stopped_at
     FROM ${TARGET}.campaign_points WHERE revision IN (${revisions}) GROUP BY point_id`,
  );
  const members = `FROM ${TARGET}.campaign_points WHERE revision = ${revision}`;
  const points = `${TARGET}.point_parameters SEMI JOIN (${members}) USING (point_id)`;
  const swept = await sweptColumns(execute, points, united("swept"));
  await execute(
    `INSERT INTO ${TARGET}.campaigns BY NAME
     SELECT ${revision} AS revision, max(campaign) AS campaign,
       '# Merged from these campaigns.' || chr(10) || string_agg('---' || chr(10) || source, chr(10) ORDER BY revision) AS source,
       arg_max(chromacell_version, revision) AS chromacell_version, ${textList(swept)} AS swept,
       ${textList(united("schemes"))} AS schemes, ${textList(united("notes"))} AS notes, max(replicates) AS replicates,
       max(target_precision) AS target_precision, min(row_drops) AS row_drops
     FROM ${latest}`,
  );
}
