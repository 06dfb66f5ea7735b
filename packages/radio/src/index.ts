export * from "./constants.ts";
export type * from "./scheme.ts";
export type * from "./types.ts";
