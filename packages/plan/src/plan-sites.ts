import { buildPlan, compareMaxDegrees, type PatternOptions } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import { type OptionStyle, readSites, type Sites, spellOption } from "@chromacell/sites";
import { InputError, listOf } from "@chromacell/text";
import { campaignText, isFromGeometry, SECTOR_OPTIONS } from "./campaign-definition.ts";
import { checkOptions, warningsOfUnused } from "./check-options.ts";
import { type DraftPlan, summarizePlan } from "./summarize-plan.ts";
import type { PlanOptions, SitePlan } from "./types.ts";

/** The paper's plan, which needs only the sites' positions. */
function planFromGeometry(file: string, sites: Sites, options: PlanOptions): DraftPlan {
  const { maxDegree = 4, maxSpread = 1, frame = 16, seed = 1, compare = true } = options;
  const patternOptions: PatternOptions = { maxDegree, maxSpread, frame };
  const newRandom = (): Random => new Random(seed, 0, "patterns");
  const plan = buildPlan(sites.topology, patternOptions, newRandom());
  const choices = compare ? compareMaxDegrees(plan, patternOptions, newRandom) : [];
  return {
    from: "geometry",
    inputs: [file, options.transmitters ?? []].flat(),
    plan,
    timetable: plan.coloring,
    regions: plan.regions,
    weighsLand: true,
    campaignText: campaignText(file, sites.topology, options),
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

/** Reads the sites, with their sectors where the file has them. The options that come back say how it was read. */
export async function readForPlan(
  file: string,
  given: PlanOptions,
  style: OptionStyle,
): Promise<[Sites, PlanOptions]> {
  const namesSectors = SECTOR_OPTIONS.split(" ").some(
    (option) => given[option as keyof PlanOptions] !== undefined,
  );
  const options: PlanOptions = {
    ...given,
    sectors: given.sectors ?? (namesSectors ? "file" : undefined),
    // The paper's plan shares out the whole window.
    maxRange: given.maxRange ?? (isFromGeometry(given) ? Infinity : undefined),
  };
  const sites = await readSites(file, { ...options, prefersSectors: true }, style);
  const sectors = options.sectors ?? (sites.sectors ? "file" : 1);
  if (options.scheme === "cosited" && sectors === 1)
    throw new InputError(
      `${spellOption(style, "scheme", "cosited")} joins the sectors of each site, so it needs ${spellOption(style, "sectors")}.`,
    );
  return [sites, { ...options, sectors }];
}

/**
 * Reads a site file and plans which stations coordinate in which pattern. `onSurvey` gets the number of users
 * before a survey starts.
 */
export async function planSites(
  file: string,
  given: PlanOptions = {},
  style: OptionStyle = "library",
  onSurvey?: (users: number) => void,
): Promise<SitePlan> {
  checkOptions(given, style);
  const [sites, options] = await readForPlan(file, given, style);
  const draft = isFromGeometry(options)
    ? planFromGeometry(file, sites, options)
    : await (await import("./plan-from-survey.ts")).planFromSurvey(file, sites, options, style, onSurvey);
  const summary = summarizePlan(draft, sites, options);
  // The gains of rows that are not one network would mislead.
  const isHeldBack = options.simulate === undefined && sites.doubts.length > 0;
  const warnings = [...warningsOfUnused(options, style), ...summary.warnings];
  if (isHeldBack)
    warnings.push(
      `The plan is not simulated, since the file has ${listOf(sites.doubts, "and")}. ` +
        `Leave them out as above, or give ${style === "flag" ? "--simulate" : "simulate: true"}.`,
    );
  return {
    ...draft,
    campaign: isHeldBack || options.simulate === false ? undefined : draft.campaign,
    file,
    sites,
    tiles: options.tiles,
    summary: { ...summary, warnings },
  };
}
