import { statSync } from "node:fs";
import { resolve } from "node:path";
import { Broker, jetStreamBus } from "@chromacell/bus";
import { loadScheme } from "@chromacell/campaign/scheme";
import { SERVICES, type Service, type StuckScheme, stuckWarning } from "@chromacell/protocol";
import { type Log, logTo, runEffect, startWorkers } from "@chromacell/runtime";
import { InputError, plural } from "@chromacell/text";
import * as Effect from "effect/Effect";
import type { BrokerFlags } from "../../services/broker-flags.ts";
import { formatLog, type LogFormat, loggingErrors } from "../../services/log.ts";
import { requiredBroker } from "../../services/required-broker.ts";
import { untilStopped } from "../../services/until-stopped.ts";
import { offerMetrics, parseAddress } from "./offer-metrics.ts";

export interface ServeFlags extends BrokerFlags {
  readonly threads: number;
  readonly scheme?: readonly string[];
  readonly resultsRoot?: string;
  readonly metrics?: string;
  readonly logFormat: LogFormat;
}

function logger(format: LogFormat): Log {
  return (entry) =>
    console.error(`${format === "text" ? `${new Date().toISOString()} ` : ""}${formatLog(entry, format)}`);
}

const STUCK_REMINDER_MS = 15_000;

function checkedRoot(root: string | undefined, services: readonly Service[]): string | undefined {
  if (root === undefined) return undefined;
  if (!services.includes("trial-runner"))
    throw new InputError(
      "Only a trial-runner writes results. Leave out --results-root, or add trial-runner.",
    );
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(
      `${root}: no such folder. Give --results-root the place where the shared storage is mounted.`,
    );
  return resolve(root);
}

function warnWhileStuck(stuck: () => StuckScheme[]): Effect.Effect<never> {
  const warn = ({ scheme, pointId }: StuckScheme): Effect.Effect<void> =>
    Effect.logWarning(stuckWarning(scheme, `point ${pointId}`));
  return Effect.forever(
    Effect.delay(
      Effect.suspend(() => Effect.forEach(stuck(), warn)),
      STUCK_REMINDER_MS,
    ),
  );
}

async function serveUntilStopped(named: readonly Service[], flags: ServeFlags): Promise<void> {
  const services = named.length > 0 ? [...new Set(named)] : SERVICES;
  if (flags.scheme && !services.includes("trial-runner"))
    throw new InputError("Only a trial-runner runs schemes. Leave out --scheme, or add trial-runner.");
  const resultsRoot = checkedRoot(flags.resultsRoot, services);
  const nats = requiredBroker(flags);
  const address = flags.metrics === undefined ? undefined : parseAddress(flags.metrics);
  const schemes = await Promise.all((flags.scheme ?? []).map((file) => loadScheme(file)));
  const log = logger(flags.logFormat);

  const program = Effect.gen(function* () {
    const { supervise, reports, stuck } = yield* startWorkers({
      services,
      threads: flags.threads,
      schemes,
      resultsRoot,
      log,
    });
    yield* Effect.forkScoped(warnWhileStuck(stuck));
    if (address) yield* offerMetrics(address, { reports, isConnected: (yield* Broker).isConnected });
    for (const { scheme, module } of schemes)
      yield* Effect.logInfo(`Loaded the scheme "${scheme.name}" (code ${module?.hash}).`);
    yield* Effect.logInfo(`Serving as ${services.join(", ")}, on ${plural(flags.threads, "thread")}.`);
    return yield* supervise;
  }).pipe(Effect.scoped, Effect.provide(jetStreamBus(nats)), Effect.provide(logTo(log)));

  await untilStopped((signal) =>
    runEffect(program, signal).catch((error) => {
      if (!signal.aborted) throw error;
      log({
        level: "info",
        message: `Stopped by ${signal.reason}. Any work in hand went back to the broker.`,
      });
    }),
  );
}

export function serve(services: readonly Service[], flags: ServeFlags): Promise<void> {
  return loggingErrors(flags.logFormat, () => serveUntilStopped(services, flags));
}
