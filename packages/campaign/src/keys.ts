import { PROPAGATION_DEFAULTS, type Propagation } from "@chromacell/propagation";
import { FILE_KEYS, filterKey, SITES } from "./file-keys.ts";
import { type Key, type Scope, scopeAmong, scopeWith, type Values } from "./key.ts";
import { LIMITS } from "./limits.ts";
import {
  either,
  finite,
  flag,
  fraction,
  infinity,
  number,
  oneOf,
  positive,
  text,
  type ValueType,
  whole,
} from "./value-types.ts";

const key = (path: string, type: ValueType, meaning: string, rest: Partial<Key>): Key => ({
  path,
  type,
  meaning,
  ...rest,
});

const LONGEST = 1e7;
const LATTICE = scopeAmong("layout.kind", "grid", "hex");
const SCATTERED = scopeAmong("layout.kind", "poisson", "hardcore");
const GENERATED = scopeAmong("layout.kind", "grid", "hex", "poisson", "hardcore");
const BOUNDED: Scope = {
  on: "layout.wrapAround",
  phrase: "without layout.wrapAround",
  holds: (values) => !values.wrapAround,
  lenient: true,
};
const POWER_LAW: Scope = { ...scopeAmong("radio.propagation", "power-law"), lenient: true };
const SCENARIO = scopeAmong("radio.propagation", ...Object.keys(PROPAGATION_DEFAULTS));
const EVEN: Scope = { ...scopeAmong("patterns.maxDegree", "even"), lenient: true };

const defaultMargin = (values: Values): number =>
  LATTICE.holds(values) ? 200 : SCATTERED.holds(values) ? 1000 : 0;

/** Its range depends on the scenario, so it is checked with the point. */
const scenarioKey = (name: keyof Propagation, meaning: string): Key =>
  key(`radio.${name}`, finite, meaning, {
    scope: SCENARIO,
    default: (values) => PROPAGATION_DEFAULTS[values.propagation as Propagation["model"]][name],
  });

/** Every key but `schemes` and `sweep`. A key comes after those that its scope and default read. */
// biome-ignore format: a table, one key a line
export const KEYS: readonly Key[] = [
  key("name", text(200), "Labels the campaign's results, and names its result file", { campaignWide: true }),
  key("seed", whole(0, Number.MAX_SAFE_INTEGER), "The seed of every random stream", { default: 1 }),

  key("layout.kind", oneOf("grid", "hex", "poisson", "hardcore", "sites"), "How stations are placed", { default: "grid" }),
  key("layout.rows", whole(1, LIMITS.stations), "Rows of the lattice", { default: 7, scope: LATTICE }),
  key("layout.columns", whole(1, LIMITS.stations), "Columns of the lattice", { default: 7, scope: LATTICE }),
  key("layout.spacing", number(1, LONGEST), "Metres between lattice points", { default: 200, scope: LATTICE }),
  key("layout.perturbation", number(0, LONGEST), "Metres across the square or disc in which a station falls", { default: 100, scope: LATTICE }),
  key("layout.density", positive(1e6), "Stations per km²", { default: 25, scope: SCATTERED }),
  key("layout.width", number(1, LONGEST), "The window's width, in metres", { default: 4000, scope: SCATTERED }),
  key("layout.height", number(1, LONGEST), "The window's height, in metres", { default: 4000, scope: SCATTERED }),
  key("layout.minDistance", number(0, LONGEST), "The least distance between stations, in metres", { default: 100, scope: scopeAmong("layout.kind", "hardcore") }),
  key("layout.wrapAround", flag, "Makes the window a torus, and measures every user", { default: false, scope: GENERATED }),
  key("layout.margin", number(0, LONGEST), "Only users this many metres inside the window are measured", { default: defaultMargin, scope: BOUNDED }),
  key("layout.mergeRadius", number(0, LONGEST), "Rows within this many metres become one station", { default: 10, scope: SITES }),
  key("layout.maxRange", positive(LONGEST), "Leaves out land further than this many metres from a station", { optional: true, scope: SITES }),

  key("users.perStation", positive(LIMITS.usersPerStation), "Users per station in a drop", { default: 40 }),
  key("users.edgeRatio", number(0, 1), "An edge user's nearest over second-nearest distance exceeds this", { default: 2 / 3 }),
  ...FILE_KEYS,

  key("radio.antennas", whole(1, LIMITS.antennas), "Antennas per station, N", { default: 3 }),
  key("radio.usersPerSlot", whole(1, LIMITS.antennas), "Users that a station serves in a slot, K", { default: 1 }),
  key("radio.propagation", oneOf("power-law", ...Object.keys(PROPAGATION_DEFAULTS)), "The power law, or a scenario of 3GPP TR 38.901", { default: "power-law" }),
  key("radio.pathLossExponent", number(1, 8), "The power law's exponent, β", { default: 4, scope: POWER_LAW }),
  key("radio.snrDb", either(number(-100, 300), infinity), "The SNR at 1 m, in dB; inf for no noise", { default: 100, scope: POWER_LAW }),
  scenarioKey("carrierGhz", "The carrier frequency, in GHz"),
  scenarioKey("bandwidthMhz", "The bandwidth, in MHz"),
  scenarioKey("transmitPowerDbm", "A station's transmit power, in dBm"),
  scenarioKey("noiseFigureDb", "A user's noise figure, in dB"),
  scenarioKey("stationHeight", "A station's height, in metres"),
  scenarioKey("userHeight", "A user's height, in metres"),
  key("radio.interference", oneOf("pattern", "all", "active"), "Which stations radiate: the scheduled ones, all, or those with users", { default: "pattern" }),
  key("radio.fading", oneOf("gamma", "explicit"), "Gamma laws, or Gaussian channels with zero-forcing beams", { default: "gamma" }),
  key("radio.scheduler", oneOf("random", "fair"), "How a station picks among its candidates", { default: "random" }),
  key("radio.farField", oneOf("approximate", "exact"), "Whether a large network's far interferers are summed in groups", { default: "approximate" }),
  key("radio.pilots.coherence", positive(1e9), "Symbols in a coherence block; turns pilot overhead on", { optional: true }),
  key("radio.pilots.mmse", fraction, "The channel estimate's mean square error", { default: 0.1, scope: scopeWith("radio.pilots.coherence") }),

  key("patterns.maxDegree", either(whole(1, 1000), oneOf("min", "even", "none")), "The most pairs that a station keeps after edge cutting", { default: 4 }),
  key("patterns.maxSpread", whole(0, 1000), "How far apart the rule even lets degrees be", { default: 1, scope: EVEN }),
  key("patterns.coordinatedShare", number(0, 1), "The share of the time in which coloring runs its patterns", { default: 1 }),
  key("patterns.frame", whole(1, 256), "Patterns in a frame of balanced", { default: 16 }),
  key("patterns.dummyUsers", whole(1, LIMITS.usersPerDrop), "Estimates areas from this many dummy users, in place of the exact ones", { optional: true }),

  key("trials.replicates", whole(1, LIMITS.replicates), "Topologies per point; with precision, the cap", { default: 200, campaignWide: true }),
  key("trials.drops", whole(1, LIMITS.drops), "Placements of users per replicate", { default: 25 }),
  key("trials.slots", whole(1, LIMITS.slots), "Slots per drop, for the long run", { optional: true }),
  key("trials.precision", fraction, "Stops a point once its edge throughput's interval is within this share", { optional: true, campaignWide: true }),

  key("output.users", either(whole(0, LIMITS.totalDrops), oneOf("all")), "How many of each point's first drops keep per-user rows", { default: "all", campaignWide: true }),
];

export const SECTIONS: readonly string[] = [
  "layout",
  "layout.where",
  "users",
  "users.where",
  "radio",
  "radio.pilots",
  "patterns",
  "trials",
  "output",
];

const BY_PATH = new Map(KEYS.map((key) => [key.path, key]));

export function keyAt(path: string): Key | undefined {
  return BY_PATH.get(path) ?? filterKey(path);
}
