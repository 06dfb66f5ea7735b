import {
  AckPolicy,
  type ConsumerConfig,
  type ConsumerInfo,
  JetStreamApiCodes,
  RetentionPolicy,
  type StreamInfo,
} from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import type { Queue, Stage } from "../bus.ts";
import { createStreams, MAX_AGE_MS } from "./create-streams.ts";
import { CODES } from "./error-codes.ts";
import type { Link } from "./link.ts";
import { onCode, RequestFailure, request } from "./request.ts";
import { streamOf, subjectOf } from "./subjects.ts";

/** A run whose results nobody has asked for in this many ack waits is dead. */
const DEAD_AFTER = 6;

/** Why a stream that an operator made can never carry our messages, if it cannot. */
function streamFault(stage: Stage, { config }: StreamInfo): string | undefined {
  const wanted = subjectOf(stage);
  const covers = (subject: string): boolean => {
    const [own, ours] = [subject.split("."), wanted.split(".")];
    const matches = own.every((token, i) => token === ">" || token === "*" || token === ours[i]);
    return matches && (own.at(-1) === ">" ? own.length <= ours.length : own.length === ours.length);
  };
  if (!config.subjects?.some(covers)) return `does not take the subjects ${wanted}`;
  if (config.retention !== RetentionPolicy.Workqueue) return "is not a work queue";
  return config.no_ack ? "acknowledges no message" : undefined;
}

/** Creates the streams if this one is missing. One that exists keeps whatever limits its operator gave it. */
export function ensureStream(link: Link, stage: Stage): Effect.Effect<StreamInfo, RequestFailure> {
  const info = request(() => link.manager.streams.info(streamOf(stage)));
  return info.pipe(
    onCode(JetStreamApiCodes.StreamNotFound, () => Effect.andThen(createStreams(link), info)),
    Effect.tap((found) => {
      const fault = streamFault(stage, found);
      return fault
        ? new RequestFailure({ message: `the stream ${streamOf(stage)} ${fault}`, code: CODES.invalidStream })
        : Effect.void;
    }),
  );
}

/** A setting that the broker limits is left out, and the broker then takes its own limit. */
function addConsumer(
  link: Link,
  stage: Stage,
  config: Partial<ConsumerConfig>,
): Effect.Effect<ConsumerInfo, RequestFailure> {
  return Effect.catchAll(
    request(() => link.manager.consumers.add(streamOf(stage), config)),
    (failure) => {
      const limited = LIMITED_SETTINGS[failure.code ?? 0];
      return limited && config[limited]
        ? addConsumer(link, stage, { ...config, [limited]: undefined })
        : failure;
    },
  );
}

const LIMITED_SETTINGS: Readonly<Record<number, keyof ConsumerConfig>> = {
  [CODES.tooManyPendingAcks]: "max_ack_pending",
  [CODES.idleTooLong]: "inactive_threshold",
};

/** Creates whichever is missing of a queue's stream and its consumer, which is named after the lane. */
export function ensureQueue(
  link: Link,
  { stage, lane, isLasting }: Queue,
): Effect.Effect<ConsumerInfo, RequestFailure> {
  const idleMs = stage === "results" ? DEAD_AFTER * link.ackWaitMs : MAX_AGE_MS;
  const config = {
    durable_name: lane,
    filter_subject: subjectOf(stage, { lane }),
    ack_policy: AckPolicy.Explicit,
    ack_wait: nanos(link.ackWaitMs),
    max_ack_pending: -1,
    max_waiting: 65_536,
    inactive_threshold: isLasting ? undefined : nanos(idleMs),
  };
  return ensureStream(link, stage).pipe(
    Effect.andThen(request(() => link.manager.consumers.info(streamOf(stage), lane))),
    onCode(JetStreamApiCodes.ConsumerNotFound, () => addConsumer(link, stage, config)),
  );
}
