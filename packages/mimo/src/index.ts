export { AdaptiveScheduler, type RateCurve } from "./adaptive-scheduler.ts";
export { Downlink } from "./downlink.ts";
export { Knowledge } from "./knowledge.ts";
export { RayleighChannels } from "./rayleigh.ts";
export { zeroForcingBeams } from "./solver.ts";
export type { ChannelSource, MimoOptions, PairColumns } from "./types.ts";
