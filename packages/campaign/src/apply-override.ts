import { collectSettings, type Settings, SWEEP } from "./collect-settings.ts";
import { clip, type Faults } from "./faults.ts";
import { keyAt } from "./keys.ts";
import { parseTree, type Tree } from "./parse-tree.ts";

function parseValue(path: string, text: string, faults: Faults): Tree | undefined {
  // The shell has already taken the quotes that would keep a name or a path text.
  if (keyAt(path)?.type.verbatim && !/^(null|".*"|'.*')$/.test(text))
    return { place: "--set", value: text, text };
  const isList = path === "schemes" || keyAt(path)?.list || path.startsWith(SWEEP);
  const bare = isList && !/^([[{]|null$)/.test(text);
  return parseTree(bare ? `[${text}]` : text, () => "--set", faults, path);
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
  const given: Settings = new Map();
  collectSettings(path, tree, given, faults);
  for (const old of settings.keys()) if (`${old}.`.startsWith(`${path}.`)) settings.delete(old);
  // Setting a swept key pins it.
  for (const old of settings.keys()) if (`${old}.`.startsWith(`${SWEEP}${path}.`)) settings.delete(old);
  if (tree.value !== null) for (const [key, value] of given) settings.set(key, value);
}
