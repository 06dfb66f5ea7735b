// The kernel's interface. build.js turns these exports into the types and constants of generated/kernel.ts.
// A variable that is exported with `let` is set from TypeScript, which also lays out every column that one points to.
export * from "./fair";
export * from "./gains/antennas";
export * from "./gains/far-field";
export * from "./gains/far-mean";
export * from "./gains/far-sight";
export * from "./gains/hear";
export * from "./gains/masts";
export * from "./gains/measured";
export * from "./gains/modelled";
export * from "./gains/path-loss";
export * from "./gains/power-law";
export * from "./gains/shadowing";
export * from "./gains/tiles";
export * from "./histograms";
export * from "./interferers";
export * from "./link-model";
export * from "./links/channels";
export * from "./links/fading";
export * from "./links/four-links";
export * from "./links/joint";
export * from "./links/links";
export * from "./links/zero-forcing";
export * from "./network";
export * from "./pairing";
export * from "./picks";
export * from "./probe";
export { seedStreams } from "./random";
export * from "./tally";
export * from "./timetable";
export * from "./users/counts";
export * from "./users/grouping";
export * from "./users/inversion";
export * from "./users/population";
export * from "./users/triangles";
export * from "./users/users";

export function clearMemory(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}
