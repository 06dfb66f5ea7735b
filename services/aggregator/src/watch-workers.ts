import { Broker } from "@chromacell/bus";
import { callRoll, type Member, SERVICES, stuckWarning } from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import { describePoint } from "./describe-point.ts";
import type { Lane } from "./lane.ts";
import type { Run } from "./run.ts";

const ROLL_CALL_EVERY_MS = 1500;
/** While nobody comes or goes and nothing is missing, the calls thin out to this. */
const CALM_ROLL_CALL_MS = 6000;
/** Every process answers a roll call, so a large cluster is called less often. */
const ROLL_CALL_MS_PER_MEMBER = 20;
const REMIND_EVERY_MS = 60_000;

/** What the run needs and nobody offers, each with the command that would offer it. */
function missingWorkers({ campaign, lanes }: Run, members: readonly Member[]): Map<string, string> {
  const services = new Set(members.flatMap(({ workers }) => workers.map(({ service }) => service)));
  const loaded = new Set(members.flatMap(({ modules }) => modules.map(({ hash }) => hash)));
  const wanted = new Set(
    lanes.flatMap(({ backlog, inFlight }) => (inFlight > 0 || !backlog.isEmpty() ? [backlog.module] : [])),
  );
  const needs = new Map<string, string>();
  for (const { scheme, module } of campaign.schemes)
    if (module && wanted.has(module.hash) && !loaded.has(module.hash))
      needs.set(
        `a trial-runner that has the scheme "${scheme.name}" (code ${module.hash})`,
        `trial-runner --scheme ${module.path}`,
      );
  // A runner that brings a module runs the built-in schemes too.
  for (const service of SERVICES)
    if (!services.has(service) && (service !== "trial-runner" || needs.size === 0))
      needs.set(`a ${service}`, service);
  return needs;
}

/** The trial runners that take from a lane. A process that hosts all three services takes direct orders only. */
function runnersOn({ route, backlog: { module } }: Lane, members: readonly Member[]): number {
  return members.reduce((sum, { workers, modules }) => {
    const isDirect = SERVICES.every((name) => workers.some(({ service }) => service === name));
    const takes =
      isDirect === (route === "direct") && (!module || modules.some(({ hash }) => hash === module));
    return sum + (takes ? trialThreads({ workers }) : 0);
  }, 0);
}

const trialThreads = ({ workers }: Pick<Member, "workers">): number =>
  workers.find(({ service }) => service === "trial-runner")?.threads ?? 0;

/** Opens the lanes that have runners, or both of a backlog's while it has none, and recalls the work of the others. */
function updateLanes(run: Run, members: readonly Member[]): void {
  const before = run.lanes.map(({ runners }) => runners);
  for (const lane of run.lanes) lane.runners = runnersOn(lane, members);
  for (const [i, lane] of run.lanes.entries()) {
    const hasAny = run.lanes.some(({ backlog, runners }) => backlog === lane.backlog && runners > 0);
    lane.isOpen = lane.runners > 0 || !hasAny;
    // One roll call can miss a busy process, so work is recalled only after two without a runner.
    if (!lane.isOpen && before[i] === 0 && lane.inFlight > 0) run.recall(lane);
  }
}

function stuckWarnings({ campaign }: Run, members: readonly Member[]): string[] {
  return members
    .flatMap(({ stuck = [] }) => stuck)
    .flatMap(({ scheme, pointId }) => {
      const point = campaign.points.find(({ id }) => id === pointId);
      if (!point || !campaign.schemes.some((each) => each.scheme.name === scheme)) return [];
      return stuckWarning(scheme, describePoint(campaign, point));
    });
}

/** Keeps count of the runners and the active runs, and says who is refused, who is missing and who is stuck. */
export function watchWorkers(run: Run): Effect.Effect<never, never, Broker> {
  const saidAt = new Map<string, number>();
  let [pauseMs, lastRoll] = [ROLL_CALL_EVERY_MS, ""];
  const warn = (line: string, everyMs: number): Effect.Effect<void> => {
    if (Date.now() - (saidAt.get(line) ?? -Infinity) < everyMs) return Effect.void;
    saidAt.set(line, Date.now());
    return Effect.logWarning(line);
  };
  return Effect.gen(function* () {
    const { members, refused } = yield* callRoll;
    // The run answers its own roll call, so no answer means no broker.
    if ((yield* Broker).isConnected() && members.length > 0) {
      for (const { name, fault } of refused)
        yield* warn(`Refusing the worker ${name}: it has ${fault}.`, Infinity);
      for (const line of stuckWarnings(run, members)) yield* warn(line, REMIND_EVERY_MS);
      const needs = missingWorkers(run, members);
      // One roll call can miss a busy process, so a need is reported only the second time.
      for (const [need, serve] of needs)
        if (run.waitingFor.includes(need))
          yield* warn(
            `Waiting for ${need}. Start one with: chromacell serve ${serve} --nats URL`,
            REMIND_EVERY_MS,
          );
      run.waitingFor = [...needs.keys()];
      run.runners = members.reduce((sum, member) => sum + trialThreads(member), 0);
      updateLanes(run, members);
      const others = members.filter(
        (member) => member.run?.waitingFor.length === 0 && member.run.id !== run.id,
      );
      run.activeRuns = 1 + others.length;
      run.changed.signal();
    }
    const roll = `${members.length} ${run.runners} ${run.activeRuns}`;
    const isCalm = roll === lastRoll && run.waitingFor.length === 0 && members.length > 0;
    [pauseMs, lastRoll] = [isCalm ? Math.min(CALM_ROLL_CALL_MS, 2 * pauseMs) : ROLL_CALL_EVERY_MS, roll];
    yield* Effect.sleep(Math.max(pauseMs, ROLL_CALL_MS_PER_MEMBER * members.length));
  }).pipe(Effect.forever);
}
