// The library. Every name here is a promise to its users, so add only what they need.

export type { CampaignDefinition } from "@chromacell/campaign";
export type { PlanOptions, PlanSummary } from "@chromacell/plan";
export type { Prediction, PredictionSummary, PredictOptions } from "@chromacell/plan/predict";
export type { Candidates, Network, Scheme, Slot, Timetable, Users } from "@chromacell/radio";
export { builtInSchemes } from "@chromacell/radio";
export { type ReportOptions, type WrittenReport, writeReport } from "@chromacell/report";
export type { ExportedTable, ExportOptions, Row, SqlParameters, Value } from "@chromacell/store";
export { exportResults, queryResults } from "@chromacell/store";
export { InputError } from "@chromacell/text";
export type { Link, PoissonDistances, RadioModel } from "@chromacell/theory";
export {
  approximateLinkCoverage,
  ergodicRate,
  ergodicRateBound,
  linkCoverage,
  poissonCoverage,
  poissonDistanceDensity,
  poissonRate,
  poissonRateBound,
} from "@chromacell/theory";
export {
  type CampaignOptions,
  type CampaignOutline,
  checkCampaign,
  runCampaign,
} from "./campaigns.ts";
export { type NetworkPlan, type PlannedStation, planSites, predictPower } from "./plans.ts";
export {
  type LogEntry,
  type NatsOptions,
  type Progress,
  type RunOptions,
  type RunResult,
  UnfinishedError,
} from "./run/types.ts";
