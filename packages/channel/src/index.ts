export { conditionsOf, meanLeakageOf } from "./conditions.ts";
export { matrixFloatsOf, type Usage } from "./load-links.ts";
export { wavelengthOf } from "./load-model.ts";
export { Links, Multipath } from "./multipath.ts";
export { meanLgZsd, zodOffsetOf } from "./reference/large-scale-parameters.ts";
export type * from "./types.ts";
