import { buildPlan, compareMaxDegrees, type PatternOptions } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import { type OptionStyle, readSites, type Sites } from "@chromacell/sites";
import { campaignText, hasRadio, needsSurvey } from "./campaign-definition.ts";
import { checkOptions, warningsOfUnused } from "./check-options.ts";
import { type DraftPlan, summarizePlan } from "./summarize-plan.ts";
import type { PlanOptions, SitePlan } from "./types.ts";

/** The paper's plan, which needs only the sites' positions. */
function planFromGeometry(file: string, sites: Sites, options: PlanOptions): DraftPlan {
  const { maxDegree = 4, maxSpread = 1, frame = 16, seed = 1, compare = true } = options;
  const patternOptions: PatternOptions = { maxDegree, maxSpread, frame };
  const newRandom = (): Random => new Random(seed, 0, "patterns");
  const balanced = options.scheme === "balanced";
  const plan = buildPlan(sites.topology, patternOptions, newRandom(), { balanced });
  const choices = compare && !balanced ? compareMaxDegrees(plan, patternOptions, newRandom) : [];
  return {
    from: "geometry",
    inputs: [file],
    plan,
    timetable: plan.balanced ?? plan.coloring,
    regions: plan.regions,
    weighsLand: true,
    campaignText: campaignText(file, options),
    maxDegree,
    choices: choices.map(({ maxDegree, patterns, servedArea, idleShare }) => ({
      maxDegree,
      patterns,
      servedArea,
      idleShare,
    })),
    notes: [],
    warnings: [],
  };
}

/**
 * Reads a site file and plans which stations coordinate in which pattern. `onSurvey` gets the number of users
 * before a survey starts.
 */
export async function planSites(
  file: string,
  options: PlanOptions = {},
  style: OptionStyle = "library",
  onSurvey?: (users: number) => void,
): Promise<SitePlan> {
  checkOptions(options, style);
  const sites = await readSites(file, options, style);
  const draft = needsSurvey(options)
    ? await (await import("./plan-from-survey.ts")).planFromSurvey(file, sites, options, style, onSurvey)
    : planFromGeometry(file, sites, options);
  const summary = summarizePlan(draft, sites, options);
  const warnings = [...warningsOfUnused(options, style), ...summary.warnings];
  return {
    ...draft,
    file,
    sites,
    hasRadio: hasRadio(options),
    tiles: options.tiles,
    summary: { ...summary, warnings },
  };
}
