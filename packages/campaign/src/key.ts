import { listOf } from "./faults.ts";
import type { ValueType } from "./value-types.ts";

/** A section's values, by their paths below it. */
export type Values = Readonly<Record<string, unknown>>;

/** When a key has an effect. */
export interface Scope {
  /** The key that decides. */
  readonly on: string;
  /** Completes "applies only ...". */
  readonly phrase: string;
  readonly holds: (values: Values) => boolean;
  /** Setting the key to no effect earns a note, not a fault. */
  readonly lenient?: boolean;
}

/** A key of a campaign. */
export interface Key {
  readonly path: string;
  readonly type: ValueType;
  readonly meaning: string;
  /** Ids leave out a value at its default, so a default must never change. */
  readonly default?: number | string | boolean | ((values: Values) => unknown);
  /** It has no default, and may be left out or null. */
  readonly optional?: boolean;
  readonly scope?: Scope;
  /** It says how much of each point to run or keep, and is no part of a point. */
  readonly campaignWide?: boolean;
  /** It says how to read a file. Ids hash what was read in its place. */
  readonly reading?: boolean;
  /** Its one value is a list. */
  readonly list?: boolean;
}

export const isSweepable = (key: Key): boolean => !key.campaignWide && !key.list;

export const sectionOf = (path: string): string => path.split(".", 1)[0];

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf(".")));

export const leafOf = (path: string): string => path.slice(path.lastIndexOf(".") + 1);

/** A path below its section. */
export const nameOf = (path: string): string => path.slice(path.indexOf(".") + 1);

export function scopeAmong(on: string, ...choices: string[]): Scope {
  const name = nameOf(on);
  return {
    on,
    phrase: `where ${on} is ${listOf(choices)}`,
    holds: (values) => choices.includes(values[name] as string),
  };
}

export function scopeWith(on: string): Scope {
  const name = nameOf(on);
  return { on, phrase: `with ${on}`, holds: (values) => values[name] !== undefined };
}
