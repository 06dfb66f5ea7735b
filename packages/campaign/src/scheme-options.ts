import type { Scheme } from "@chromacell/radio";
import { didYouMean, groupBy, listOf } from "@chromacell/text";
import { decodeValue } from "./decode-value.ts";
import { axisOf, type Draft, writtenAt } from "./draft.ts";
import { clip } from "./faults.ts";
import { type Key, nameOf } from "./key.ts";
import { isOptionPath, schemeAndOption } from "./option-keys.ts";
import type { Tree } from "./parse-tree.ts";
import type { Section } from "./resolve-section.ts";
import { anyText, finite, flag } from "./value-types.ts";

const optionKeys = ({ keys }: Draft): Key[] => keys.filter(({ path }) => isOptionPath(path));

/**
 * The options that the campaign gives at one point. A module's defaults are no part of it: the hash of the module's
 * code covers them, so a module can be added to a campaign without changing its points.
 */
export function optionsSection(draft: Draft, choice: readonly number[]): Section {
  const given = optionKeys(draft)
    .map(({ path }) => [path, writtenAt(draft, choice, path)?.value ?? null] as const)
    .filter(([, value]) => value !== null)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  if (given.length === 0) return { values: {}, fields: {}, parameters: {}, identity: [] };
  const values = Object.fromEntries(given.map(([path, value]) => [nameOf(path), value]));
  const bySchemes = [...groupBy(given, ([path]) => schemeAndOption(path)[0])].map(([scheme, own]) => [
    scheme,
    Object.fromEntries(own.map(([path, value]) => [schemeAndOption(path)[1], value])),
  ]);
  const text = JSON.stringify(values);
  return {
    values,
    fields: { options: Object.fromEntries(bySchemes) },
    parameters: { scheme_options: text },
    identity: [`options=${text}`],
  };
}

/** Every value that a key is given: fixed, swept or in a case. */
function treesOf(draft: Draft, path: string): Tree[] {
  const { cases, values = [] } = draft.axes[axisOf(draft, path)] ?? {};
  const varied = cases ? cases.map((settings) => settings.get(path)) : values;
  return [draft.fixed.get(path), ...varied].filter((tree) => tree !== undefined);
}

function choose(name: string, names: readonly string[], otherwise: string): string {
  if (names.length === 0) return otherwise;
  const meant = didYouMean(name, names);
  return meant ? `Did you mean ${meant}?` : `Name ${listOf(names)}.`;
}

/** Checks each option's name and values against the defaults that its scheme declares. */
export function checkOptions(draft: Draft, schemes: readonly Scheme[]): void {
  const { faults, notes } = draft;
  if (faults.isUncertain("options")) return;
  const takers = schemes.filter(({ options }) => options).map(({ name }) => name);
  const declare = "A module declares options beside its name, as in options: { share: 0.25 }.";
  for (const key of optionKeys(draft)) {
    const [name, option] = schemeAndOption(key.path);
    const trees = treesOf(draft, key.path);
    const { place } = trees[0];
    const scheme = schemes.find((scheme) => scheme.name === name);
    const defaults = scheme?.options ?? {};
    if (!scheme && draft.schemesPlace === "--set" && place !== "--set")
      // The points keep their ids, so schemes can be run in turns into the same results.
      notes.add(`${key.path} has no effect: this run has no scheme named "${name}".`);
    else if (!scheme)
      faults.add(place, key.path, `no scheme is named "${clip(name)}". ${choose(name, takers, declare)}`);
    else if (!Object.hasOwn(defaults, option))
      faults.add(
        place,
        key.path,
        `${name} has no option "${clip(option)}". ${choose(option, Object.keys(defaults), declare)}`,
      );
    else {
      const usual = defaults[option];
      const type =
        typeof usual === "number" ? finite : typeof usual === "boolean" ? flag : anyText("text, in quotes");
      for (const tree of trees) if (!faults.isFull) decodeValue({ ...key, type }, tree, faults);
    }
  }
}
