// The theorems, lemmas and corollaries that this package cites are those of Park, Lee and Heath, "Cooperative Base
// Station Coloring for Pair-wise Multi-Cell Coordination", IEEE Trans. Commun. 64(1), 2016.
export { ergodicRate, ergodicRateBound } from "./ergodic-rate.ts";
export { approximateLinkCoverage, linkCoverage } from "./link-coverage.ts";
export { poissonCoverage, poissonRate, poissonRateBound } from "./poisson.ts";
export { poissonDistanceDensity } from "./poisson-distance-density.ts";
export type * from "./types.ts";
