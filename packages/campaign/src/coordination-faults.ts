// The rules between sectors, surveys, clusters and the schemes that use them.

import { expectedSites, hasRings, landArea, stationsBySite, type Topology } from "@chromacell/geometry";
import { clustersOf } from "@chromacell/patterns";
import { propagationFaults } from "@chromacell/propagation";
import { largestCluster, type Scheme } from "@chromacell/radio";
import { count, plural } from "@chromacell/text";
import type { PointFault } from "./faults.ts";
import { LIMITS } from "./limits.ts";
import type { Setup } from "./types.ts";

/** The names of the schemes that read a timetable of any of these kinds. */
const schemesReading = (schemes: readonly Scheme[], ...kinds: string[]): string[] =>
  schemes
    .filter(({ timetables }) => timetables?.some((kind) => kinds.includes(kind)))
    .map(({ name }) => name);

function mostSectors({ layout }: Setup): number {
  if (layout.kind !== "sites") return layout.sectors ?? 1;
  if (!layout.topology.deployment) return 1;
  return stationsBySite(layout.topology).reduce((most, { length }) => Math.max(most, length), 1);
}

function* cositedFaults(setup: Setup, name: string): Generator<PointFault> {
  const [sectors, most] = [mostSectors(setup), largestCluster(setup.radio)];
  if (sectors === 1) {
    const message = `${name} joins the sectors of each site, and these sites have none. Set layout.sectors, as in sectors: 3, or leave ${name} out.`;
    yield { rule: "cosited", keys: ["layout.sectors", "schemes"], message };
  } else if (sectors > most && most >= 2) {
    const message = `a site has ${sectors} sectors, and a cluster can hold ${most} (N / K under nulling, and never more than 8). So ${name} splits such a site into groups of adjacent azimuths.`;
    yield {
      rule: "split",
      keys: ["radio.antennas", "radio.usersPerSlot", "layout.sectors"],
      message,
      isWarning: true,
    };
  }
}

/** Why exact regions cannot give a setup's plan, if they cannot. */
function whyNoGeometry(setup: Setup): string | undefined {
  const { layout, users, patterns } = setup;
  if ((patterns.clusterSize ?? 2) > 2) return "clusters of more than two";
  if (users.demand?.gains || "neighbors" in patterns) return "your own measurements";
  if (layout.kind === "sites") return layout.topology.deployment && "sectors";
  if (hasRings(layout)) return "layout.rings";
  return mostSectors(setup) > 1 ? "sectors" : layout.smallCells && "small cells";
}

/**
 * `balanced` stores what each surveyed user would gain from every cluster that its station could join, which limits
 * the survey's size.
 */
function* weighingFaults(
  { patterns }: Setup,
  schemes: readonly Scheme[],
  stations: number,
): Generator<PointFault> {
  const { clusterSize, surveyUsers } = patterns;
  const most = Math.floor(LIMITS.weighedUsers / clusterSize ** 2);
  if (stations * surveyUsers <= most || schemesReading(schemes, "balanced").length === 0) return;
  const message = `the survey has ${count(stations * surveyUsers)} users, and with clusters of ${clusterSize} the limit for balanced is ${count(most)}. Lower patterns.surveyUsers to ${Math.floor(most / stations)}, or use smaller clusters.`;
  yield { rule: "weighing", keys: ["patterns.surveyUsers", "patterns.clusterSize"], message };
}

function* frameFaults(
  { patterns: { frame } }: Setup,
  schemes: readonly Scheme[],
  stations: number,
): Generator<PointFault> {
  if (stations * frame <= LIMITS.frameEntries || schemesReading(schemes, "balanced").length === 0) return;
  const message = `stations x frame is ${count(stations * frame)}, and the limit for balanced is ${count(LIMITS.frameEntries)}. Lower patterns.frame to ${Math.floor(LIMITS.frameEntries / stations)}.`;
  yield { rule: "frame", keys: ["patterns.frame"], message };
}

function* surveyFaults(setup: Setup, schemes: readonly Scheme[], stations: number): Generator<PointFault> {
  const { patterns } = setup;
  const isSurveyed = patterns.from === "survey";
  const why = whyNoGeometry(setup);
  if (!isSurveyed && why) {
    const message = `geometry gives only the pairs of nearest stations that are all alike, so it cannot plan for ${why}. Use patterns.from: survey.`;
    yield { rule: "geometry", keys: ["patterns.from"], message };
  }
  const surveys = isSurveyed || schemesReading(schemes, "balanced").length > 0;
  const users = stations * patterns.surveyUsers;
  if (surveys && users > LIMITS.surveyUsers) {
    const message = `the survey has ${count(users)} users, and the limit is ${count(LIMITS.surveyUsers)}. Lower patterns.surveyUsers to ${Math.floor(LIMITS.surveyUsers / stations)}.`;
    yield { rule: "survey", keys: ["patterns.surveyUsers", "patterns.from"], message };
  } else if (surveys) yield* weighingFaults(setup, schemes, stations);
}

/** Under shadowing, few users share their three or more strongest stations, so an uncut graph has a set for nearly each. */
function* uncutFaults({ patterns, radio }: Setup, schemes: readonly Scheme[]): Generator<PointFault> {
  const { clusterSize = 2, maxDegree, frame } = patterns;
  if (maxDegree !== "none" || clusterSize === 2 || !radio.propagation) return;
  if (schemesReading(schemes, "coloring").length === 0) return;
  const message = `under shadowing, few users share their ${clusterSize} strongest stations. So with patterns.maxDegree: none, coloring has hundreds or thousands of patterns, which makes it slow, and still leaves users out. Use balanced in its place, which serves everyone in ${frame} patterns, and leave patterns.maxDegree out.`;
  yield { rule: "uncut", keys: ["patterns.maxDegree", "patterns.clusterSize"], message, isWarning: true };
}

const LEAST_NR_SLOTS = 100;

/** The default is long enough, so this speaks only of a `trials.slots` that the campaign gives. */
function* briefFaults({ slots, radio, users }: Setup, schemes: readonly Scheme[]): Generator<PointFault> {
  if (radio.rate === "nr" && slots && slots < LEAST_NR_SLOTS) {
    const message = `in ${plural(slots, "slot")} the outer loop of the rate nr cannot settle, and the last failed blocks are never sent again, so throughput is off. Leave trials.slots out to let it settle.`;
    yield { rule: "outer loop", keys: ["trials.slots", "radio.rate"], message, isWarning: true };
  }
  const isFair = radio.scheduler !== "random" || schemes.some(({ name }) => name === "balanced");
  const isDrawn = !users.demand || users.demand.weights;
  if (!isFair || !isDrawn || !slots || slots * radio.usersPerSlot >= users.perStation) return;
  const message = `${plural(slots, "slot")} cannot serve ${users.perStation} users a station. The fair rule starts with those who gain most, which flatters coordination. Leave trials.slots out to let it settle.`;
  yield { rule: "brief", keys: ["trials.slots", "users.perStation"], message, isWarning: true };
}

/**
 * An upper bound, in metres, on the distance from any place to its nearest site. A file's stations may crowd
 * together and leave much land free, so only a `users.minDistance` that no place can meet is refused.
 */
function furthestFromSites({ window, stations, maxRange = Infinity }: Topology): number {
  let furthest = 0;
  for (let i = 0; i < window.length; i += 2)
    furthest = Math.max(furthest, Math.hypot(window[i] - stations[0], window[i + 1] - stations[1]));
  return Math.min(furthest, maxRange);
}

/**
 * The largest `users.minDistance` allowed, in metres. A user who falls too near a site is drawn again, so the discs
 * around generated sites may add up to at most three quarters of the land.
 */
function mostClearance({ layout }: Setup): number {
  if (layout.kind === "sites") return furthestFromSites(layout.topology);
  const sitesPerArea = expectedSites(layout) / landArea(layout) + (layout.smallCells?.density ?? 0) / 1e6;
  return Math.sqrt(0.75 / (Math.PI * sitesPerArea));
}

function* clearanceFaults(setup: Setup): Generator<PointFault> {
  const { minDistance = 0 } = setup.users;
  const most = minDistance > 0 ? mostClearance(setup) : 0;
  if (minDistance <= most) return;
  const message = `discs of ${minDistance} m around the sites leave users hardly any land. Use a users.minDistance of at most ${Math.floor(most)}, or move the sites apart.`;
  yield { rule: "clearance", keys: ["users.minDistance", "layout.spacing", "layout.density"], message };
}

/** A site file's own heights are used as they are, even where the standard has no measurements. */
function* heightFaults({ layout, radio: { propagation } }: Setup): Generator<PointFault> {
  const heights = layout.kind === "sites" ? layout.topology.deployment?.height : undefined;
  if (!heights || !propagation) return;
  const faultAt = (stationHeight: number): string | undefined =>
    propagationFaults({ ...propagation, stationHeight }).find(({ key }) => key === "stationHeight")?.message;
  const beyond = heights.filter((height) => !Number.isNaN(height) && faultAt(height));
  if (beyond.length === 0) return;
  const range = faultAt(beyond[0])?.match(/from .*? m/)?.[0];
  const message = `the model ${propagation.model} is meant for station heights ${range}, and is stretched to cover ${count(beyond.length)} of the file's, such as ${beyond[0]} m.`;
  yield { rule: "heights", keys: ["radio.propagation"], message, isWarning: true };
}

/** The checks of the radio go by `patterns.clusterSize`, so a timetable must keep to it. */
function* timetableFaults({ patterns }: Setup): Generator<PointFault> {
  const { timetable, clusterSize } = patterns;
  if (!timetable) return;
  const clusters = Array.from({ length: timetable.count }, (_, pattern) =>
    clustersOf(timetable, pattern),
  ).flat();
  const largest = clusters.reduce((most, { length }) => Math.max(most, length), 0);
  if (largest <= clusterSize) return;
  const message = `it has a cluster of ${largest} stations. Set patterns.clusterSize: ${largest}.`;
  yield { rule: "timetable", keys: ["patterns.timetable", "patterns.clusterSize"], message };
}

export function* coordinationFaults(
  setup: Setup,
  schemes: readonly Scheme[],
  stations: number,
): Generator<PointFault> {
  for (const name of schemesReading(schemes, "cosited")) yield* cositedFaults(setup, name);
  yield* surveyFaults(setup, schemes, stations);
  yield* timetableFaults(setup);
  yield* uncutFaults(setup, schemes);
  yield* briefFaults(setup, schemes);
  yield* frameFaults(setup, schemes, stations);
  yield* clearanceFaults(setup);
  yield* heightFaults(setup);
  if (setup.users.demand?.gains && setup.users.edge === "distance") {
    const message = "a table of gains gives no distances. Leave users.edge out, or make it gain.";
    yield { rule: "edge", keys: ["users.edge"], message };
  }
}
