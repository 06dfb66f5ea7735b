import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { type Broker, type Bus, every, shareBus } from "@chromacell/bus";
import type { CampaignScheme } from "@chromacell/campaign";
import {
  enrol,
  Rate,
  type Service,
  STUCK_SECONDS,
  type StuckScheme,
  type Tally,
  type WorkerReport,
} from "@chromacell/protocol";
import { messageOf } from "@chromacell/text";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { Counters } from "./counters.ts";
import type { Log, LogEntry } from "./log-entry.ts";

export interface ThreadData {
  readonly port: MessagePort;
  readonly services: readonly Service[];
  readonly modules: readonly { readonly path: string; readonly hash: string }[];
  readonly resultsRoot?: string;
  /** True for a process's first thread. */
  readonly isFirst: boolean;
  readonly cells: Float64Array;
}

export type ThreadNews =
  | { readonly kind: "ready" }
  | { readonly kind: "log"; readonly entry: LogEntry }
  | { readonly kind: "module"; readonly work: StuckScheme }
  | { readonly kind: "fatal"; readonly message: string };

export interface WorkerOptions {
  /** Each thread hosts all of these, so that its core is busy whichever of them has work. */
  readonly services: readonly Service[];
  readonly threads: number;
  readonly schemes: readonly CampaignScheme[];
  /** Shared storage under which runners may write into result folders themselves. */
  readonly resultsRoot?: string;
  readonly log: Log;
}

export interface Workers {
  /** Keeps the threads running. Interrupting it ends them, and hands back what they hold. */
  readonly supervise: Effect.Effect<never, Error, Bus>;
  readonly reports: () => WorkerReport[];
  readonly stuck: () => StuckScheme[];
}

/** Succeeds with the cause when a working thread dies, so that it can be replaced. It fails if a new one would not help. */
function watch(worker: Worker, counters: Counters, log: Log): Effect.Effect<string, Error> {
  return Effect.async((resume) => {
    let isReady = false;
    let cause: string | undefined;
    worker.on("message", (news: ThreadNews) => {
      if (news.kind === "ready") isReady = true;
      else if (news.kind === "log") log(news.entry);
      else if (news.kind === "module") counters.moduleWork = news.work;
      else if (news.kind === "fatal") resume(Effect.fail(new Error(news.message)));
    });
    worker.on("error", (error) => {
      cause = messageOf(error);
    });
    worker.on("exit", (code) => {
      cause ??= `exit code ${code}`;
      resume(
        isReady ? Effect.succeed(cause) : Effect.fail(new Error(`A worker thread could not start: ${cause}`)),
      );
    });
  });
}

/** Starts one thread, and ends when that has died and its counters are ready for the next. */
function runThread(
  options: WorkerOptions,
  counters: Counters,
  isFirst: boolean,
): Effect.Effect<void, Error, Bus> {
  const { services, schemes, resultsRoot, log } = options;
  const start = (port: MessagePort): Worker => {
    const modules = schemes.flatMap(({ module }) => module ?? []);
    const workerData: ThreadData = { port, services, modules, resultsRoot, isFirst, cells: counters.cells };
    const file = new URL("./worker.thread.js", import.meta.url);
    const worker = new Worker(file, { workerData, transferList: [port], execArgv: [], stdout: true });
    // What a user's scheme prints must not mix with the results.
    worker.stdout.on("data", (text) => process.stderr.write(text));
    return worker;
  };
  return Effect.gen(function* () {
    const { port1, port2 } = new MessageChannel();
    yield* shareBus(port1);
    const worker = yield* Effect.acquireRelease(
      Effect.sync(() => start(port2)),
      (worker) => Effect.promise(() => worker.terminate()),
    );
    const cause = yield* watch(worker, counters, log);
    counters.markModule(false);
    for (const service of services) counters.add(service, { busy: -counters.get(service, "busy") });
    yield* Effect.logWarning(`A worker thread died (${cause}). Starting another.`);
  }).pipe(Effect.scoped);
}

function reporter(service: Service, threads: readonly Counters[]): () => WorkerReport {
  const total = (field: keyof Tally): number =>
    threads.reduce((sum, one) => sum + one.get(service, field), 0);
  const rates = { batches: new Rate(), drops: new Rate() };
  const perSecond = (field: keyof typeof rates): number => {
    rates[field].record(total(field));
    return rates[field].perSecond();
  };
  return () => ({
    service,
    threads: threads.length,
    busy: total("busy"),
    batches: total("batches"),
    failures: total("failures"),
    drops: total("drops"),
    batchesPerSecond: perSecond("batches"),
    dropsPerSecond: perSecond("drops"),
  });
}

/** This process's share of the stateless services. They answer the roll call until the scope closes. */
export function startWorkers(options: WorkerOptions): Effect.Effect<Workers, never, Broker | Scope.Scope> {
  const threads = Array.from({ length: options.threads }, () => new Counters());
  const reporters = options.services.map((service) => reporter(service, threads));
  const reports = (): WorkerReport[] => reporters.map((report) => report());
  const modules = options.schemes.flatMap(({ scheme, module }) =>
    module ? { name: scheme.name, hash: module.hash } : [],
  );
  const stuck = (): StuckScheme[] =>
    threads.flatMap((one) => (one.moduleWork && one.secondsInModule() > STUCK_SECONDS ? one.moduleWork : []));
  const sampleRates = every(1000, reports);
  const keepAlive = threads.map((counters, i) => Effect.forever(runThread(options, counters, i === 0)));
  const supervise = Effect.all([sampleRates, ...keepAlive], { concurrency: "unbounded" }).pipe(
    Effect.andThen(Effect.never),
  );
  return Effect.as(
    enrol(() => ({ workers: reports(), modules, stuck: stuck() })),
    { supervise, reports, stuck },
  );
}
