import { type GeneratedLayout, generateTopology, type Topology } from "@chromacell/geometry";
import { buildPlan, type PatternOptions, type Plan } from "@chromacell/patterns";
import {
  builtInSchemes,
  type LinkVisit,
  planNetwork,
  type RadioOptions,
  type Scheme,
  SECTOR_ANTENNA,
  type Setting,
  SURVEY_USERS,
  type Summary,
  simulate,
  THRESHOLD_STEP,
  type Trial,
  type UserRows,
  type UserTotals,
  visitServingLinks,
} from "@chromacell/radio";
import { Random } from "@chromacell/random";
import { type Estimate, ratio } from "./estimate.ts";
import type { CalibrationPoint, CurvePoint } from "./types.ts";

/** The paper's network. */
export const PAPER_GRID = {
  kind: "grid",
  rows: 7,
  columns: 7,
  spacing: 200,
  perturbation: 100,
  margin: 200,
  wrapAround: false,
} as const;

const PAPER_RADIO: RadioOptions = {
  antennas: 3,
  usersPerSlot: 1,
  layers: 1,
  pathLossExponent: 4,
  snrDb: 100,
  interference: "pattern",
  fading: "gamma",
  precoder: "zero-forcing",
  scheduler: "random",
  farField: "approximate",
  sectorAntenna: SECTOR_ANTENNA,
  csiError: 0,
  transmission: "nulling",
  rate: "shannon",
};

/** What to simulate. What it leaves out is as in the paper. */
export interface Experiment extends Partial<Pick<Trial, "slots" | "traffic" | "percentiles">> {
  readonly coordinatedShare?: number;
  readonly patterns?: Partial<PatternOptions>;
  readonly scheme: Scheme | string;
  readonly drops: number;
  readonly radio?: Partial<RadioOptions>;
  readonly users?: Partial<Trial["users"]>;
  readonly keepRows?: boolean;
}

function settingOf(
  { deployment }: Topology,
  { users, radio, patterns }: Pick<Experiment, "users" | "radio" | "patterns">,
): Setting {
  const edge = deployment ? "gain" : "distance";
  return {
    users: { perStation: 40, antennas: 1, edgeRatio: 2 / 3, edge, indoorShare: 0, minDistance: 0, ...users },
    radio: { ...PAPER_RADIO, ...radio },
    patterns: {
      maxDegree: 4,
      maxSpread: 1,
      frame: 16,
      from: "survey",
      surveyUsers: SURVEY_USERS,
      clusterSize: 2,
      ...patterns,
    },
  };
}

/** One replicate's results. */
export interface Outcome extends Summary {
  readonly rows: readonly UserRows[];
  readonly totals: readonly UserTotals[];
}

/** Runs experiments through the code that runs campaigns. */
export class Laboratory {
  /** Points of figures that checks have drawn from their own simulations. */
  readonly curves: CurvePoint[] = [];
  readonly calibration: CalibrationPoint[] = [];

  constructor(
    private readonly seed: number,
    /** No two experiments share a replicate's number, so their draws are independent. */
    private nextReplicate: number,
  ) {}

  random(purpose: string): Random {
    return new Random(this.seed, this.nextReplicate++, purpose);
  }

  topology(layout: GeneratedLayout): Topology {
    return generateTopology(layout, this.random("topology"));
  }

  plan(topology: Topology, maxDegree: PatternOptions["maxDegree"] = 4): Plan {
    return buildPlan(topology, { maxDegree, maxSpread: 1, frame: 16 }, this.random("patterns"));
  }

  plans(count: number, layout: GeneratedLayout, maxDegree?: PatternOptions["maxDegree"]): Plan[] {
    return Array.from({ length: count }, () => this.plan(this.topology(layout), maxDegree));
  }

  /** Plans for an experiment's own users, radio and patterns, by a survey. */
  plansFor(count: number, layout: GeneratedLayout, experiment: Omit<Experiment, "scheme" | "drops">): Plan[] {
    return Array.from({ length: count }, () => {
      const topology = this.topology(layout);
      return planNetwork(
        topology,
        { ...settingOf(topology, experiment), seed: this.seed },
        this.nextReplicate++,
      );
    });
  }

  /** Shows `visit` each user's link to its own station under multipath, with the model as `adjust` leaves it. */
  visitLinks(
    layout: GeneratedLayout,
    experiment: Omit<Experiment, "scheme">,
    adjust: LinkVisit["adjust"],
    visit: LinkVisit["visit"],
  ): void {
    const topology = this.topology(layout);
    const { drops } = experiment;
    visitServingLinks(topology, settingOf(topology, experiment), this.random("users"), {
      drops,
      adjust,
      visit,
    });
  }

  /** A replicate on each plan. */
  run(plans: readonly Plan[], experiment: Experiment): Outcome[] {
    return plans.map((plan) => this.replicate(plan, experiment));
  }

  private replicate(plan: Plan, experiment: Experiment): Outcome {
    const { drops, slots, traffic, percentiles, coordinatedShare = 1 } = experiment;
    const scheme =
      typeof experiment.scheme === "string" ? builtInSchemes.get(experiment.scheme) : experiment.scheme;
    if (!scheme) throw new Error(`There is no scheme ${experiment.scheme}.`);
    const setting = settingOf(plan.topology, experiment);
    const patterns = { ...setting.patterns, coordinatedShare, rangeDb: 10 };
    const trial = {
      ...setting,
      patterns,
      seed: this.seed,
      replicate: this.nextReplicate++,
      drops,
      slots,
      traffic,
      percentiles,
    };
    const events = simulate(plan, trial, [{ scheme, rowsFrom: 0, rowsTo: experiment.keepRows ? drops : 0 }]);
    const rows: UserRows[] = [];
    const totals: UserTotals[] = [];
    for (;;) {
      const { done, value } = events.next();
      if (done) return { ...value[0], rows, totals };
      if (value.kind === "rows") rows.push(value.rows);
      if (value.kind === "totals") totals.push(value.totals);
    }
  }
}

/** The share of served users whose rate exceeds a threshold. */
export function coverage(outcomes: readonly Outcome[], threshold: number): Estimate {
  return ratio(
    outcomes,
    ({ above }) => above[threshold / THRESHOLD_STEP],
    ({ users }) => users,
  );
}

/** The same share of all users: a served user stands for the candidates that it was picked from. */
export function typicalCoverage(outcomes: readonly Outcome[], threshold: number): Estimate {
  return ratio(
    outcomes,
    ({ typicalAbove }) => typicalAbove?.[threshold / THRESHOLD_STEP] ?? 0,
    ({ typicalUsers }) => typicalUsers ?? 0,
  );
}

/** Σ of a term over every row of a replicate's batches. */
export function sumRows<Rows extends UserRows | UserTotals>(
  batches: readonly Rows[],
  term: (rows: Rows, i: number) => number,
): number {
  let sum = 0;
  for (const rows of batches) for (let i = 0; i < rows.x.length; i++) sum += term(rows, i);
  return sum;
}
