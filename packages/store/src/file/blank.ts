// Making the tables and views takes a fifth of a second, so the build makes them once and a new database is a copy.
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import type { Schema } from "../schema/schema.ts";

/** The schema's hash is in the name, so a blank of another schema is never taken. */
const blankOf = ({ hash }: Schema, folder: string | URL): URL => new URL(`blank-${hash}.duckdb.gz`, folder);

/** Writes an empty database of this schema at `path`. Returns false if none lies beside this code. */
export function copyBlank(schema: Schema, path: string): boolean {
  const blank = blankOf(schema, import.meta.url);
  if (!existsSync(blank)) return false;
  // The copy must be on the disk before it gets its name, as a file that DuckDB wrote would be.
  const file = openSync(path, "w");
  try {
    writeFileSync(file, gunzipSync(readFileSync(blank), { chunkSize: 1 << 20 }));
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
  return true;
}

/** Keeps the empty database at `path` in a folder, for `copyBlank` to find. */
export function saveBlank(schema: Schema, path: string, folder: URL): void {
  writeFileSync(blankOf(schema, folder), gzipSync(readFileSync(path)));
}
