import { createHash } from "node:crypto";
import { readFile, realpath, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** An import of a file by a literal path or file URL. */
const FILE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`]((?:\.{0,2}|file:)\/[^"'`\n]+)["'`]/g;

const LIBRARY_IMPORT = /\b(?:from|import)\s*\(?\s*["'`]chromacell["'`]/;

/**
 * A module chooses its scheduler in `prepare`, which only a runner may call. So one whose code names the fair rule,
 * or the scheme that always uses it, is taken to use it. A wrong guess costs only a longer run.
 */
const FAIR_RULE = /["'](?:fair|adaptive|balanced)["']/;

/** `require` lets a path leave these out. */
const ENDINGS = ["", ".js", ".json", "/index.js"];

/** The files that a specifier may name: `require` reads it as a path, and `import` as a URL. */
function filesNamed(specifier: string, importer: string): string[] {
  const paths = ENDINGS.map((ending) => resolve(dirname(importer), specifier + ending));
  try {
    return [...paths, fileURLToPath(new URL(specifier, pathToFileURL(importer)))];
  } catch {
    return paths;
  }
}

/**
 * A hash of a module's code and of all the files that it imports by path. It ignores where the files are and
 * their line ends, so that a copy on another machine has the same hash.
 */
export async function hashModule(
  path: string,
): Promise<{ hash: string; importsLibrary: boolean; isFair: boolean }> {
  const hash = createHash("sha256");
  let importsLibrary = false;
  let isFair = false;
  const hashed = new Set<string>();
  // A set's iterator also visits what is added on the way.
  const named = new Set([path]);
  for (const name of named) {
    // Node resolves a module's imports from where its symbolic links lead.
    const file = await realpath(name).catch(() => name);
    if (hashed.has(file) || !(await stat(file).catch(() => undefined))?.isFile()) continue;
    hashed.add(file);
    const code = (await readFile(file, "utf8").catch(() => ""))
      .replace(/^\uFEFF/, "")
      .replaceAll("\r\n", "\n");
    hash.update(`${code.length}:${code}`);
    importsLibrary ||= LIBRARY_IMPORT.test(code);
    isFair ||= FAIR_RULE.test(code);
    for (const [, specifier] of code.matchAll(FILE_IMPORT))
      for (const next of filesNamed(specifier, file)) named.add(next);
  }
  return { hash: hash.digest("hex").slice(0, 16), importsLibrary, isFair };
}
