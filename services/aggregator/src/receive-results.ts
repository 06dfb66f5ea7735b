import { Bus, type BusError, type Delivery } from "@chromacell/bus";
import {
  type Done,
  type Part,
  type Result,
  ResultMessage,
  replicatesIn,
  resultsQueue,
} from "@chromacell/protocol";
import { StoreError } from "@chromacell/store";
import { messageOf } from "@chromacell/text";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import { Assembly, type PartStorage, removeStaged } from "./assembly.ts";
import { splitTasks } from "./backlog.ts";
import type { Committer } from "./committer.ts";
import type { Flight, Run } from "./run.ts";

const MAX_WARNINGS = 10;
/** For the messages that complete no batch. */
const SPARE_SLOTS = 32;

/**
 * Takes results off the bus. The message that completes a batch is acknowledged only after its commit.
 * A message for a batch that is no longer in flight is a second delivery, and changes nothing.
 */
export function receiveResults(
  run: Run,
  committer: Committer,
  storage: PartStorage,
): Effect.Effect<never, BusError | StoreError, Bus> {
  const drop = (flight: Flight | undefined, fault: string): Effect.Effect<void> =>
    Effect.andThen(
      flight ? run.fail(flight, `Its result could not be read: ${fault}.`, true) : Effect.void,
      Effect.logWarning(`Dropped a malformed message from the results queue: ${fault}.`),
    );

  const warned = new Set<string>();
  const warnOnce = (warnings: readonly string[]): Effect.Effect<void> => {
    const news = warnings.filter((line) => warned.size < MAX_WARNINGS && warned.size < warned.add(line).size);
    return Effect.forEach(news, (line) => Effect.logWarning(line), { discard: true });
  };

  const assemble = (flight: Flight, message: Part | Done): Effect.Effect<void, StoreError> => {
    const assembly = flight.assemblies.get(message.execution) ?? new Assembly(message.execution, storage);
    flight.assemblies.set(message.execution, assembly);
    try {
      const tables = assembly.add(message);
      if (!tables || !assembly.done) return Effect.void;
      const { replicates, seconds, rows } = assembly.done;
      if (replicates > replicatesIn(flight.order.pieces))
        throw new RangeError("its replicates are not those ordered");
      const [done, rest] = splitTasks(flight.batch.tasks, replicates);
      const work = done.map(({ point, from, to, schemes }) => ({ pointId: point.id, from, to, schemes }));
      const stored = committer.submit(flight, assembly, { work, rows, tables });
      run.land(flight, done, rest, seconds);
      return Effect.andThen(warnOnce(assembly.done.warnings ?? []), stored);
    } catch (error) {
      return error instanceof StoreError ? Effect.fail(error) : drop(flight, messageOf(error));
    }
  };

  const accept = (flight: Flight, result: Result): Effect.Effect<void, StoreError> => {
    run.heardAt = performance.now();
    flight.seenAt = run.heardAt;
    if (result.kind === "failed") return run.fail(flight, result.cause, result.retry);
    if (result.kind !== "progress") return assemble(flight, result);
    flight.drops = Math.max(flight.drops, result.drops);
    return Effect.void;
  };

  /** A runner that froze and woke may bring a batch that another has finished. */
  const removeLateFiles = (result: Result): void => {
    if (result.kind !== "done") return;
    if ([...run.landed].some(({ assemblies }) => assemblies.has(result.execution))) return;
    const tables = result.files.map(({ table }) => table);
    removeStaged(storage, result.execution, tables);
  };

  const receive = ({ ticket, body }: Delivery): Effect.Effect<void, StoreError> => {
    const flight = ticket.run === run.id ? run.flights.get(ticket.batch) : undefined;
    const result = ResultMessage.decode(body);
    if (Either.isLeft(result)) return drop(flight, result.left);
    return flight ? accept(flight, result.right) : Effect.sync(() => removeLateFiles(result.right));
  };

  return Effect.flatMap(Bus, (bus) =>
    bus.consume(
      resultsQueue(run.id),
      (delivery) =>
        Effect.flatten(
          run.changed.when(
            () => committer.hasRoom(),
            () => receive(delivery),
          ),
        ),
      // While one group is written, the next can fill up.
      2 * committer.groupBatches + SPARE_SLOTS,
    ),
  );
}
