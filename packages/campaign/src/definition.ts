type Filter = string | number | boolean;
type Box = readonly [number, number, number, number];

interface FileKeys {
  readonly file?: string;
  readonly where?: Readonly<Record<string, Filter | readonly Filter[]>>;
  readonly crs?: string | number;
  readonly latColumn?: string | number;
  readonly lonColumn?: string | number;
  readonly xColumn?: string | number;
  readonly yColumn?: string | number;
  readonly positionColumn?: string | number;
  readonly axisOrder?: "lat,lon" | "lon,lat";
  readonly letterO?: "east" | "west";
  readonly decimalMark?: "point" | "comma";
  readonly sheet?: string | number;
  readonly encoding?: string;
}

interface LayoutKeys extends FileKeys {
  readonly kind?: "grid" | "hex" | "poisson" | "hardcore" | "sites";
  readonly rows?: number;
  readonly columns?: number;
  readonly spacing?: number;
  readonly perturbation?: number;
  readonly density?: number;
  readonly width?: number;
  readonly height?: number;
  readonly minDistance?: number;
  readonly wrapAround?: boolean;
  readonly margin?: number;
  readonly mergeRadius?: number;
  readonly maxRange?: number;
  readonly idColumn?: string | number;
  readonly bbox?: Box;
  readonly window?: Box;
}

interface UserKeys extends FileKeys {
  readonly perStation?: number;
  readonly edgeRatio?: number;
  readonly weightColumn?: string | number;
}

interface RadioKeys {
  readonly antennas?: number;
  readonly usersPerSlot?: number;
  readonly propagation?: "power-law" | "uma" | "umi" | "rma";
  readonly pathLossExponent?: number;
  readonly snrDb?: number | "inf";
  readonly carrierGhz?: number;
  readonly bandwidthMhz?: number;
  readonly transmitPowerDbm?: number;
  readonly noiseFigureDb?: number;
  readonly stationHeight?: number;
  readonly userHeight?: number;
  readonly interference?: "pattern" | "all" | "active";
  readonly fading?: "gamma" | "explicit";
  readonly scheduler?: "random" | "fair";
  readonly farField?: "approximate" | "exact";
  readonly pilots?: { readonly coherence?: number; readonly mmse?: number };
}

interface PatternKeys {
  readonly maxDegree?: number | "min" | "even" | "none";
  readonly maxSpread?: number;
  readonly coordinatedShare?: number;
  readonly frame?: number;
  readonly dummyUsers?: number;
}

type SweptValues =
  readonly (Filter | null)[] | { readonly from: number; readonly to: number; readonly step: number };

/** A campaign as a plain object, with the keys of a campaign file. */
export interface CampaignDefinition {
  readonly name: string;
  readonly seed?: number;
  readonly layout?: LayoutKeys;
  readonly users?: UserKeys;
  readonly radio?: RadioKeys;
  readonly patterns?: PatternKeys;
  /** Built-in schemes by name, and your own by their modules' paths. */
  readonly schemes?: readonly string[];
  readonly trials?: {
    readonly replicates?: number;
    readonly drops?: number;
    readonly slots?: number;
    readonly precision?: number;
  };
  readonly output?: { readonly users?: number | "all" };
  /** By dotted key, such as `users.perStation`. */
  readonly sweep?: Readonly<Record<string, SweptValues>>;
}
