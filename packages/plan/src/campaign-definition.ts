import { basename } from "node:path";
import type { Topology } from "@chromacell/geometry";
import { Document } from "yaml";
import type { PlanOptions, PlanRadio, PlanScheme } from "./types.ts";

/** The radio that a plan is made for and judged by, where no option says otherwise. */
const PLAN_RADIO = { antennas: 4, scheduler: "adaptive" } as const;

/** Every LTE and NR phone has at least these. They reject some interference, so one antenna would flatter coordination. */
const USER_ANTENNAS = 2;

/** Under a table or the power law there are no rays to age. This is the error that 5 ms give a walker at 3.5 GHz. */
const AGEING_ERROR = 0.05;

/** A file is 3GPP's 0.5 MB in 20 MHz, and so takes a tenth of a second or so in any band. These times are ample for it. */
const FILE_MB_PER_MHZ = 0.025;
const TIMES = { timeout: 2, warmup: 0.5, seconds: 1 } as const;

/** Fewer surveyed users than this may want a pair by the luck of their shadowing alone. */
const LEAST_USERS = 10;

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
  userAntennas: "users.antennas",
  speedKmh: "users.speedKmh",
  csiDelayMs: "radio.csiDelayMs",
  tilt: "radio.sectorAntenna.tilt",
  beamwidth: "radio.sectorAntenna.beamwidth",
  gainDbi: "radio.sectorAntenna.gainDbi",
  clusterSize: "patterns.clusterSize",
  surveyUsers: "patterns.surveyUsers",
  maxDistance: "patterns.maxDistance",
  usersPerStation: "users.perStation",
  indoorShare: "users.indoorShare",
  demand: "users.file",
  weightColumn: "users.weightColumn",
  gains: "users.gains",
  unheard: "users.unheard",
  measured: "users.measured",
  antennaPattern: "layout.antennaPattern",
  powerOf: "users.powerOf",
  subcarrierKhz: "users.subcarrierKhz",
};

const namedAlike = (section: string, options: string): string[][] =>
  options.split(/\s+/).map((option) => [option, `${section}.${option}`]);

/** These describe antennas, and a campaign takes them only with the file's own sectors. */
export const SECTOR_OPTIONS: string =
  "azimuthColumn heightColumn tiltColumn electricalTiltColumn mechanicalTiltColumn tiltUnit powerColumn powerUnit gainColumn beamwidthColumn referencePowerColumn antennaColumn";

/** Every option that sets a campaign key, with that key. */
export const CAMPAIGN_KEYS: readonly string[][] = [
  ...namedAlike(
    "layout",
    `where sectors azimuth bbox window mergeRadius margin maxRange crs latColumn lonColumn xColumn yColumn positionColumn
    axisOrder letterO decimalMark sheet encoding transmitters transmittersSheet idColumn cellColumn carrierColumn indoorColumn ${SECTOR_OPTIONS}`,
  ),
  ...Object.entries(RADIO_KEYS),
  ...namedAlike(
    "patterns",
    "maxDegree maxSpread frame neighbors neighborsColumns neighborsSheet neighborsEncoding neighborsDecimalMark",
  ),
];

export const hasRadio = (options: PlanOptions): boolean =>
  Boolean(options.set?.length) ||
  Object.keys(RADIO_KEYS).some((option) => options[option as keyof PlanRadio] !== undefined);

export const hasRules = ({ forbid, force, hubColumn }: PlanOptions): boolean =>
  (forbid ?? force ?? hubColumn) !== undefined;

/** A limit on partners is something that only `coloring` has. */
export const schemeOf = ({ scheme, maxDegree }: PlanOptions): PlanScheme =>
  scheme ?? (maxDegree === undefined ? "balanced" : "coloring");

/** Whether the options ask for the paper's plan, which needs nothing but the sites' positions. */
export const isFromGeometry = (options: PlanOptions): boolean =>
  schemeOf(options) === "coloring" &&
  options.sectors === 1 &&
  options.simulate === false &&
  options.neighbors === undefined &&
  !hasRules(options) &&
  !hasRadio(options);

/** Whether the options set one of these campaign keys, which are a pattern. */
export const setsKey = ({ set = [] }: PlanOptions, keys: string): boolean =>
  set.some((setting) => new RegExp(`^\\s*(${keys})\\s*=`).test(setting));

/** The schemes that a planner would weigh the plan against. */
function schemesFor(options: PlanOptions, { deployment }: Topology): string[] {
  const sharesSites = deployment && new Set(deployment.site).size < deployment.site.length;
  const rivals = [...(sharesSites ? ["cosited"] : []), "balanced", "user-centric", "uncoordinated"];
  return [...new Set([schemeOf(options), ...rivals])];
}

/** A large network averages over many users in each placement, so it needs fewer, and each takes longer. */
const placementsFor = (stations: number): number => Math.max(6, Math.min(10, Math.round(1000 / stations)));

/** The radio as a network has it, and files that come and go, unless the options give the slots of a long run. */
function realismOf(options: PlanOptions): Record<string, object> {
  const { propagation = "power-law", gains, measured, antennaPattern, bandwidthMhz = 20 } = options;
  const hasRays = propagation !== "power-law" && (gains ?? measured ?? antennaPattern) === undefined;
  const radio = {
    ...PLAN_RADIO,
    rate: "nr",
    ...(hasRays ? { fading: "multipath" } : { csiError: AGEING_ERROR }),
  };
  const patterns = { from: "survey", leastUsers: LEAST_USERS };
  if (setsKey(options, "trials.slots"))
    return { users: { perStation: 10, antennas: USER_ANTENNAS }, radio, patterns };
  const load = setsKey(options, "traffic.offeredMbps") ? {} : { utilization: 0.5 };
  const fileMb = Number((FILE_MB_PER_MHZ * bandwidthMhz).toPrecision(3));
  return {
    users: { perStation: 20, antennas: USER_ANTENNAS },
    radio,
    traffic: { ...load, fileMb, ...TIMES },
    patterns,
  };
}

/** The campaign of one point that a plan is made for, as YAML. */
export function campaignText(file: string, topology: Topology, options: PlanOptions): string {
  const document = new Document({
    name: `plan-${[...basename(file).replace(/\.\w+$/, "")].slice(0, 50).join("")}`,
    seed: options.seed ?? 1,
    layout: { kind: "sites", file },
    users: { perStation: 10 },
    ...(isFromGeometry(options) ? { radio: PLAN_RADIO } : realismOf(options)),
    schemes: schemesFor(options, topology),
    trials: { replicates: placementsFor(topology.stations.length / 2), drops: 1 },
    output: { users: 0 },
  });
  for (const [option, key] of CAMPAIGN_KEYS) {
    const value = options[option as keyof PlanOptions];
    if (value !== undefined) document.setIn(key.split("."), document.createNode(value));
  }
  return document.toString();
}
