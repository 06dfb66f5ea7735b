import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { checkScheme } from "@chromacell/radio";
import { InputError, messageOf } from "@chromacell/text";
import { hashModule } from "./hash-module.ts";
import type { CampaignScheme } from "./types.ts";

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
  const hash = await hashModule(path);
  // The query makes a process that has already imported the module see an edit.
  const module = await import(`${pathToFileURL(path).href}?${hash}`).catch((error) => {
    throw new InputError(
      `The scheme module ${path} fails to load: ${messageOf(error)}. ${mendFor(error, path)}`,
    );
  });
  return { scheme: checkScheme(module.default, path), module: { path, hash } };
}
