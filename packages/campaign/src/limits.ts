/** The limits are well above real use. They refuse a slip of a few zeros before it takes the machine down. */
export const LIMITS = {
  fileBytes: 2_000_000,
  /** Keys written in the file, over all its cases. */
  keys: 50_000,
  differentKeys: 1_000,
  points: 100_000,
  /** Different readings of site and user files in one campaign. */
  readings: 1_000,
  schemes: 64,
  /** The time that importing a scheme module may take. */
  importSeconds: 60,
  stations: 250_000,
  usersPerStation: 100_000,
  usersPerDrop: 100_000_000,
  /** Users per drop where each one is placed, and not only the served ones. */
  placedUsers: 5_000_000,
  /** Users per drop that a scheme module may list and place, which takes about 30 bytes each. */
  usersWithModule: 20_000_000,
  /** The users of one survey, each of whom takes about 60 bytes. */
  surveyUsers: 20_000_000,
  /** Stations x K. This and the next keep a drop within the kernel's 2 GiB. */
  beams: 10_000_000,
  /** Stations x K x N, with explicit fading. */
  beamWeights: 100_000_000,
  /** Users x c x N x layers x sub-bands. The adaptive scheduler takes 8 to 20 bytes for each. */
  knownChannels: 40_000_000,
  /** Stations x the patterns of `balanced`. Planning and storing each takes about 180 bytes. */
  frameEntries: 10_000_000,
  /** Surveyed users x the cluster size squared. Under `balanced`, weighing each takes about 15 bytes. */
  weighedUsers: 160_000_000,
  /** Users per drop x schemes. In the long run, each is an account of 16 bytes in the kernel. */
  accounts: 50_000_000,
  antennas: 1_024,
  explicitAntennas: 64,
  replicates: 10_000_000,
  drops: 10_000_000,
  slots: 10_000_000,
  /** Under traffic, a drop's slots x stations x the interferers of each, and x N with drawn channels. It is about a day. */
  pathsPerDrop: 3e13,
  /** The files that arrive within one timeout. Each takes about 100 bytes while it waits. */
  waitingFiles: 5_000_000,
  /** Points x schemes x replicates: each is a row of the ledger. */
  summaries: 1e10,
  /** Points x replicates x drops. */
  totalDrops: 1e13,
} as const;
