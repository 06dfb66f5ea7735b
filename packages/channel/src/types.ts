// Directions are those of TR 38.901, 7.1: an azimuth runs from the x axis toward the y axis, and a zenith angle down
// from the vertical. Angles are degrees, and lengths are metres unless they are said to be wavelengths.

/** A normal law. */
export type Normal = readonly [mean: number, deviation: number];

/** Tables 7.5-7 to 7.5-9: the laws of the zenith angles of departure, which depend on where the user is. */
export interface ZenithLaw {
  /**
   * The mean of lg ZSD is max(floor, constant + perKm·d + perHeight·(user's height − 1.5) + perMetreAbove·above +
   * perMetreBelow·below), for a user d km away who is that far above or below the station.
   */
  readonly floor: number;
  readonly constant: number;
  readonly perKm: number;
  readonly perHeight: number;
  readonly perMetreAbove: number;
  readonly perMetreBelow: number;
  readonly deviation: number;
  /** An urban offset of the ZOD is limit − 10^(slope·lg max(nearest, d) + level + perHeight·(user's height − 1.5)). */
  readonly urbanOffset?: Readonly<Record<"limit" | "slope" | "nearest" | "level" | "perHeight", number>>;
  /** The rural one is arctan(31.5 / d) − arctan(33.5 / d). */
  readonly hasRuralOffset?: boolean;
}

/** A column of Table 7.5-6, at one carrier. lg is the logarithm to base 10 of seconds or degrees. */
export interface Column {
  readonly lgDs: Normal;
  readonly lgAsd: Normal;
  readonly lgAsa: Normal;
  readonly lgZsa: Normal;
  /** The Ricean K factor. Only a link with a direct ray has one. */
  readonly kDb?: Normal;
  readonly xprDb: Normal;
  readonly clusters: number;
  readonly delayScaling: number;
  readonly clusterShadowingDb: number;
  readonly clusterDsNs: number;
  readonly clusterAsd: number;
  readonly clusterAsa: number;
  readonly clusterZsa: number;
  /** The correlations of SF, K, DS, ASD, ASA, ZSD and ZSA: row i has those of parameter i + 1 with the ones before it. */
  readonly correlations: readonly (readonly number[])[];
  /** The distances over which K, DS, ASD, ASA, ZSD and ZSA lose a factor e of their correlation between users. */
  readonly correlationDistances: readonly number[];
}

/** Step 2: all that a link's propagation condition decides. */
export interface Condition extends Column {
  readonly zenith: ZenithLaw;
}

/** Indoors, line of sight is that of the path's outdoor part. */
export type Conditions = Readonly<Record<"los" | "nlos" | "indoorLos" | "indoorNlos", Condition>>;

/** The ports of every station. Port (row·columns + column)·slants + slant is in that row and column. */
export interface StationArray {
  readonly rows: number;
  readonly columns: number;
  /** Two slants are at +45° and −45°. One is vertical. */
  readonly slants: number;
  /** How many columns of elements, side by side and in phase, make a port. */
  readonly across: number;
  /** The wavelengths between elements, horizontally and vertically. */
  readonly spacing: readonly [number, number];
}

/** One station's antenna (7.3). */
export interface Panel {
  /** The azimuth that it faces. */
  readonly bearing: number;
  /** How far the whole panel leans down. */
  readonly mechanicalTilt: number;
  /** How many elements, one above the other, make a port, and how far their phases steer its beam down. */
  readonly elements: number;
  readonly tilt: number;
  /** An element's horizontal width at half power. Infinity makes it isotropic. */
  readonly beamwidth: number;
  readonly gainDbi: number;
}

/** A user's isotropic antennas: one that is vertical, or pairs at 0° and 90° that are half a wavelength apart. */
export interface Terminal {
  readonly antennas: number;
  /** How far its pairs lean down. */
  readonly downtilt: number;
}

/** Step 1: what all links share. */
export interface Setup {
  readonly conditions: Conditions;
  readonly carrierGhz: number;
  readonly array: StationArray;
  readonly terminal: Terminal;
  /** The band has this many equal parts, and a channel is given at the middle of each. */
  readonly subbands: number;
  readonly bandwidthMhz: number;
}

/** The way from a site to a user, which the site's sectors share. It alone decides their rays. */
export interface Path {
  /** 32 random bits of the drop, the user and the site. */
  readonly key: number;
  /** The same for the drop and the site. Nearby users whose paths have this in common get similar spreads. */
  readonly siteKey: number;
  /** From the site to the user, along the ground. */
  readonly dx: number;
  readonly dy: number;
  readonly stationHeight: number;
  readonly userHeight: number;
  readonly isIndoor: boolean;
  readonly isInSight: boolean;
  /** The shadowing over its deviation. A positive one means more power. */
  readonly shadowing: number;
  /** The azimuths that the user faces and moves toward, and its speed in m/s. */
  readonly bearing: number;
  readonly heading: number;
  readonly speed: number;
}

/** Step 11 adds these up. A delay is in seconds, and the powers of a path's rays add up to about 1. */
export interface Ray {
  readonly power: number;
  readonly delay: number;
  readonly aod: number;
  readonly zod: number;
  readonly aoa: number;
  readonly zoa: number;
}
