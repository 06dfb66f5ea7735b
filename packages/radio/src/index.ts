export { LARGEST_CLUSTER } from "../generated/kernel.ts";
export { checkScheme } from "./check-scheme.ts";
export {
  departsFromNominalRadio,
  gainSourceOf,
  plansFromSurvey,
  SECTOR_ANTENNA,
  SURVEY_USERS,
} from "./choices.ts";
export * from "./constants.ts";
export { type BestServers, bestServers, type PlaceRates, ratesAtPlaces } from "./planning/places.ts";
export { cositedPatterns, largestCluster, type PlanSetup, planNetwork } from "./planning/plan-network.ts";
export { returnRows } from "./row-buffer.ts";
export type * from "./scheme.ts";
export { builtInSchemes } from "./schemes/index.ts";
export { simulate } from "./simulate.ts";
export type * from "./types.ts";
export { zeroForcingBeams } from "./zero-forcing.ts";
