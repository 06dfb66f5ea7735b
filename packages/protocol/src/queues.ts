import type { Queue } from "@chromacell/bus";
import { MODEL_VERSION } from "@chromacell/radio";

/** Workers of another model version have other lanes, so they never take this one's work. */
const LANE = `model-${MODEL_VERSION}`;

/** The built-in schemes share a lane. Each user's module has its own, taken only by runners that loaded it. */
const laneOf = (base: string, module?: string): string => (module ? `${base}-${module.slice(0, 32)}` : base);

/**
 * Orders for the processes that host all three services, and so take a batch from its order to its results.
 * An autoscaler watches the built-in schemes' queue. Without it, KEDA would count every order ever sent as waiting.
 */
export function directQueue(module?: string): Queue {
  return { stage: "orders", lane: laneOf(`${LANE}-direct`, module), isLasting: !module };
}

/** Orders that go from service to service, for trial runners that are deployed apart. */
export const ORDERS: Queue = { stage: "orders", lane: LANE };
export const TOPOLOGIES: Queue = { stage: "topologies", lane: LANE };

export function patternsQueue(module?: string): Queue {
  return { stage: "patterns", lane: laneOf(LANE, module) };
}

export function resultsQueue(run: string): Queue {
  return { stage: "results", lane: run };
}
