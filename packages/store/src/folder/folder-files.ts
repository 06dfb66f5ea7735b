import { closeSync, copyFileSync, fdatasyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CATALOG_NAME } from "../file/locate.ts";
import { makeFolders, takeAfter } from "../file/take-after.ts";

export function syncFile(path: string): void {
  const descriptor = openSync(path, "r+");
  try {
    fdatasyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Gives a new file in a result folder the catalogue's owner and mode, whoever has made it. */
export const adopt = (folder: string, path: string): void => takeAfter(join(folder, CATALOG_NAME), path);

/** Writes a small file at a path within a result folder. */
export function writeInto(folder: string, path: string, text: string): void {
  const target = join(folder, path);
  makeFolders(folder, dirname(target));
  writeFileSync(target, text);
  adopt(folder, target);
}

/** Moves a file to a path within a result folder. A table's subfolder may be a link to another disk. */
export function moveInto(folder: string, path: string, source: string): void {
  const target = join(folder, path);
  makeFolders(folder, dirname(target));
  try {
    renameSync(source, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
    copyFileSync(source, target);
    adopt(folder, target);
    syncFile(target);
    rmSync(source);
  }
}
