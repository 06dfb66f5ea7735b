import type { DuckDBConnection } from "@duckdb/node-api";
import { isChainWhole } from "../file/check-history.ts";
import type { ResultFile } from "../file/locate.ts";
import { schemaOf } from "../schema/schema.ts";
import { type Discarded, discardRows, REPLICATE_TABLES } from "./discard.ts";

/** Each unbroken range of replicates that the ledger has twice. */
const DOUBLED = `
  SELECT point_id, scheme, min(replicate) AS start, max(replicate) + 1 AS until
  FROM (SELECT point_id, scheme, replicate,
      replicate - row_number() OVER (PARTITION BY point_id, scheme ORDER BY replicate) AS island
    FROM ledger GROUP BY point_id, scheme, replicate HAVING count(*) > 1)
  GROUP BY point_id, scheme, island`;

/** The columns that tell a table's rows apart, where a replayed row may differ from its twin in the others. */
const KEYS: Readonly<Record<string, string>> = {
  campaigns: "revision",
  campaign_points: "revision, point_id",
  point_parameters: "point_id",
  parts: "path",
};

/**
 * Mends results into which an old log was replayed, within a transaction. Doubled replicates are dropped, to be
 * computed again, and the other tables lose their doubled rows. Gives what to tell the user.
 */
export async function repairDoubles(file: ResultFile, connection: DuckDBConnection): Promise<string[]> {
  const doubled = file.folder
    ? []
    : ((await connection.runAndReadAll(DOUBLED)).getRowObjects() as unknown as Discarded[]);
  if (doubled.length === 0 && (await isChainWhole(connection))) return [];
  if (doubled.length > 0) await discardRows(connection, doubled, "all");
  for (const [table, { columns }] of Object.entries(schemaOf(file).tables)) {
    if (REPLICATE_TABLES.includes(table)) continue;
    const key = KEYS[table] ?? Object.keys(columns).map((name) => `"${name}"`);
    await connection.run(
      `DELETE FROM ${table} WHERE rowid NOT IN (SELECT min(rowid) FROM ${table} GROUP BY ${key})`,
    );
  }
  await connection.run("DELETE FROM chromacell_commits");
  const fate =
    doubled.length > 0
      ? "The doubled replicates are dropped, and computed again."
      : "The doubles are dropped.";
  return [
    `${file.name}: some of its rows were stored twice, as happens when an old log is replayed into it. ${fate}`,
  ];
}
