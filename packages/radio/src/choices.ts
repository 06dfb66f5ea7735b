// The choices that follow from a setup.
import type { Topology } from "@chromacell/geometry";
import type { RadioOptions, SectorAntenna, Setting } from "./types.ts";

export const SECTOR_ANTENNA: SectorAntenna = { beamwidth: 65, gainDbi: 8, elements: 10, tilt: 12 };

export const SURVEY_USERS = 200;

/** Below this many stations the exact sum of interference is as quick as one with a far field. */
const FAR_FIELD_STATIONS = 500;

export const SLOT_MS = 1;

export const slotSecondsOf = ({ slotMs = SLOT_MS }: RadioOptions): number => slotMs / 1000;

export type GainSource = "distances" | "model" | "table";

/**
 * `distances` is the fast path, for the power law between like stations: users need no gains until they are served.
 * Under `model` and `table` every user is placed, and ranks its stations by their gains.
 */
export function gainSourceOf(topology: Topology, setting: Setting): GainSource {
  const { users, radio, patterns } = setting;
  if (users.demand?.gains) return "table";
  const needsModel =
    topology.deployment ||
    topology.rings ||
    radio.propagation ||
    radio.transmission === "joint" ||
    users.minDistance ||
    patterns.clusterSize > 2;
  return needsModel ? "model" : "distances";
}

export function hasFarField(stations: number, { farField }: RadioOptions): boolean {
  return farField === "approximate" && stations >= FAR_FIELD_STATIONS;
}

/**
 * Whether a cluster's stations must have an antenna for every user that they may serve together, as in cK ≤ N. The
 * adaptive scheduler sees to that by itself, unless stations with no user radiate too.
 */
export function reservesAntennas({ precoder, transmission, scheduler, interference }: RadioOptions): boolean {
  const isAdaptive = scheduler === "adaptive" && interference === "active";
  return precoder === "zero-forcing" && transmission === "nulling" && !isAdaptive;
}
