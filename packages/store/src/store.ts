import type { Campaign } from "@chromacell/campaign";
import { InputError, messageOf } from "@chromacell/text";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import { locate } from "./file/locate.ts";
import { StoreError } from "./store-error.ts";
import type { BatchResult, Ledger, Row, SqlParameters, Stop } from "./types.ts";
import { commit } from "./write/commit.ts";
import { edgeThroughputs } from "./write/edge-throughputs.ts";
import { type Holdings, readHoldings } from "./write/holdings.ts";
import { register } from "./write/register.ts";
import { stop } from "./write/stop.ts";
import { WriterThread } from "./write/writer-thread.ts";

/** A result file, held for writing. Calls take turns. */
export interface StoreService {
  /** Comes first. The calls below are about the campaign that was registered last. */
  register(campaign: Campaign): Effect.Effect<Ledger, StoreError>;
  /** One transaction. What the file has already is skipped. */
  commit(batches: readonly BatchResult[]): Effect.Effect<void, StoreError>;
  /** By point and scheme, for replicates 0, 1, ... up to the first that is missing. */
  edgeThroughputs(
    pointIds: readonly string[],
  ): Effect.Effect<Map<string, Map<string, Float64Array>>, StoreError>;
  /** Records where points reached their precision, and drops what the campaign has stored, or sends, beyond that. */
  stop(stops: readonly Stop[]): Effect.Effect<void, StoreError>;
  query(sql: string, parameters?: SqlParameters): Effect.Effect<Row[], StoreError>;
}

export class Store extends Context.Tag("chromacell/Store")<Store, StoreService>() {}

const storeError = (thrown: unknown): StoreError =>
  thrown instanceof StoreError ? thrown : new StoreError("other", messageOf(thrown));

function service(writer: WriterThread): StoreService {
  let holdings: Holdings | undefined;
  const registered = (): Holdings => {
    if (!holdings) throw new Error("No campaign has been registered.");
    return holdings;
  };
  // A queue of promises, not a semaphore: an interrupted fiber must not let the next call into its transaction.
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <T>(work: () => Promise<T>): Effect.Effect<T, StoreError> =>
    Effect.tryPromise({
      try: () => {
        const done = queue.then(work);
        queue = done.catch(() => {});
        return done;
      },
      catch: storeError,
    });
  return {
    register: (campaign) =>
      inTurn(async () => {
        const { revision, replaced } = await register(writer, campaign);
        holdings = await readHoldings(writer, campaign, revision);
        const { points } = holdings;
        return {
          replaced,
          spans: (pointId, scheme) => points.get(pointId)?.spans.get(scheme) ?? [],
          stoppedAt: (pointId) => points.get(pointId)?.stoppedAt,
        } satisfies Ledger;
      }),
    commit: (batches) => inTurn(() => commit(writer, registered(), batches)),
    edgeThroughputs: (pointIds) => inTurn(() => edgeThroughputs(writer, registered(), pointIds)),
    stop: (stops) => inTurn(() => stop(writer, registered(), stops)),
    query: (sql, parameters) => inTurn(() => writer.query(sql, parameters)),
  };
}

/** Creates or opens a result file, and answers others' SQL on it, until the scope closes. */
export function storeLayer(file: string): Layer.Layer<Store, InputError | StoreError> {
  const open = Effect.tryPromise({
    try: () => WriterThread.open(locate(file)),
    catch: (thrown) => (thrown instanceof InputError ? thrown : storeError(thrown)),
  });
  const held = Effect.acquireRelease(open, (writer) => Effect.promise(() => writer.close()));
  return Layer.scoped(Store, Effect.map(held, service));
}
