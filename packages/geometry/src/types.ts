// Lengths are metres. A list of points is flat: x0, y0, x1, y1, ...

interface Generated {
  /** Only users at least this far inside the window are measured. Ignored with `wrapAround`. */
  readonly margin: number;
  readonly wrapAround: boolean;
  /** The equal sectors of each site. The default is 1, an omnidirectional station. */
  readonly sectors?: number;
  /** The first sector's direction, in degrees clockwise from north. The default is 30. */
  readonly azimuth?: number;
  readonly smallCells?: SmallCells;
}

/** A second tier of omnidirectional stations, Poisson over the land. */
export interface SmallCells {
  /** Stations per km². */
  readonly density: number;
  /** Their power relative to the first tier's, in dB. */
  readonly powerDb: number;
  /** Metres above the ground. It is absent under the power law, which has no heights. */
  readonly height?: number;
}

/** A hexagonal lattice's centre and the rings around it. All users are measured. */
export interface RingsLayout extends Generated {
  readonly kind: "hex";
  readonly rings: number;
  readonly spacing: number;
  readonly perturbation: number;
}

export interface LatticeLayout extends Generated {
  readonly kind: "grid" | "hex";
  readonly rows: number;
  readonly columns: number;
  readonly spacing: number;
  readonly perturbation: number;
}

interface Scattered extends Generated {
  /** Stations per km². */
  readonly density: number;
  readonly width: number;
  readonly height: number;
  /** With `plane`, the same stations go on beyond the window, and interfere by their mean. */
  readonly beyond?: "plane" | "nothing";
}

export interface PoissonLayout extends Scattered {
  readonly kind: "poisson";
}

export interface HardcoreLayout extends Scattered {
  readonly kind: "hardcore";
  readonly minDistance: number;
}

export type GeneratedLayout = LatticeLayout | RingsLayout | PoissonLayout | HardcoreLayout;

/**
 * What tells stations apart: the site that each stands on, and its equipment. Every column has one entry for each
 * station. A column that is left out, or an entry that is NaN, takes the value that the campaign's radio gives.
 */
export interface Deployment {
  /** Sites are numbered from 0 with no gaps. The stations of a site have one position, and share their shadowing. */
  readonly site: Int32Array;
  /** Degrees clockwise from north, which is +y. NaN makes the station omnidirectional. */
  readonly azimuth: Float64Array;
  /** The electrical tilt: the degrees by which the column steers its beam below the panel's normal. */
  readonly tilt?: Float64Array;
  /** The degrees by which the panel itself is turned down, which raises its back. Left out or NaN, it is 0. */
  readonly mechanicalTilt?: Float64Array;
  /** Metres above the ground. */
  readonly height?: Float64Array;
  /** The transmit power. Under the power law only its differences between stations count. */
  readonly powerDbm?: Float64Array;
  /** Decibels added to the transmit power, as for a second tier. */
  readonly powerOffsetDb?: Float64Array;
  /** The whole antenna's gain in its best direction, as a data sheet gives it. */
  readonly peakGainDbi?: Float64Array;
  /** The horizontal half-power beamwidth, in degrees. */
  readonly beamwidth?: Float64Array;
}

/** Stations in a window. */
export interface Topology {
  /** Each station's position. The sectors of a site repeat it. */
  readonly stations: Float64Array;
  /** Without it, every station is a site of its own, omnidirectional, and like all the others. */
  readonly deployment?: Deployment;
  /**
   * Set for hexagons in rings around (0, 0). Users then fall in the hexagons, the window is their convex hull, and
   * `wrapAround` repeats the hexagons and not the window.
   */
  readonly rings?: { readonly count: number; readonly spacing: number };
  /** A convex polygon, counter-clockwise. A generated layout's is the rectangle (0, 0), (w, 0), (w, h), (0, h). */
  readonly window: Float64Array;
  /** Only users at least this far inside the window are measured. It is 0 with `wrapAround`. */
  readonly margin: number;
  readonly wrapAround: boolean;
  /** Land further than this from its nearest station belongs to no region and holds no users. */
  readonly maxRange?: number;
}

/**
 * The half-regions H(i, j) that have area, ordered by station i and then by partner j.
 * Each is made of convex pieces: one, except on a torus so small that it meets several images of j.
 */
export interface Regions {
  /** Station i owns the half-regions from `firstHalf[i]` up to `firstHalf[i + 1]`. */
  readonly firstHalf: Int32Array;
  /** Per half-region, the second nearest station; -1 where there is only one station. */
  readonly partner: Int32Array;
  readonly area: Float64Array;
  /** Half-region h has the pieces from `firstPiece[h]` up to `firstPiece[h + 1]`. */
  readonly firstPiece: Int32Array;
  /** Piece p has the points from `firstVertex[p]` up to `firstVertex[p + 1]`, counter-clockwise. */
  readonly firstVertex: Int32Array;
  /** On a torus, pieces lie around their station, so they may reach past the window. */
  readonly vertices: Float64Array;
  /** Per station, 1 if the window's border or `maxRange` cuts its cell. */
  readonly onBorder: Uint8Array;
}

/** The pairs of stations whose region has area. */
export interface Graph {
  readonly stations: number;
  /** Edge e joins `pairs[2e]` < `pairs[2e + 1]`. Edges are sorted by pair. */
  readonly pairs: Int32Array;
  /** Per edge, the exact area of its region. */
  readonly area: Float64Array;
}

/** Why a layout cannot be generated or measured. */
export interface LayoutFault {
  /** The layout's key to change, such as `margin`. */
  readonly key: string;
  /** The cause and the mend. */
  readonly message: string;
}
