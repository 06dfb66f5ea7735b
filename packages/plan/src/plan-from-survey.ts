import { type Campaign, campaignFromText, type Setup } from "@chromacell/campaign";
import { cositedPatterns, planNetwork } from "@chromacell/radio";
import {
  type CellLoadFile,
  type OptionStyle,
  readCellLoads,
  type Sites,
  spellOption,
} from "@chromacell/sites";
import { InputError } from "@chromacell/text";
import { parse } from "yaml";
import { bestServerAreas } from "./areas/best-server-areas.ts";
import { coverageOf } from "./areas/coverage.ts";
import { CAMPAIGN_KEYS, campaignText, schemeOf } from "./campaign-definition.ts";
import { checkForced, readRules } from "./cluster-rules.ts";
import { withEvenCells } from "./even-cells.ts";
import { FILE_KEYS } from "./files/campaign-yaml.ts";
import { studyOf } from "./gains/study.ts";
import { studyCampaign } from "./gains/study-campaign.ts";
import { withRadioOfSites } from "./plan-defaults.ts";
import type { DraftPlan } from "./summarize-plan.ts";
import type { PlanOptions } from "./types.ts";

const OPTION_OF_KEY = new Map(CAMPAIGN_KEYS.map(([option, key]) => [key, option]));

/** A campaign's message with its keys spelt as the plan's options. A key that has no option of its own is for `set`. */
export function inPlanWords(message: string, style: OptionStyle): string {
  const keyAndValue =
    /(?<![\w/"-])(--set )?((?:layout|users|radio|traffic|patterns|trials)(?:\.\w+)+)(?:: ("[^"]*"|[\w-]+(?=[,.]( |$))))?/gm;
  return message.replace(
    keyAndValue,
    (whole, set: string | undefined, key: string, text: string | undefined) => {
      const option = OPTION_OF_KEY.get(key);
      const value = text?.replace(/^"|"$/g, "");
      if (set) return whole;
      if (option) return spellOption(style, option, value);
      return value === undefined ? key : spellOption(style, "set", `${key}=${value}`);
    },
  );
}

export async function loadCampaign(
  file: string,
  sites: Sites,
  options: PlanOptions,
  style: OptionStyle,
): Promise<Campaign> {
  try {
    return await campaignFromText(campaignText(file, sites.topology, options), {
      overrides: options.set,
      sites,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(inPlanWords(error.message.replace(/^The campaign/, "The plan"), style));
  }
}

function describeCarrier({ radio }: Setup, sites: Sites, options: PlanOptions, style: OptionStyle): string[] {
  const carrierGhz = radio.propagation?.carrierGhz;
  if (carrierGhz === undefined || carrierGhz === options.carrierGhz) return [];
  const origin =
    sites.carrierGhz === undefined
      ? "The file names no carrier"
      : `The file's carrier is ${sites.carrierGhz} GHz`;
  return [`${origin}, so the plan takes ${spellOption(style, "carrierGhz", carrierGhz)}.`];
}

function describeSurvey({ radio, users, patterns }: Setup): string {
  if (patterns.neighbors) return "The plan follows the table of neighbours.";
  if (users.demand?.gains && !radio.propagation)
    return "The plan follows the strongest stations at each point of the table of gains.";
  const model = radio.propagation
    ? `3GPP's ${radio.propagation.model} at ${radio.propagation.carrierGhz} GHz`
    : `a power law of exponent ${radio.pathLossExponent}, which ignores heights and tilts`;
  return `The plan follows the strongest stations of a survey of users, under ${model}.`;
}

/** The plan that the campaign of these options simulates: from a survey of users, or from a table of neighbours. */
export async function planFromSurvey(
  file: string,
  sites: Sites,
  options: PlanOptions,
  style: OptionStyle,
  onSurvey?: (users: number) => void,
): Promise<DraftPlan> {
  const scheme = schemeOf(options);
  const suited = withRadioOfSites(options, sites, style);
  const campaign = await loadCampaign(file, sites, suited.options, style);
  const written = parse(campaign.source);
  const [point] = campaign.points;
  const setup = withEvenCells(point.setup, sites, written.users);
  const { topology } = sites;
  const { radio, users, patterns } = setup;
  const { rules, ...ofRules } = await readRules(sites, options, style);
  const { demandUnit, demandHours } = options;
  const table: CellLoadFile | undefined =
    written.users.file &&
    (await readCellLoads(written.users.file, sites, { ...written.users, demandUnit, demandHours }, style));
  onSurvey?.((patterns.surveyUsers ?? 0) * sites.ids.length);
  const plan = planNetwork(topology, setup, 0, { balanced: scheme === "balanced", rules });
  const timetable =
    scheme === "cosited" ? cositedPatterns(topology, radio) : (plan.balanced ?? plan.coloring);
  if (rules) checkForced(rules, timetable, sites, options, style);
  const study = studyOf(campaign.source, setup, plan, options, table?.loads);
  const coverage = coverageOf(sites, point);
  // A campaign's notes include the site file's, which the summary has already.
  const known = new Set([...sites.notes, ...sites.warnings.map((warning) => `Warning: ${warning}`)]);
  // The users of a station and the length of the run are the plan's own choices, unless they were given.
  const isOfDefault = (note: string): boolean =>
    (options.usersPerStation === undefined && note.startsWith("users.perStation")) ||
    note.endsWith("(trials.slots).");
  const remarks = campaign.notes
    .filter((note) => !known.has(note) && !isOfDefault(note))
    .map((note) => inPlanWords(note, style));
  const isWarning = (remark: string): boolean => remark.startsWith("Warning: ");
  const ofCampaign = remarks
    .filter(isWarning)
    .map((remark) => remark.replace(/^Warning: (.)/, (_, first: string) => first.toUpperCase()));
  return {
    from: patterns.neighbors ? "neighbors" : "survey",
    inputs: FILE_KEYS.flatMap(([section, key]) => written[section]?.[key] ?? []).concat(
      options.forbid ?? [],
      options.force ?? [],
    ),
    plan,
    timetable,
    bestServers: coverage && bestServerAreas(topology, coverage.strongestAt),
    coverage,
    weighsLand: !patterns.neighbors && !users.demand,
    campaignText: studyCampaign(study, scheme),
    study,
    campaign,
    maxDegree: patterns.maxDegree,
    choices: [],
    tuning: point.tuning,
    notes: [
      ...remarks.filter((remark) => !isWarning(remark)),
      ...(table?.notes ?? []),
      ...ofRules.notes,
      ...suited.notes,
      ...describeCarrier(setup, sites, options, style),
      describeSurvey(setup),
    ],
    // The file of demand is read twice, and may say the same of itself each time.
    warnings: [...new Set([...ofCampaign, ...(table?.warnings ?? []), ...ofRules.warnings])],
  };
}
