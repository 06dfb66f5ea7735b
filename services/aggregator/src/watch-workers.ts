import { Broker } from "@chromacell/bus";
import { callRoll, type Member, SERVICES } from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import type { Run } from "./run.ts";

const ROLL_CALL_EVERY_MS = 1500;
const REMIND_EVERY_MS = 60_000;

/** What the run needs and nobody offers, each with the command that would offer it. */
function missing({ campaign, flights }: Run, members: readonly Member[]): Map<string, string> {
  const services = new Set(members.flatMap(({ workers }) => workers.map(({ service }) => service)));
  const loaded = new Set(members.flatMap(({ modules }) => modules.map(({ hash }) => hash)));
  const wanted = new Set([...flights.values()].map(({ batch }) => batch.order.module));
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

/** Keeps count of the runners and the rival runs, and says who is refused and who is missing. */
export function watchWorkers(run: Run): Effect.Effect<never, never, Broker> {
  const saidAt = new Map<string, number>();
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
      const needs = missing(run, members);
      // One roll call can miss a busy process.
      for (const [need, serve] of needs)
        if (run.waitingFor.includes(need))
          yield* warn(
            `Waiting for ${need}. Start one with: chromacell serve ${serve} --nats URL`,
            REMIND_EVERY_MS,
          );
      run.waitingFor = [...needs.keys()];
      run.runners = members
        .flatMap(({ workers }) => workers)
        .reduce((sum, { service, threads }) => sum + (service === "trial-runner" ? threads : 0), 0);
      const others = members.filter(
        (member) => member.run?.waitingFor.length === 0 && member.run.id !== run.id,
      );
      run.rivals = 1 + others.length;
      run.changed.signal();
    }
    yield* Effect.sleep(ROLL_CALL_EVERY_MS);
  }).pipe(Effect.forever);
}
