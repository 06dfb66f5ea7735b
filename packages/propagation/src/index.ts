export { channelModel, noiseDbmOf } from "./channel-model.ts";
export { PROPAGATION_DEFAULTS } from "./defaults.ts";
export { CAR, defaultHighLossShare, indoorsOf } from "./indoors.ts";
export { propagationFaults } from "./propagation-faults.ts";
export { SCENARIOS, type Scenario, SHADOWING_DISTANCES } from "./scenarios.ts";
export type * from "./types.ts";
