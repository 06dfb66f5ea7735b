export { channelModel } from "./channel-model.ts";
export { PROPAGATION_DEFAULTS } from "./defaults.ts";
export { propagationFaults } from "./propagation-faults.ts";
export type * from "./types.ts";
