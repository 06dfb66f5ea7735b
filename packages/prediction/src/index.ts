export { type LoadedPredictor, loadPredictor, USUAL_SUBCARRIER_KHZ } from "./load-predictor.ts";
export { carrierOverSubcarrier, type Network, PowerModel } from "./power-model.ts";
export { Predictor } from "./predictor.ts";
export { SignalField } from "./signal-field.ts";
export { drawTable } from "./table/draw-table.ts";
export { fillTable } from "./table/fill-table.ts";
export { describeTuning, type Tuning } from "./tuning/describe-tuning.ts";
export { type PlaceError, placeErrors } from "./tuning/place-errors.ts";
