import { JetStreamApiCodes, type JsMsg, type StoredMsg } from "@nats-io/jetstream";
import { headers } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type { Queue, Stage, Ticket } from "../bus.ts";
import type { Link } from "./link.ts";
import { onCode, type RequestFailure, request } from "./request.ts";
import { CHUNKS, streamOf, subjectOf } from "./subjects.ts";

// A message past the payload limit travels as chunks that nobody consumes, and then a head that lists
// their sequence numbers. Only the head is queued, so one worker gets the whole.
const HEAD = "Chromacell-Chunks";

/** The payload limit counts headers, which the server adds to a chunk when it is read. */
const HEADER_ROOM = 1024;

/** The largest body that travels as one message. */
export const chunkBytes = ({ nats }: Link): number =>
  Math.min(nats.info?.max_payload ?? Infinity, 2 ** 20) - HEADER_ROOM;

/** A chunk may be read back in base64, which is a third longer, and a leaf node hangs up on a reply past the limit. */
const pieceBytes = (link: Link): number => Math.floor(0.75 * chunkBytes(link));

/** The links on which the leader answers but direct reads go unanswered, as across some leaf nodes. */
const withoutDirectReads = new WeakSet<Link>();

/** A direct read skips base64, but may ask a replica that lags. So the leader is asked if it finds nothing. */
function readChunk(link: Link, stream: string, seq: number): Effect.Effect<StoredMsg | null, RequestFailure> {
  const fromLeader = request(() => link.manager.streams.getMessage(stream, { seq })).pipe(
    onCode(JetStreamApiCodes.StreamNotFound, () => Effect.succeed(null)),
  );
  if (withoutDirectReads.has(link)) return fromLeader;
  return Effect.matchEffect(
    request(() => link.manager.direct.getMessage(stream, { seq })),
    {
      onSuccess: (chunk) => (chunk ? Effect.succeed(chunk) : fromLeader),
      onFailure: ({ message }) =>
        Effect.tap(fromLeader, () => {
          if (/timeout|permission/i.test(message)) withoutDirectReads.add(link);
        }),
    },
  );
}

export function deleteChunks(link: Link, stage: Stage, sequences: readonly number[]): Effect.Effect<void> {
  const remove = (sequence: number): Effect.Effect<void> =>
    Effect.ignore(request(() => link.manager.streams.deleteMessage(streamOf(stage), sequence, false)));
  return Effect.forEach(sequences, remove, { concurrency: "unbounded", discard: true });
}

export function publishInChunks(
  link: Link,
  queue: Queue,
  ticket: Ticket,
  body: Uint8Array,
): Effect.Effect<void, RequestFailure> {
  return Effect.suspend(() => {
    const size = pieceBytes(link);
    const sequences: number[] = [];
    const send = Effect.gen(function* () {
      const subject = subjectOf(queue.stage, { lane: CHUNKS, ...ticket });
      for (let at = 0; at < body.length; at += size)
        sequences.push(
          (yield* request(() => link.client.publish(subject, body.subarray(at, at + size)))).seq,
        );
      const mark = headers();
      mark.set(HEAD, String(sequences.length));
      const head = subjectOf(queue.stage, { ...queue, ...ticket });
      yield* request(() => link.client.publish(head, sequences.join(","), { headers: mark }));
    });
    // Half-written messages could fill a stream between them, and then none would ever finish.
    return Effect.tapError(send, () => deleteChunks(link, queue.stage, sequences));
  });
}

/** The sequence numbers of a message's chunks; none if it came whole. */
export function chunksOf(message: JsMsg): number[] {
  return message.headers?.has(HEAD) ? message.string().split(",").map(Number) : [];
}

/** The whole message; undefined if a chunk is gone, or belongs to another batch. */
export function readChunks(
  link: Link,
  stage: Stage,
  ticket: Ticket,
  sequences: readonly number[],
): Effect.Effect<Uint8Array | undefined, RequestFailure> {
  return Effect.gen(function* () {
    const stream = streamOf(stage);
    const pieces: Uint8Array[] = [];
    if (new Set(sequences).size < sequences.length) return undefined;
    for (const seq of sequences) {
      if (!Number.isSafeInteger(seq) || seq < 1) return undefined;
      const chunk = yield* readChunk(link, stream, seq);
      if (chunk?.subject !== subjectOf(stage, { lane: CHUNKS, ...ticket })) return undefined;
      pieces.push(chunk.data);
    }
    return Buffer.concat(pieces);
  });
}
