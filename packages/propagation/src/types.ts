/** A scenario of 3GPP TR 38.901, with its link budget. Heights are metres. */
export interface Propagation {
  readonly model: "uma" | "umi" | "rma";
  readonly carrierGhz: number;
  readonly bandwidthMhz: number;
  readonly transmitPowerDbm: number;
  readonly noiseFigureDb: number;
  readonly stationHeight: number;
  readonly userHeight: number;
}
