// DuckDB replays whatever log lies beside a file. One that was left there by another copy doubles results.
import { statSync } from "node:fs";
import { InputError, messageOf } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import type { ResultFile } from "./locate.ts";

/** Past this many entries, the ledger is searched for doubles only if something else is amiss. */
const ALWAYS_SEARCHED = 1_000_000;

const BROKEN_LINKS = `
  SELECT count(*) FILTER (serial <> place OR previous IS DISTINCT FROM before)
  FROM (SELECT *, row_number() OVER w AS place, lag(token) OVER w AS before
    FROM chromacell_commits WINDOW w AS (ORDER BY serial))`;

const DOUBLES =
  "SELECT count(*) - (SELECT count(*) FROM (SELECT DISTINCT point_id, scheme, replicate FROM ledger)) FROM ledger";

export const logBytes = ({ path }: ResultFile): number =>
  statSync(`${path}.wal`, { throwIfNoEntry: false })?.size ?? 0;

export const hasLog = (file: ResultFile): boolean => logBytes(file) > 0;

export const logMend = ({ path }: ResultFile): string =>
  `Move ${path}.wal away, and try again. A file and its log must always be copied together, and a finished file has no log.`;

async function count(connection: DuckDBConnection, sql: string): Promise<number> {
  return Number((await connection.runAndReadAll(sql)).getRows()[0][0]);
}

/** False if the transactions do not follow each other. Undefined for a file of a release that kept no chain. */
export function isChainWhole(connection: DuckDBConnection): Promise<boolean | undefined> {
  return count(connection, BROKEN_LINKS).then(
    (broken) => broken === 0,
    (error) => (messageOf(error).startsWith("Catalog Error") ? undefined : Promise.reject(error)),
  );
}

/** Refuses a log that is not this file's own, and for a reader, results that are stored twice. */
export async function checkHistory(
  file: ResultFile,
  connection: DuckDBConnection,
  role: "reader" | "writer",
): Promise<void> {
  const isLogged = hasLog(file);
  if (role === "writer" && !isLogged) return;
  const isWhole = await isChainWhole(connection);
  const isSearched =
    !file.folder &&
    (isLogged || !isWhole || (await count(connection, "SELECT count(*) FROM ledger")) <= ALWAYS_SEARCHED);
  const doubles = isSearched ? await count(connection, DOUBLES) : 0;
  if (isLogged && (isWhole === false || doubles > 0))
    throw new InputError(
      `${file.name}: the log beside it belongs to another copy or an earlier state of it, and would give wrong results. ` +
        `Nothing was changed. ${logMend(file)}`,
    );
  if (doubles > 0 || (file.folder && isWhole === false))
    throw new InputError(
      `${file.name}: some of its results are stored twice, as happens when an old log is replayed into it, ` +
        "so its figures would be wrong. Run its campaign again, which mends it.",
    );
}
