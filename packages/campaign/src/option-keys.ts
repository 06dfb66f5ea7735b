// The keys `options.SCHEME.NAME`, which give a scheme module its options.
import type { SchemeOptions } from "@chromacell/radio";
import type { Key } from "./key.ts";
import { anyText, either, finite, flag } from "./value-types.ts";

/** Stands for all of them, since they share one column. */
export const OPTIONS_KEY: Key = {
  path: "options",
  // A module's defaults narrow this, once it is loaded.
  type: { ...either(either(finite, flag), anyText("text")), expected: "a number, text, true or false" },
  meaning: "The options of your own schemes, by the scheme's name and then the option's",
  column: ["scheme_options", "Options given to scheme modules, as JSON"],
};

/** A scheme's name may have dots in it, and an option's may not. */
const OPTION_PATH = /^options\.(.+)\.([^.]+)$/s;

export const isOptionPath = (path: string): boolean => OPTION_PATH.test(path);

export const optionKey = (path: string): Key | undefined =>
  isOptionPath(path) ? { ...OPTIONS_KEY, path, optional: true } : undefined;

export const schemeAndOption = (path: string): string[] => path.match(OPTION_PATH)?.slice(1) ?? [];

/** The options in a row of the view `points`, each by its key, such as `options.soft-reuse.centrePower`. */
export function optionsOfPoint(point: Readonly<Record<string, unknown>>): SchemeOptions {
  const stored: SchemeOptions = JSON.parse(String(point.scheme_options ?? "{}"));
  return Object.fromEntries(Object.entries(stored).map(([name, value]) => [`options.${name}`, value]));
}
