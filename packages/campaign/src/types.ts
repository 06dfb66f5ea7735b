import type { GeneratedLayout, Topology } from "@chromacell/geometry";
import type { Predictor, Tuning } from "@chromacell/prediction";
import type { RadioOptions, Scheme, TrafficSetup, Trial, UserOptions } from "@chromacell/radio";

/** A site file, already read: workers get its stations and never its path. */
interface SitesLayout {
  readonly kind: "sites";
  readonly topology: Topology;
  /** How the reader made the topology. */
  readonly margin: number;
  readonly sectors: 1 | 3 | 6 | "file";
  readonly azimuth?: number;
}

/** All that decides a replicate's results. Each field but `options` is set by one row of the key table. */
export interface Setup {
  readonly seed: number;
  readonly layout: GeneratedLayout | SitesLayout;
  readonly users: UserOptions;
  readonly radio: RadioOptions;
  readonly patterns: Trial["patterns"] & {
    /** With a site file, each replicate has a plan of its own. */
    readonly redraw: boolean;
  };
  readonly drops: number;
  readonly slots?: number;
  readonly traffic?: TrafficSetup;
  readonly percentiles: boolean;
  /** Absent where the campaign gives no scheme an option. */
  readonly options?: Trial["options"];
}

/** What a site file says of each station beyond its place in the plane. */
export interface SiteLabels {
  readonly ids: readonly string[];
  /** Longitude and latitude, flat, where the file has them. */
  readonly lonLat?: Float64Array;
}

export type ParameterValue = number | string | boolean | null;

/** One point of a sweep. */
export interface Point {
  /** 16 hexadecimal digits of a hash of all that the point resolves to, and of the model version. */
  readonly id: string;
  readonly setup: Setup;
  /** Every parameter by its column in the view `points`; null where it does not apply. */
  readonly parameters: Readonly<Record<string, ParameterValue>>;
  readonly sites?: SiteLabels;
  /** What `users.measured` has taught the model. */
  readonly tuning?: Tuning;
  /** The model that the users' powers were drawn from, if it is tuned or has a vendor's pattern. */
  readonly predictor?: Predictor;
}

export interface CampaignScheme {
  readonly scheme: Scheme;
  /** For a user's module: its absolute path, and a hash of its code. */
  readonly module?: { readonly path: string; readonly hash: string };
  /** It may pick by the fair rule, whatever `radio.scheduler` says. */
  readonly isFair?: boolean;
}

/** A campaign that has passed every check. */
export interface Campaign {
  readonly name: string;
  /** YAML that reproduces it, overrides included. */
  readonly source: string;
  /** The folder that the paths in `source` are relative to. */
  readonly directory: string;
  readonly points: readonly Point[];
  /** The columns of `points` that the sweep varies, in its order. */
  readonly swept: readonly string[];
  readonly schemes: readonly CampaignScheme[];
  /** The replicates of each point. With `precision`, it is the most that a point may take. */
  readonly replicates: number;
  readonly precision?: number;
  /** The first this many drops of each point, counted through its replicates, keep rows. Infinity for all. */
  readonly rowDrops: number;
  /** What the user should know but need not mend, such as how a site file was read. A warning starts "Warning: ". */
  readonly notes: readonly string[];
}
