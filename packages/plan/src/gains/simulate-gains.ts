import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Campaign, Setup } from "@chromacell/campaign";
import { assumptionsOf } from "@chromacell/report/assumptions";
import { type OptionStyle, spellOption } from "@chromacell/sites";
import { queryResults } from "@chromacell/store";
import { plural } from "@chromacell/text";
import { inPlanWords } from "../plan-from-survey.ts";
import type { GainRatio, PlanGains, SchemeGains, SitePlan } from "../types.ts";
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
  const shares = await queryResults(
    file,
    "SELECT scheme, sum(unserved)::DOUBLE / sum(users) AS unserved FROM long_run_summaries GROUP BY scheme",
  );
  return names.map((name) => {
    const ratioOf = (wanted: string): GainRatio => {
      const row = ratios.find(({ scheme, metric }) => scheme === name && metric === wanted);
      return { ratio: finite(row?.ratio), ci: finite(row?.ratio_ci) };
    };
    return {
      scheme: name,
      mean: ratioOf("mean"),
      edgeMean: ratioOf("edge_mean"),
      p5: ratioOf("p5"),
      unserved: finite(shares.find(({ scheme }) => scheme === name)?.unserved) ?? 0,
    };
  });
}

function methodOf({ points: [{ setup }], replicates }: Campaign): string {
  return (
    `Simulated for ${replicates * setup.drops} placements of users, ${setup.slots} slots each. ` +
    "Edge users hear a second station nearly as strongly as their own. " +
    "Each ± is a 95% interval for this one plan, and leaves out any error of the model."
  );
}

/**
 * Antennas that a station leaves idle are free for nulling, so against such a baseline coordination looks better than
 * it is. One that may fill half of them is a fair rival.
 */
function reservationOf({ radio, patterns }: Setup, style: OptionStyle): string | undefined {
  const { antennas, usersPerSlot } = radio;
  const fair = Math.floor(antennas / 2);
  if (usersPerSlot >= fair) return undefined;
  const mend = [spellOption(style, "usersPerSlot", fair)];
  if (radio.precoder !== "regularized" && patterns.clusterSize > 2)
    mend.push(spellOption(style, "clusterSize", 2));
  return (
    `Do not deploy on these figures alone: they are against stations that serve ${plural(usersPerSlot, "user")} at a time with ${antennas} antennas. ` +
    `Serving more at once usually gains more than coordination does, and leaves it little to add. If yours can, plan with ${mend.join(" and ")}.`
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
    const reservation = reservationOf(campaign.points[0].setup, style);
    const choose = (scheme: string): string => spellOption(style, "scheme", scheme);
    const gains: PlanGains = {
      schemes,
      ...verdictOf(schemes, summary.scheme, unservedAnyway, choose, reservation),
      weakBaseline: reservation !== undefined,
      assumptions: assumptionsOf(
        [campaign.points[0].parameters],
        all.map(({ scheme }) => scheme),
      ),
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
