import { existsSync, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { MAX_FOLDER_DEPTH, nameHint, stagingFolder, stagingMark } from "@chromacell/tables";

/** One search lists no more folders than this. Those that the order's hints name come first. */
const MAX_FOLDERS = 1000;
/** A network file system may show a new folder late. Each search in vain doubles the wait. */
const LOOK_AGAIN_MS = 30_000;
const REMEMBERED_RUNS = 100;

function subfolders(folder: string): string[] {
  try {
    // A link is no directory here, so the search never leaves the root.
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? entry.name : [],
    );
  } catch {
    return [];
  }
}

/** False for a copy of a run's staging folder. */
function isOriginal(staging: string): boolean {
  try {
    return lstatSync(staging).isDirectory() && existsSync(stagingMark(staging));
  } catch {
    return false;
  }
}

function search(root: string, run: string, hints: readonly string[]): string | undefined {
  const queue = [{ folder: root, depth: 0 }];
  for (let looks = 0, next = queue.shift(); next && looks < MAX_FOLDERS; looks++, next = queue.shift()) {
    const { folder, depth } = next;
    const names = subfolders(folder);
    if (names.includes("staging") && isOriginal(stagingFolder(folder, run)))
      return stagingFolder(folder, run);
    // Nothing inside a result folder can be another one.
    if (depth === MAX_FOLDER_DEPTH || (names.includes("summaries") && names.includes("ledger"))) continue;
    for (const name of names) {
      const inner = { folder: join(folder, name), depth: depth + 1 };
      if (hints.includes(nameHint(name))) queue.unshift(inner);
      else if (queue.length < MAX_FOLDERS) queue.push(inner);
    }
  }
  return undefined;
}

interface Look {
  readonly folder?: string;
  readonly at: number;
  readonly waitMs: number;
}

/** Finds where a run's parts go under a results root. No message names a path, so none can lead outside it. */
export class StagingFinder {
  private readonly looks = new Map<string, Look>();

  constructor(private readonly root: string) {}

  /** Undefined if the run's folder is not found under the root. */
  find(run: string, hints: readonly string[] = []): string | undefined {
    const last = this.looks.get(run);
    if (last && (last.folder || Date.now() - last.at < last.waitMs)) return last.folder;
    const folder = search(this.root, run, hints);
    this.remember(run, folder, last ? 2 * last.waitMs : LOOK_AGAIN_MS);
    return folder;
  }

  /** Leaves a run's folder alone for a while, because it could not be written. */
  avoid(run: string): void {
    this.remember(run, undefined, LOOK_AGAIN_MS);
  }

  private remember(run: string, folder: string | undefined, waitMs: number): void {
    if (this.looks.size >= REMEMBERED_RUNS) this.looks.clear();
    this.looks.set(run, { folder, at: Date.now(), waitMs });
  }
}
