import { resolve } from "node:path";
import { builtInSchemes } from "@chromacell/radio";
import { didYouMean, InputError, listOf } from "@chromacell/text";
import { describeValue } from "./decode-value.ts";
import type { Faults } from "./faults.ts";
import { LIMITS } from "./limits.ts";
import { loadScheme } from "./load-scheme.ts";
import type { Tree } from "./parse-tree.ts";
import type { CampaignScheme } from "./types.ts";

export const DEFAULT_SCHEMES: readonly string[] = ["coloring", "dynamic", "static", "uncoordinated"];

export const MODULE_PATH: RegExp = /[/\\]|\.[cm]?[jt]s$/;

const RETIRED_NAME = /@[0-9a-f]{8}$/;

async function resolveScheme(item: Tree, directory: string): Promise<CampaignScheme> {
  const name = typeof item.value === "string" ? item.value : "";
  if (MODULE_PATH.test(name)) return loadScheme(resolve(directory, name));
  const scheme = builtInSchemes.get(name);
  if (scheme) return { scheme, isFair: name === "balanced" };
  const names = [...builtInSchemes.keys()];
  const meant = didYouMean(name, names);
  const mend = meant
    ? `Did you mean ${meant}?`
    : `Name ${listOf([...names, "a module such as ./my-scheme.mjs"])}.`;
  throw new InputError(`${describeValue(item)} is not a scheme. ${mend}`);
}

function itemsOf(tree: Tree | undefined, faults: Faults): readonly Tree[] {
  if (!tree) return DEFAULT_SCHEMES.map((value) => ({ place: undefined, value }));
  if (tree.items && tree.items.length > 0 && tree.items.length <= LIMITS.schemes) return tree.items;
  const found = tree.items ? `has ${tree.items.length}` : `is ${describeValue(tree)}`;
  faults.add(
    tree.place,
    "schemes",
    `must be a list of 1 to ${LIMITS.schemes} schemes, such as [coloring, static], but ${found}.`,
  );
  return [];
}

/** The schemes that a campaign lists, less those with faults. */
export async function resolveSchemes(
  tree: Tree | undefined,
  directory: string,
  faults: Faults,
): Promise<CampaignScheme[]> {
  const schemes: CampaignScheme[] = [];
  for (const item of itemsOf(tree, faults)) {
    try {
      const found = await resolveScheme(item, directory);
      if (RETIRED_NAME.test(found.scheme.name))
        throw new InputError(
          `a name such as "${found.scheme.name}" is kept for the results of a module's earlier code. Change the name that ${found.module?.path} declares.`,
        );
      const twin = schemes.find(({ scheme }) => scheme.name === found.scheme.name);
      const module = found.module ?? twin?.module;
      if (twin) {
        const mend = module ? `Remove one, or change the name that ${module.path} declares.` : "Remove one.";
        throw new InputError(
          `two schemes are named "${found.scheme.name}", so their results would mix. ${mend}`,
        );
      }
      schemes.push(found);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.add(item.place, "schemes", error.message);
      faults.markUncertain("options");
    }
  }
  return schemes;
}
