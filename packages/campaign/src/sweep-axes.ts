import { count } from "@chromacell/text";
import type { Axis } from "./axis.ts";
import { caseAxis } from "./cases.ts";
import { type Settings, SWEEP } from "./collect-settings.ts";
import { decodeValue, describeValue } from "./decode-value.ts";
import type { Faults } from "./faults.ts";
import { isSweepable, type Key, textOf } from "./key.ts";
import { keyAt } from "./keys.ts";
import { LIMITS } from "./limits.ts";
import type { Tree } from "./parse-tree.ts";
import { type Range, rangeFault, rangeValues } from "./range.ts";

const FORMS = "a list such as [10, 20], or a range such as { from: 5, to: 50, step: 5 }";

/**
 * Spots decimal commas, as in `[2,5, 3,5]`, which is four numbers to YAML. A list that is only spaced carelessly is
 * taken to be in order, so one that both rises and falls is suspect.
 */
function hasCommasInNumbers({ items = [], hasMixedCommas }: Tree): boolean {
  if (!hasMixedCommas || !items.every(({ value }) => Number.isInteger(value))) return false;
  const steps = items.slice(1).map(({ value }, i) => Number(value) - Number(items[i].value));
  return steps.some((step) => step > 0) && steps.some((step) => step < 0);
}

function axisFault(path: string, tree: Tree): string | undefined {
  if (path === "schemes")
    return "cannot be swept: every point runs all the schemes. List them under schemes.";
  const key = keyAt(path);
  if (!key || !isSweepable(key))
    return "cannot be swept. Sweep seed, trials.drops, trials.slots, or a single value under layout, users, radio, traffic, patterns or options.";
  if (tree.items?.length === 0 || tree.value === null)
    return "is empty, so the campaign has no points. List its values, or remove it.";
  if (hasCommasInNumbers(tree))
    return "seems to have commas inside numbers, but a comma ends a value. Write numbers as 3.5 and 5000, with a space after every comma between them.";
  if (tree.entries) return rangeFault(tree.value as Record<string, unknown>);
  return tree.items ? undefined : `must be ${FORMS}, but is ${describeValue(tree)}.`;
}

function decodeAxis(key: Key, tree: Tree, faults: Faults): Axis {
  const label = SWEEP + key.path;
  const values = new Map<string, Tree>();
  let refused = 0;
  const items =
    tree.items ??
    rangeValues(tree.value as Range, key.type.whole ?? false).map((value) => ({ place: tree.place, value }));
  for (const item of items) {
    const value = decodeValue(key, item, faults, label);
    // A range that leaves the key's limits would otherwise give a fault for each step.
    if (value === undefined && ++refused >= (tree.items ? 10 : 1)) break;
    if (values.has(textOf(value)))
      faults.add(item.place, label, `lists ${describeValue(item)} twice. Remove one.`);
    if (value !== undefined) values.set(textOf(value), { place: item.place, value });
  }
  return { key, values: [...values.values()], paths: new Set([key.path]) };
}

/** The cases and then the sweep's axes, less the values that have faults. None if the sweep is too large. */
export function sweepAxes(settings: Settings, faults: Faults): Axis[] {
  const cases = caseAxis(settings, faults);
  const axes: Axis[] = cases ? [cases] : [];
  for (const [label, tree] of settings) {
    if (!label.startsWith(SWEEP)) continue;
    const path = label.slice(SWEEP.length);
    const fault = axisFault(path, tree);
    const key = keyAt(path);
    if (fault) faults.add(tree.place, label, fault);
    const axis = key && !fault ? decodeAxis(key, tree, faults) : undefined;
    if (axis?.values.length) axes.push(axis);
    else faults.markUncertain(path);
  }
  const sizes = axes.map(({ values }) => values.length);
  const points = sizes.reduce((a, b) => a * b, 1);
  if (points <= LIMITS.points) return axes;
  const message = `has ${count(points)} points (${sizes.join(" x ")}), and the limit is ${count(LIMITS.points)}. Sweep fewer values, or split the campaign.`;
  faults.add(settings.get(SWEEP + axes.at(-1)?.key.path)?.place, "sweep", message);
  for (const { paths } of axes) for (const path of paths) faults.markUncertain(path);
  return [];
}
