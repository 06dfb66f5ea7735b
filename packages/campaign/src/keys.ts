import { FILTER_SECTIONS, filterKey } from "./file-keys.ts";
import { applies, defaultOf, type Facts, type Key, parentOf, type ValueAt } from "./key.ts";
import { KEY_TABLE } from "./key-table.ts";
import { optionKey } from "./option-keys.ts";
import { text } from "./value-types.ts";

export const KEYS: readonly Key[] = Object.entries(KEY_TABLE).map(([path, row]) => ({ path, ...row }));

/** Stands for `cases` where an axis needs a key. Its value is a case's name. */
export const CASE_KEY: Key = {
  path: "cases",
  type: text(200),
  meaning: "Settings that vary together, each with an optional name. Every case is crossed with the sweep",
  column: ["case_name", "Case"],
};

const ancestorsOf = (path: string): string[] =>
  parentOf(path) ? [...ancestorsOf(parentOf(path)), parentOf(path)] : [];

/** Every group of keys, such as `radio` and `radio.pilots`. A group comes after the one that holds it. */
export const SECTIONS: readonly string[] = [
  ...new Set(KEYS.flatMap(({ path }) => ancestorsOf(path))),
  ...FILTER_SECTIONS.keys(),
];

const BY_PATH = new Map(KEYS.map((key) => [key.path, key]));

export function keyAt(path: string): Key | undefined {
  return BY_PATH.get(path) ?? filterKey(path) ?? optionKey(path);
}

/** The values of a point at which `given` says what was set. Scopes and defaults are followed on demand. */
export function valuesFrom(given: (key: Key) => unknown, facts: Facts = {}): ValueAt {
  return function at(path) {
    const key = keyAt(path);
    if (!key) throw new Error(`The key table reads ${path}, which is no key.`);
    return applies(key, at) ? (given(key) ?? defaultOf(key, at, facts)) : undefined;
  };
}
