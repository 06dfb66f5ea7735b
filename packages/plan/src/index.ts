export { planSites } from "./plan-sites.ts";
export { shareText } from "./share-text.ts";
export type * from "./types.ts";
export { checkFolder, writePlan } from "./write-plan.ts";
