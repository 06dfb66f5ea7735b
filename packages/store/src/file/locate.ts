import { existsSync, realpathSync } from "node:fs";
import { resolve, sep } from "node:path";

export interface ResultFile {
  /** As the user gave it, for messages. */
  readonly name: string;
  /** Absolute, so that DuckDB cannot take it for a URL or `:memory:`, and free of links. */
  readonly path: string;
}

export function locate(name: string): ResultFile {
  const parts = resolve(name).split(sep);
  let existing = parts.length;
  const head = (): string => parts.slice(0, existing).join(sep) || sep;
  while (existing > 1 && !existsSync(head())) existing--;
  return { name, path: resolve(realpathSync(head()), ...parts.slice(existing)) };
}
