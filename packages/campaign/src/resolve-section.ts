import { axisOf, type Draft, writtenAt } from "./draft.ts";
import { type Fields, fieldAt, mergeFields } from "./fields.ts";
import {
  applies,
  type Facts,
  fieldOf,
  fieldValue,
  type Key,
  nameOf,
  sectionOf,
  textOf,
  type ValueAt,
  type Values,
  withCopy,
} from "./key.ts";
import { KEYS, valuesFrom } from "./keys.ts";
import { columnOf } from "./point-columns.ts";
import type { ParameterValue } from "./types.ts";

/** One section of a point, such as its `radio`. Points that agree on a section share it. */
export interface Section {
  /** The keys that have an effect, defaults included. */
  readonly values: Values;
  /** Its share of the point's setup, but for what files hold. */
  readonly fields: Fields;
  /** Its columns of the view `points`. */
  readonly parameters: Readonly<Record<string, ParameterValue>>;
  /** Its share of the point's id, as a line for each value. */
  readonly identity: readonly string[];
}

function addParameter(parameters: Record<string, ParameterValue>, key: Key, value: unknown): void {
  const name = columnOf(key);
  if (key.column) parameters[name] = key.type.sql === "VARCHAR" ? textOf(value) : (value as ParameterValue);
  else
    parameters[name] =
      `${parameters[name] ? `${parameters[name]}; ` : ""}${nameOf(key.path).replace(/^where\./, "")}=${value}`;
}

function resolveSection(keys: readonly Key[], at: ValueAt, used: Set<string>): Section {
  const values: Record<string, unknown> = {};
  const fields: Fields[] = [];
  const parameters: Record<string, ParameterValue> = {};
  const identity: string[] = [];
  for (const key of keys) {
    for (const holder of key.reading ? [] : withCopy(key)) {
      const field = fieldOf(holder);
      const held = field && fieldValue(holder, at);
      if (field && held !== undefined) fields.push(fieldAt(field, held));
    }
    if (applies(key, at)) used.add(key.path);
    const value = at(key.path);
    if (value === undefined) continue;
    values[nameOf(key.path)] = value;
    addParameter(parameters, key, value);
    if (!key.reading) identity.push(`${key.path}=${textOf(value)}`);
  }
  return { values, fields: mergeFields(fields), parameters, identity };
}

/**
 * Gives a section at any point of the sweep, and adds the keys that had an effect to `used`. Only a section that is
 * given no facts is cached.
 */
export function sectionResolver(
  name: string,
  draft: Draft,
  used: Set<string>,
): (choice: readonly number[], facts?: Facts) => Section {
  const keys = [...new Map([...KEYS, ...draft.keys].map((key) => [key.path, key])).values()].filter(
    (key) =>
      sectionOf(key.path) === name &&
      !key.campaignWide &&
      (key.default !== undefined || draft.keys.some(({ path }) => path === key.path)),
  );
  // Scopes and defaults may read other sections, so the axes that matter are learnt on the way.
  const axesRead = new Set<number>();
  const sections = new Map<number, Section>();
  const indexOf = (choice: readonly number[]): number =>
    [...axesRead].reduce((index, axis) => index * draft.axes[axis].values.length + choice[axis], 0);

  return (choice, facts) => {
    const known = !facts && sections.get(indexOf(choice));
    if (known) return known;
    const before = axesRead.size;
    const at = valuesFrom(({ path }) => {
      const axis = axisOf(draft, path);
      if (axis >= 0) axesRead.add(axis);
      return writtenAt(draft, choice, path)?.value;
    }, facts);
    const section = resolveSection(keys, at, used);
    // A newly read axis changes what `indexOf` means, so the cached sections no longer match their indices.
    if (axesRead.size > before) sections.clear();
    if (!facts) sections.set(indexOf(choice), section);
    return section;
  };
}
