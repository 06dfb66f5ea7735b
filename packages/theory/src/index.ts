export { ergodicRate, ergodicRateBound } from "./ergodic-rate.ts";
export { approximateLinkCoverage, linkCoverage } from "./link-coverage.ts";
export { poissonCoverage, poissonRate, poissonRateBound } from "./poisson.ts";
export { poissonDistanceDensity } from "./poisson-distance-density.ts";
export type * from "./types.ts";
