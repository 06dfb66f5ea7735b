import { basename } from "node:path";
import { Document } from "yaml";
import type { PlanOptions, PlanRadio } from "./types.ts";

/** The campaign key that each option of the radio sets. */
const RADIO_KEYS: { readonly [Option in Exclude<keyof PlanRadio, "set">]-?: string } = {
  propagation: "radio.propagation",
  carrierGhz: "radio.carrierGhz",
  bandwidthMhz: "radio.bandwidthMhz",
  transmitPowerDbm: "radio.transmitPowerDbm",
  noiseFigureDb: "radio.noiseFigureDb",
  stationHeight: "radio.stationHeight",
  userHeight: "radio.userHeight",
  pathLossExponent: "radio.pathLossExponent",
  snrDb: "radio.snrDb",
  antennas: "radio.antennas",
  usersPerSlot: "radio.usersPerSlot",
  csiError: "radio.csiError",
  transmission: "radio.transmission",
  rate: "radio.rate",
  tilt: "radio.sectorAntenna.tilt",
  beamwidth: "radio.sectorAntenna.beamwidth",
  gainDbi: "radio.sectorAntenna.gainDbi",
  clusterSize: "patterns.clusterSize",
  surveyUsers: "patterns.surveyUsers",
  usersPerStation: "users.perStation",
  indoorShare: "users.indoorShare",
  demand: "users.file",
  gains: "users.gains",
};

const namedAlike = (section: string, options: string): string[][] =>
  options.split(/\s+/).map((option) => [option, `${section}.${option}`]);

/** These describe antennas, and a campaign takes them only with the file's own sectors. */
export const SECTOR_OPTIONS: string =
  "azimuthColumn heightColumn tiltColumn electricalTiltColumn mechanicalTiltColumn tiltUnit powerColumn powerUnit gainColumn beamwidthColumn";

/** Every option that sets a campaign key, with that key. */
export const CAMPAIGN_KEYS: readonly string[][] = [
  ...namedAlike(
    "layout",
    `where sectors azimuth bbox window mergeRadius margin maxRange crs latColumn lonColumn xColumn yColumn positionColumn
    axisOrder letterO decimalMark sheet encoding idColumn cellColumn carrierColumn indoorColumn ${SECTOR_OPTIONS}`,
  ),
  ...Object.entries(RADIO_KEYS),
  ...namedAlike(
    "patterns",
    "maxDegree maxSpread frame neighbors neighborsColumns neighborsSheet neighborsEncoding neighborsDecimalMark",
  ),
];

export const hasSectors = ({ sectors = 1 }: PlanOptions): boolean => sectors !== 1;

export const hasRadio = (options: PlanOptions): boolean =>
  Boolean(options.set?.length) ||
  Object.keys(RADIO_KEYS).some((option) => options[option as keyof PlanRadio] !== undefined);

/** Whether the plan needs more than the sites' positions. */
export const needsSurvey = (options: PlanOptions): boolean =>
  hasRadio(options) || hasSectors(options) || options.neighbors !== undefined;

/** The schemes that a planner would weigh the plan against. */
function schemesFor(options: PlanOptions): string[] {
  const { scheme = "coloring" } = options;
  return [...new Set([scheme, ...(hasSectors(options) ? ["cosited"] : []), "balanced", "uncoordinated"])];
}

/**
 * A campaign that simulates the plan in the long run, as YAML. Its radio is an operator's, where a campaign's defaults
 * are the paper's: stations schedule fairly, and every station with a user interferes.
 */
export function campaignText(file: string, options: PlanOptions): string {
  const document = new Document({
    name: `plan-${[...basename(file).replace(/\.\w+$/, "")].slice(0, 50).join("")}`,
    seed: options.seed ?? 1,
    layout: { kind: "sites", file },
    users: { perStation: 10 },
    radio: {
      antennas: 4,
      interference: "active",
      scheduler: "fair",
      ...(options.transmission === "joint" && { fading: "explicit" }),
    },
    ...(needsSurvey(options) && { patterns: { from: "survey" } }),
    schemes: schemesFor(options),
    trials: { replicates: 10, drops: 1, slots: 160 },
    output: { users: 0 },
  });
  for (const [option, key] of CAMPAIGN_KEYS) {
    const value = options[option as keyof PlanOptions];
    if (value !== undefined) document.setIn(key.split("."), document.createNode(value));
  }
  return document.toString();
}
