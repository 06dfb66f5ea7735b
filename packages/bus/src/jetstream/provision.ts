import {
  AckPolicy,
  type ConsumerInfo,
  DiscardPolicy,
  JetStreamApiCodes,
  RetentionPolicy,
  StorageType,
  type StreamInfo,
} from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type { Queue, Stage } from "../bus.ts";
import { type Link, onCode, request, type Setback } from "./link.ts";
import { streamOf, subjectOf } from "./subjects.ts";

const MIB = 2 ** 20;
const STREAM_BYTES: Record<Stage, number> = {
  orders: 256 * MIB,
  topologies: 256 * MIB,
  patterns: 1024 * MIB,
  results: 512 * MIB,
};
const MAX_AGE_MS = 6 * 3600 * 1000;
const INSUFFICIENT_STORAGE = 10047;

/** A run whose results nobody has asked for in this many ack waits is dead. */
const DEAD_AFTER = 6;

/** The server reserves each stream's limit, so a small one gets smaller streams. */
function addStream(link: Link, stage: Stage, bytes: number): Effect.Effect<StreamInfo, Setback> {
  const add = request(() =>
    link.manager.streams.add({
      name: streamOf(stage),
      subjects: [subjectOf(stage)],
      retention: RetentionPolicy.Workqueue,
      storage: StorageType.File,
      discard: DiscardPolicy.New,
      max_bytes: bytes,
      max_age: nanos(MAX_AGE_MS),
      num_replicas: link.replicas,
      allow_direct: true,
    }),
  );
  // A sixteenth, so that the streams that come after this one still find room.
  return bytes < 16 * MIB
    ? add
    : add.pipe(onCode(INSUFFICIENT_STORAGE, () => addStream(link, stage, bytes / 16)));
}

/** Creates a stream that is missing. One that exists keeps whatever limits its operator gave it. */
export function ensureStream(link: Link, stage: Stage): Effect.Effect<StreamInfo, Setback> {
  return request(() => link.manager.streams.info(streamOf(stage))).pipe(
    onCode(JetStreamApiCodes.StreamNotFound, () => addStream(link, stage, STREAM_BYTES[stage])),
  );
}

/** Creates whichever is missing of a queue's stream and its consumer, which is named after the lane. */
export function ensureQueue(link: Link, { stage, lane }: Queue): Effect.Effect<ConsumerInfo, Setback> {
  const add = request(() =>
    link.manager.consumers.add(streamOf(stage), {
      durable_name: lane,
      filter_subject: subjectOf(stage, { lane }),
      ack_policy: AckPolicy.Explicit,
      ack_wait: nanos(link.ackWaitMs),
      max_ack_pending: -1,
      max_waiting: 65_536,
      inactive_threshold: nanos(stage === "results" ? DEAD_AFTER * link.ackWaitMs : MAX_AGE_MS),
    }),
  );
  return ensureStream(link, stage).pipe(
    Effect.andThen(request(() => link.manager.consumers.info(streamOf(stage), lane))),
    onCode(JetStreamApiCodes.ConsumerNotFound, () => add),
  );
}
