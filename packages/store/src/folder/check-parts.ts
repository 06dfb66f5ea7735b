import { createHash } from "node:crypto";
import { createReadStream, existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { stagingFolder, USER_TABLES } from "@chromacell/tables";
import { messageOf } from "@chromacell/text";
import type { DuckDBConnection } from "@duckdb/node-api";
import { hasLog } from "../file/check-history.ts";
import { CATALOG_NAME, type ResultFile } from "../file/locate.ts";
import { StoreError } from "../store-error.ts";
import type { Part } from "./batches.ts";
import { type FileOnDisk, partsOnDisk } from "./layout.ts";

export async function hashFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const bytes of createReadStream(path, { highWaterMark: 2 ** 18 })) hash.update(bytes);
  return hash.digest("hex");
}

/** Per-user rows may be terabytes, so a `quick` check trusts those of their parts that have kept their size and time. */
export type Care = "quick" | "thorough";

/** `fault` says what is wrong with a part. `isLost` is false where only reading it failed, which may pass. */
export type Finding = { readonly modifiedMs: number } | { readonly fault: string; readonly isLost: boolean };

export async function checkPart(folder: string, part: Part, care: Care): Promise<Finding> {
  const path = join(folder, part.path);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { fault: "is missing", isLost: true };
    if (stats.size !== part.bytes)
      return { fault: `is damaged: it has ${stats.size} bytes, not ${part.bytes}`, isLost: true };
    const isTrusted =
      care === "quick" && part.table_name in USER_TABLES && stats.mtimeMs === part.modified_ms;
    return isTrusted || (await hashFile(path)) === part.sha256
      ? { modifiedMs: stats.mtimeMs }
      : { fault: "is damaged: its content has changed", isLost: true };
  } catch (error) {
    return { fault: `cannot be read (${messageOf(error)})`, isLost: false };
  }
}

/** Names the first few faulty parts. */
export function listFaults(faults: readonly { readonly path: string; readonly fault: string }[]): string {
  const named = faults.slice(0, 3).map(({ path, fault }) => `the part ${path} ${fault}`);
  const more = faults.length > named.length ? `; and so on for ${faults.length - named.length} more` : "";
  return named.join("; ") + more;
}

/** Throws if one of these parts is missing or damaged. */
export async function checkParts(
  name: string,
  folder: string,
  parts: readonly Part[],
  care: Care,
): Promise<void> {
  const faults = [];
  for (const part of parts) {
    const finding = await checkPart(folder, part, care);
    if ("fault" in finding) faults.push({ path: part.path, fault: finding.fault });
  }
  if (faults.length === 0) return;
  throw new StoreError(
    "other",
    `${name}: ${listFaults(faults)}. Restore that from a copy. Or else delete what is left of it, ` +
      "and run the campaign into this folder again, which rebuilds it.",
  );
}

/** The parts on disk that the catalogue does not list. */
export async function unlistedParts(connection: DuckDBConnection, folder: string): Promise<FileOnDisk[]> {
  const listed = new Set((await connection.runAndReadAll("SELECT path FROM parts")).getColumns()[0]);
  return partsOnDisk(folder).filter(({ path }) => !listed.has(path));
}

/** Refuses a catalogue that is older than its folder, since it would pass a part of the results off as all. */
export async function checkCatalog(file: ResultFile, connection: DuckDBConnection): Promise<void> {
  // A run that was cut off leaves its log and its staging folder, and may leave parts that it had not yet listed.
  if (!file.folder || (hasLog(file) && existsSync(stagingFolder(file.folder)))) return;
  const unlisted = await unlistedParts(connection, file.folder);
  if (unlisted.length === 0) return;
  throw new StoreError(
    "other",
    `${file.name}: ${listFaults(unlisted.map(({ path }) => ({ path, fault: "is not in the catalogue" })))}. ` +
      `So ${CATALOG_NAME} is older than the results, or has lost its log, ${CATALOG_NAME}.wal. ` +
      "Restore that, or run the campaign into this folder again, which takes the parts back.",
  );
}
