// A mast is the stations of one site at one height, which share a path. Gains are in octaves, that is, log2 of a power
// ratio. Lengths are metres, and angles whole turns.
import { none } from "../../../kernel/assembly/column";

/** The kinds of antenna: omnidirectional, a sector, one tilted as the sector before it, and one with a turned panel. */
export const OMNIDIRECTIONAL = 0;
export const SECTOR = 1;
export const SECTOR_LIKE_LAST = 2;
export const TURNED_SECTOR = 3;

@unmanaged
export class Antenna {
  station: i32;
  kind: i32;
  /** The element's gain, plus the station's power relative to the campaign's. */
  gain: f32;
  /** Clockwise from the plane's y axis. */
  azimuth: f32;
  /** The loss at φ aside of the azimuth is this times φ². */
  narrowness: f32;
  sineOfTilt: f32;
  /** The cosines and sines of the azimuth, and of the mechanical tilt by which the panel is turned down. */
  cosAzimuth: f32;
  sinAzimuth: f32;
  cosTurn: f32;
  sinTurn: f32;
  /** The mast's next antenna. */
  next: Antenna = none<Antenna>();
}

@unmanaged
export class Mast {
  x: f32;
  y: f32;
  height: f32;
  /** The masts of one site are listed together, and have one line of sight and shadowing. */
  site: i32;
  stations: i32;
  antenna: Antenna;
  /** The rural law's constants at this height, as `ruralLosses` reads them. */
  breakpoint: f32 = 0;
  farGain: f32 = 0;
  blockedGain: f32 = 0;
  blockedSlope: f32 = 0;
}
