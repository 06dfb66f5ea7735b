export { checkFolder, type WrittenPlan, writePlan } from "./files/write-plan.ts";
export type * from "./gains/types.ts";
export { cautionOf, gainHeader, gainRows, loadText } from "./gains/wording.ts";
export { planSites } from "./plan-sites.ts";
export { shareText } from "./share-text.ts";
export type * from "./types.ts";
