// Loads the bundle's files with the bytecode that the build recorded, which saves a fifth of a short run. Node's own
// compile cache needs version 22, and is never written by a thread that its parent ends.
import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const requireHere = createRequire(import.meta.url);

/** The bundle is flat, so a file's path is this and its name. */
const FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** This file calls `import`, which only code that Node loaded itself can do. */
const IMPORTER = "./import-module.cjs";

/** What this thread has loaded, by the path of its bytecode. */
export const scripts: Map<string, Script> = new Map();

/**
 * Another version of Node finds no bytecode, and V8 refuses any that was made under other flags. Both then compile.
 * V8 checks a source only by its length, so a file of the bundle must not be edited after the build.
 */
const bytecodeOf = (name: string): string =>
  `${FOLDER}bytecode-${process.version}-${process.arch}/${name}.bin`;

function readIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** `require` for the files of the bundle. It shares Node's registry, so a file that both load runs once. */
export function loadCompiled(specifier: string): unknown {
  if (!specifier.startsWith("./") || specifier === IMPORTER) return requireHere(specifier);
  const name = specifier.slice(2);
  const file = FOLDER + name;
  const known = requireHere.cache[file];
  if (known) return known.exports;

  const source = `(function (exports, require, module, __filename) {${readFileSync(file, "utf8")}\n})`;
  const script = new Script(source, { filename: file, cachedData: readIfPresent(bytecodeOf(name)) });
  scripts.set(bytecodeOf(name), script);
  const module = new Module(file);
  script.runInThisContext()(module.exports, loadCompiled, module, file);
  requireHere.cache[file] = Object.assign(module, { filename: file, loaded: true });
  return module.exports;
}
