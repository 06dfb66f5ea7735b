import { describeValue } from "./decode-value.ts";
import { clip, type Faults } from "./faults.ts";
import { keyAt, SECTIONS } from "./keys.ts";
import { isOptionPath } from "./option-keys.ts";
import type { Tree } from "./parse-tree.ts";
import { refuseUnknownKey } from "./unknown-key.ts";

/** What a campaign says, by dotted path. A swept key's path starts with `sweep.`. */
export type Settings = Map<string, Tree>;

export const SWEEP = "sweep.";

function mendFor(path: string, tree: Tree): string {
  if (path === "layout" && tree.text) return `Write layout: { kind: ${clip(tree.text)} }.`;
  if (path === "sweep") return "Write sweep: { users.perStation: [10, 20] }, with no dash before a key.";
  if (/^(sweep\.)?options\b/.test(path))
    return "Name the scheme and then its option, as in options.my-scheme.share.";
  if (path.startsWith(SWEEP)) return "Sweep each of its keys by itself.";
  return "Indent its keys below it, or put them in { }.";
}

function refuseSection(path: string, tree: Tree, faults: Faults): void {
  const mend = mendFor(path, tree);
  faults.add(tree.place, path, `must be a mapping of keys to values, but is ${describeValue(tree)}. ${mend}`);
  faults.markUncertain(path.replace(SWEEP, ""));
}

/** True for `options` and for a scheme's mapping in it. Under `sweep`, a mapping may be an option's range. */
function isOptionGroup(key: string, { entries }: Tree, isSwept: boolean): boolean {
  if (!isOptionPath(key)) return /^options(\.|$)/.test(key);
  return entries !== undefined && !(isSwept && entries.some(([name]) => name === "from"));
}

/** Adds what `tree` says at `path`. Nested keys and dotted ones mean the same. */
export function collectSettings(path: string, tree: Tree, settings: Settings, faults: Faults): void {
  const prefix = path.startsWith(SWEEP) ? SWEEP : "";
  const key = path.slice(prefix.length);
  if (path === "$schema") return;
  const isOptions = isOptionGroup(key, tree, prefix !== "");
  if (!isOptions && (keyAt(key) || key === "schemes" || key === "cases")) {
    const earlier = settings.get(path)?.place;
    if (settings.has(path))
      faults.add(
        tree.place,
        path,
        `is set twice${typeof earlier === "number" ? `, first on line ${earlier}` : ""}. Remove one.`,
      );
    settings.set(path, tree);
  } else if (!isOptions && path !== "sweep" && !SECTIONS.includes(key)) {
    refuseUnknownKey(key, tree.place, faults, prefix);
  } else if (tree.entries) {
    for (const [name, child] of tree.entries) collectSettings(`${path}.${name}`, child, settings, faults);
  } else if (tree.value !== null) {
    refuseSection(path, tree, faults);
  }
}
