import type { GeneratedLayout } from "@chromacell/geometry";
import type { PatternOptions } from "@chromacell/patterns";
import type { Propagation } from "@chromacell/propagation";
import type { Scheme, SchemeOptions } from "./scheme.ts";

/** A sector's antenna: a column of elements half a wavelength apart (TR 38.901, 7.3). Angles are degrees. */
export interface SectorAntenna {
  readonly beamwidth: number;
  /** The gain of one element. */
  readonly gainDbi: number;
  readonly elements: number;
  readonly tilt: number;
}

/** A station's antennas as the ports of a panel, rows x columns x slants, and how its users' channels vary. */
export interface MultipathOptions {
  readonly slants: number;
  readonly rows: number;
  /** The wavelengths between columns, and between the elements of a column. */
  readonly spacing: readonly [number, number];
  readonly speedKmh: number;
  /** The parts of the band, each with its own channel and beams. */
  readonly subbands: number;
  /** The age of what stations know of the channels. */
  readonly csiDelayMs: number;
}

/** How a SINR becomes a rate. Steps are pairs of the least SINR in dB and its rate in bit/s/Hz, both rising. */
export type RateModel =
  "shannon" | "attenuated" | "nr" | readonly (readonly [sinrDb: number, efficiency: number])[];

export interface RadioOptions {
  readonly antennas: number;
  /** K counts streams, of which one user gets up to `layers`. */
  readonly usersPerSlot: number;
  readonly layers: number;
  readonly pathLossExponent: number;
  /** Infinity for no noise. */
  readonly snrDb: number;
  readonly interference: "pattern" | "all" | "active";
  readonly fading: "gamma" | "explicit" | "multipath";
  readonly scheduler: "random" | "fair" | "adaptive";
  readonly precoder: "zero-forcing" | "regularized";
  /** `exact` fades every interferer, however large the network. */
  readonly farField: "approximate" | "exact";
  readonly pilots?: { readonly coherence: number; readonly mmse: number };
  /** Replaces the power law: `pathLossExponent` and `snrDb` are then unused. */
  readonly propagation?: Propagation;
  /** These two apply only with `propagation`. Left out, they are `drawn` and `independent`. */
  readonly lineOfSight?: "drawn" | "always" | "never";
  readonly shadowing?: "independent" | "correlated" | "none";
  readonly sectorAntenna: SectorAntenna;
  /** Present just where `fading` is `multipath`. */
  readonly multipath?: MultipathOptions;
  /** The share of a channel's variance that the stations do not know. */
  readonly csiError: number;
  readonly transmission: "nulling" | "joint";
  readonly rate: RateModel;
  /** It matters only under traffic, multipath or the rate `nr`. Left out, it is SLOT_MS. */
  readonly slotMs?: number;
  /** The share of the air that carries no data, beside the pilots. Left out, it is 0. */
  readonly overhead?: number;
}

/** Mean received powers at the points of a demand, as a drive test or a ray tracer gives them. */
export interface MeasuredGains {
  /** Point p has the entries from `first[p]` up to `first[p + 1]`: one at least. It hears no other station. */
  readonly first: Int32Array;
  readonly station: Int32Array;
  /** What the point receives when the station sends at its whole power. */
  readonly powerDbm: Float64Array;
  /** The receiver's noise, over the same bandwidth as the powers. */
  readonly noiseDbm: number;
  /** A coupling loss is this less the received power. */
  readonly transmitPowerDbm: number;
}

/** Users' own places, in the topology's frame. */
export interface Demand {
  readonly points: Float64Array;
  /** With weights, each drop draws its users from the points. Without, each point is one user in every drop. */
  readonly weights?: Float64Array;
  /** [station] Under traffic, each is offered load in proportion to these. Without them, the load follows the users. */
  readonly cells?: Float64Array;
  /** Replaces the propagation model, the antennas and the walls. */
  readonly gains?: MeasuredGains;
}

export interface UserOptions {
  readonly perStation: number;
  readonly antennas: number;
  readonly edgeRatio: number;
  readonly demand?: Demand;
  /** What `edgeRatio` compares. */
  readonly edge: "distance" | "gain";
  readonly indoorShare: number;
  /** The share of indoor users behind high-loss walls. Its default depends on the scenario and the carrier. */
  readonly highLossShare?: number;
  /** Metres along the ground from any site to the user's outer wall. */
  readonly minDistance: number;
  /** Whether users outdoors are in cars. */
  readonly cars?: boolean;
}

/** Files that come and go. Times are seconds, unless they say otherwise. */
export interface TrafficOptions {
  /** The mean load offered to a station, in Mbit/s. */
  readonly offeredMbps: number;
  /** Under `ftp3` the drop's users stay and queue their files. Under `ftp1` each file is a new user. */
  readonly model: "ftp3" | "ftp1";
  /** A file's size, or its mean, in millions of bytes. */
  readonly fileMb: number;
  readonly fileSizes: "fixed" | "exponential";
  /** A file is dropped this long after its arrival. */
  readonly timeout: number;
  /** A drop's time before measuring, and that in which the measured files arrive. */
  readonly warmup: number;
  readonly seconds: number;
  /** A slot carries its rate times this and its length. */
  readonly bandwidthMhz: number;
  /** Ends a drop with its measured time, where only the stations' totals are wanted. */
  readonly leavesFiles?: boolean;
}

/** Traffic as a campaign gives it: with a load, or with the share of its slots that `uncoordinated` is to use. */
export interface TrafficSetup extends Omit<TrafficOptions, "offeredMbps" | "leavesFiles"> {
  readonly offeredMbps?: number;
  readonly utilization?: number;
}

/** All that describes a network beside its topology. */
export interface Setting {
  /** What the topology was drawn from. A random layout may go on beyond its window. */
  readonly layout?: GeneratedLayout | { readonly kind: "sites" };
  readonly users: UserOptions;
  readonly radio: RadioOptions;
  readonly patterns: PatternOptions & Required<Pick<PatternOptions, "from" | "surveyUsers" | "clusterSize">>;
}

/** All that decides a replicate's results, apart from its plan and the scheme. */
export interface Trial extends Setting {
  readonly seed: number;
  readonly replicate: number;
  readonly drops: number;
  /** The long run: slots per drop, rounded up to whole frames. */
  readonly slots?: number;
  /** It takes the place of `slots`. Without it, every user always has data. */
  readonly traffic?: TrafficOptions;
  readonly patterns: Setting["patterns"] & {
    readonly coordinatedShare: number;
    /** A user asks to be spared by interferers whose mean gain is within this of its own station's. */
    readonly rangeDb: number;
  };
  /** Whether summaries have histograms. */
  readonly percentiles?: boolean;
  /** By a scheme's name, the options that replace its defaults. */
  readonly options?: Readonly<Record<string, SchemeOptions>>;
}

/** A scheme to simulate. The drops from `rowsFrom` up to `rowsTo` give per-user rows. */
export interface SchemeRun {
  readonly scheme: Scheme;
  readonly rowsFrom: number;
  readonly rowsTo: number;
}
