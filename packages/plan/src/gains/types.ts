/**
 * A scheme's throughput over that of no coordination, and the half-width of its 95% interval. Both are null
 * if the baseline is 0.
 */
export interface GainRatio {
  readonly ratio: number | null;
  readonly ci: number | null;
}

/** What a scheme gives files against no coordination, or users where they always have data. */
export interface SchemeGains {
  readonly scheme: string;
  readonly mean: GainRatio;
  /** The mean over the users whose second strongest station is nearly as strong as their first. */
  readonly edgeMean: GainRatio;
  /** The throughput that 95% exceed. */
  readonly p5: GainRatio;
  /** The share that get nothing. */
  readonly unserved: number;
}

/** What the schemes gain at one load, under one radio. */
export interface LoadGains {
  /** Its case in the plan's campaign, such as "busy hour". */
  readonly name: string;
  /** Under no coordination: a simulated station's mean load in Mbit/s and share of busy slots, and a file's mean Mbit/s. */
  readonly baseline?: { readonly offeredMbps: number; readonly utilization: number; readonly mbps: number };
  /** The share that get nothing under no coordination. */
  readonly unserved: number;
  readonly schemes: readonly SchemeGains[];
  /** The best scheme, which is `uncoordinated` where none is worth it. */
  readonly recommended: string;
}

/** What one station's users get at the load of the verdict, under the realistic radio. */
export interface CellGains {
  /** Its place in `stations.csv`, from 0. */
  readonly station: number;
  readonly offeredMbps: number;
  /** The share of its slots in which it serves under no coordination, and the half-width of the 95% interval. */
  readonly utilization: number;
  readonly utilizationCi: number | null;
  /** Its measured files, and their mean Mbit/s under no coordination. */
  readonly files: number;
  readonly mbps: number | null;
  /** That mean under the plan, over the one under no coordination. */
  readonly gain: GainRatio;
}

export interface PlanGains {
  /** The schemes and the best of them, at the load on which the verdict rests. */
  readonly schemes: readonly SchemeGains[];
  readonly recommended: string;
  /** Every load under the realistic radio, and that of the verdict under the ideal one. */
  readonly loads: readonly LoadGains[];
  readonly ideal: LoadGains;
  /** True where stations serve far fewer users at once than their antennas allow, which flatters coordination. */
  readonly weakBaseline: boolean;
  /** Sentences: whether the plan gains, and which scheme to use. */
  readonly verdict: string;
  /** Sentences: the antennas, users a slot, scheduler, load, channels and rates that the gains rest on. */
  readonly assumptions: string;
  /** Sentences: what was simulated, and what the intervals leave out. */
  readonly method: string;
  /** By a scheme's name, a sentence on what it needs between sites. */
  readonly backhaul: Readonly<Record<string, string>>;
}

/** One case of a plan's campaign. Under traffic it has the mean load of a simulated station, or a utilisation to find it by. */
export interface Load {
  readonly name: string;
  readonly mbps?: number;
  readonly utilization?: number;
  /** Its load is this many times the first's. */
  readonly growth?: number;
}

export interface Study {
  /** The campaign of one point that the plan was made for, as YAML. */
  readonly source: string;
  /** [station] Its weight in the load, which is 0 if it is not simulated. Without them, the load follows the users. */
  readonly weights?: Float64Array;
  /** [station] The utilisation that its load must give. */
  readonly targets?: Float64Array;
  /** Whether some stations that have traffic are left out. */
  readonly isPart: boolean;
  /** Whether the planner has set rules for clusters, which only the plan's own scheme keeps. */
  readonly isBound: boolean;
  readonly loads: readonly Load[];
  /** The load on which the verdict rests. */
  readonly decisive: number;
}
