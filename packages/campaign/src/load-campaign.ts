import { dirname, resolve } from "node:path";
import type { Sites } from "@chromacell/sites";
import { count, InputError, messageOf } from "@chromacell/text";
import { stringify } from "yaml";
import { applyOverride } from "./apply-override.ts";
import { collectSettings, type Settings } from "./collect-settings.ts";
import { describeValue } from "./decode-value.ts";
import { type Draft, draftOf, fixedValue } from "./draft.ts";
import { expandPoints } from "./expand-points.ts";
import { Faults, type Place } from "./faults.ts";
import { LIMITS } from "./limits.ts";
import { parseTree } from "./parse-tree.ts";
import { columnOf } from "./point-columns.ts";
import { readText } from "./read-text.ts";
import { resolveSchemes } from "./resolve-schemes.ts";
import { checkOptions } from "./scheme-options.ts";
import { sourceOf } from "./source-of.ts";
import type { Campaign, Point } from "./types.ts";

interface CampaignOptions {
  /** The folder that file paths are relative to. The default is the working one. */
  readonly directory?: string;
  /** Each is `key.path=value`, as for `--set`. */
  readonly overrides?: readonly string[];
  /** The site file as the layout describes it, if the caller has read it already. */
  readonly sites?: Sites;
}

function readSettings(text: string, placeOf: (line: number) => Place, faults: Faults): Settings {
  const tree = parseTree(text, placeOf, faults);
  if (tree && !tree.entries && tree.value !== null)
    faults.add(
      tree.place,
      "",
      `a campaign is a mapping of keys to values, such as "name: paper", but this is ${describeValue(tree)}.`,
    );
  faults.throwIfAny();
  const settings: Settings = new Map();
  for (const [key, child] of tree?.entries ?? []) collectSettings(key, child, settings, faults);
  return settings;
}

function checkSize(draft: Draft, points: readonly Point[], schemes: number, replicates: number): void {
  const refuse = (message: string): void =>
    draft.faults.add(draft.fixed.get("trials.replicates")?.place, "trials.replicates", message);
  const summaries = points.length * schemes * replicates;
  const drops = points.reduce((sum, { setup }) => sum + setup.drops, 0) * replicates;
  if (summaries > LIMITS.summaries)
    refuse(
      `points x schemes x replicates is ${count(summaries)}, and the limit is ${count(LIMITS.summaries)}. Use fewer replicates, with more drops in each.`,
    );
  if (drops > LIMITS.totalDrops)
    refuse(
      `the campaign has ${count(drops)} drops in all, and the limit is ${count(LIMITS.totalDrops)}. Use fewer replicates, drops or points.`,
    );
  if (replicates < 2 && draft.fixed.get("trials.precision")?.value)
    refuse(
      "one replicate gives no interval, so trials.precision cannot be met. Raise it: with a precision it is only the cap.",
    );
}

async function checkCampaign(
  text: string,
  settings: Settings,
  options: CampaignOptions,
  faults: Faults,
): Promise<Campaign> {
  const { directory = ".", overrides = [] } = options;
  for (const override of overrides) applyOverride(override, settings, faults);
  if (!settings.has("name") && !faults.isUncertain("name"))
    faults.add(undefined, "name", 'is missing. Add a line such as "name: my-study".');
  const draft = { ...draftOf(settings, resolve(directory), faults), sites: options.sites };
  const schemes = await resolveSchemes(settings.get("schemes"), draft.directory, faults);
  checkOptions(
    draft,
    schemes.map(({ scheme }) => scheme),
  );
  const { points, settles } = await expandPoints(draft, schemes);
  const hasTraffic = points.some(({ setup }) => setup.traffic);
  const replicates = fixedValue<number>(draft, "trials.replicates", { hasTraffic });
  checkSize(draft, points, schemes.length, replicates);
  faults.throwIfAny();
  const rowDrops = fixedValue<number | "all">(draft, "output.users", { settles });
  return {
    name: fixedValue(draft, "name"),
    source: overrides.length > 0 ? sourceOf(settings, draft) : text,
    directory: draft.directory,
    points,
    swept: [...new Set(draft.axes.flatMap(({ key }) => (draft.unused.has(key.path) ? [] : columnOf(key))))],
    schemes,
    replicates,
    precision: fixedValue(draft, "trials.precision"),
    rowDrops: rowDrops === "all" ? Number.POSITIVE_INFINITY : rowDrops,
    notes: [...draft.notes],
  };
}

/** Reads a YAML or JSON campaign. Rejects with one InputError that lists every fault. */
export async function loadCampaign(file: string, overrides: readonly string[] = []): Promise<Campaign> {
  const text = await readText(file);
  const faults = new Faults(file);
  return checkCampaign(
    text,
    readSettings(text, (line) => line, faults),
    { directory: dirname(file), overrides },
    faults,
  );
}

function yamlOf(definition: object): string {
  try {
    return stringify(definition, { aliasDuplicateObjects: false });
  } catch (error) {
    throw new InputError(
      `A campaign must be plain data, with each scheme a name or a module's path (${messageOf(error)}).`,
    );
  }
}

/** As `loadCampaign`, for a campaign given as a plain object. */
export async function campaignFrom(definition: object, options: CampaignOptions = {}): Promise<Campaign> {
  return campaignFromText(yamlOf(definition), options);
}

/** As `loadCampaign`, for YAML that is in no file. */
export function campaignFromText(text: string, options: CampaignOptions): Promise<Campaign> {
  const faults = new Faults("The campaign");
  return checkCampaign(
    text,
    readSettings(text, () => undefined, faults),
    options,
    faults,
  );
}
