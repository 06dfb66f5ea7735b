import type { Topology } from "@chromacell/geometry";
import { Arena } from "@chromacell/kernel";
import {
  asColoring,
  buildPlan,
  type ClusterRules,
  cositedClusters,
  cutAndColor,
  NO_RULES,
  type Patterns,
  type Plan,
  surveyedFrame,
  tallySets,
  toPairs,
  withForced,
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

/** The rules, with the bound on partners' distance. A forced pair is exempt from that. */
function withinReach(
  { stations }: Topology,
  { maxDistance }: Setting["patterns"],
  rules: ClusterRules,
): ClusterRules {
  if (maxDistance === undefined) return rules;
  const forced = new Set(rules.forced.map(String));
  const isNear = (a: number, b: number): boolean =>
    Math.hypot(stations[2 * a] - stations[2 * b], stations[2 * a + 1] - stations[2 * b + 1]) <= maxDistance;
  return { ...rules, allows: (a, b) => (isNear(a, b) || forced.has(`${a},${b}`)) && rules.allows(a, b) };
}

function frameOf(
  survey: Survey,
  topology: Topology,
  { patterns, traffic }: PlanSetup,
  rules = NO_RULES,
): Patterns {
  const users = survey.withRates(traffic !== undefined);
  return surveyedFrame(
    users,
    patterns.clusterSize,
    patterns.frame,
    leastUsersOf(survey, users.stations, patterns),
    withinReach(topology, patterns, rules),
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
  const digest = (values?: Float64Array | Int32Array): number | undefined =>
    values && Float64Array.from(values).reduce((sum, value, i) => sum + value * (i + 1), 0);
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
    patterns.timetable && [patterns.timetableOf, digest(patterns.timetable.mates)],
  ]);
}

interface PlanRequest {
  /** Whether to build the frame of `balanced` too. */
  readonly balanced?: boolean;
  /** They bind only a plan from a survey. */
  readonly rules?: ClusterRules;
}

/** The plan of one replicate: its coordination graph, its colouring and, if asked for, the frame of `balanced`. */
export function planNetwork(
  topology: Topology,
  setup: PlanSetup,
  replicate: number,
  request: PlanRequest = {},
): Plan {
  const { timetable, timetableOf } = setup.patterns;
  if (!timetable) return planAnew(topology, setup, replicate, request);
  if (timetableOf === "balanced") return { ...planAnew(topology, setup, replicate, {}), balanced: timetable };
  const { sets, ...plan } = planAnew(topology, setup, replicate, request);
  return { ...plan, coloring: asColoring(plan.graph, timetable) };
}

function planAnew(
  topology: Topology,
  setup: PlanSetup,
  replicate: number,
  { balanced = false, rules = NO_RULES }: PlanRequest,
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
      // A forced pair outweighs all others, so that it is the last to be cut.
      {
        graph: withForced(
          graph,
          rules,
          graph.area.reduce((sum, weight) => sum + weight, leastWeight),
        ),
        sets,
        leastWeight,
        rules: withinReach(topology, patterns, rules),
      },
      patterns,
      random,
    );
    return {
      topology,
      graph: withForced(graph, rules, 0),
      surveyed: surveyed(),
      ...colored,
      ...(balanced && { balanced: frameOf(survey, topology, setup, rules) }),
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
