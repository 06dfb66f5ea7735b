export { conditionsOf } from "./conditions.ts";
export { matrixFloatsOf, type Usage } from "./load-links.ts";
export { Links, Multipath } from "./multipath.ts";
export { drawStock } from "./stock.ts";
export type * from "./types.ts";
