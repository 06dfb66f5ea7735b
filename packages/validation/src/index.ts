export type * from "./types.ts";
export { type ValidateOptions, validate } from "./validate.ts";
