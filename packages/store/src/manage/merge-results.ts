// The SQL here runs on one source at a time. A bare table name is the source's, and TARGET has those merged so far.
import { FRAME_TABLES, PLAN_TABLES, SUMMARY_TABLES, USER_TABLES } from "@chromacell/tables";
import { InputError } from "@chromacell/text";
import { clash, ownName, type SchemeCode, storedCodes } from "../write/scheme-code.ts";
import { mergeCampaigns, uniteCampaigns } from "./merge-campaigns.ts";
import { buildNewFile, type Execute, TARGET, withSource } from "./new-file.ts";
import { columnsOf } from "./pack.ts";

const KEY = "point_id, scheme, replicate";

export interface MergedSource {
  readonly name: string;
  /** Its results, each of one scheme on one replicate. */
  readonly results: number;
  /** Those that no earlier source had. */
  readonly added: number;
}

const OTHER_FIGURES = `
  SELECT ${KEY} FROM summaries own JOIN ${TARGET}.summaries other USING (${KEY})
  WHERE (own.edge_throughput, own.sum_throughput, own.users) <> (other.edge_throughput, other.sum_throughput, other.users)
  ORDER BY ALL LIMIT 1`;

async function checkConflicts(execute: Execute, name: string, earlier: readonly string[]): Promise<void> {
  const refuse = (what: string, mend: string): InputError =>
    new InputError(
      `${name} conflicts with ${earlier.join(", ")}: ${what}. Nothing was written. ${mend}, and merge again.`,
    );
  const codesIn = async (database: string): Promise<SchemeCode[]> =>
    (await execute(
      `SELECT DISTINCT scheme, code_hash FROM ${storedCodes("ledger", database)}`,
    )) as unknown as SchemeCode[];
  const known = await codesIn(`${TARGET}.`);
  const code = (await codesIn("")).find((own) => known.some((other) => clash(own, other)));
  if (code)
    throw refuse(
      `the scheme "${ownName(code)}" was run with different code`,
      "Run it with the same code into each, which keeps the other results under another name, " +
        `or drop one with chromacell remove --scheme ${code.scheme}`,
    );
  const [figures] = await execute(OTHER_FIGURES);
  if (!figures) return;
  const { point_id, scheme, replicate } = figures;
  throw refuse(
    `at point ${point_id}, "${scheme}" has different results on replicate ${replicate}`,
    `Drop one of the two with chromacell remove, for example with --scheme ${scheme} --where "point_id = '${point_id}'"`,
  );
}

/** Release 0.1 gave a site file's plan another id. A replicate keeps the id that it has in the target. */
const PLAN_IDS = `
  CREATE OR REPLACE TEMP TABLE plan_ids AS
  SELECT DISTINCT point_id, replicate, own.plan_id, coalesce(other.plan_id, own.plan_id) AS target_id
  FROM (SELECT DISTINCT point_id, replicate, plan_id FROM ledger WHERE plan_id IS NOT NULL) own
  LEFT JOIN (SELECT DISTINCT point_id, replicate, plan_id FROM ${TARGET}.ledger WHERE plan_id IS NOT NULL) other
  USING (point_id, replicate)`;

const ENTRIES = `(
  SELECT ${KEY}, row_drops, if(own.plan_id IS NULL, NULL, target_id) AS plan_id
  FROM ledger own LEFT JOIN plan_ids USING (point_id, replicate))`;

function resultStatements(): string[] {
  const insert = (table: string, from: string): string =>
    `INSERT INTO ${TARGET}.${table} BY NAME SELECT ${columnsOf(table).map((name) => `own.${name}`)} FROM ${from}`;
  const known = (table: string, key: string): string =>
    `ANTI JOIN (SELECT DISTINCT ${key} FROM ${TARGET}.${table}) USING (${key})`;
  const renamed = (table: string): string =>
    `(SELECT DISTINCT t.* REPLACE (target_id AS plan_id) FROM ${table} t JOIN (SELECT DISTINCT plan_id, target_id FROM plan_ids) USING (plan_id)) own`;
  return [
    PLAN_IDS,
    ...Object.keys(SUMMARY_TABLES).map((table) => insert(table, `${table} own ${known(table, KEY)}`)),
    ...Object.keys(USER_TABLES).map((table) =>
      insert(
        table,
        `${table} own LEFT JOIN ${TARGET}.ledger other USING (${KEY}) WHERE own.drop_index >= coalesce(other.row_drops, 0)`,
      ),
    ),
    ...Object.keys(PLAN_TABLES).map((table) => insert(table, `${renamed(table)} ${known(table, "plan_id")}`)),
    ...Object.keys(FRAME_TABLES).map((table) =>
      insert(table, `${renamed(table)} ${known(table, "plan_id, frame")}`),
    ),
    // The ledger comes last, since the statements above ask it what the target had.
    `UPDATE ${TARGET}.ledger other SET row_drops = own.row_drops, plan_id = own.plan_id FROM ${ENTRIES} own
     WHERE (own.point_id, own.scheme, own.replicate) = (other.point_id, other.scheme, other.replicate) AND own.row_drops > other.row_drops`,
  ];
}

async function addResults(execute: Execute): Promise<Omit<MergedSource, "name">> {
  for (const sql of resultStatements()) await execute(sql);
  const [{ Count }] = await execute(
    `INSERT INTO ${TARGET}.ledger BY NAME FROM ${ENTRIES} ANTI JOIN ${TARGET}.ledger other USING (${KEY})`,
  );
  const [{ results }] = await execute("SELECT count(*) AS results FROM ledger");
  return { results: Number(results), added: Number(Count) };
}

/** Joins result files and folders into a new result file. What several of them hold is stored once. */
export function mergeResults(sources: readonly string[], out: string): Promise<MergedSource[]> {
  return buildNewFile(out, async (draft) => {
    const merged: MergedSource[] = [];
    const latest: number[] = [];
    for (const [i, name] of sources.entries())
      await withSource(name, draft, async (execute) => {
        await checkConflicts(execute, name, sources.slice(0, i));
        latest.push(await mergeCampaigns(execute));
        merged.push({ name, ...(await addResults(execute)) });
        if (i === sources.length - 1) await uniteCampaigns(execute, latest);
      });
    return merged;
  });
}
