export { readDemand } from "./measurements/read-demand.ts";
export { readGains } from "./measurements/read-gains.ts";
export { readNeighbors } from "./measurements/read-neighbors.ts";
export { readPlaces } from "./measurements/read-places.ts";
export { readSites } from "./read-sites.ts";
export { spellOption } from "./source.ts";
export { inWindow, spreadOver } from "./stations/polygons.ts";
export type * from "./types.ts";
