import {
  DiscardPolicy,
  JetStreamApiCodes,
  RetentionPolicy,
  StorageType,
  type StreamInfo,
} from "@nats-io/jetstream";
import { nanos } from "@nats-io/transport-node";
import * as Effect from "effect/Effect";
import { STAGES, type Stage } from "../bus.ts";
import { CODES, lacksRoom } from "./error-codes.ts";
import type { Link } from "./link.ts";
import { onCode, type RequestFailure, request } from "./request.ts";
import { streamOf, subjectOf } from "./subjects.ts";

const MIB = 2 ** 20;
const FULL_BYTES: Record<Stage, number> = {
  orders: 256 * MIB,
  topologies: 256 * MIB,
  patterns: 1024 * MIB,
  results: 512 * MIB,
};
const FULL_TOTAL = STAGES.reduce((sum, stage) => sum + FULL_BYTES[stage], 0);

/** At this share of its full size, the smallest stream still holds two messages of the largest payload. */
const LEAST_SCALE = 1 / 128;

export const MAX_AGE_MS: number = 6 * 3600 * 1000;

/** Marks a stream as ours to shrink. One that its operator made is never altered. */
const DESCRIPTION = "Created by Chromacell";

/** A cluster's third server may join a little after the first two have chosen a leader. */
const THIRD_SERVER_MS = 4000;

/** The size and the number of copies with which the streams are created. */
interface Sizing {
  /** The share of each stream's full size. */
  readonly scale: number;
  /** The account's limit for one stream. */
  readonly mostBytes: number;
  readonly replicas: number;
}

const bytesOf = (stage: Stage, { scale, mostBytes }: Sizing): number =>
  Math.min(FULL_BYTES[stage] * scale, mostBytes);

const find = (link: Link, stage: Stage): Effect.Effect<StreamInfo | undefined, RequestFailure> =>
  request(() => link.manager.streams.info(streamOf(stage))).pipe(
    onCode(JetStreamApiCodes.StreamNotFound, () => Effect.succeed(undefined)),
  );

function add(link: Link, stage: Stage, sizing: Sizing): Effect.Effect<unknown, RequestFailure> {
  return request(() =>
    link.manager.streams.add({
      name: streamOf(stage),
      description: DESCRIPTION,
      subjects: [subjectOf(stage)],
      retention: RetentionPolicy.Workqueue,
      storage: StorageType.File,
      discard: DiscardPolicy.New,
      max_bytes: bytesOf(stage, sizing),
      max_age: nanos(MAX_AGE_MS),
      num_replicas: sizing.replicas,
      allow_direct: true,
    }),
  ).pipe(onCode(CODES.streamExists, () => Effect.void));
}

/** The server reserves each stream's whole limit, so those that came first must give some back. */
function shrink(link: Link, stage: Stage, sizing: Sizing): Effect.Effect<void> {
  return Effect.flatMap(find(link, stage), (info) => {
    const max_bytes = bytesOf(stage, sizing);
    // A limit below what the stream holds would discard messages.
    const mayShrink =
      info?.config.description === DESCRIPTION &&
      info.config.max_bytes > max_bytes &&
      info.state.bytes < max_bytes / 2;
    return mayShrink
      ? request(() => link.manager.streams.update(streamOf(stage), { max_bytes }))
      : Effect.void;
  }).pipe(Effect.ignore);
}

/** The sizing that the account's limits allow, if it states them. Half of its storage is left to others. */
function withinAccount(link: Link, sizing: Sizing): Effect.Effect<Sizing> {
  return request(() => link.manager.getAccountInfo()).pipe(
    Effect.map(({ limits, tiers }) => {
      const tier = tiers?.[`R${sizing.replicas}` as keyof typeof tiers]?.limits;
      const { max_storage, storage_max_stream_bytes } = tier ?? limits;
      // An account with no tiers is charged for every copy.
      const room = max_storage > 0 ? max_storage / (tier ? 1 : sizing.replicas) / 2 : Infinity;
      const scale = Math.max(
        LEAST_SCALE,
        Math.min(sizing.scale, 2 ** Math.floor(Math.log2(room / FULL_TOTAL))),
      );
      return {
        ...sizing,
        scale,
        mostBytes: storage_max_stream_bytes > 0 ? storage_max_stream_bytes : Infinity,
      };
    }),
    Effect.orElseSucceed(() => sizing),
  );
}

/** The next sizing to try after a refusal, if any may help. */
function nextSizing(
  link: Link,
  sizing: Sizing,
  failure: RequestFailure,
  waitedMs: number,
): Effect.Effect<Sizing, RequestFailure> {
  return Effect.gen(function* () {
    if (lacksRoom(failure) && sizing.scale > LEAST_SCALE) {
      const stated = yield* withinAccount(link, sizing);
      const isTighter = stated.scale < sizing.scale || stated.mostBytes < sizing.mostBytes;
      const next = isTighter ? stated : { ...sizing, scale: sizing.scale / 2 };
      for (const stage of STAGES) yield* shrink(link, stage, next);
      return next;
    }
    if (link.replicas !== undefined || sizing.replicas === 1) return yield* failure;
    // A leaf node calls itself a cluster, and an account may have limits only for single copies.
    if (failure.code === CODES.notClustered || failure.code === CODES.noTier)
      return { ...sizing, replicas: 1 };
    if (failure.code !== CODES.noPeers && failure.code !== CODES.noResources) return yield* failure;
    if (waitedMs < THIRD_SERVER_MS) return yield* Effect.as(Effect.sleep(250), sizing);
    yield* Effect.logWarning(
      "The cluster cannot hold three copies of a stream, so each gets one. Work stops while its server is down.",
    );
    return { scale: 1, mostBytes: Infinity, replicas: 1 };
  });
}

/** Creates the streams that are missing, all together, so that they can be made smaller until all fit. */
export function createStreams(link: Link): Effect.Effect<void, RequestFailure> {
  return Effect.gen(function* () {
    const started = Date.now();
    let sizing: Sizing = {
      scale: 1,
      mostBytes: Infinity,
      replicas: link.replicas ?? (link.nats.info?.cluster ? 3 : 1),
    };
    let created = 0;
    for (const stage of STAGES)
      while (!(yield* find(link, stage))) {
        const outcome = yield* Effect.either(add(link, stage, sizing));
        if (outcome._tag === "Right") {
          created++;
          break;
        }
        sizing = yield* nextSizing(link, sizing, outcome.left, Date.now() - started);
      }
    const total = STAGES.reduce((sum, stage) => sum + bytesOf(stage, sizing), 0);
    if (created > 0 && total < FULL_TOTAL)
      yield* Effect.logInfo(
        `The broker has little room, so its streams hold ${Math.round(total / MIB)} MiB in place of ${FULL_TOTAL / MIB}.`,
      );
  }).pipe(link.creating.withPermits(1));
}
