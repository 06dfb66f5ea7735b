import type { Topology } from "@chromacell/geometry";
import { Arena } from "@chromacell/kernel";
import {
  buildPlan,
  cositedClusters,
  cutAndColor,
  type IsCompact,
  type Patterns,
  type Plan,
  surveyedFrame,
  tallySets,
  toPairs,
} from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import { LARGEST_CLUSTER } from "../../generated/kernel.ts";
import { gainSourceOf, reservesAntennas } from "../choices.ts";
import { loadScene } from "../large-scale/scene.ts";
import type { RadioOptions, Setting, Trial } from "../types.ts";
import { landArea } from "../users/land.ts";
import { Survey } from "./survey.ts";

/** All that a plan depends on, beside its topology and its replicate. */
export interface PlanSetup extends Setting, Pick<Trial, "seed" | "slots"> {
  /** Only its presence matters. */
  readonly traffic?: object;
}

/** Surveys a network, and gives what `use` makes of the survey while the arena still holds it. */
function surveying<T>(
  topology: Topology,
  setup: PlanSetup,
  replicate: number,
  forRates: boolean,
  use: (survey: Survey) => T,
): T {
  return Arena.use((arena) => {
    // Only placed users rank their stations, so the fast path of distances gives way to the model.
    const source = gainSourceOf(topology, setup);
    const scene = loadScene(arena, topology, setup, source === "distances" ? "model" : source);
    const survey = new Survey(scene, new Random(setup.seed, replicate, "survey"), forRates);
    const { neighbors } = setup.patterns;
    if (neighbors) survey.follow(neighbors, new Random(setup.seed, replicate, "neighbours"));
    return use(survey);
  });
}

/** A small survey, such as a short drive test, would have no pair left, so it asks at most a twentieth of a cell. */
function leastUsersOf({ users }: Survey, stations: number, { leastUsers = 1 }: Setting["patterns"]): number {
  return Math.min(leastUsers, Math.ceil(users / stations / 20));
}

function compactnessOf({ stations }: Topology, { maxDistance }: Setting["patterns"]): IsCompact | undefined {
  if (maxDistance === undefined) return undefined;
  const apart = (a: number, b: number): number =>
    Math.hypot(stations[2 * a] - stations[2 * b], stations[2 * a + 1] - stations[2 * b + 1]);
  return (cluster) => Array.from(cluster).every((a, _, all) => all.every((b) => apart(a, b) <= maxDistance));
}

function frameOf(survey: Survey, topology: Topology, { patterns, traffic }: PlanSetup): Patterns {
  const users = survey.withRates(traffic !== undefined);
  return surveyedFrame(
    users,
    patterns.clusterSize,
    patterns.frame,
    leastUsersOf(survey, users.stations, patterns),
    compactnessOf(topology, patterns),
  );
}

/** The frame of `balanced`, for a plan that came without it. It is the one that `planNetwork` would have given. */
export function balancedFrame({ topology, surveyed }: Plan, setup: PlanSetup, replicate: number): Patterns {
  return surveying(topology, setup, surveyed?.replicate ?? replicate, true, (survey) =>
    frameOf(survey, topology, setup),
  );
}

/** True where a survey gives the graph, or where `balanced` may run, which takes more than one frame. */
export function planDependsOnRadio({ patterns, slots, traffic }: PlanSetup): boolean {
  return patterns.from === "survey" || slots !== undefined || traffic !== undefined;
}

/** What a surveyed frame depends on beside its plan's graph. Two sums stand for a demand. */
function recipeOf(
  { seed, users: { demand, ...users }, radio, patterns, traffic }: PlanSetup,
  replicate: number,
): string {
  const digest = (values?: Float64Array): number | undefined =>
    values?.reduce((sum, value, i) => sum + value * (i + 1), 0);
  const sums = [demand?.points, demand?.weights, demand?.gains?.powerDbm].map(digest);
  return JSON.stringify([
    seed,
    replicate,
    users,
    sums,
    radio,
    traffic !== undefined,
    patterns.clusterSize,
    patterns.surveyUsers,
    patterns.leastUsers,
    patterns.maxDistance,
  ]);
}

/** The plan of one replicate: its coordination graph, its colouring and, if asked for, the frame of `balanced`. */
export function planNetwork(
  topology: Topology,
  setup: PlanSetup,
  replicate: number,
  { balanced = false }: { readonly balanced?: boolean } = {},
): Plan {
  const { patterns } = setup;
  const random = new Random(setup.seed, replicate, "patterns");
  const surveyed = (): Plan["surveyed"] => ({ replicate, recipe: recipeOf(setup, replicate) });
  if (patterns.from === "geometry") {
    const exact = buildPlan(topology, patterns, random);
    const plan = planDependsOnRadio(setup) ? { ...exact, surveyed: surveyed() } : exact;
    return balanced ? { ...plan, balanced: balancedFrame(plan, setup, replicate) } : plan;
  }
  return surveying(topology, setup, replicate, balanced, (survey) => {
    const { strongest, ranks, users } = survey;
    const stations = topology.stations.length / 2;
    const each = landArea(topology) / users;
    const size = Math.min(ranks, stations);
    const graph = patterns.neighbors ?? toPairs(tallySets(strongest, { stations, ranks, size: 2, each }));
    const sets = size > 2 ? tallySets(strongest, { stations, ranks, size, each }) : undefined;
    // The weights of a table of neighbours are no counts of surveyed users.
    const leastWeight = patterns.neighbors && !sets ? 0 : each * leastUsersOf(survey, stations, patterns);
    const colored = cutAndColor(
      { graph, sets, leastWeight, isCompact: compactnessOf(topology, patterns) },
      patterns,
      random,
    );
    return {
      topology,
      graph,
      surveyed: surveyed(),
      ...colored,
      ...(balanced && { balanced: frameOf(survey, topology, setup) }),
    };
  });
}

/** The most stations that a cluster can hold: nulling needs cK ≤ N. */
export function largestCluster(radio: RadioOptions): number {
  const { antennas, usersPerSlot, transmission, precoder } = radio;
  if (transmission === "joint" || precoder === "regularized") return LARGEST_CLUSTER;
  return Math.min(LARGEST_CLUSTER, reservesAntennas(radio) ? Math.floor(antennas / usersPerSlot) : antennas);
}

/** The timetable of `cosited`. */
export function cositedPatterns(topology: Topology, radio: RadioOptions): Patterns {
  return cositedClusters(topology, largestCluster(radio));
}
