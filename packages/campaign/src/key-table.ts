// Every key of a campaign but `schemes`, `cases` and `sweep`. From this table come the checks of a campaign, the type
// CampaignDefinition, the JSON Schema, the columns of `points`, each point's Setup, the check of a setup in a message,
// and the reference in docs/keys.md. key.ts explains a row, and docs/contributing.md shows how to add one.
import { FIRST_AZIMUTH } from "@chromacell/geometry";
import { PROPAGATION_DEFAULTS, type Propagation } from "@chromacell/propagation";
import { LARGEST_CLUSTER, SECTOR_ANTENNA, SLOT_MS, SURVEY_USERS } from "@chromacell/radio";
import {
  DEFAULT_ANTENNA_SPACING,
  DEFAULT_CSI_ERROR,
  DEFAULT_DROPS,
  DEFAULT_EDGE,
  DEFAULT_FADING,
  DEFAULT_HIGH_LOSS,
  DEFAULT_LAYERS,
  DEFAULT_MARGIN,
  DEFAULT_PERTURBATION,
  DEFAULT_PRECODER,
  DEFAULT_REPLICATES,
  DEFAULT_ROW_DROPS,
  DEFAULT_SHADOWING,
  DEFAULT_SIDE,
  DEFAULT_SLANTS,
  DEFAULT_SLOTS,
  DEFAULT_SOURCE,
  DEFAULT_USERS_PER_SLOT,
} from "./defaults.ts";
import { GAINS, NEIGHBOR_FILE_KEYS, SITE_FILE_KEYS, SITES, USER_FILE_KEYS } from "./file-keys.ts";
import {
  type DependentDefault,
  type KeySpec,
  type Scope,
  scopeAmong,
  scopeWith,
  type ValueAt,
} from "./key.ts";
import { LIMITS } from "./limits.ts";
import {
  BOUNDED,
  DRAWN_USERS,
  EQUAL_SECTORS,
  EVEN,
  GENERATED,
  INDOORS,
  LATTICE,
  MULTIPATH,
  POWER_LAW_GAINS,
  ROWS_AND_COLUMNS,
  SCATTERED,
  SCENARIO,
  SCENARIOS,
  SECTORED,
  SECTORED_SCENARIO,
  SMALL_CELLS,
  SMALL_CELLS_SCENARIO,
  TIMED,
  TRAFFIC,
} from "./scopes.ts";
import { TRAFFIC_KEYS } from "./traffic-keys.ts";
import {
  either,
  finite,
  flag,
  fraction,
  infinity,
  number,
  oneNumberOf,
  oneOf,
  pair,
  positive,
  steps,
  text,
  whole,
} from "./value-types.ts";

/** The longest length that a key accepts, in metres. */
const LONGEST = 1e7;

/** What the keys of a 3GPP scenario share. Their ranges depend on the scenario, so they are checked with the point. */
function ofScenario<Name extends keyof Propagation>(name: Name) {
  const values = SCENARIOS.map((model) => PROPAGATION_DEFAULTS[model][name]);
  const byScenario: DependentDefault = {
    text:
      new Set(values).size === 1
        ? String(values[0])
        : SCENARIOS.map((model, i) => `${values[i]} for ${model}`).join(", "),
    of: (at) => PROPAGATION_DEFAULTS[at("radio.propagation") as Propagation["model"]][name],
  };
  return { type: finite, default: byScenario, scope: SCENARIO, field: `radio.propagation.${name}` } as const;
}

const scenarioCarrier = ofScenario("carrierGhz").default;

/** TR 38.901 starts at 0.5 GHz, which stands in for the bands at 450 MHz. */
const DEFAULT_CARRIER: DependentDefault = {
  text: `the site file's, otherwise ${scenarioCarrier.text}`,
  of: (at, facts) => (facts.carrierGhz ? Math.max(0.5, facts.carrierGhz) : scenarioCarrier.of(at, facts)),
};

/** A table of received powers needs these keys too, for its noise and its coupling losses. It takes uma's defaults. */
function ofLinkBudget<Name extends "bandwidthMhz" | "transmitPowerDbm" | "noiseFigureDb">(name: Name) {
  const key = ofScenario(name);
  const scope: Scope = {
    ...SCENARIO,
    phrase: `${SCENARIO.phrase}, or with users.gains`,
    holds: (at) => SCENARIO.holds(at) || GAINS.holds(at),
  };
  const of = (at: ValueAt): unknown =>
    PROPAGATION_DEFAULTS[SCENARIO.holds(at) ? (at("radio.propagation") as Propagation["model"]) : "uma"][
      name
    ];
  return { ...key, scope, default: { ...key.default, of }, fieldScope: SCENARIO } as const;
}

/** Traffic needs a bandwidth whatever gives the gains. */
const BANDWIDTH = {
  ...ofLinkBudget("bandwidthMhz"),
  scope: {
    ...SCENARIO,
    phrase: `${SCENARIO.phrase}, or with users.gains or traffic`,
    holds: (at: ValueAt) => SCENARIO.holds(at) || GAINS.holds(at) || TRAFFIC.holds(at),
  },
  copy: { field: "traffic.bandwidthMhz", fieldScope: TRAFFIC },
} as const;

/** The columns of `points` follow this order. A scope or a default may read any other key, above or below. */
// biome-ignore format: a table, with what a key does on its first line and what it means on its second
export const KEY_TABLE = {
  name: { type: text(200), campaignWide: true, field: "name",
    meaning: "Labels the campaign's results, and names its result file" },
  seed: { type: whole(0, Number.MAX_SAFE_INTEGER), default: 1,
    meaning: "The seed of every random stream", column: ["seed", "Seed of every random stream"] },

  "layout.kind": { type: oneOf("grid", "hex", "poisson", "hardcore", "sites"), default: "grid",
    meaning: "How stations are placed", column: ["layout", "Kind of layout"] },
  "layout.rows": { type: whole(1, LIMITS.stations), default: 7, scope: ROWS_AND_COLUMNS,
    meaning: "Rows of the lattice", column: ["rows", "Rows of the lattice"] },
  "layout.columns": { type: whole(1, LIMITS.stations), default: 7, scope: ROWS_AND_COLUMNS,
    meaning: "Columns of the lattice", column: ["columns", "Columns of the lattice"] },
  "layout.rings": { type: whole(0, 280), optional: true, scope: scopeAmong("layout.kind", "hex"),
    meaning: "A centre site and this many rings around it, in place of rows and columns: 2 gives 3GPP's 19 sites. Every user is measured", column: ["rings", "Rings of sites"] },
  "layout.spacing": { type: number(1, LONGEST), default: 200, scope: LATTICE,
    meaning: "Metres between lattice points", column: ["spacing", "Lattice spacing", "m"] },
  "layout.perturbation": { type: number(0, LONGEST), default: DEFAULT_PERTURBATION, scope: LATTICE,
    meaning: "Metres across the square or disc in which a station falls, at most the spacing", column: ["perturbation", "Perturbation", "m"] },
  "layout.density": { type: positive(1e6), default: 25, scope: SCATTERED,
    meaning: "Stations per km²", column: ["density", "Station density", "per km²"] },
  "layout.width": { type: number(1, LONGEST), default: DEFAULT_SIDE, scope: SCATTERED,
    meaning: "The window's width, in metres", column: ["width", "Window width", "m"] },
  "layout.height": { type: number(1, LONGEST), default: DEFAULT_SIDE, scope: SCATTERED,
    meaning: "The window's height, in metres", column: ["height", "Window height", "m"] },
  "layout.minDistance": { type: number(0, LONGEST), default: 100, scope: scopeAmong("layout.kind", "hardcore"),
    meaning: "The least distance between stations, in metres", column: ["min_distance", "Least distance between stations", "m"] },
  "layout.beyond": { type: oneOf("plane", "nothing"), default: "plane", scope: SCATTERED,
    meaning: "What lies beyond a random layout's window: more such stations, which interfere by their mean, or nothing", column: ["beyond", "Beyond the window"] },
  "layout.margin": { type: number(0, LONGEST), default: DEFAULT_MARGIN, scope: BOUNDED, idle: 0,
    meaning: "Only users this many metres inside the window are measured", column: ["margin", "Unmeasured margin", "m"] },
  "layout.wrapAround": { type: flag, default: false, scope: GENERATED,
    meaning: "Makes the window a torus, and measures every user. A hex lattice then needs an even number of rows", column: ["wrap_around", "Wrap-around"] },
  "layout.sectors": { type: either(oneNumberOf(1, 3, 6), oneOf("file")), default: 1,
    meaning: "Equal sectors at each site, each of which is a station. With file, a site file gives its own", column: ["sectors", "Sectors per site"] },
  "layout.azimuth": { type: number(-360, 360), default: FIRST_AZIMUTH, scope: EQUAL_SECTORS,
    meaning: "The first sector's direction, in degrees clockwise from north. On hex, 30 points at a neighbouring site", column: ["azimuth", "Azimuth of the first sector", "°"] },
  "layout.smallCells.density": { type: number(0, 1e6), optional: true, scope: GENERATED,
    meaning: "Small cells per km². Setting it adds a second tier of omnidirectional stations, placed at random", column: ["small_cell_density", "Small-cell density", "per km²"] },
  "layout.smallCells.powerDb": { type: number(-60, 60), default: -20, scope: SMALL_CELLS,
    meaning: "A small cell's power relative to the first tier's, in dB", column: ["small_cell_power_db", "Relative power of a small cell", "dB"] },
  "layout.smallCells.height": { type: number(3, 150), default: 10, scope: SMALL_CELLS_SCENARIO,
    meaning: "A small cell's height, in metres", column: ["small_cell_height", "Small-cell height", "m"] },
  ...SITE_FILE_KEYS,
  "layout.mergeRadius": { type: number(0, LONGEST), default: 10, scope: SITES, forReader: true,
    meaning: "Rows within this many metres become one station", column: ["merge_radius", "Merge radius", "m"] },
  "layout.maxRange": { type: either(positive(LONGEST), infinity), optional: true, scope: SITES, forReader: true,
    meaning: "Leaves out land further than this many metres from a station. By default, only where most land would be empty; inf keeps it all", column: ["max_range", "Reach of a station", "m"] },

  "users.perStation": { type: positive(LIMITS.usersPerStation), default: 40,
    meaning: "A drop has this many users for each station, rounded in all", column: ["users_per_station", "Users per station"] },
  "users.edgeRatio": { type: number(0, 1), default: 2 / 3,
    meaning: "An edge user's nearest over second-nearest distance exceeds this", column: ["edge_ratio", "Distance ratio of an edge user"] },
  "users.edge": { type: oneOf("distance", "gain"), default: DEFAULT_EDGE,
    meaning: "What makes an edge user: the distances to its two nearest sites, or a second strongest station with over edgeRatio⁴ of the strongest's power", column: ["edge_rule", "Rule for edge users"] },
  "users.indoorShare": { type: number(0, 1), default: 0, scope: SCENARIO, idle: 0,
    meaning: "The share of users who are indoors. 3GPP uses 0.8", column: ["indoor_share", "Share of users indoors"] },
  "users.highLossShare": { type: number(0, 1), default: DEFAULT_HIGH_LOSS, optional: true, scope: INDOORS,
    meaning: "The share of indoor users behind high-loss walls, of coated glass and concrete", column: ["high_loss_share", "Share of high-loss walls"] },
  "users.minDistance": { type: number(0, LONGEST), default: 0, scope: DRAWN_USERS, idle: 0,
    meaning: "No user is nearer to a site, in metres along the ground, than this plus its depth indoors. 3GPP uses 35 for uma and 10 for umi", column: ["user_min_distance", "Least distance from a user to a site", "m"] },
  "users.antennas": { type: oneNumberOf(1, 2, 4), default: 1,
    meaning: "A user's antennas. With several, its receiver is MMSE", column: ["user_antennas", "Antennas per user"] },
  "users.speedKmh": { type: number(0, 500), default: 3, scope: MULTIPATH, field: "radio.multipath.speedKmh",
    meaning: "How fast users move, in km/h, but for those in cars", column: ["speed_kmh", "Users' speed", "km/h"] },
  "users.cars": { type: flag, default: false, scope: SCENARIO,
    meaning: "Puts outdoor users in cars, behind a loss of 9 ± 5 dB. Under multipath they move at 30 km/h", column: ["has_cars", "Outdoor users are in cars"] },
  ...USER_FILE_KEYS,

  "radio.antennas": { type: whole(1, LIMITS.antennas), default: 3,
    meaning: "Antennas per station, N", column: ["antennas", "Antennas per station"] },
  "radio.usersPerSlot": { type: whole(1, LIMITS.antennas), default: DEFAULT_USERS_PER_SLOT,
    meaning: "Users that a station serves in a slot, K, or under the adaptive scheduler the most. With zero-forcing beams and a fixed K, clusters of c stations need cK ≤ N", column: ["users_per_slot", "Users a station serves in a slot"] },
  "radio.layers": { type: whole(1, 4), default: DEFAULT_LAYERS,
    meaning: "The most streams to one user. Each counts toward radio.usersPerSlot", column: ["layers", "Most layers to a user"] },
  "radio.pathLossExponent": { type: number(1, 8), default: 4, scope: POWER_LAW_GAINS, idle: 4,
    meaning: "The power law's exponent, β", column: ["path_loss_exponent", "Path-loss exponent"] },
  "radio.snrDb": { type: either(number(-100, 300), infinity), default: 100, scope: POWER_LAW_GAINS, idle: 100,
    meaning: "The SNR at 1 m, in dB. With inf there is no noise", column: ["snr_db", "SNR at 1 m", "dB"] },
  "radio.interference": { type: oneOf("pattern", "all", "active"), default: "active",
    meaning: "Which stations radiate: those that the slot schedules, all, or those with users", column: ["interference", "Stations that interfere"] },
  "radio.fading": { type: oneOf("gamma", "explicit", "multipath"), default: DEFAULT_FADING,
    meaning: "Gamma laws; or beams formed on drawn channels, which are independent and Gaussian, or the multipath ones of TR 38.901", column: ["fading", "Fading model"] },
  "radio.scheduler": { type: oneOf("random", "fair", "adaptive"), default: "random",
    meaning: "How a station picks among its candidates: at random, by the fair rule on mean gains, or by their channels and as many as pay", column: ["scheduler", "Scheduler"] },
  "radio.precoder": { type: oneOf("zero-forcing", "regularized"), default: DEFAULT_PRECODER,
    meaning: "Whether beams force zeros toward other users, or weigh their leak against the signal", column: ["precoder", "Precoder"] },
  "radio.farField": { type: oneOf("approximate", "exact"), default: "approximate",
    meaning: "Whether far and weak interferers count by their mean, or are faded one by one", column: ["far_field", "Far-field sum"] },
  "radio.pilots.coherence": { type: positive(1e9), optional: true,
    meaning: "Symbols in a coherence block. Setting it turns pilot overhead on", column: ["pilot_coherence", "Coherence block", "symbols"] },
  "radio.pilots.mmse": { type: fraction, default: 0.1, scope: scopeWith("radio.pilots.coherence"),
    meaning: "The channel estimate's mean square error. A smaller one takes more pilots", column: ["pilot_mmse", "Target error of the channel estimate"] },
  "radio.csiError": { type: number(0, 1), default: DEFAULT_CSI_ERROR,
    meaning: "The share of a channel's variance that stations do not know, ε. It weakens beams, and makes them leak inside a cluster", column: ["csi_error", "Channel error"] },
  "radio.csiDelayMs": { type: number(0, 1000), default: 5, scope: MULTIPATH, field: "radio.multipath.csiDelayMs",
    meaning: "The age of what stations know of the channels, in milliseconds", column: ["csi_delay_ms", "Age of channel knowledge", "ms"] },
  "radio.subbands": { type: whole(1, 64), default: 4, scope: MULTIPATH, field: "radio.multipath.subbands",
    meaning: "The parts of the band, each with its own channel and beams", column: ["subbands", "Sub-bands"] },
  "radio.transmission": { type: oneOf("nulling", "joint"), default: "nulling",
    meaning: "Whether a cluster's stations null each other's users, or send as one array. Joint needs explicit fading", column: ["transmission", "Transmission in a cluster"] },
  "radio.rate": { type: either(oneOf("shannon", "attenuated", "nr"), steps("sinrDb", "efficiency", 64)), default: "shannon",
    meaning: "How a SINR becomes a rate: log2(1 + SINR), the attenuated form of TR 36.942, NR's modulations with an outer loop and retransmissions, or your own steps", column: ["rate_model", "Rate model"] },
  "radio.overhead": { type: number(0, 0.99), default: 0,
    meaning: "The share of the air that carries no data, beside radio.pilots", column: ["overhead", "Overhead"] },
  "radio.propagation": { type: oneOf("power-law", ...SCENARIOS), default: "power-law", field: "radio.propagation.model", fieldScope: SCENARIO,
    meaning: "The power law, or a scenario of 3GPP TR 38.901", column: ["propagation", "Propagation model"] },
  "radio.carrierGhz": { ...ofScenario("carrierGhz"), default: DEFAULT_CARRIER,
    meaning: "The carrier frequency, in GHz", column: ["carrier_ghz", "Carrier frequency", "GHz"] },
  "radio.bandwidthMhz": { ...BANDWIDTH,
    meaning: "The bandwidth, in MHz", column: ["bandwidth_mhz", "Bandwidth", "MHz"] },
  "radio.slotMs": { type: number(0.01, 100), default: SLOT_MS, scope: TIMED,
    meaning: "A slot's length, in milliseconds", column: ["slot_ms", "Slot length", "ms"] },
  "radio.transmitPowerDbm": { ...ofLinkBudget("transmitPowerDbm"),
    meaning: "A station's transmit power, in dBm", column: ["transmit_power_dbm", "Transmit power", "dBm"] },
  "radio.noiseFigureDb": { ...ofLinkBudget("noiseFigureDb"),
    meaning: "A user's noise figure, in dB", column: ["noise_figure_db", "Noise figure", "dB"] },
  "radio.stationHeight": { ...ofScenario("stationHeight"),
    meaning: "A station's height, in metres", column: ["station_height", "Station height", "m"] },
  "radio.userHeight": { ...ofScenario("userHeight"),
    meaning: "A user's height, in metres", column: ["user_height", "User height", "m"] },
  "radio.lineOfSight": { type: oneOf("drawn", "always", "never"), default: "drawn", scope: SCENARIO,
    meaning: "Whether a link's outdoor part is in line of sight: by the scenario's chance, always or never", column: ["line_of_sight", "Line of sight"] },
  "radio.shadowing": { type: oneOf("independent", "correlated", "none"), default: DEFAULT_SHADOWING, scope: SCENARIO,
    meaning: "Whether each user has its own shadowing, nearby users share theirs, or there is none", column: ["shadowing", "Shadowing"] },
  "radio.sectorAntenna.beamwidth": { type: number(5, 360), default: SECTOR_ANTENNA.beamwidth, scope: SECTORED, idle: SECTOR_ANTENNA.beamwidth,
    meaning: "A sector's horizontal half-power beamwidth, in degrees", column: ["beamwidth", "Sector beamwidth", "°"] },
  "radio.sectorAntenna.gainDbi": { type: number(-30, 50), default: SECTOR_ANTENNA.gainDbi, scope: SECTORED_SCENARIO, idle: SECTOR_ANTENNA.gainDbi,
    meaning: "The gain of one element of a sector's antenna, in dBi. The whole antenna has 10 log10(elements) more", column: ["element_gain_dbi", "Gain of an antenna element", "dBi"] },
  "radio.sectorAntenna.elements": { type: whole(1, 64), default: SECTOR_ANTENNA.elements, scope: SECTORED_SCENARIO, idle: SECTOR_ANTENNA.elements,
    meaning: "The elements in the column that forms each of a sector's antennas", column: ["antenna_elements", "Elements per antenna"] },
  "radio.sectorAntenna.tilt": { type: number(-90, 90), default: SECTOR_ANTENNA.tilt, scope: SECTORED_SCENARIO, idle: SECTOR_ANTENNA.tilt,
    meaning: "How far the column steers its beam below the horizon, in degrees", column: ["tilt", "Downtilt", "°"] },
  "radio.sectorAntenna.slants": { type: oneNumberOf(1, 2), default: DEFAULT_SLANTS, scope: MULTIPATH, field: "radio.multipath.slants",
    meaning: "Whether a station's antennas are vertical, or in pairs at ±45°", column: ["antenna_slants", "Slants of the antennas"] },
  "radio.sectorAntenna.rows": { type: whole(1, LIMITS.explicitAntennas), default: 1, scope: MULTIPATH, field: "radio.multipath.rows",
    meaning: "The rows of a station's antennas, so that N = rows x columns x slants", column: ["antenna_rows", "Rows of antennas"] },
  "radio.sectorAntenna.spacing": { type: pair("columns, elements", 0.05, 10), default: DEFAULT_ANTENNA_SPACING, scope: MULTIPATH, field: "radio.multipath.spacing",
    meaning: "The wavelengths between a station's columns, and between the elements of a column", column: ["antenna_spacing", "Spacing of the antennas"] },

  ...TRAFFIC_KEYS,

  "patterns.from": { type: oneOf("geometry", "survey"), default: DEFAULT_SOURCE,
    meaning: "Whether plans go by the exact regions of the nearest stations, or by a survey of users' strongest stations", column: ["patterns_from", "Source of the plan"] },
  "patterns.surveyUsers": { type: whole(1, LIMITS.usersPerStation), default: SURVEY_USERS,
    meaning: "The users that a survey draws for each station", column: ["survey_users", "Surveyed users per station"] },
  "patterns.leastUsers": { type: whole(1, LIMITS.usersPerStation), optional: true, scope: scopeAmong("patterns.from", "survey"),
    meaning: "Plans no cluster that fewer surveyed users want. It counts as at most a twentieth of a station's surveyed users", column: ["least_users", "Fewest surveyed users of a cluster"] },
  ...NEIGHBOR_FILE_KEYS,
  "patterns.clusterSize": { type: whole(2, LARGEST_CLUSTER), default: 2,
    meaning: "The stations in a cluster of coloring or dynamic, and the most in one of static or balanced", column: ["cluster_size", "Cluster size"] },
  "patterns.maxDegree": { type: either(whole(1, 1000), oneOf("min", "even", "none")), default: 4,
    meaning: "The most pairs, or larger sets, that a station keeps after edge cutting", column: ["max_degree", "Degree limit"] },
  "patterns.maxSpread": { type: whole(0, 1000), default: 1, scope: EVEN, idle: 1,
    meaning: "How far apart the rule even lets degrees be", column: ["max_spread", "Spread of degrees under the rule even"] },
  "patterns.coordinatedShare": { type: number(0, 1), default: 1,
    meaning: "The share of the time in which coloring runs its patterns", column: ["coordinated_share", "Coordinated share of the time"] },
  "patterns.rangeDb": { type: number(0, 60), default: 10,
    meaning: "A user asks to be spared only by interferers whose mean power is within this many dB of its own station's", column: ["range_db", "Range of a request to be spared", "dB"] },
  "patterns.frame": { type: whole(1, 256), default: 16,
    meaning: "Patterns in a frame of balanced", column: ["frame", "Patterns in a frame of balanced"] },
  "patterns.dummyUsers": { type: whole(1, LIMITS.usersPerDrop), optional: true, scope: scopeAmong("patterns.from", "geometry"),
    meaning: "Estimates areas from this many dummy users, in place of the exact ones", column: ["dummy_users", "Dummy users that estimate areas"] },
  "patterns.redraw": { type: flag, default: false, scope: SITES, idle: false,
    meaning: "Plans each replicate anew, so that intervals include the luck of the plan. Otherwise all replicates share the seed's one plan", column: ["redraw", "A new plan for each replicate"] },

  "trials.replicates": { type: whole(1, LIMITS.replicates), default: DEFAULT_REPLICATES, campaignWide: true, field: "replicates",
    meaning: "Topologies per point, and the unit of every interval. With a precision, it is the cap" },
  "trials.drops": { type: whole(1, LIMITS.drops), default: DEFAULT_DROPS, field: "drops",
    meaning: "Placements of users per replicate", column: ["drops", "Drops per replicate"] },
  "trials.slots": { type: whole(1, LIMITS.slots), default: DEFAULT_SLOTS, optional: true, field: "slots",
    meaning: "The long run: slots per drop, rounded up to whole frames. Otherwise a drop is one frame", column: ["slots", "Slots per drop in the long run"] },
  "trials.precision": { type: fraction, optional: true, campaignWide: true, field: "precision",
    meaning: "Stops a point once the interval of its edge throughput, or under traffic its mean file throughput, is within this share, such as 0.01" },

  "output.users": { type: either(whole(0, LIMITS.totalDrops), oneOf("all")), default: DEFAULT_ROW_DROPS, campaignWide: true, field: "rowDrops",
    meaning: "How many of each point's first drops keep per-user rows, which under traffic are those of files. The curves always use every drop" },
  "output.percentiles": { type: flag, default: false, field: "percentiles",
    meaning: "Keeps histograms of all drops for the view percentiles. It is part of a point, so turning it on runs the point again", column: ["has_percentiles", "Percentiles are kept"] },
} as const satisfies Record<string, KeySpec>;
