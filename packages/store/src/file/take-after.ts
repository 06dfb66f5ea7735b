import { chmodSync, chownSync, existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "./attempt.ts";

/** Gives a new file the owner and mode of another, as far as this user and the file system allow. */
export function takeAfter(model: string, path: string): void {
  const stats = attempt(() => statSync(model));
  if (!stats) return;
  attempt(() => chownSync(path, stats.uid, stats.gid));
  attempt(() => chmodSync(path, stats.mode));
}

/** Makes the folders from `root` down to `path`, each like its parent. It fails if `root` has gone. */
export function makeFolders(root: string, path: string): void {
  if (path === root || existsSync(path)) return;
  makeFolders(root, dirname(path));
  mkdirSync(path);
  takeAfter(dirname(path), path);
}
