// The kernel. src/kernel.ts sets its exported variables by name, and lays out every column that they point to.
export * from "./channels";
export * from "./counts";
export * from "./fading";
export * from "./fair";
export * from "./far-field";
export { sources } from "./four-links";
export * from "./gains";
export * from "./links";
export * from "./network";
export * from "./picks";
export * from "./probe";
export { seedStreams } from "./random";
export * from "./tally";
export * from "./users";

export function clearMemory(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}
