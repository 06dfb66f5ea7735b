import { Bus, type BusError, type Delivery } from "@chromacell/bus";
import { type Done, type Result, ResultMessage, type RowsPart, resultsQueue } from "@chromacell/protocol";
import { StoreError } from "@chromacell/store";
import { messageOf } from "@chromacell/text";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import { Assembly, type Workshop } from "./assembly.ts";
import { type Committer, GROUP_BATCHES } from "./committer.ts";
import type { Flight, Run } from "./run.ts";

/**
 * Takes results off the bus. The message that completes a batch is acknowledged only after its commit.
 * A message for a batch that is no longer in flight is a second delivery, and changes nothing.
 */
export function receiveResults(
  run: Run,
  committer: Committer,
  spoolFolder: string,
): Effect.Effect<never, BusError | StoreError, Bus> {
  const workshop: Workshop = { spoolFolder, bytes: 0 };

  const drop = (flight: Flight | undefined, fault: string): Effect.Effect<void> =>
    Effect.andThen(
      flight ? run.fail(flight, `Its result could not be read: ${fault}.`, true) : Effect.void,
      Effect.logWarning(`Dropped a malformed message from the results queue: ${fault}.`),
    );

  const assemble = (flight: Flight, message: RowsPart | Done): Effect.Effect<void, StoreError> => {
    const assembly = flight.assemblies.get(message.execution) ?? new Assembly(flight.batch, workshop);
    flight.assemblies.set(message.execution, assembly);
    try {
      const result = assembly.add(message);
      if (!result) return Effect.void;
      flight.drops = result.replicates.length * flight.batch.order.setup.drops;
      return committer.submit(flight, result, assembly.bytes);
    } catch (error) {
      return error instanceof StoreError ? Effect.fail(error) : drop(flight, messageOf(error));
    }
  };

  const accept = (flight: Flight, result: Result): Effect.Effect<void, StoreError> => {
    flight.seenAt = performance.now();
    if (result.kind === "failed") return run.fail(flight, result.cause, result.retry);
    if (result.kind !== "progress") return assemble(flight, result);
    flight.drops = Math.max(flight.drops, result.drops);
    return Effect.void;
  };

  const receive = ({ ticket, body }: Delivery): Effect.Effect<void, StoreError> => {
    const flight = ticket.run === run.id ? run.flights.get(ticket.batch) : undefined;
    const result = ResultMessage.decode(body);
    if (Either.isLeft(result)) return drop(flight, result.left);
    return flight ? accept(flight, result.right) : Effect.void;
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
      GROUP_BATCHES + 32,
    ),
  );
}
