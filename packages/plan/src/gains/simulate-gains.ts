import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Campaign } from "@chromacell/campaign";
import { type OptionStyle, spellOption } from "@chromacell/sites";
import { queryResults, type Row } from "@chromacell/store";
import { inPlanWords } from "../plan-from-survey.ts";
import type { GainRatio, PlanGains, SchemeGains, SitePlan } from "../types.ts";
import { type Histogram, percentileGain } from "./percentile-gain.ts";
import { verdictOf } from "./verdict.ts";

const BASELINE = "uncoordinated";

/** Runs the plan's campaign into the result file `out`, and returns the run's warnings. */
export type CampaignRunner = (out: string) => Promise<{ readonly warnings: readonly string[] }>;

const finite = (value: unknown): number | null =>
  typeof value === "number" && Number.isFinite(value) ? value : null;

async function readGains(file: string, names: readonly string[]): Promise<SchemeGains[]> {
  const ratios = await queryResults(
    file,
    `SELECT scheme, metric, ratio, ratio_ci FROM gains WHERE baseline = '${BASELINE}'`,
  );
  const runs = await queryResults(
    file,
    "SELECT scheme, users, unserved, first_bin, counts FROM long_run_summaries ORDER BY replicate",
  );
  const runsOf = (name: string): Row[] => runs.filter(({ scheme }) => scheme === name);
  const histogramsOf = (name: string): Histogram[] =>
    runsOf(name).map((run) => ({
      users: Number(run.users),
      firstBin: Number(run.first_bin),
      counts: (run.counts ?? []) as number[],
    }));
  const total = (name: string, column: string): number =>
    runsOf(name).reduce((sum, run) => sum + Number(run[column]), 0);
  return names.map((name) => {
    const ratioOf = (wanted: string): GainRatio => {
      const row = ratios.find(({ scheme, metric }) => scheme === name && metric === wanted);
      return { ratio: finite(row?.ratio), ci: finite(row?.ratio_ci) };
    };
    return {
      scheme: name,
      mean: ratioOf("mean"),
      edgeMean: ratioOf("edge_mean"),
      p5: percentileGain(histogramsOf(name), histogramsOf(BASELINE), 0.05),
      unserved: total(name, "unserved") / (total(name, "users") || 1),
    };
  });
}

function methodOf({ points: [{ setup }], replicates }: Campaign): string {
  const { radio, slots, drops } = setup;
  const channels = radio.csiError ? `a channel error of ${radio.csiError}` : "perfect channel knowledge";
  return (
    `Simulated for ${replicates * drops} placements of users, ${slots} slots each, with ${radio.antennas} antennas, ${channels} ` +
    "and users who always have data. Edge users hear a second station nearly as strongly as their own. " +
    "Each ± is a 95% interval for this one plan, and leaves out any error of the model."
  );
}

/** The plan with what it gains in its summary, from a run of its campaign in a temporary folder. */
export async function simulateGains(
  sitePlan: SitePlan,
  campaign: Campaign,
  run: CampaignRunner,
  style: OptionStyle,
): Promise<SitePlan> {
  const folder = await mkdtemp(join(tmpdir(), "chromacell-plan-"));
  try {
    const file = join(folder, "gains.duckdb");
    const { warnings } = await run(file);
    const all = await readGains(
      file,
      campaign.schemes.map(({ scheme }) => scheme.name),
    );
    const schemes = all.filter(({ scheme }) => scheme !== BASELINE);
    const unservedAnyway = all.find(({ scheme }) => scheme === BASELINE)?.unserved ?? 0;
    const { summary } = sitePlan;
    const gains: PlanGains = {
      schemes,
      ...verdictOf(schemes, summary.scheme, unservedAnyway, (scheme) => spellOption(style, "scheme", scheme)),
      method: methodOf(campaign),
    };
    // Warnings that point to `pattern_stats` are dropped: the plan has given them already, and the result file is
    // not kept.
    const said = warnings
      .filter((warning) => !warning.includes("pattern_stats"))
      .map((warning) => inPlanWords(warning, style));
    return { ...sitePlan, summary: { ...summary, gains, warnings: [...summary.warnings, ...said] } };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
