// The holder of a lease builds a database under another name, which gets its own only once it is whole.
import { renameSync, rmSync, statSync } from "node:fs";

const draftOf = (path: string): string => `${path}.chromacell-draft`;

export function isVacant(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !stats || (stats.isFile() && stats.size === 0);
}

/** Removes a file's draft, such as one that a killed process left. */
export function removeDraft(path: string): void {
  for (const ending of ["", ".wal", ".tmp"]) rmSync(draftOf(path) + ending, { force: true, recursive: true });
}

/** Gives `build` the draft's path, and removes whatever is left of the draft afterwards. */
export async function withDraft<T>(path: string, build: (draft: string) => Promise<T>): Promise<T> {
  removeDraft(path);
  try {
    return await build(draftOf(path));
  } finally {
    removeDraft(path);
  }
}

/** Gives a draft its name, unless a file has taken that meanwhile. Returns whether it did. */
export function publishDraft(draft: string, path: string): boolean {
  if (!isVacant(path)) return false;
  // A log left by a deleted file would be replayed into this one.
  for (const log of ["wal", "wal.checkpoint", "wal.recovery"]) rmSync(`${path}.${log}`, { force: true });
  renameSync(draft, path);
  return true;
}
