// The library. Every name here is a promise to its users, so add only what they need.
export type { Candidates, Network, Scheme, Slot, Timetable, Users } from "@chromacell/radio";
export { builtInSchemes } from "@chromacell/radio";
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
