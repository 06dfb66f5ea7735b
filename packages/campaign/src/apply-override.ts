import { listOf } from "@chromacell/text";
import { collectSettings, type Settings, SWEEP } from "./collect-settings.ts";
import { clip, type Faults } from "./faults.ts";
import { keyAt } from "./keys.ts";
import { parseTree, type Tree } from "./parse-tree.ts";

function parseValue(path: string, text: string, faults: Faults): Tree | undefined {
  // The shell has already taken the quotes that would keep a name or a path text.
  if (keyAt(path)?.type.verbatim && !/^(null|".*"|'.*')$/.test(text))
    return { place: "--set", value: text, text };
  const isList = path === "schemes" || path === "cases" || keyAt(path)?.list || path.startsWith(SWEEP);
  const bare = isList && !/^([[{]|null$)/.test(text);
  return parseTree(bare ? `[${text}]` : text, () => "--set", faults, path);
}

/** `--set cases=small,large` keeps the cases with those names. */
function keepCases(names: readonly Tree[], settings: Settings, faults: Faults): void {
  const cases = settings.get("cases")?.items ?? [];
  const known = cases.map(({ entries }) => entries?.find(([key]) => key === "name")?.[1].text);
  const items = names.flatMap(({ text = "" }) => {
    if (known.includes(text)) return cases[known.indexOf(text)];
    const named = known.flatMap((name) => name ?? []).slice(0, 20);
    faults.add(
      "--set",
      "cases",
      `no case is named "${clip(text)}". ${named.length > 0 ? `Name ${listOf(named)}.` : "The campaign has no named cases."}`,
    );
    return [];
  });
  settings.set("cases", { place: "--set", value: items.map(({ value }) => value), items });
}

/** A mapping less all that it says at or below a path, whether its keys are nested or dotted. */
function without(tree: Tree, path: string): Tree {
  const entries = tree.entries?.flatMap(([key, child]) => {
    if (`${key}.`.startsWith(`${path}.`)) return [];
    return [[key, path.startsWith(`${key}.`) ? without(child, path.slice(key.length + 1)) : child] as const];
  });
  return { ...tree, entries };
}

/** Setting a key pins it in every case. A case's `name` is its own, and not the campaign's. */
function unsetInCases(path: string, settings: Settings): void {
  const cases = settings.get("cases");
  if (cases?.items && path !== "name")
    settings.set("cases", { ...cases, items: cases.items.map((item) => without(item, path)) });
}

/** Applies one `--set key.path=value`. It replaces all that was at the path, and `null` restores the default. */
export function applyOverride(override: string, settings: Settings, faults: Faults): void {
  const [, path, text] = override.match(/^\s*([^=]*?)\s*=\s*(.*?)\s*$/s) ?? [];
  if (!path || !text) {
    faults.add("--set", clip(override), "needs a key and a value, as in --set radio.antennas=4.");
    return;
  }
  const tree = parseValue(path, text, faults);
  if (!tree) return;
  if (path === "cases" && tree.items?.length && tree.items.every(({ text }) => text !== undefined)) {
    keepCases(tree.items, settings, faults);
    return;
  }
  const given: Settings = new Map();
  collectSettings(path, tree, given, faults);
  for (const old of settings.keys()) if (`${old}.`.startsWith(`${path}.`)) settings.delete(old);
  // Setting a swept key pins it.
  for (const old of settings.keys()) if (`${old}.`.startsWith(`${SWEEP}${path}.`)) settings.delete(old);
  if (path !== "cases") unsetInCases(path, settings);
  if (tree.value !== null) for (const [key, value] of given) settings.set(key, value);
}
