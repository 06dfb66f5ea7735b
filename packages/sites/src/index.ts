export { readDemand } from "./read-demand.ts";
export { readSites } from "./read-sites.ts";
export { spellOption } from "./source.ts";
export type * from "./types.ts";
