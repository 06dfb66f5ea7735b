export { zeroForcingBeams } from "@chromacell/mimo";
export { LARGEST_CLUSTER, THRESHOLD_COUNT, THRESHOLD_STEP } from "../generated/kernel.ts";
export { checkScheme } from "./check-scheme.ts";
export {
  gainSourceOf,
  reservesAntennas,
  SECTOR_ANTENNA,
  SLOT_MS,
  SURVEY_USERS,
  slotSecondsOf,
} from "./choices.ts";
export * from "./constants.ts";
export { type Equipment, mastsOf } from "./large-scale/equipment.ts";
export { type LinkVisit, type ServingLink, visitServingLinks } from "./multipath/serving-links.ts";
export {
  type BestServers,
  bestServers,
  type PlaceRates,
  ratesAtPlaces,
  sinrAtPlaces,
} from "./planning/places.ts";
export {
  cositedPatterns,
  largestCluster,
  type PlanSetup,
  planDependsOnRadio,
  planNetwork,
} from "./planning/plan-network.ts";
export type * from "./results.ts";
export type * from "./scheme.ts";
export { builtInSchemes } from "./schemes/index.ts";
export { simulate } from "./simulate.ts";
export {
  filesPerSecond,
  longestSeconds,
  poolSize,
  roughLoad,
  roughUtilization,
} from "./traffic/arrivals.ts";
export { findLoad } from "./traffic/find-load.ts";
export type * from "./types.ts";
