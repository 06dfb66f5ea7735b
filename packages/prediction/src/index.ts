export { type LoadedPredictor, loadPredictor } from "./load-predictor.ts";
export { carrierOverSubcarrier } from "./power-model.ts";
export type { Predictor } from "./predictor.ts";
export { describeTuning, type Tuning } from "./tuning/describe-tuning.ts";
