import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`](\.\.?\/[^"'`\n]+)["'`]/g;

/** `require` lets a path leave these out. */
const ENDINGS = ["", ".js", ".json", "/index.js"];

/**
 * A hash of a module's code and of all that it imports by a relative path. It ignores where the files are and
 * their line ends, so that a copy on another machine has the same hash.
 */
export async function hashModule(path: string): Promise<string> {
  const hash = createHash("sha256");
  // A set's iterator also visits what is added on the way.
  const files = new Set([path]);
  for (const file of files) {
    const code = (await readFile(file, "utf8").catch(() => undefined))
      ?.replace(/^\uFEFF/, "")
      .replaceAll("\r\n", "\n");
    if (code === undefined) continue;
    hash.update(`${code.length}:${code}`);
    for (const [, specifier] of code.matchAll(RELATIVE_IMPORT))
      for (const ending of ENDINGS) files.add(resolve(dirname(file), specifier + ending));
  }
  return hash.digest("hex").slice(0, 16);
}
