import type { Bus, BusError, Ticket } from "@chromacell/bus";
import { sharesPlan } from "@chromacell/campaign/setup";
import {
  directQueue,
  type Handler,
  type Meter,
  type Order,
  OrderMessage,
  type Patterns,
  PatternsMessage,
  patternsQueue,
  type Worker,
  work,
} from "@chromacell/protocol";
import * as Effect from "effect/Effect";
import { StagingFinder } from "./find-staging.ts";
import { StagingError } from "./output.ts";
import { type Modules, type PlanSource, trialOf } from "./run-batch.ts";
import { type Execution, sendBatch } from "./send-batch.ts";

export { type Modules, type PlanSource, trialOf };

export interface RunnerOptions extends Pick<Execution, "modules" | "onModule"> {
  /** Shared storage under which result folders lie. Without it, Parquet goes through the broker. */
  readonly resultsRoot?: string;
}

/** Turns plans into results, for the built-in schemes and for its own modules. */
export class TrialRunner {
  // A thread has one kernel, so its queues take turns.
  private readonly kernel = Effect.unsafeMakeSemaphore(1);
  private readonly finder?: StagingFinder;
  private readonly warned = new Set<string>();

  constructor(private readonly options: RunnerOptions) {
    if (options.resultsRoot !== undefined) this.finder = new StagingFinder(options.resultsRoot);
  }

  /** Runs a batch whose plans are built already. */
  readonly runPatterns: Handler<Patterns> = ({ order, plans }, ticket) =>
    this.run(
      order,
      ticket,
      ({ setup, from }, index) =>
        (replicate) =>
          plans[index][sharesPlan(setup) ? 0 : replicate - from],
    );

  /** Takes the patterns that pattern builders put on the bus. */
  takePatterns(): Worker {
    return this.eachLane((module) =>
      work("trial-runner", patternsQueue(module), PatternsMessage, this.runPatterns),
    );
  }

  /** Takes orders, and gets each plan from `plans` when its replicate comes up. */
  takeOrders(plans: PlanSource): Worker {
    return this.eachLane((module) =>
      work("trial-runner", directQueue(module), OrderMessage, (order, ticket) =>
        this.run(order, ticket, plans),
      ),
    );
  }

  private eachLane(consume: (module?: string) => Worker): Worker {
    const lanes = [undefined, ...this.options.modules.keys()].map(consume);
    return Effect.andThen(Effect.all(lanes, { concurrency: "unbounded" }), Effect.never);
  }

  private run(order: Order, ticket: Ticket, plans: PlanSource): Effect.Effect<void, BusError, Bus | Meter> {
    const execution = { ...this.options, order, ticket, plans };
    const throughBroker = (why: string): Effect.Effect<void, BusError, Bus | Meter> =>
      Effect.andThen(this.warnOnce(ticket.run, why), sendBatch(execution));
    const attempt = Effect.suspend(() => {
      const { finder } = this;
      if (order.output !== "staged" || !finder) return sendBatch(execution);
      const staging = finder.find(ticket.run, order.folderHints);
      if (!staging) return throughBroker(`was not found under ${this.options.resultsRoot}`);
      return Effect.catchAllDefect(sendBatch({ ...execution, staging }), (error) => {
        if (!(error instanceof StagingError)) return Effect.die(error);
        finder.avoid(ticket.run);
        return throughBroker(`cannot be written (${error.message})`);
      });
    });
    return this.kernel.withPermits(1)(attempt);
  }

  private warnOnce(run: string, why: string): Effect.Effect<void> {
    if (this.warned.has(run)) return Effect.void;
    this.warned.add(run);
    return Effect.logWarning(`The result folder of run ${run} ${why}, so its results go through the broker.`);
  }
}
