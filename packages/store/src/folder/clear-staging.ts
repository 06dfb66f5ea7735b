import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { stagingFolder } from "@chromacell/tables";
import { attempt } from "../file/attempt.ts";

/** Each pass lists the folder anew, which the retries of Node's own `rmSync` do not. */
const PASSES = 3;

/**
 * Removes a result folder's `staging`, in which the runners of an earlier run may still be writing. It never fails:
 * NFS and Windows keep a file that is open, nothing reads what is left, and the next run clears it.
 */
export function clearStaging(folder: string): void {
  const staging = stagingFolder(folder);
  // Runners open files by their run's path, so they can start no more once that has another name.
  attempt(() => {
    for (const run of readdirSync(staging).filter((name) => !name.endsWith(".ended")))
      attempt(() => renameSync(join(staging, run), join(staging, `${run}.ended`)));
  });
  for (let pass = 0; pass < PASSES && existsSync(staging); pass++)
    attempt(() => rmSync(staging, { recursive: true, force: true }));
}
