export { type LoadedPredictor, loadPredictor } from "./load-predictor.ts";
export { carrierOverSubcarrier, type Network } from "./power-model.ts";
export type { Predictor } from "./predictor.ts";
export { drawTable } from "./table/draw-table.ts";
export { fillTable } from "./table/fill-table.ts";
export { describeTuning, type Tuning } from "./tuning/describe-tuning.ts";
