import { existsSync, readdirSync, readlinkSync, statSync } from "node:fs";
import { StoreError } from "../store-error.ts";
import { attempt } from "./attempt.ts";
import type { ResultFile } from "./locate.ts";

function identity(path: string): string | undefined {
  const stats = attempt(() => statSync(path, { bigint: true }));
  return stats && `${stats.dev}/${stats.ino}`;
}

/** Where an open file is now. Only Linux can tell, and a deleted file is nowhere. */
function findOpenFile(wanted: string | undefined): string | undefined {
  try {
    const descriptor = readdirSync("/proc/self/fd").find(
      (name) => identity(`/proc/self/fd/${name}`) === wanted,
    );
    const path = descriptor && readlinkSync(`/proc/self/fd/${descriptor}`);
    return path && existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Gives a check that throws once an open database is no longer at its path. DuckDB would write on, unaware. */
export function watchPlace(file: ResultFile): () => void {
  const opened = identity(file.path);
  return () => {
    if (identity(file.path) === opened) return;
    const moved = findOpenFile(opened);
    throw new StoreError(
      "other",
      moved
        ? `${file.name}: it was moved during the run, so the run has stopped. What was stored is in ${moved}. ` +
            "Move it back, or name its new place, and run again to resume."
        : `${file.name}: it was deleted, replaced or disconnected during the run, so the run has stopped. ` +
            "If it comes back, run the same command again to resume. If not, its results are lost.",
    );
  };
}

/** Gives a check of whether a database or its log has been written since. One that was moved or replaced has not. */
export function watchWrites({ path }: ResultFile): () => boolean {
  const state = (): string =>
    [path, `${path}.wal`]
      .map((each) => attempt(() => statSync(each)))
      .flatMap((stats) => [stats?.size, stats?.mtimeMs])
      .join();
  const [opened, before] = [identity(path), state()];
  return () => identity(path) === opened && state() !== before;
}
