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

/** The large-scale channel of outdoor users. A `distance` is metres along the ground. */
export interface ChannelModel {
  /** A station's whole transmit power over the receiver's noise, before any loss. */
  readonly snrDb: number;
  losProbability(distance: number): number;
  /** In dB. Under 10 m it is the loss at 10 m; past the standard's 5 or 10 km, its last slope goes on. */
  pathLoss(distance: number, los: boolean): number;
  /** The standard deviation of the log-normal shadowing, in dB. */
  shadowing(distance: number, los: boolean): number;
}

/** A setting outside the range in which the formulas hold. The message follows the key in a sentence. */
export interface PropagationFault {
  readonly key: Exclude<keyof Propagation, "model">;
  readonly message: string;
}
