import { listOf } from "@chromacell/text";
import type { ValueType } from "./value-types.ts";

/** A section's values, by their paths below it. */
export type Values = Readonly<Record<string, unknown>>;

/** Gives any key's value at one point, by its full path. A key that is unset or has no effect gives undefined. */
export type ValueAt = (path: string) => unknown;

/** When a key has an effect. */
export interface Scope {
  /** The key that messages tell the user to set. */
  readonly on: string;
  /** Completes "applies only ...". */
  readonly phrase: string;
  readonly holds: (at: ValueAt) => boolean;
  /** Setting the key to no effect earns a note, not a fault. */
  readonly lenient?: boolean;
}

/** What a default may depend on beside the keys. */
export interface Facts {
  /** A scheme picks by the fair rule, whatever `radio.scheduler` says. */
  readonly hasFairScheme?: boolean;
  /** Set where a file's rows are the users, and so decide how many there are. */
  readonly usersPerStation?: number;
  /** The carrier that the site file gives. */
  readonly carrierGhz?: number;
  /** Some point runs long by default. Only a key of the whole campaign can know this. */
  readonly settles?: boolean;
  /** The same for traffic at some point. */
  readonly hasTraffic?: boolean;
}

/** A default that depends on other keys. */
export interface DependentDefault {
  /** The rule in words, for the reference. */
  readonly text: string;
  readonly of: (at: ValueAt, facts: Facts) => unknown;
}

/** A row of the key table. */
export interface KeySpec {
  readonly type: ValueType;
  /** Sentences for the reference and for editors, without the last full stop. */
  readonly meaning: string;
  /** Its column in the view `points`. The label and the unit name a figure's axis. */
  readonly column?: readonly [name: string, label: string, unit?: string];
  readonly default?: number | string | boolean | DependentDefault;
  /** It may be null, and a point may have no value for it. */
  readonly optional?: boolean;
  readonly scope?: Scope;
  /** The dotted path of its value in the `Setup`, if that is not the key's own. */
  readonly field?: string;
  /** What its field holds outside its scope. Without this, the setup has no such field there. */
  readonly idle?: number | string | boolean;
  /** Its field is in a group that the setup has only in this scope. */
  readonly fieldScope?: Scope;
  /** A second field that holds its value, in a group that the setup has only in this scope. */
  readonly copy?: { readonly field: string; readonly fieldScope: Scope };
  /** It says how much of each point to run or keep, and is no part of a point. Its field is in the `Campaign`. */
  readonly campaignWide?: boolean;
  /**
   * It names a file or says how to read one, and ids hash what was read in its place. The key that names the file
   * has a `field`, which holds the content. The others are options of the file's reader.
   */
  readonly reading?: boolean;
  /** It is an option of a file's reader, and so has no field, but ids hash it like any other key. */
  readonly forReader?: boolean;
  /** Its one value is always a list, so it cannot be swept. */
  readonly list?: boolean;
}

/** A key of a campaign. */
export interface Key extends KeySpec {
  readonly path: string;
}

export const isSweepable = (key: Key): boolean => !key.campaignWide && !key.list;

export const sectionOf = (path: string): string => path.split(".", 1)[0];

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf(".")));

export const leafOf = (path: string): string => path.slice(path.lastIndexOf(".") + 1);

/** A path less its top section: `pilots.mmse` for `radio.pilots.mmse`. */
export const nameOf = (path: string): string => path.slice(path.indexOf(".") + 1);

/** A value as text, for ids, columns and messages. */
export const textOf = (value: unknown): string =>
  Array.isArray(value) ? JSON.stringify(value) : String(value);

export const applies = (key: Key, at: ValueAt): boolean => key.scope?.holds(at) ?? true;

export const defaultOf = (key: Key, at: ValueAt, facts: Facts): unknown =>
  typeof key.default === "object" ? key.default.of(at, facts) : key.default;

/** Where a setup holds the key's value or its file's content, if it does. */
export function fieldOf(key: Key): string | undefined {
  if (key.campaignWide || key.forReader) return undefined;
  return key.reading ? key.field : (key.field ?? key.path);
}

/** The key once for each field that holds it. */
export const withCopy = (key: Key): Key[] => (key.copy ? [key, { ...key, ...key.copy }] : [key]);

/** What a key's field holds at a point. It is undefined where the setup has no such field. */
export function fieldValue(key: Key, at: ValueAt): unknown {
  if (key.fieldScope && !key.fieldScope.holds(at)) return undefined;
  return applies(key, at) ? at(key.path) : key.idle;
}

export const scopeAmong = (on: string, ...choices: string[]): Scope => ({
  on,
  phrase: `where ${on} is ${listOf(choices)}`,
  holds: (at) => choices.includes(at(on) as string),
});

export const scopeWith = (on: string): Scope => ({
  on,
  phrase: `with ${on}`,
  holds: (at) => at(on) !== undefined,
});

export const scopeWithout = (on: string): Scope => ({
  on,
  phrase: `without ${on}`,
  holds: (at) => at(on) === undefined || at(on) === false,
});

/** What a key means and where it applies, as an editor shows it. */
export const describeKey = ({ meaning, scope }: Key): string =>
  `${meaning}.${scope ? ` Applies only ${scope.phrase}.` : ""}`;
