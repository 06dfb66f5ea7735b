import { buildRegions, deploymentOf, siteTopology, type Topology } from "@chromacell/geometry";
import { SURVEY_USERS } from "@chromacell/radio";
import { type OptionStyle, type Sites, spellOption } from "@chromacell/sites";
import { count } from "@chromacell/text";
import { densestPart, SIMULATED_STATIONS } from "./gains/study.ts";
import type { PlanOptions } from "./types.ts";

/** A survey has about this many users, within these bounds for each station. */
const [USUAL_SURVEY, MOST_PER_STATION] = [200_000, 1000];

/**
 * A macro station's SNR at 1 m is about this. At the paper's 100 dB, a user 300 m away would hear as much
 * noise as signal.
 */
const MACRO_SNR_DB = 140;

/** TR 38.901 has sites 200 m apart under umi, 500 m under uma, and 1,732 m or more under rma. These lie between. */
const [WIDEST_MICRO, WIDEST_URBAN] = [300, 1200];

/** Masts higher than this, in metres, stand above the roofs however close they are. */
const HIGHEST_MICRO = 20;

/** The downtilt in degrees for rural sites, from ITU-R M.2135. An urban 12° would point at the foot of the mast. */
const RURAL_TILT = 6;

/**
 * Partners are at most this many spacings apart, or these metres if that is more. The second strongest station of
 * a lone site's users may be many kilometres away, and too faint to be worth a link.
 */
const [FURTHEST_IN_SPACINGS, FURTHEST_IN_TOWNS] = [2, 3000];

/** [site] The area of its cell. */
function cellAreas(topology: Topology): Float64Array {
  const { firstHalf, area } = buildRegions(siteTopology(topology));
  return Float64Array.from(firstHalf.subarray(1), (end, site) =>
    area.subarray(firstHalf[site], end).reduce((sum, half) => sum + half, 0),
  );
}

const surveySize = (stations: number): number =>
  Math.max(SURVEY_USERS, Math.min(MOST_PER_STATION, 50 * Math.round(USUAL_SURVEY / stations / 50)));

/** The spacing of a hexagonal grid whose cells are as large as the median one. */
function spacingOf(areas: Float64Array): number {
  const cells = areas.filter((area) => area > 0).sort();
  return Math.sqrt((2 / Math.sqrt(3)) * cells[cells.length >> 1]);
}

/** The spacing where the stations are densest. That part is what a large network's verdict rests on. */
function townSpacing(topology: Topology, areas: Float64Array): number {
  const { site } = deploymentOf(topology);
  const part = densestPart(topology, new Float64Array(site.length).fill(1), SIMULATED_STATIONS.usual);
  const sites = new Set(site.filter((_, station) => part[station] > 0));
  return spacingOf(areas.filter((_, own) => sites.has(own)));
}

const medianOf = (values: Float64Array = new Float64Array()): number | undefined => {
  const known = values.filter(Number.isFinite).sort();
  return known[known.length >> 1];
};

function scenarioFor(spacing: number, height = 0): "umi" | "uma" | "rma" {
  if (spacing > WIDEST_URBAN) return "rma";
  return spacing > WIDEST_MICRO || height > HIGHEST_MICRO ? "uma" : "umi";
}

/** Where a sheet has gaps, its own usual antenna stands in better than 3GPP's. */
function standIns({ deployment }: Topology, propagation: PlanOptions["propagation"]): PlanOptions {
  if (!deployment) return {};
  const isSector = (station: number): boolean => !Number.isNaN(deployment.azimuth[station]);
  const forGaps = (values: Float64Array | undefined, needsOne = (_: number) => true): number | undefined =>
    values?.some((value, station) => Number.isNaN(value) && needsOne(station)) ? medianOf(values) : undefined;
  const wholeTilt = deployment.tilt?.map(
    (tilt, station) => tilt + (deployment.mechanicalTilt?.[station] ?? 0),
  );
  const isRural = propagation === "rma" && !wholeTilt && deployment.azimuth.some(Number.isFinite);
  const height = forGaps(deployment.height);
  return {
    // Each scenario has heights outside which a campaign refuses it. These lie within all of them.
    stationHeight: height && Math.min(Math.max(height, 10), propagation === "umi" ? 25 : 150),
    transmitPowerDbm: forGaps(deployment.powerDbm),
    tilt: isRural ? RURAL_TILT : forGaps(wholeTilt, isSector),
  };
}

const withoutUndefined = (options: PlanOptions): PlanOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** The options with what the sites suggest for those of the radio that were not given, and notes that say so. */
export function withRadioOfSites(
  options: PlanOptions,
  { topology, ids }: Sites,
  style: OptionStyle,
): { options: PlanOptions; notes: string[] } {
  if (options.gains !== undefined) return { options, notes: [] };
  const areas = cellAreas(topology);
  const spacing = spacingOf(areas);
  const ofTown = spacing > WIDEST_URBAN ? townSpacing(topology, areas) : spacing;
  const fitted = ofTown <= WIDEST_URBAN ? ofTown : spacing;
  const isPowerLaw = (options.snrDb ?? options.pathLossExponent) !== undefined;
  const told = options.propagation ?? (isPowerLaw ? "power-law" : undefined);
  const propagation = told ?? scenarioFor(fitted, medianOf(topology.deployment?.height));
  const ofAntennas = propagation === "power-law" ? {} : withoutUndefined(standIns(topology, propagation));
  const defaults = {
    propagation,
    surveyUsers: surveySize(ids.length),
    ...(options.neighbors === undefined && {
      maxDistance: Math.max(FURTHEST_IN_TOWNS, Number((FURTHEST_IN_SPACINGS * spacing).toPrecision(2))),
    }),
    ...(propagation === "power-law" && { snrDb: MACRO_SNR_DB }),
    ...ofAntennas,
  };
  const chosen = Object.entries(ofAntennas).flatMap(([option, value]) =>
    options[option as keyof PlanOptions] === undefined ? spellOption(style, option, value) : [],
  );
  const notes = [
    told === undefined &&
      `${fitted === spacing ? "The sites" : "Where they are densest, the sites"} are about ${count(Number(fitted.toPrecision(2)))} m apart, which fits ${spellOption(style, "propagation", propagation)}.`,
    chosen.length > 0 && `Where the file gives none, the plan takes ${chosen.join(", ")}.`,
  ];
  return {
    options: { ...defaults, ...withoutUndefined(options) },
    notes: notes.filter((note) => note !== false),
  };
}
