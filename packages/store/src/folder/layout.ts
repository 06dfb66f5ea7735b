// A result folder has its catalogue, a subfolder of Parquet parts for each result table, and a receipt for each batch.
import { existsSync, readdirSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { RESULT_TABLES } from "@chromacell/tables";
import { InputError } from "@chromacell/text";
import { CATALOG_NAME, realPath } from "../file/locate.ts";

/** Network file systems slow down in folders with very many files. */
const BATCHES_PER_SHARD = 1000;
const DIGITS = 9;
const RECEIPTS = "receipts";

/** Where files go that no longer count, and that may hold finished results. */
export const SET_ASIDE = "set-aside";

/** An empty file has this and a token as its name. The catalogue has that name too, and so knows its own folder. */
export const IDENTITY_PREFIX = `${CATALOG_NAME}.id-`;

function pathOf(subfolder: string, batch: number, ending: string): string {
  const shard = String(Math.floor(batch / BATCHES_PER_SHARD)).padStart(4, "0");
  return `${subfolder}/shard=${shard}/${String(batch).padStart(DIGITS, "0")}.${ending}`;
}

/** A part's path within its folder, with forward slashes on every system. */
export const partPath = (table: string, batch: number): string => pathOf(table, batch, "parquet");

export const receiptPath = (batch: number): string => pathOf(RECEIPTS, batch, "json");

/** Batches count from 1. Part 0 has the table's columns and no rows, since no reader takes a table with no file. */
export const emptyPartPath = (table: string): string => partPath(table, 0);

/** Matches a table's parts, and nothing that a desktop puts beside them, such as `._000000001.parquet`. */
export const partPattern = (table: string): string => `${table}/shard=*/${"[0-9]".repeat(DIGITS)}.parquet`;

export interface FileOnDisk {
  readonly path: string;
  readonly batch: number;
}

function filesIn(folder: string, subfolder: string, ending: string): FileOnDisk[] {
  const within = (path: string): string[] =>
    existsSync(join(folder, path)) ? readdirSync(join(folder, path)).map((name) => `${path}/${name}`) : [];
  return within(subfolder)
    .filter((shard) => /\/shard=\d+$/.test(shard))
    .flatMap(within)
    .map((path) => ({ path, batch: Number.parseInt(path.slice(path.lastIndexOf("/") + 1), 10) }))
    .filter(({ path, batch }) => batch > 0 && path === pathOf(subfolder, batch, ending));
}

/** The parts that a folder holds, whether the catalogue knows them or not. */
export const partsOnDisk = (folder: string): FileOnDisk[] =>
  Object.keys(RESULT_TABLES).flatMap((table) => filesIn(folder, table, "parquet"));

export const receiptsOnDisk = (folder: string): FileOnDisk[] => filesIn(folder, RECEIPTS, "json");

/** The tables whose subfolders are links, with the places that they lead to. */
export const linkedTables = (folder: string): { table: string; place: string }[] =>
  Object.keys(RESULT_TABLES)
    .map((table) => ({ table, place: realPath(join(folder, table)) }))
    .filter(({ table, place }) => place !== join(folder, table));

/** DuckDB reads every path as a pattern, so a folder's own brackets and stars must be escaped. */
export const literalPattern = (path: string): string => path.replace(/[[*?]/g, "[$&]");

/** True if `path` is `folder` or lies inside it. Both must be absolute. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  // On Windows, the way to another drive is an absolute path.
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

/** Refuses to start a result folder among other files, or over parts whose catalogue is gone. */
export function checkFolderIsFree(name: string, folder: string): void {
  const [part] = partsOnDisk(folder);
  if (part)
    throw new InputError(
      `${name}: it has results, such as ${part.path}, but no ${CATALOG_NAME}. It was left untouched. ` +
        "Restore the catalogue, or name another folder.",
    );
  // What a killed run left, and what a file system or a desktop puts in any folder, does no harm.
  const isHarmless = (entry: string): boolean =>
    entry in RESULT_TABLES ||
    entry.startsWith(CATALOG_NAME) ||
    entry.startsWith(".") ||
    entry === "lost+found";
  const other = existsSync(folder) ? readdirSync(folder).find((entry) => !isHarmless(entry)) : undefined;
  if (other)
    throw new InputError(
      `${name}: this folder holds other files, such as ${other}, and is no result folder. Name a new or empty one.`,
    );
}
