import { axisOf, type Draft, writtenAt } from "./draft.ts";
import { clip, type Place } from "./faults.ts";
import type { IdleKey } from "./idle-keys.ts";
import { applies, type Scope, textOf } from "./key.ts";
import { keyAt, valuesFrom } from "./keys.ts";
import type { Tree } from "./parse-tree.ts";

type Choice = readonly number[];

/** A key of the file that --set has left unused earns only a note, so that trying another layout needs no edit. */
function isOverridden(draft: Draft, on: string, place: Place, choice: Choice): boolean {
  const cause = on === "schemes" ? draft.schemesPlace : writtenAt(draft, choice, on)?.place;
  return place !== "--set" && cause === "--set";
}

const isSwept = (draft: Draft, path: string): boolean =>
  draft.axes.some(({ key, values }) => key.path === path && values.length > 1);

function report(draft: Draft, path: string, scope: Scope, place: Place, choice: Choice, where = ""): void {
  if ((scope.lenient && !isSwept(draft, path)) || isOverridden(draft, scope.on, place, choice))
    draft.notes.add(`${path} has no effect${where}: it applies only ${scope.phrase}.`);
  else draft.faults.add(place, path, `applies only ${scope.phrase}. Remove it, or set ${scope.on}${where}.`);
}

/** Tells of each key that is idle at every point for which it was written. */
export function reportIdleKeys(
  draft: Draft,
  choices: readonly Choice[],
  idleAt: (point: number) => readonly IdleKey[],
): void {
  for (const { path } of draft.keys) {
    if (draft.unused.has(path)) continue;
    const written = (choice: Choice): Tree | undefined => writtenAt(draft, choice, path);
    const idleOf = (point: number): IdleKey | undefined => idleAt(point).find((key) => key.path === path);
    const first = choices.findIndex(written);
    const idle = first >= 0 && choices.every((choice, i) => !written(choice) || idleOf(i)) && idleOf(first);
    if (!idle || draft.faults.isUncertain(idle.on)) continue;
    const place = written(choices[first])?.place;
    const isVaried = new Set(choices.map((choice) => textOf(written(choice)?.value))).size > 1;
    if ((idle.lenient && !isVaried) || isOverridden(draft, idle.on, place, choices[first]))
      draft.notes.add(`${path} has no effect: ${idle.why}.`);
    else draft.faults.add(place, path, `changes nothing, since ${idle.why}. Remove it, or ${idle.mend}.`);
  }
}

/** A key that a case sets must have an effect in that case, whatever it has in the others. */
function reportInCases(draft: Draft, choices: readonly Choice[]): void {
  const { cases = [], values } = draft.axes[0] ?? {};
  // The cases are the first axis, so each one's points stand together.
  const each = choices.length / cases.length;
  for (const [i, settings] of cases.entries())
    for (const [path, { place, value }] of settings) {
      const key = keyAt(path);
      if (!key?.scope || value === null || draft.faults.isUncertain(key.scope.on)) continue;
      const own = choices.slice(i * each, (i + 1) * each);
      if (
        own.some((choice) =>
          applies(
            key,
            valuesFrom((other) => writtenAt(draft, choice, other.path)?.value),
          ),
        )
      )
        continue;
      report(draft, path, key.scope, place, own[0], ` in the case "${clip(String(values[i].value))}"`);
      settings.delete(path);
    }
}

/** Tells of each key that was written but has an effect at no point. `used` holds those that have one. */
export function reportUnusedKeys(draft: Draft, used: ReadonlySet<string>, choices: readonly Choice[]): void {
  reportInCases(draft, choices);
  for (const { path, scope } of draft.keys) {
    if (!scope || used.has(path) || draft.faults.isUncertain(scope.on)) continue;
    draft.unused.add(path);
    const written = draft.axes[axisOf(draft, path)]?.cases
      ? draft.fixed.get(path)
      : writtenAt(draft, choices[0], path);
    if (written) report(draft, path, scope, written.place, choices[0]);
  }
}
