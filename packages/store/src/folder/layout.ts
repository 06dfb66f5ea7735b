// A result folder has its catalogue, a subfolder of Parquet parts for each result table, and during a run `staging`.
import { existsSync, readdirSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { RESULT_TABLES } from "@chromacell/tables";
import { InputError } from "@chromacell/text";
import { CATALOG_NAME } from "../file/locate.ts";

/** Network file systems slow down in folders with very many files. */
const BATCHES_PER_SHARD = 1000;
const PART_NAME = /^\d{9}\.parquet$/;

/** A part's path within its folder, with forward slashes on every system. */
export function partPath(table: string, batch: number): string {
  const shard = String(Math.floor(batch / BATCHES_PER_SHARD)).padStart(4, "0");
  return `${table}/shard=${shard}/${String(batch).padStart(9, "0")}.parquet`;
}

/** Batches count from 1. Part 0 has the table's columns and no rows, since no reader takes a table with no file. */
export const emptyPartPath = (table: string): string => partPath(table, 0);

/** The parts that a table's subfolder holds, whether the catalogue knows them or not. */
export function partsOnDisk(folder: string, table: string): string[] {
  const within = (...path: string[]): string[] =>
    existsSync(join(folder, ...path)) ? readdirSync(join(folder, ...path)) : [];
  return within(table)
    .filter((shard) => /^shard=\d+$/.test(shard))
    .flatMap((shard) =>
      within(table, shard).flatMap((name) => (PART_NAME.test(name) ? `${table}/${shard}/${name}` : [])),
    )
    .filter((path) => path !== emptyPartPath(table));
}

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
  const tables = Object.keys(RESULT_TABLES);
  const part = tables.flatMap((table) => partsOnDisk(folder, table))[0];
  if (part)
    throw new InputError(
      `${name}: it has results, such as ${part}, but no ${CATALOG_NAME}. It was left untouched. ` +
        "Restore the catalogue, or name another folder.",
    );
  // What a killed run left, and what a file system or a desktop puts in any folder, does no harm.
  const isHarmless = (entry: string): boolean =>
    tables.includes(entry) ||
    entry.startsWith(CATALOG_NAME) ||
    entry.startsWith(".") ||
    entry === "lost+found";
  const other = existsSync(folder) ? readdirSync(folder).find((entry) => !isHarmless(entry)) : undefined;
  if (other)
    throw new InputError(
      `${name}: this folder holds other files, such as ${other}, and is no result folder. Name a new or empty one.`,
    );
}
