import { createHash } from "node:crypto";
import { lstatSync } from "node:fs";
import { join, sep } from "node:path";

/** One table's rows of one batch, as a Parquet file that waits for its commit. */
export interface StagedFile {
  readonly table: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** Where a run's parts wait in a result folder. The run makes it, and runners find the folder by it. */
export const stagingFolder = (folder: string, run = ""): string => join(folder, "staging", run);

/** A file that a run puts in its staging folder. It is named after that folder's inode, so a copy has the wrong one. */
export const stagingMark = (staging: string): string =>
  join(staging, `inode-${lstatSync(staging, { bigint: true }).ino}`);

/** How far below a runner's results root a result folder may lie. */
export const MAX_FOLDER_DEPTH = 4;

export const nameHint = (name: string): string => createHash("sha256").update(name).digest("hex").slice(0, 8);

/** Hashes of the last names in a result folder's path. They tell a runner where to look first, and lead nowhere themselves. */
export const folderHints = (folder: string): string[] =>
  folder.split(sep).slice(-MAX_FOLDER_DEPTH).map(nameHint);

/** An execution is one runner's try at a batch, so two runners never write the same file. */
export const stagedName = (execution: string, table: string): string => `${execution}.${table}.staged`;
