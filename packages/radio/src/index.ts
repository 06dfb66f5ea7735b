export { checkScheme } from "./check-scheme.ts";
export * from "./constants.ts";
export type * from "./scheme.ts";
export { builtInSchemes } from "./schemes/index.ts";
export { simulate } from "./simulate.ts";
export type * from "./types.ts";
export { ZeroForcing } from "./zero-forcing.ts";
