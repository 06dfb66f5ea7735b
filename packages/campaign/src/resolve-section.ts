import { type Draft, writtenAt } from "./draft.ts";
import { type Key, nameOf, sectionOf, type Values } from "./key.ts";
import { KEYS } from "./keys.ts";
import { POINT_COLUMNS } from "./point-columns.ts";
import type { ParameterValue } from "./types.ts";

/** One section of a point, such as its `radio`. Points that agree on a section share it. */
export interface Section {
  /** The keys that have an effect, defaults included. */
  readonly values: Values;
  /** Its columns of the view `points`. */
  readonly parameters: Readonly<Record<string, ParameterValue>>;
  /** Its share of the point's id, by path: the values that are not at their default. */
  readonly identity: readonly string[];
}

export type Sections = Record<"seed" | "layout" | "users" | "radio" | "patterns" | "trials", Section>;

const OPTION_COLUMNS: Readonly<Record<string, string>> = { layout: "sites_options", users: "users_options" };
const COLUMNS = new Map(POINT_COLUMNS.toReversed().map((column) => [column.key, column]));

/** The options of a file are too many for a column each, and share one. */
export function columnOf(key: Key): string {
  return COLUMNS.get(key.path)?.name ?? OPTION_COLUMNS[sectionOf(key.path)];
}

function addParameter(parameters: Record<string, ParameterValue>, key: Key, value: unknown): void {
  const column = COLUMNS.get(key.path);
  const name = columnOf(key);
  if (column) parameters[name] = column.type === "VARCHAR" ? String(value) : (value as ParameterValue);
  else
    parameters[name] =
      `${parameters[name] ? `${parameters[name]}; ` : ""}${nameOf(key.path).replace(/^where\./, "")}=${value}`;
}

function resolveSection(keys: readonly Key[], given: (path: string) => unknown, used: Set<string>): Section {
  const values: Record<string, unknown> = {};
  const parameters: Record<string, ParameterValue> = {};
  const identity: string[] = [];
  for (const key of keys) {
    if (key.scope && !key.scope.holds(values)) continue;
    used.add(key.path);
    const usual = typeof key.default === "function" ? key.default(values) : key.default;
    const value = given(key.path) ?? usual;
    if (value === undefined) continue;
    values[nameOf(key.path)] = value;
    addParameter(parameters, key, value);
    if (value !== usual && !key.reading) identity.push(`${key.path}=${value}`);
  }
  return { values, parameters, identity: identity.sort() };
}

/** Gives a section at any point of the sweep, and adds the keys that had an effect to `used`. */
export function sectionResolver(
  name: string,
  draft: Draft,
  used: Set<string>,
): (choice: readonly number[]) => Section {
  const keys = [...new Set([...KEYS, ...draft.keys])].filter(
    (key) =>
      sectionOf(key.path) === name &&
      !key.campaignWide &&
      (key.default !== undefined || draft.keys.includes(key)),
  );
  const axes = draft.axes.flatMap(({ key }, axis) => (sectionOf(key.path) === name ? [axis] : []));
  const sections = new Map<number, Section>();
  return (choice) => {
    const index = axes.reduce((index, axis) => index * draft.axes[axis].values.length + choice[axis], 0);
    const section =
      sections.get(index) ?? resolveSection(keys, (path) => writtenAt(draft, choice, path)?.value, used);
    sections.set(index, section);
    return section;
  };
}
