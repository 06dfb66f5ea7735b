import type { Campaign, CampaignDefinition, ParameterValue } from "@chromacell/campaign";
import type { RunOptions, RunResult } from "./run/types.ts";

export interface CampaignOptions {
  /** Changes to the campaign. Each is `key.path=value`, as for `--set`. */
  readonly set?: readonly string[];
}

/** What a campaign would run. */
export interface CampaignOutline {
  readonly name: string;
  /** `parameters` has the columns of the view `points`. */
  readonly points: readonly {
    readonly id: string;
    readonly parameters: Readonly<Record<string, ParameterValue>>;
  }[];
  readonly schemes: readonly string[];
  readonly replicates: number;
  /** How its files were read, and which keys have no effect. */
  readonly notes: readonly string[];
}

// The campaign package is imported on use, because every runner loads a scheme module, which may import the library.
async function load(source: string | CampaignDefinition, overrides?: readonly string[]): Promise<Campaign> {
  const { campaignFrom, loadCampaign } = await import("@chromacell/campaign");
  return typeof source === "string" ? loadCampaign(source, overrides) : campaignFrom(source, { overrides });
}

/** Checks a campaign, given as a path or an object, and runs nothing. Rejects with one InputError that lists every fault. */
export async function checkCampaign(
  campaign: string | CampaignDefinition,
  options: CampaignOptions = {},
): Promise<CampaignOutline> {
  const { name, points, schemes, replicates, notes } = await load(campaign, options.set);
  return {
    name,
    points: points.map(({ id, parameters }) => ({ id, parameters })),
    schemes: schemes.map(({ scheme }) => scheme.name),
    replicates,
    notes,
  };
}

/** Runs what the result file lacks of a campaign, given as a path or an object. */
export async function runCampaign(
  campaign: string | CampaignDefinition,
  options: CampaignOptions & RunOptions = {},
): Promise<RunResult> {
  const { set, ...rest } = options;
  const loaded = await load(campaign, set);
  const run = await import("./run/run-campaign.ts");
  if (options.onLog) run.logNotes(loaded, options.onLog);
  return run.runCampaign(loaded, rest);
}
