export { aggregate } from "./aggregate.ts";
export { guessCost } from "./batch-size.ts";
export type * from "./types.ts";
