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
  /** The loss in dB. Under 10 m it is the loss at 10 m; past the standard's 5 or 10 km, its last slope goes on. */
  pathLoss(distance: number, los: boolean): number;
  /** The standard deviation of the log-normal shadowing, in dB. */
  shadowing(distance: number, los: boolean): number;
}

/** A setting outside the range in which the formulas hold. The message follows the key in a sentence. */
export interface PropagationFault {
  readonly key: Exclude<keyof Propagation, "model">;
  readonly message: string;
}

/** An outer wall: its mean loss, and the standard deviation of that from building to building, in dB. */
export interface Wall {
  readonly loss: number;
  readonly spread: number;
}

/** What lies between an indoor user and the open air. */
export interface Indoors {
  /** Whether users are spread over the floors of buildings with 4 to 8 floors. Otherwise all are on the ground. */
  readonly hasFloors: boolean;
  /** The greatest depth behind the wall, in metres. */
  readonly deepest: number;
  /** Whether each link has a uniform depth of its own. Otherwise a user has one: the lesser of two uniforms. */
  readonly depthPerLink: boolean;
  /** The standard deviation of shadowing indoors, in dB. */
  readonly shadowing: number;
  readonly highLossShare: number;
  readonly lowLoss: Wall;
  readonly highLoss: Wall;
}
