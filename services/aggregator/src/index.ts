export { aggregate } from "./aggregate.ts";
export { type Cost, guessCost } from "./cost.ts";
export type * from "./types.ts";
