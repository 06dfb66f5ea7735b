import { type GeneratedLayout, generateTopology, type Topology } from "@chromacell/geometry";
import { buildPlan, type Plan } from "@chromacell/patterns";
import { builtInSchemes, SECTOR_ANTENNA, simulate, type Trial } from "@chromacell/radio";
import { Random } from "@chromacell/random";

const SEED = 1;
const OPTIONS = { maxDegree: 4, maxSpread: 1, frame: 16 };
const JACKKNIFE_GROUPS = 10;
/** Student's t for a 95% interval from ten groups. */
const T_95 = 2.262;

export interface Setting {
  readonly layout: GeneratedLayout | Topology;
  readonly perStation: number;
  readonly antennas?: number;
}

/** A built-in scheme with a scheduler. */
export type Contender = `${string} ${"random" | "fair"}`;

/** One replicate's measured users: their throughput times the users per station. */
export interface Sample {
  readonly all: number[];
  readonly edge: number[];
}

export interface Figures {
  readonly mean: number;
  readonly edgeMean: number;
  readonly p5: number;
  readonly unserved: number;
}

export function paperGrid(perturbation: number): GeneratedLayout {
  return { kind: "grid", rows: 7, columns: 7, spacing: 200, perturbation, margin: 200, wrapAround: false };
}

/** One drop of 1,600 slots per replicate. Contenders get the same topologies and users. */
export function measure(setting: Setting, contender: Contender, replicates: number): Sample[] {
  const { layout, perStation, antennas = 3 } = setting;
  const [name, scheduler] = contender.split(" ");
  return Array.from({ length: replicates }, (_, replicate) => {
    const topology =
      "kind" in layout ? generateTopology(layout, new Random(SEED, replicate, "topology")) : layout;
    const plan = buildPlan(topology, OPTIONS, new Random(SEED, "kind" in layout ? replicate : 0, "patterns"));
    return sample(plan, name, {
      seed: SEED,
      replicate,
      drops: 1,
      slots: 1600,
      patterns: {
        ...OPTIONS,
        from: "geometry",
        surveyUsers: 200,
        clusterSize: 2,
        coordinatedShare: 1,
        rangeDb: 10,
      },
      users: { perStation, edgeRatio: 2 / 3, edge: "distance", indoorShare: 0, minDistance: 0 },
      radio: {
        antennas,
        usersPerSlot: 1,
        pathLossExponent: 4,
        snrDb: 100,
        interference: "all",
        fading: "gamma",
        precoder: "zero-forcing",
        farField: "exact",
        sectorAntenna: SECTOR_ANTENNA,
        csiError: 0,
        transmission: "nulling",
        rate: "shannon",
        scheduler: scheduler === "fair" ? "fair" : "random",
      },
    });
  });
}

function sample(plan: Plan, name: string, trial: Trial): Sample {
  const scheme = builtInSchemes.get(name);
  if (!scheme) throw new Error(`There is no scheme ${name}`);
  const users: Sample = { all: [], edge: [] };
  for (const event of simulate(plan, trial, [{ scheme, rowsFrom: 0, rowsTo: 1 }])) {
    if (event.kind !== "totals") continue;
    for (const [user, throughput] of event.totals.throughput.entries()) {
      users.all.push(throughput * trial.users.perStation);
      if (event.totals.isEdge[user]) users.edge.push(throughput * trial.users.perStation);
    }
  }
  return users;
}

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

/** Over the users of all replicates together. */
export function figuresOf(samples: readonly Sample[]): Figures {
  const all = samples.flatMap((users) => users.all).sort((a, b) => a - b);
  return {
    mean: mean(all),
    edgeMean: mean(samples.flatMap((users) => users.edge)),
    p5: all[Math.floor(0.05 * all.length)],
    unserved: mean(all.map((throughput) => Number(throughput === 0))),
  };
}

/** A figure of one contender over another's, with a paired 95% interval from a jackknife over groups of replicates. */
export function ratioOf(
  top: readonly Sample[],
  bottom: readonly Sample[],
  figure: keyof Figures,
): { ratio: number; ci: number } {
  const without = (group: number): number => {
    const stays = (_: Sample, replicate: number): boolean => replicate % JACKKNIFE_GROUPS !== group;
    return figuresOf(top.filter(stays))[figure] / figuresOf(bottom.filter(stays))[figure];
  };
  const partial = Array.from({ length: JACKKNIFE_GROUPS }, (_, group) => without(group));
  const variance = (JACKKNIFE_GROUPS - 1) * mean(partial.map((value) => (value - mean(partial)) ** 2));
  return { ratio: without(-1), ci: T_95 * Math.sqrt(variance) };
}
