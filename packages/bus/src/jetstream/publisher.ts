import * as Effect from "effect/Effect";
import { type Bus, BusError, type Queue } from "../bus.ts";
import { chunkBytes, publishInChunks } from "./chunks.ts";
import type { Link } from "./link.ts";
import { ensureQueue, ensureStream } from "./provision.ts";
import { type RequestFailure, request } from "./request.ts";
import { streamOf, subjectOf } from "./subjects.ts";

/** Fails if a message would not fit its stream even when that is empty. */
function checkFits(
  link: Link,
  { stage }: Queue,
  bytes: number,
): Effect.Effect<void, RequestFailure | BusError> {
  const mib = (count: number): string => `${(count / 2 ** 20).toFixed(1)} MiB`;
  return Effect.flatMap(ensureStream(link, stage), ({ config }) =>
    config.max_bytes < 0 || bytes < 0.95 * config.max_bytes
      ? Effect.void
      : new BusError({
          message: `A message of ${mib(bytes)} does not fit the stream ${streamOf(stage)}, which holds ${mib(config.max_bytes)}. Raise its max_bytes.`,
        }),
  );
}

export function publisher(link: Link): Bus["Type"]["publish"] {
  const provisioned = new Set<string>();
  return (queue, ticket, body) =>
    Effect.suspend(() => {
      // A work queue's depth must show before any worker exists, for an autoscaler to start the first.
      // A queue of results is its run's to create: it is how a live run is told from a dead one.
      const isResult = queue.stage === "results";
      const provision: Effect.Effect<unknown, RequestFailure> = isResult
        ? ensureStream(link, queue.stage)
        : ensureQueue(link, queue);
      const key = `${queue.stage}.${queue.lane}`;
      const prepare = Effect.suspend(() =>
        isResult || provisioned.has(key) ? Effect.void : Effect.map(provision, () => provisioned.add(key)),
      );
      const send = Effect.suspend(() =>
        body.length <= chunkBytes(link)
          ? Effect.asVoid(
              request(() => link.client.publish(subjectOf(queue.stage, { ...queue, ...ticket }), body)),
            )
          : publishInChunks(link, queue, ticket, body),
      ).pipe(Effect.tapError(() => checkFits(link, queue, body.length)));
      return link.retry(Effect.andThen(prepare, send), provision);
    });
}
