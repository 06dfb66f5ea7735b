/** A parameter's column in the view `points`. */
interface PointColumn {
  readonly name: string;
  readonly type: "INTEGER" | "BIGINT" | "DOUBLE" | "BOOLEAN" | "VARCHAR";
  readonly meaning: string;
  /** Empty for a count, a ratio or a word. */
  readonly unit: string;
  /** The campaign key that sets it. */
  readonly key: string;
}

type Row = readonly [name: string, type: PointColumn["type"], key: string, meaning: string, unit?: string];

const ROWS: readonly Row[] = [
  ["seed", "BIGINT", "seed", "Seed of every random stream"],
  ["layout", "VARCHAR", "layout.kind", "Kind of layout"],
  ["rows", "INTEGER", "layout.rows", "Rows of the lattice"],
  ["columns", "INTEGER", "layout.columns", "Columns of the lattice"],
  ["spacing", "DOUBLE", "layout.spacing", "Lattice spacing", "m"],
  ["perturbation", "DOUBLE", "layout.perturbation", "Perturbation", "m"],
  ["density", "DOUBLE", "layout.density", "Station density", "per km²"],
  ["width", "DOUBLE", "layout.width", "Window width", "m"],
  ["height", "DOUBLE", "layout.height", "Window height", "m"],
  ["min_distance", "DOUBLE", "layout.minDistance", "Least distance between stations", "m"],
  ["margin", "DOUBLE", "layout.margin", "Unmeasured margin", "m"],
  ["wrap_around", "BOOLEAN", "layout.wrapAround", "Wrap-around"],
  ["sites_file", "VARCHAR", "layout.file", "Site file"],
  ["sites_options", "VARCHAR", "layout.file", "Filters and options of the site file"],
  ["merge_radius", "DOUBLE", "layout.mergeRadius", "Merge radius", "m"],
  ["max_range", "DOUBLE", "layout.maxRange", "Reach of a station", "m"],
  ["users_per_station", "DOUBLE", "users.perStation", "Users per station"],
  ["edge_ratio", "DOUBLE", "users.edgeRatio", "Distance ratio of an edge user"],
  ["users_file", "VARCHAR", "users.file", "File of users' positions"],
  ["users_options", "VARCHAR", "users.file", "Filters and options of the users' file"],
  ["antennas", "INTEGER", "radio.antennas", "Antennas per station"],
  ["users_per_slot", "INTEGER", "radio.usersPerSlot", "Users a station serves in a slot"],
  ["path_loss_exponent", "DOUBLE", "radio.pathLossExponent", "Path-loss exponent"],
  ["snr_db", "DOUBLE", "radio.snrDb", "SNR at 1 m", "dB"],
  ["interference", "VARCHAR", "radio.interference", "Stations that interfere"],
  ["fading", "VARCHAR", "radio.fading", "Fading model"],
  ["scheduler", "VARCHAR", "radio.scheduler", "Scheduler"],
  ["far_field", "VARCHAR", "radio.farField", "Far-field sum"],
  ["pilot_coherence", "DOUBLE", "radio.pilots.coherence", "Coherence block", "symbols"],
  ["pilot_mmse", "DOUBLE", "radio.pilots.mmse", "Channel estimation error"],
  ["propagation", "VARCHAR", "radio.propagation", "Propagation model"],
  ["carrier_ghz", "DOUBLE", "radio.carrierGhz", "Carrier frequency", "GHz"],
  ["bandwidth_mhz", "DOUBLE", "radio.bandwidthMhz", "Bandwidth", "MHz"],
  ["transmit_power_dbm", "DOUBLE", "radio.transmitPowerDbm", "Transmit power", "dBm"],
  ["noise_figure_db", "DOUBLE", "radio.noiseFigureDb", "Noise figure", "dB"],
  ["station_height", "DOUBLE", "radio.stationHeight", "Station height", "m"],
  ["user_height", "DOUBLE", "radio.userHeight", "User height", "m"],
  ["max_degree", "VARCHAR", "patterns.maxDegree", "Degree limit"],
  ["max_spread", "INTEGER", "patterns.maxSpread", "Spread of degrees under the rule even"],
  ["coordinated_share", "DOUBLE", "patterns.coordinatedShare", "Coordinated share of the time"],
  ["frame", "INTEGER", "patterns.frame", "Patterns in a frame of balanced"],
  ["dummy_users", "INTEGER", "patterns.dummyUsers", "Dummy users that estimate areas"],
  ["drops", "INTEGER", "trials.drops", "Drops per replicate"],
  ["slots", "INTEGER", "trials.slots", "Slots per drop in the long run"],
];

/** The parameter columns of the view `points`, in order. No name is a reserved word of SQL. */
export const POINT_COLUMNS: readonly PointColumn[] = ROWS.map(([name, type, key, meaning, unit = ""]) => ({
  name,
  type,
  meaning,
  unit,
  key,
}));
