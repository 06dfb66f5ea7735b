import type { Axis } from "./axis.ts";
import { collectSettings, type Settings, SWEEP } from "./collect-settings.ts";
import { decodeValue, describeValue } from "./decode-value.ts";
import { clip, type Faults } from "./faults.ts";
import { type Key, leafOf, textOf } from "./key.ts";
import { CASE_KEY, keyAt } from "./keys.ts";
import type { Tree } from "./parse-tree.ts";

const EXAMPLE = "{ name: small, radio.antennas: 2 }";

/** Why a case cannot set this key, if it cannot. */
function keyFault(path: string, key: Key | undefined, campaign: Settings): string | undefined {
  if (!key || key.campaignWide)
    return "holds for the whole campaign, so a case cannot set it. Move it out of cases.";
  if (campaign.has(SWEEP + path))
    return "is set by a case and also swept. Remove it from cases or from sweep.";
  return undefined;
}

/** A case's checked values, by path. */
function valuesOf(item: Tree, campaign: Settings, faults: Faults): Settings {
  const written: Settings = new Map();
  for (const [name, child] of item.entries ?? [])
    if (name !== "name") collectSettings(name, child, written, faults);
  const values: Settings = new Map();
  for (const [path, tree] of written) {
    const key = keyAt(path);
    const fault = keyFault(path, key, campaign);
    if (fault) faults.add(tree.place, path, fault);
    const value = key && !fault ? decodeValue(key, tree, faults) : undefined;
    if (value === undefined) faults.markUncertain(path);
    else values.set(path, { place: tree.place, value });
  }
  return values;
}

/** A case with no name is called by what it sets. */
function nameOf(item: Tree, values: Settings, faults: Faults): unknown {
  const given = item.entries?.find(([name]) => name === "name")?.[1];
  if (given) return decodeValue(CASE_KEY, given, faults, "a case's name");
  const leaves = [...values.keys()].map(leafOf);
  const isAmbiguous = new Set(leaves).size < leaves.length;
  return (
    [...values]
      .map(([path, { value }], i) => `${isAmbiguous ? path : leaves[i]}=${textOf(value)}`)
      .join(", ") || "base"
  );
}

/** The campaign's `cases` as one more axis, whose values are their names. */
export function caseAxis(campaign: Settings, faults: Faults): Axis | undefined {
  const tree = campaign.get(CASE_KEY.path);
  if (!tree || tree.value === null) return undefined;
  if (!tree.items) {
    const message = `must be a list, as in cases: [${EXAMPLE}], but is ${describeValue(tree)}. Put a dash before each case.`;
    faults.add(tree.place, CASE_KEY.path, message);
  }
  const names = new Map<unknown, Tree>();
  const cases: Settings[] = [];
  for (const item of tree.items ?? []) {
    if (!item.entries) {
      faults.add(
        item.place,
        CASE_KEY.path,
        `each case must be a mapping such as ${EXAMPLE}, but one is ${describeValue(item)}.`,
      );
      continue;
    }
    const values = valuesOf(item, campaign, faults);
    const name = nameOf(item, values, faults);
    if (name === undefined) continue;
    if (!names.has(name)) {
      names.set(name, { place: item.place, value: name });
      cases.push(values);
    } else if (
      item.entries.some(([key]) => key === "name") ||
      !isSame(values, cases[[...names.keys()].indexOf(name)])
    )
      faults.add(
        item.place,
        CASE_KEY.path,
        `two cases are named "${clip(String(name))}". Give each a name of its own.`,
      );
  }
  return cases.length > 0
    ? {
        key: CASE_KEY,
        values: [...names.values()],
        cases,
        paths: new Set(cases.flatMap((values) => [...values.keys()])),
      }
    : undefined;
}

const isSame = (a: Settings, b: Settings): boolean =>
  a.size === b.size && [...a].every(([path, { value }]) => textOf(b.get(path)?.value) === textOf(value));
