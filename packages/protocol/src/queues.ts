import type { Queue } from "@chromacell/bus";
import { MODEL_VERSION } from "@chromacell/radio";

/** Workers of another model version have other lanes, so they never take this one's work. */
const LANE = `model-${MODEL_VERSION}`;

export const ORDERS: Queue = { stage: "orders", lane: LANE };
export const TOPOLOGIES: Queue = { stage: "topologies", lane: LANE };

/** The built-in schemes share a lane. Each user's module has its own, taken only by runners that loaded it. */
export function patternsQueue(module?: string): Queue {
  return { stage: "patterns", lane: module ? `${LANE}-${module.slice(0, 32)}` : LANE };
}

export function resultsQueue(run: string): Queue {
  return { stage: "results", lane: run };
}
