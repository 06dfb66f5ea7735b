import { randomBytes } from "node:crypto";
import { Bus, type BusError, type Ticket } from "@chromacell/bus";
import {
  Meter,
  type Order,
  type Result,
  ResultMessage,
  resultsQueue,
  type StuckScheme,
} from "@chromacell/protocol";
import { BatchTables } from "@chromacell/tables";
import * as Effect from "effect/Effect";
import type { SendPart } from "./output.ts";
import { parquetOutput } from "./parquet-output.ts";
import { type Modules, type PlanSource, runBatch, type Step } from "./run-batch.ts";

/** The thread's other services get a turn this often. */
const SLICE_MS = 25;

export interface Execution {
  readonly order: Order;
  readonly ticket: Ticket;
  readonly plans: PlanSource;
  readonly modules: Modules;
  /** The run's folder on shared storage, where this runner has found it. */
  readonly staging?: string;
  /** Told when a user's scheme gets control, and with `undefined` when the runner has it back. */
  readonly onModule?: (work: StuckScheme | undefined) => void;
}

const turnOfTheEventLoop = Effect.async<void>((resume) => {
  setImmediate(() => resume(Effect.void));
});

/** Drives a batch's simulation a slice of time at a time. */
class Stepper {
  step: Step;
  isOver = false;
  readonly warnings = new Set<string>();
  private readonly steps: Generator<Step, void>;
  private readonly started = performance.now();

  constructor(
    private readonly execution: Execution,
    private readonly tables: BatchTables,
    private readonly unsent: readonly Uint8Array[],
  ) {
    const { order, plans, modules } = execution;
    this.steps = runBatch(order, plans, modules, tables, this.warnings);
    this.step = { pointId: order.pieces[0].pointId, drops: 0, replicates: 0, canEnd: false };
  }

  seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Works until there is something to send, the slice is used up, or the batch is over. */
  advance(): void {
    const { order, onModule } = this.execution;
    const scheme = order.pieces[0].schemes[0].name;
    try {
      for (const until = performance.now() + SLICE_MS; ; ) {
        if (order.module) onModule?.({ scheme, pointId: this.step.pointId });
        const { done, value } = this.steps.next();
        this.step = value ?? this.step;
        this.isOver = done === true || (this.step.canEnd && this.seconds() > order.deadlineSeconds);
        if (this.isOver) this.tables.flush();
        if (this.isOver || this.unsent.length > 0 || performance.now() > until) return;
      }
    } finally {
      if (order.module) onModule?.(undefined);
    }
  }

  close(): void {
    this.steps.return();
  }
}

/** Runs a batch until its end or its deadline, and sends its results. */
export function sendBatch(execution: Execution): Effect.Effect<void, BusError, Bus | Meter> {
  const { order, ticket } = execution;
  const id = randomBytes(12).toString("hex");
  return Effect.gen(function* () {
    const bus = yield* Bus;
    const meter = yield* Meter;
    const publish = (body: Uint8Array): Effect.Effect<void, BusError> =>
      bus.publish(resultsQueue(ticket.run), ticket, body);
    const send = (result: Result): Effect.Effect<void, BusError> => publish(ResultMessage.encode(result));
    const unsent: Uint8Array[] = [];
    let parts = 0;
    const queuePart: SendPart = (part) =>
      void unsent.push(ResultMessage.encode({ kind: "part", execution: id, part: parts++, ...part }));
    let isWhole = false;
    const output = parquetOutput(id, execution.staging, queuePart);
    const tables = new BatchTables(output.add);
    const stepper = new Stepper(execution, tables, unsent);
    yield* Effect.addFinalizer(() =>
      Effect.promise(async () => {
        stepper.close();
        if (!isWhole) await output.abandon();
      }),
    );

    const sendReady = (): Effect.Effect<void, BusError> =>
      Effect.forEach(unsent.splice(0), publish, { discard: true });

    let [metered, reportedAt] = [0, 0];
    while (!stepper.isOver) {
      stepper.advance();
      yield* sendReady();
      const { drops } = stepper.step;
      meter("trial-runner", { drops: drops - metered });
      metered = drops;
      if (!stepper.isOver && stepper.seconds() - reportedAt > order.progressSeconds) {
        reportedAt = stepper.seconds();
        yield* send({ kind: "progress", drops });
      } else yield* turnOfTheEventLoop;
    }
    const files = yield* Effect.promise(() => output.end());
    yield* sendReady();
    isWhole = true;
    const { replicates } = stepper.step;
    yield* send({
      kind: "done",
      execution: id,
      parts,
      replicates,
      seconds: stepper.seconds(),
      rows: tables.rows,
      warnings: [...stepper.warnings],
      files,
    });
  }).pipe(Effect.scoped);
}
