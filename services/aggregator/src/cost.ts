import type { Point, Setup } from "@chromacell/campaign";
import { sharesPlan, trafficSizeOf } from "@chromacell/campaign/setup";
import { expectedStations } from "@chromacell/geometry";

// A rough cost model. It only sizes batches, and no result depends on their size.
const SECONDS_PER_REPLICATE = 2e-4;
const SECONDS_PER_LINK = 1.8e-9;
const SECONDS_PER_PICK = 5e-8;
/** Under 3GPP propagation every user is placed, and has a gain from each station that it hears one by one. */
const SECONDS_PER_GAIN = 4e-9;
const SECONDS_PER_GAIN_OF_RAYS = 2e-6;
const SECONDS_PER_PLACED_USER = 8e-8;
const HEARD_SITES = 128;
/** What the frame of `balanced` takes for each surveyed user, and for each station that a cluster can add. */
const SECONDS_PER_WEIGHED_USER = 3e-6;
const SECONDS_PER_PLANNED_STATION = 1e-5;
/** With clusters above pairs, for each member: finding a surveyed user's set, trying it in a pattern, and joining a slot. */
const SECONDS_PER_TALLIED_MEMBER = 1e-6;
const SECONDS_PER_TRIED_PATTERN = 1e-9;
const SECONDS_PER_JOINED_MEMBER = 5e-7;
/** Under traffic, for each slot and for each station in it, busy or not. */
const SECONDS_PER_SLOT = 5e-7;
const SECONDS_PER_STATION_SLOT = 2e-8;
const SECONDS_PER_KEPT_ROW = 4e-7;
/** Past about this many, interferers are summed in groups. */
const NEAR_INTERFERERS = 300;
/** Drawn channels reach a user from about this many. */
const DRAWN_INTERFERERS = 16;
const USUAL_PATTERNS = 4;

/** Each new measurement multiplies the weight of the earlier ones by this. */
const DECAY = 0.7;

/** A guess at one replicate, good to within a small factor. */
export interface Cost {
  readonly stations: number;
  /** Measured, served users or measured files, over all its drops and schemes. */
  readonly rows: number;
  readonly seconds: number;
  /** The part of them that a drop's length does not change. */
  readonly fixedSeconds: number;
}

/**
 * About how many patterns the colouring has. Without a degree limit, shadowing gives nearly every surveyed user a
 * large set of its own, and a station's sets each need a pattern.
 */
function patternsOf({ radio, patterns: { maxDegree, clusterSize, surveyUsers } }: Setup): number {
  const uncut = radio.propagation ? surveyUsers * (2 * clusterSize - 3.6) : 2 * clusterSize ** 2;
  return typeof maxDegree === "number" ? Math.min(maxDegree, uncut) : uncut;
}

/** A drop lasts whole frames. */
function slotsOf(setup: Setup, scheme: string): number {
  const frame = scheme === "balanced" ? setup.patterns.frame : scheme === "coloring" ? patternsOf(setup) : 1;
  return Math.max(frame, setup.slots ?? 1);
}

/**
 * Guesses the cost of one replicate: a fixed part, a part for each served user and its interferers, the gains of
 * the users who are placed or surveyed, and building the plan unless all replicates share one.
 */
export function guessCost(setup: Setup, schemes: readonly string[], keepsRows = false): Cost {
  const { layout, radio, users, drops, patterns } = setup;
  const isSites = layout.kind === "sites";
  const stations = Math.max(1, isSites ? layout.topology.stations.length / 2 : expectedStations(layout));
  const traffic = trafficSizeOf(setup, stations);
  const slots = drops * schemes.reduce((sum, name) => sum + (traffic?.slots ?? slotsOf(setup, name)), 0);
  // With full buffers, about half of the users are measured. Under traffic, a busy station seldom has two to serve.
  const links = slots * stations * (traffic ? traffic.busy : radio.usersPerSlot / 2);
  const rows = traffic ? drops * schemes.length * traffic.files : links;
  const isExact = radio.farField === "exact";
  const isDrawn = radio.fading !== "gamma";
  const interferers = isExact ? stations : Math.min(stations, isDrawn ? DRAWN_INTERFERERS : NEAR_INTERFERERS);
  const beams = isDrawn ? 12 * radio.antennas * users.antennas * (radio.multipath?.subbands ?? 1) : 1;
  const sectors = (isSites ? layout.topology.deployment && 3 : layout.sectors) ?? 1;
  const heard = isExact || stations < 500 ? stations : HEARD_SITES * sectors;
  const perGain = radio.multipath ? SECONDS_PER_GAIN_OF_RAYS : SECONDS_PER_GAIN;
  const perUser = SECONDS_PER_PLACED_USER + (heard * perGain * (2 + sectors)) / sectors / 2;
  const isSurveyed = patterns.from === "survey" || schemes.includes("balanced");
  const placed = radio.propagation || isSurveyed ? drops * stations * users.perStation : 0;
  const surveyed = isSurveyed && !sharesPlan(setup) ? stations * patterns.surveyUsers : 0;
  const weighed = schemes.includes("balanced") ? surveyed * (patterns.clusterSize - 1) : 0;
  const members = patterns.clusterSize > 2 ? patterns.clusterSize : 0;
  const joined = schemes.includes("coloring") ? drops * slotsOf(setup, "coloring") * stations * members : 0;
  const timetables = 1 + (schemes.includes("balanced") ? patterns.frame / USUAL_PATTERNS : 0);
  const fixedSeconds =
    SECONDS_PER_REPLICATE +
    (placed + surveyed) * perUser +
    surveyed * members * (SECONDS_PER_TALLIED_MEMBER + patternsOf(setup) * SECONDS_PER_TRIED_PATTERN) +
    weighed * SECONDS_PER_WEIGHED_USER +
    (sharesPlan(setup) ? 0 : stations * timetables * SECONDS_PER_PLANNED_STATION);
  const seconds =
    fixedSeconds +
    links * (SECONDS_PER_PICK + interferers * beams * SECONDS_PER_LINK) +
    joined * SECONDS_PER_JOINED_MEMBER +
    (keepsRows ? rows * SECONDS_PER_KEPT_ROW : 0) +
    (traffic ? slots * (SECONDS_PER_SLOT + stations * SECONDS_PER_STATION_SLOT) : 0);
  return { stations, rows, seconds, fixedSeconds };
}

/** Seconds as runners measured them, and as the model guessed them. */
interface Comparison {
  measured: number;
  guessed: number;
}

/** Corrects the guesses by what batches really took: a point's own where it has had one, else the latest. */
export class CostCorrection {
  private readonly overall: Comparison = { measured: 0, guessed: 0 };
  private readonly byPoint = new WeakMap<Point, Comparison>();

  isMeasured(): boolean {
    return this.overall.guessed > 0;
  }

  /** What a guess is to be multiplied by. Without a point, it is the factor for the campaign as a whole. */
  factor(point?: Point): number {
    const { measured, guessed } = (point && this.byPoint.get(point)) ?? this.overall;
    return measured > 0 ? measured / guessed : 1;
  }

  /** Notes a finished batch. `point` is given if the batch had no other. */
  learn(guessed: number, measured: number, point?: Point): void {
    if (point && !this.byPoint.has(point)) this.byPoint.set(point, { measured: 0, guessed: 0 });
    for (const comparison of [this.overall, point && this.byPoint.get(point)]) {
      if (!comparison) continue;
      comparison.measured = DECAY * comparison.measured + measured;
      comparison.guessed = DECAY * comparison.guessed + guessed;
    }
  }
}
