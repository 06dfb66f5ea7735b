import { realpath, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { checkScheme } from "@chromacell/radio";
import { InputError, messageOf } from "@chromacell/text";
import { hashModule } from "./hash-module.ts";
import { addLibraryFallback } from "./library-fallback.ts";
import { tryImport } from "./try-import.ts";
import type { CampaignScheme } from "./types.ts";

/** The modules that are known to load without ending the process. */
const tried = new Set<string>();

function mendFor(error: unknown, path: string): string {
  if ((error as NodeJS.ErrnoException | null)?.code === "ERR_UNKNOWN_FILE_EXTENSION")
    return "Write it in JavaScript, or compile it, and name it .mjs.";
  if (error instanceof SyntaxError) return `"node --check ${path}" shows the line.`;
  return "Mend the module and run again.";
}

/** Imports a user's scheme module and checks its default export. */
export async function loadScheme(file: string): Promise<CampaignScheme> {
  const path = resolve(file);
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw new InputError(`There is no scheme module at ${path}. Check the path.`);
  const { hash, importsLibrary, isFair } = await hashModule(path);
  // The query makes a process that has already imported the module see an edit.
  const url = `${pathToFileURL(await realpath(path)).href}?${hash}`;
  // A runner's thread may die without harm, and its parent has tried the module already.
  const danger = isMainThread && !tried.has(url) ? await tryImport(url, importsLibrary) : undefined;
  if (danger)
    throw new InputError(
      `The scheme module ${path} cannot be used: ${danger}. At its top level, a module should only define and export its scheme.`,
    );
  tried.add(url);
  if (importsLibrary) addLibraryFallback();
  const module = await import(url).catch((error) => {
    throw new InputError(
      `The scheme module ${path} fails to load: ${messageOf(error)}. ${mendFor(error, path)}`,
    );
  });
  return { scheme: checkScheme(module.default, path), module: { path, hash }, isFair };
}
