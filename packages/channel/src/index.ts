export { conditionsOf, meanLeakageOf } from "./conditions.ts";
export { matrixFloatsOf, type Usage } from "./load-links.ts";
export { wavelengthOf } from "./load-model.ts";
export { Links, Multipath } from "./multipath.ts";
export type * from "./types.ts";
