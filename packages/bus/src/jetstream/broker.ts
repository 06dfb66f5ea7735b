import { JetStreamApiCodes } from "@nats-io/jetstream";
import { createInbox } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { type Broker, BusError, type QueueDepth, STAGES, type Stage, type Ticket } from "../bus.ts";
import type { Link } from "./link.ts";
import { ensureQueue } from "./provision.ts";
import { onCode, type RequestFailure, request } from "./request.ts";
import { describeFailure } from "./retry.ts";
import { CHUNKS, parseSubject, ROLL_CALL, streamOf, subjectOf } from "./subjects.ts";

const ROLL_CALL_MS = 500;
const noStream = onCode(JetStreamApiCodes.StreamNotFound, () => Effect.succeed([]));

/** The batches that have a message in a stream, of one run or of all. */
function storedBatches(
  link: Link,
  stage: Stage,
  run?: string,
): Effect.Effect<({ lane: string } & Ticket)[], RequestFailure> {
  return request(() =>
    link.manager.streams.info(streamOf(stage), { subjects_filter: subjectOf(stage, { run }) }),
  ).pipe(
    Effect.map(({ state }) =>
      Object.keys(state.subjects ?? {}).flatMap((subject) => parseSubject(subject) ?? []),
    ),
    noStream,
  );
}

function depths(link: Link, stage: Stage): Effect.Effect<QueueDepth[], RequestFailure> {
  return request(async () => {
    const found: QueueDepth[] = [];
    for await (const { name, num_pending, num_ack_pending } of link.manager.consumers.list(streamOf(stage)))
      found.push({ stage, lane: name, waiting: num_pending, inProgress: num_ack_pending });
    return found;
  }).pipe(noStream);
}

/**
 * The batches of a run that have a message waiting or in progress.
 * A worker publishes downstream before it acknowledges upstream, so reading the stages in order misses no batch.
 * A message in a queue that counts itself empty will never be delivered, which a broker's crash can cause.
 */
function held(link: Link, run: string): Effect.Effect<Set<number>, RequestFailure> {
  return Effect.gen(function* () {
    const batches = new Set<number>();
    for (const stage of STAGES) {
      const messages = yield* storedBatches(link, stage, run);
      for (const lane of new Set(messages.map((message) => message.lane))) {
        if (lane === CHUNKS) continue;
        const { num_pending, num_ack_pending } = yield* ensureQueue(link, { stage, lane });
        if (num_pending + num_ack_pending === 0) continue;
        for (const message of messages) if (message.lane === lane) batches.add(message.batch);
      }
    }
    return batches;
  });
}

/** Removes the messages of every run that has no queue of results: it has ended, or died and timed out. */
function purgeDeadRuns(link: Link): Effect.Effect<void, RequestFailure> {
  return Effect.gen(function* () {
    // Messages are listed first, so that a run which starts meanwhile is not taken for dead.
    const messages = yield* Effect.forEach(STAGES, (stage) => storedBatches(link, stage));
    const alive = new Set((yield* depths(link, "results")).map(({ lane }) => lane));
    for (const [i, stage] of STAGES.entries())
      for (const run of new Set(messages[i].map((message) => message.run)))
        if (!alive.has(run))
          yield* request(() =>
            link.manager.streams.purge(streamOf(stage), { filter: subjectOf(stage, { run }) }),
          );
  });
}

function openRun(link: Link, run: string): Effect.Effect<void, BusError, Scope.Scope> {
  const close = request(() => link.manager.consumers.delete(streamOf("results"), run)).pipe(
    Effect.andThen(purgeDeadRuns(link)),
    Effect.when(link.isConnected),
    Effect.interruptible,
    Effect.timeout(2000),
    Effect.ignore,
  );
  return Effect.gen(function* () {
    yield* link.retry(ensureQueue(link, { stage: "results", lane: run }), Effect.void);
    yield* Effect.addFinalizer(() => close);
    yield* Effect.forkScoped(
      Effect.ignore(purgeDeadRuns(link)).pipe(
        Effect.andThen(Effect.sleep(2 * link.ackWaitMs)),
        Effect.forever,
      ),
    );
  });
}

function subscribe(
  { nats }: Link,
  subject: string,
  on: (text: string, respond: (text: string) => void) => void,
): Effect.Effect<void, never, Scope.Scope> {
  const open = () =>
    nats.subscribe(subject, {
      callback: (error, message) => {
        if (!error) on(message.string(), (text) => message.respond(text));
      },
    });
  return Effect.ignore(
    Effect.acquireRelease(Effect.try(open), (sub) => Effect.sync(() => sub.unsubscribe())),
  );
}

function rollCall(link: Link): Effect.Effect<string[]> {
  return Effect.gen(function* () {
    const answers: string[] = [];
    const reply = createInbox();
    // The server sends an empty answer if nobody listens.
    yield* subscribe(link, reply, (text) => text && answers.push(text));
    yield* Effect.ignore(Effect.try(() => link.nats.publish(ROLL_CALL, undefined, { reply })));
    yield* Effect.sleep(ROLL_CALL_MS);
    return answers;
  }).pipe(Effect.scoped);
}

export function broker(link: Link): Broker["Type"] {
  const orFail = Effect.mapError(
    (failure: RequestFailure) => new BusError({ message: describeFailure(failure, link.where) }),
  );
  return {
    openRun: (run) => openRun(link, run),
    held: (run) => orFail(held(link, run)),
    depths: orFail(Effect.forEach(STAGES, (stage) => depths(link, stage))).pipe(
      Effect.map((all) => all.flat()),
    ),
    answer: (describe) => subscribe(link, ROLL_CALL, (_, respond) => respond(describe())),
    rollCall: rollCall(link),
    isConnected: link.isWorking,
  };
}
