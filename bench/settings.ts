// The campaigns that the suites time. They name every key whose default has changed, so that releases do like work.

export interface Setting {
  readonly title: string;
  readonly campaign: object;
  /** So many keep a core busy for about ten seconds, beside which start-up counts for little. */
  readonly replicates: number;
  readonly drops: number;
  readonly slots?: number;
}

export const PAPER: Setting = {
  title: "the paper's point",
  campaign: {
    layout: { kind: "grid", rows: 7, columns: 7, spacing: 200, margin: 200 },
    radio: { interference: "pattern" },
    schemes: ["coloring", "dynamic", "static", "uncoordinated"],
  },
  replicates: 12_000,
  drops: 25,
};

const SECTORS = { kind: "hex", spacing: 500, perturbation: 0, wrapAround: true, sectors: 3 };

/** 3GPP's urban macro set-up, by default on its 19 sites. */
export function urbanMacro(schemes: string[], radio: object = {}, sites: object = { rings: 2 }): object {
  return {
    layout: { ...SECTORS, ...sites },
    users: { perStation: 10, indoorShare: 0.8, minDistance: 35 },
    radio: { propagation: "uma", carrierGhz: 6, antennas: 4, interference: "all", ...radio },
    patterns: { from: "survey" },
    schemes,
  };
}

const SCHEMES = ["uncoordinated", "dynamic", "cosited"];

/** Each replicate also surveys as many users as 20 drops have, so it has many drops. */
export const URBAN: Setting = {
  title: "urban macro",
  campaign: urbanMacro(SCHEMES),
  replicates: 100,
  drops: 500,
};

export const JOINT: Setting = {
  title: "urban macro with joint transmission",
  campaign: urbanMacro(["uncoordinated", "cosited"], { fading: "explicit", transmission: "joint" }),
  replicates: 60,
  drops: 500,
};

/** The set-up of mimo.py. */
export function adaptiveMacro(sites?: object): object {
  const radio = { carrierGhz: 3.5, interference: "active", scheduler: "adaptive" };
  return {
    ...urbanMacro(["uncoordinated", "cosited", "user-centric"], radio, sites),
    users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 },
    patterns: { from: "survey", clusterSize: 3 },
  };
}

export const ADAPTIVE: Setting = {
  title: "urban macro with the adaptive scheduler",
  campaign: adaptiveMacro(),
  replicates: 8,
  drops: 4,
  slots: 200,
};

/** The defaults of traffic.py, at which stations are busy half of the time. */
export const TRAFFIC: Setting = {
  title: "urban macro with traffic",
  campaign: {
    ...urbanMacro([...SCHEMES, "user-centric"], {
      carrierGhz: 3.5,
      interference: "active",
      rate: "attenuated",
    }),
    users: { perStation: 10, indoorShare: 0.8, highLossShare: 0, minDistance: 35 },
    traffic: { offeredMbps: 32, timeout: 2, warmup: 2, seconds: 2 },
  },
  replicates: 16,
  drops: 4,
};

export const FAIR: Setting = {
  title: "urban macro with the fair scheduler",
  campaign: urbanMacro(SCHEMES, { scheduler: "fair" }),
  replicates: 80,
  drops: 2,
  slots: 480,
};
