// What the steps share. Within the kernel angles are in turns, and a block holds four clusters, or one ray of each.
// Hot loops are short, which the processor overlaps better than one long chain of arithmetic. They test at their ends,
// because V8 only then keeps their constants in registers.
import { Floats, Ints } from "../../kernel/assembly/column";

/** In m/s, as the standard rounds it. */
export const LIGHT_SPEED: f64 = 3e8;
export const MOST_CLUSTERS = 20;
export const RAYS_PER_CLUSTER = 20;
/** A path's blocks of rays: 20 for each block of clusters, and one whose first lane is the direct ray. */
export const MOST_RAYS = 101;
/** Its blocks of delays: three for the four strongest clusters, one for each further four, and the direct ray's. */
export const MOST_TAPS = 8;

/** The order of the four angles wherever they stand together. */
export const AOD = 0;
export const AOA = 1;
export const ZOD = 2;
export const ZOA = 3;

/** The fields of `Path` in src/types.ts, in its units. */
@unmanaged
export class Path {
  key: u32 = 0;
  siteKey: u32 = 0;
  dx: f32 = 0;
  dy: f32 = 0;
  stationHeight: f32 = 0;
  userHeight: f32 = 0;
  isIndoor: bool = false;
  isInSight: bool = false;
  shadowing: f32 = 0;
  bearing: f32 = 0;
  heading: f32 = 0;
  speed: f32 = 0;
}

/** `ZenithLaw` of src/types.ts. */
@unmanaged
export class ZenithLaw {
  floor: f32;
  constant: f32;
  perKm: f32;
  perHeight: f32;
  perMetreAbove: f32;
  perMetreBelow: f32;
  hasUrbanOffset: bool;
  offsetLimit: f32 = 0;
  offsetSlope: f32 = 0;
  offsetNearest: f32 = 0;
  offsetLevel: f32 = 0;
  offsetPerHeight: f32 = 0;
  hasRuralOffset: bool = false;
}

/** `Condition` of src/types.ts. */
@unmanaged
export class Condition {
  hasDirectRay: bool;
  clusters: i32;
  /** The means of lg ASD, lg ASA, lg ZSD (0, since `zenith` gives it), lg ZSA, lg DS and K / 10 dB, in two blocks. */
  means: Floats;
  /** [7][two blocks] What the shadowing's normal and each of six independent ones add to those. */
  mixing: Floats;
  /** [6] 1 over the correlation distance of each independent normal. */
  fineness: Floats;
  zenith: ZenithLaw;
  delayScaling: f32;
  clusterShadowingDb: f32;
  clusterDs: f32;
  /** [angle] A cluster's own spreads, with 0 for the ZOD. */
  clusterSpreads: Floats;
  azimuthScaling: f32;
  zenithScaling: f32;
  xprMeanDb: f32;
  xprDeviationDb: f32;
  meanLeakage: f32;
}

/** What steps 4 to 6 make of the path last drawn. */
@unmanaged
export class Clusters {
  /** [angle] The path's spreads, those of each cluster, and the angles that the clusters gather about. */
  spreads: Floats;
  widths: Floats;
  middles: Floats;
  ds: f32 = 0;
  kDb: f32 = 0;
  /** K itself, or 0 without a direct ray. */
  k: f32 = 0;
  /** [cluster, the strongest first] The delay in seconds, the power of each ray, and −ln(P / max P) of (7.5-9). */
  delays: Floats;
  rayPowers: Floats;
  depths: Floats;
  /** The cluster that arrives first, and how many blocks of clusters are kept. */
  first: i32 = 0;
  blocks: i32 = 0;
  /** Scratch space: [cluster]. */
  unsortedDelays: Floats;
  levels: Floats;
  order: Ints;
  centres: Floats;
}

/** The rays of the path last drawn. Each column is [MOST_RAYS] blocks, unless it says otherwise. */
@unmanaged
export class Rays {
  count: i32 = 0;
  power: Floats;
  aod: Floats;
  zod: Floats;
  cosZod: Floats;
  aoa: Floats;
  zoa: Floats;
  /** [MOST_TAPS] In seconds. */
  tapDelays: Floats;
  /** [ray][user's slant][the station's θ or φ][re, im] √P times the user's field times the matrix of (7.5-22). */
  received: Floats;
  /** The Doppler shift in Hz, and the phase between the user's two pairs. */
  doppler: Floats;
  pairTurns: Floats;
}

/** What the panel last aimed makes of each ray: [MOST_RAYS] blocks. */
@unmanaged
export class Aim {
  /** A port's field strength, and the factors of it that its row and its column of elements give. */
  amplitude: Floats;
  row: Floats;
  column: Floats;
  /** The sectors of a site mostly have the same column. These name the one in `column`; 0 elements name none. */
  columnElements: f32 = 0;
  columnTilt: f32 = 0;
  /** The direction in the panel's frame, and the turn ψ of the polarisation. Only `y` is set for an upright panel. */
  azimuth: Floats;
  zenith: Floats;
  y: Floats;
  z: Floats;
  cosPsi: Floats;
  sinPsi: Floats;
  /** The phase of the first port and antenna, against the middle of them all. */
  corner: Floats;
}

/** `Model.panels` is [station][PANEL_FIELDS]. */
export const PANEL_BEARING = 0;
export const PANEL_LEAN = 1;
export const PANEL_ELEMENTS = 2;
export const PANEL_SINE_OF_TILT = 3;
/** An element's peak amplitude, and the octaves that it loses at an azimuth and an elevation of one turn. */
export const PANEL_PEAK = 4;
export const PANEL_NARROWNESS = 5;
export const PANEL_FLATNESS = 6;
export const PANEL_FIELDS = 7;

/** `Setup` of src/types.ts, with the stock of src/stock.ts and the room that the steps work in. */
@unmanaged
export class Model {
  los: Condition;
  nlos: Condition;
  indoorLos: Condition;
  indoorNlos: Condition;
  wavelength: f64;
  /** [field][WAVES / 4][x, y] blocks. */
  waves: Floats;
  /** [entry][angle][ray] blocks. */
  couplings: Floats;
  panels: Floats;
  rows: i32;
  columns: i32;
  slants: i32;
  across: i32;
  horizontalSpacing: f32;
  verticalSpacing: f32;
  userAntennas: i32;
  userDowntilt: f32;
  path: Path;
  clusters: Clusters;
  rays: Rays;
  aim: Aim;
}

/** Step 2. */
export function conditionOf(model: Model): Condition {
  const path = model.path;
  if (path.isIndoor) return path.isInSight ? model.indoorLos : model.indoorNlos;
  return path.isInSight ? model.los : model.nlos;
}
