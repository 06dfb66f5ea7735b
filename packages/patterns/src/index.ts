export { asColoring, buildPlan, compareMaxDegrees, cutAndColor } from "./build-plan.ts";
export { NO_RULES, withForced } from "./cluster-rules.ts";
export { clustersInRings, clustersOf, writeRing } from "./clusters.ts";
export { tallySets, toPairs } from "./coordination-graph.ts";
export { cositedClusters } from "./cosited-patterns.ts";
export { patternStats } from "./pattern-stats.ts";
export { surveyedFrame } from "./surveyed-frame.ts";
export type * from "./types.ts";
