import { axisOf, type Draft, writtenAt } from "./draft.ts";
import { clip, type Place } from "./faults.ts";
import { applies, type Scope } from "./key.ts";
import { keyAt, valuesFrom } from "./keys.ts";

type Choice = readonly number[];

function report(draft: Draft, path: string, scope: Scope, place: Place, choice: Choice, where = ""): void {
  // A key of the file that --set has left unused earns only a note, so that trying another layout needs no edit.
  const isOverridden = place !== "--set" && writtenAt(draft, choice, scope.on)?.place === "--set";
  if (scope.lenient || isOverridden)
    draft.notes.add(`${path} has no effect${where}: it applies only ${scope.phrase}.`);
  else draft.faults.add(place, path, `applies only ${scope.phrase}. Remove it, or set ${scope.on}${where}.`);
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
