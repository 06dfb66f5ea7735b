// What a simulation gives: rows as it goes, and a summary of each scheme at its end.

/** The columns that say whose a row is. */
interface UserColumns {
  readonly dropIndex: Int32Array;
  readonly userIndex: Int32Array;
  readonly station: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly isEdge: Uint8Array;
  readonly isIndoor: Uint8Array;
}

/** A row per measured served user, by column. */
export interface UserRows extends UserColumns {
  readonly slot: Int32Array;
  /** The next station around its cluster, or else the first that spares the user. It is -1 if there is neither. */
  readonly partner: Int32Array;
  /** The lowest station of its cluster, which a station alone is itself, and how many stations keep clear of the user, its own included. */
  readonly cluster: Int32Array;
  readonly clusterSize: Int32Array;
  readonly candidates: Int32Array;
  readonly timeShare: Float64Array;
  readonly sinr: Float32Array;
  readonly rate: Float32Array;
  /** The mean power from the user's own station, which is NaN under the power law, and its SINR with no beams and all at full power. */
  readonly receivedPowerDbm: Float32Array;
  readonly geometrySinrDb: Float32Array;
}

/** A row per measured user of a long-run drop, the never-served included, by column. */
export interface UserTotals extends UserColumns {
  /** The sum of the time shares of the slots that served the user. */
  readonly timeShare: Float64Array;
  readonly throughput: Float64Array;
  readonly receivedPowerDbm: Float32Array;
  readonly geometrySinrDb: Float32Array;
}

/** The long run of one replicate: totals over all its drops' measured users, so replicates merge by adding. */
export interface LongRunSummary {
  readonly users: number;
  readonly edgeUsers: number;
  /** Those with no throughput, and those of them who had no slot at all. The rest had only slots at rate 0. */
  readonly unserved: number;
  readonly unscheduled: number;
  readonly throughput: number;
  readonly edgeThroughput: number;
  readonly squaredThroughput: number;
  /** The sum of the natural logarithm, over the users who have any throughput. */
  readonly logThroughput: number;
  /**
   * `counts[i]` users have floor(BINS_PER_OCTAVE * log2(throughput)) = `firstBin` + i.
   * Users with a throughput of 0 are in no bin.
   */
  readonly firstBin: number;
  readonly counts: Float64Array;
}

/** A row per measured file, by column. */
export interface FileRows extends UserColumns {
  /** Its place among the drop's arrivals, which are the same for every scheme. */
  readonly fileIndex: Int32Array;
  /** The start of the slot in which it arrives, in seconds from the drop's start. */
  readonly arrival: Float64Array;
  readonly sizeMb: Float32Array;
  /** From then to the end of its last slot, and its size over that, or 0 if it is dropped. */
  readonly seconds: Float32Array;
  readonly mbps: Float32Array;
  readonly isDropped: Uint8Array;
}

/** Totals over the measured files of all of a replicate's drops, so replicates merge by adding. */
export interface FileTotals {
  readonly files: number;
  readonly edgeFiles: number;
  readonly dropped: number;
  /** The sums of their throughputs, of what was sent of them, and of their delays. */
  readonly mbps: number;
  readonly edgeMbps: number;
  readonly megabits: number;
  readonly seconds: number;
  /** `counts[i]` files have floor(BINS_PER_OCTAVE * log2(Mbit/s)) = `firstBin` + i. Dropped ones are in no bin. */
  readonly firstBin: number;
  readonly counts: Float64Array;
}

/** The files' totals, and those of all stations over the measured time. */
export interface TrafficSummary extends FileTotals {
  readonly offeredMbps: number;
  readonly stationSeconds: number;
  readonly busySeconds: number;
  readonly offeredMegabits: number;
  readonly servedMegabits: number;
  /** The mean number of measured users' files in the network, in the first and second half of the measured time. */
  readonly earlyOpenFiles: number;
  readonly lateOpenFiles: number;
  /** [station] Its part of `busySeconds`, `servedMegabits`, `files` and `mbps`. */
  readonly byStation: Readonly<Record<"busySeconds" | "servedMegabits" | "files" | "mbps", Float64Array>>;
}

/** How a quantity is spread over users, in bins of 0.1 dB: `counts[i]` have floor(100 * log10(value)) = `firstBin` + i. */
export interface Histogram {
  readonly quantity: "sinr_db" | "rate" | "coupling_loss_db" | "geometry_sir_db" | "geometry_sinr_db";
  /** It includes those with a value of 0, who are in no bin. */
  readonly total: number;
  readonly firstBin: number;
  readonly counts: Float64Array;
}

/** One scheme on one replicate. Users are weighted by time share, and figures are means per drop. */
export interface Summary {
  readonly edgeThroughput: number;
  readonly sumThroughput: number;
  readonly users: number;
  readonly edgeUsers: number;
  /** `above[i]`: the users whose rate exceeds i * THRESHOLD_STEP. */
  readonly above: Float64Array;
  /** The same as `users` and `above`, with each user standing for all that it was picked from. Only random picks give them. */
  readonly typicalUsers?: number;
  readonly typicalAbove?: Float64Array;
  /** The users whose noise exceeds their interference. */
  readonly noiseLimitedUsers?: number;
  /** `usersAtOnce[k]`: the stations, measured or not, that serve k users. It ends with the last that any does. */
  readonly usersAtOnce: Float64Array;
  readonly histograms?: readonly Histogram[];
  /** Links with neither noise nor an interferer, left out of all else. A count over all drops. */
  readonly unboundedLinks: number;
  /** Where all users are placed: the measured ones, and those whose strongest stations `coloring` never joins. */
  readonly association?: { readonly users: number; readonly unpaired: number };
  readonly longRun?: LongRunSummary;
  readonly traffic?: TrafficSummary;
  /** Whole sentences on what a scheme module asked for to no effect. */
  readonly warnings?: readonly string[];
}

/**
 * What a simulation yields as it goes: at most MAX_ROWS rows at a time, which the caller may keep, and
 * progress every few tens of milliseconds of work. `run` indexes the scheme runs; `drops` are those finished so far.
 */
export type TrialEvent =
  | { readonly kind: "rows"; readonly run: number; readonly rows: UserRows }
  | { readonly kind: "totals"; readonly run: number; readonly totals: UserTotals }
  | { readonly kind: "files"; readonly run: number; readonly files: FileRows }
  | { readonly kind: "progress"; readonly drops: number };
