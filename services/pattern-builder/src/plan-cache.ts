import { createHash } from "node:crypto";
import { sharesPlan } from "@chromacell/campaign/setup";
import type { Topology } from "@chromacell/geometry";
import { patternStats } from "@chromacell/patterns";
import { type BuiltPlan, type Piece, packFrame } from "@chromacell/protocol";
import { builtInSchemes, planDependsOnRadio, planNetwork } from "@chromacell/radio";

/** The cache holds plans of this many stations in all, about 30 MB. The latest plan stays whatever its size. */
const MAX_STATIONS = 50_000;

/** A plan's size in stations, plus 10 for its fixed overhead. */
const weigh = ({ stations }: Topology): number => stations.length / 2 + 10;

/** Builds plans and keeps the latest, because a site file's replicates share one, and so do most points of a sweep. */
export class PlanCache {
  private readonly plans = new Map<string, BuiltPlan>();
  private stations = 0;

  /** Gives the plan of any replicate of a piece. It asks for a topology only when it has to build. */
  plansOf(
    { setup, schemes }: Pick<Piece, "setup" | "schemes">,
    topologyOf: (replicate: number) => Topology,
  ): (replicate: number) => BuiltPlan {
    const { seed, layout, patterns, users, radio } = setup;
    // A module's timetables are built when it asks for them, as only its runner has its code.
    const balanced = schemes.some(({ name }) => builtInSchemes.get(name)?.timetables?.includes("balanced"));
    const surveyed =
      balanced || planDependsOnRadio(setup) ? { users, radio, hasTraffic: "traffic" in setup } : undefined;
    const recipe = createHash("sha256")
      .update(
        packFrame({
          seed,
          layout,
          balanced,
          surveyed,
          patterns: { ...patterns, coordinatedShare: undefined },
        }),
      )
      .digest("base64");
    return (wanted) => {
      const replicate = sharesPlan(setup) ? 0 : wanted;
      const key = `${recipe}${replicate}`;
      const known = this.plans.get(key);
      if (known) return known;
      const topology = topologyOf(replicate);
      const plan = planNetwork(topology, setup, replicate, { balanced });
      const built = { plan, stats: patternStats(plan) };
      // Only early replicates are kept. Later ones would evict them before the sweep's next point could use them.
      const fits = replicate === 0 || (replicate + 1) * weigh(topology) <= MAX_STATIONS / 2;
      return fits ? this.keep(key, built) : built;
    };
  }

  private keep(key: string, { plan, stats }: BuiltPlan): BuiltPlan {
    this.stations += weigh(plan.topology);
    for (const [oldest, built] of this.plans) {
      if (this.stations <= MAX_STATIONS) break;
      this.plans.delete(oldest);
      this.stations -= weigh(built.plan.topology);
    }
    // The topology's arrays may be views, which would keep their whole message alive.
    const kept = { plan: { ...plan, topology: withOwnArrays(plan.topology) }, stats };
    this.plans.set(key, kept);
    return kept;
  }
}

function withOwnArrays(topology: Topology): Topology {
  return { ...topology, stations: topology.stations.slice(), window: topology.window.slice() };
}
