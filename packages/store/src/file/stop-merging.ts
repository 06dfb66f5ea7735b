import { statSync } from "node:fs";
import type { DuckDBConnection } from "@duckdb/node-api";
import { logBytes } from "./check-history.ts";
import type { ResultFile } from "./locate.ts";

/** A smaller file is quick to rewrite, and would grow by a few megabytes with each short run if nothing merged. */
const LARGE_BYTES = 32 * 2 ** 20;

/**
 * A checkpoint merges small row groups, and so compresses the same summaries again and again. Without that it is
 * cheap enough to come often, and a commit past its threshold then skips the log. This changes over once a result
 * file is large, and gives whether it did.
 */
export async function stopMergingIfLarge(file: ResultFile, connection: DuckDBConnection): Promise<boolean> {
  if (file.folder) return false;
  const bytes = statSync(file.path, { throwIfNoEntry: false })?.size ?? 0;
  if (bytes + logBytes(file) < LARGE_BYTES) return false;
  await connection.run("SET max_vacuum_tasks = 0; SET checkpoint_threshold = '4MB'");
  return true;
}
