import type { Sites } from "@chromacell/sites";
import { count } from "@chromacell/text";
import type { Axis } from "./axis.ts";
import { type Settings, SWEEP } from "./collect-settings.ts";
import { decodeValue } from "./decode-value.ts";
import type { Faults, Place } from "./faults.ts";
import type { Facts, Key } from "./key.ts";
import { keyAt, valuesFrom } from "./keys.ts";
import { LIMITS } from "./limits.ts";
import type { Tree } from "./parse-tree.ts";
import { sweepAxes } from "./sweep-axes.ts";

/** A campaign whose values have each been checked, though not yet against one another. */
export interface Draft {
  /** The site file, where the caller has read it already. */
  readonly sites?: Sites;
  /** The keys that are set or swept. */
  readonly keys: readonly Key[];
  /** The values outside the sweep, by path. */
  readonly fixed: ReadonlyMap<string, Tree>;
  readonly axes: readonly Axis[];
  /** Where the schemes were listed. */
  readonly schemesPlace: Place;
  /** File paths are relative to it. */
  readonly directory: string;
  readonly faults: Faults;
  readonly notes: Set<string>;
  /** The keys found to have no effect at any point. */
  readonly unused: Set<string>;
}

export function draftOf(settings: Settings, directory: string, faults: Faults): Draft {
  const fixed = new Map<string, Tree>();
  for (const [path, tree] of settings) {
    const key = keyAt(path);
    if (!key) continue;
    const value = decodeValue(key, tree, faults);
    if (value !== undefined) fixed.set(path, { place: tree.place, value });
    else if (!settings.has(SWEEP + path)) faults.markUncertain(path);
  }
  const axes = sweepAxes(settings, faults);
  const paths = new Set([...fixed.keys(), ...axes.flatMap(({ paths }) => [...paths])]);
  if (paths.size > LIMITS.differentKeys) {
    faults.add(
      undefined,
      "",
      `it sets ${count(paths.size)} different keys, and the limit is ${count(LIMITS.differentKeys)}. Filter on fewer columns.`,
    );
    faults.throwIfAny();
  }
  const keys = [...paths].flatMap((path) => keyAt(path) ?? []);
  const schemesPlace = settings.get("schemes")?.place;
  return { keys, fixed, axes, schemesPlace, directory, faults, notes: new Set(), unused: new Set() };
}

/** A key's value outside the sweep, or its default. */
export function fixedValue<Value>(draft: Draft, path: string, facts?: Facts): Value {
  return valuesFrom((key) => draft.fixed.get(key.path)?.value, facts)(path) as Value;
}

/** The index of the axis on which a key's value depends, or -1. */
export const axisOf = (draft: Draft, path: string): number =>
  draft.axes.findIndex(({ paths }) => paths.has(path));

/** What was written for a key at the point that takes value `choice[i]` of axis i. */
export function writtenAt(draft: Draft, choice: readonly number[], path: string): Tree | undefined {
  const axis = axisOf(draft, path);
  if (axis < 0) return draft.fixed.get(path);
  const { cases, values } = draft.axes[axis];
  return cases ? (cases[choice[axis]].get(path) ?? draft.fixed.get(path)) : values[choice[axis]];
}
