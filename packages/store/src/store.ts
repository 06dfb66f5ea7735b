import type { Campaign } from "@chromacell/campaign";
import { InputError, messageOf } from "@chromacell/text";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import type * as Scope from "effect/Scope";
import { locate, locateFolder } from "./file/locate.ts";
import { StoreError } from "./store-error.ts";
import type { BatchResult, Focus, JudgedFigures, Ledger, Row, SqlParameters, Stop } from "./types.ts";
import { commit } from "./write/commit.ts";
import { judgedFigures } from "./write/judged-figures.ts";
import { register } from "./write/register.ts";
import { stop } from "./write/stop.ts";
import { readStoredCampaign, type StoredCampaign } from "./write/stored-campaign.ts";
import { WriterThread } from "./write/writer-thread.ts";

/** A result file or folder, held for writing. Calls take turns. */
export interface StoreService {
  /** As the user gave it. */
  readonly name: string;
  /** The absolute path, if it is a result folder. */
  readonly folder?: string;
  /** Gives the folder in which a run's results may wait. It is removed with the scope. */
  openStaging(run: string): Effect.Effect<string, StoreError, Scope.Scope>;
  /** Shares the cores with so many runners in this process, until the scope closes. */
  leaveCoresTo(runners: number): Effect.Effect<void, StoreError, Scope.Scope>;
  /** Fails if the results have been deleted, moved or taken over. */
  readonly checkPlace: Effect.Effect<void, StoreError>;
  /** It must be called first. The calls below are about the campaign that was registered last. */
  register(campaign: Campaign): Effect.Effect<Ledger, StoreError>;
  /** One transaction. It refuses a batch that is not exactly what the ledger lacks. */
  commit(batches: readonly BatchResult[]): Effect.Effect<void, StoreError>;
  /** By point and scheme, for replicates 0, 1, ... up to the first that is missing. */
  judgedFigures(
    pointIds: readonly string[],
  ): Effect.Effect<Map<string, Map<string, JudgedFigures>>, StoreError>;
  /** Records where points reached their precision, and drops what the campaign has stored beyond that. */
  stop(stops: readonly Stop[]): Effect.Effect<void, StoreError>;
  query(sql: string, parameters?: SqlParameters, focus?: Focus): Effect.Effect<Row[], StoreError>;
}

export class Store extends Context.Tag("chromacell/Store")<Store, StoreService>() {}

const storeError = (thrown: unknown): StoreError =>
  thrown instanceof StoreError ? thrown : new StoreError("other", messageOf(thrown));

function service(writer: WriterThread): StoreService {
  let stored: StoredCampaign | undefined;
  const registered = (): StoredCampaign => {
    if (!stored) throw new Error("No campaign has been registered.");
    return stored;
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
  const { name, folder } = writer.file;
  return {
    name,
    folder,
    openStaging: (run) =>
      Effect.acquireRelease(
        inTurn(() => writer.call("openStaging", run)),
        () => Effect.ignore(inTurn(() => writer.call("tidy"))),
      ),
    leaveCoresTo: (runners) =>
      Effect.acquireRelease(
        inTurn(() => writer.call("leaveCoresTo", runners, registered().rowDrops > 0)),
        () => Effect.ignore(inTurn(() => writer.call("leaveCoresTo", 0, true))),
      ),
    checkPlace: inTurn(() => writer.call("checkPlace")),
    register: (campaign) =>
      inTurn(async () => {
        const registration = await register(writer, campaign);
        const { warnings } = registration;
        stored = await readStoredCampaign(writer, campaign, registration);
        const { points } = stored;
        return {
          warnings,
          spans: (pointId, scheme) => points.get(pointId)?.spans.get(scheme) ?? [],
          stoppedAt: (pointId) => points.get(pointId)?.stoppedAt,
        } satisfies Ledger;
      }),
    commit: (batches) => inTurn(() => commit(writer, registered(), batches)),
    judgedFigures: (pointIds) => inTurn(() => judgedFigures(writer, registered(), pointIds)),
    stop: (stops) => inTurn(() => stop(writer, registered(), stops)),
    query: (sql, parameters, focus) => inTurn(() => writer.query(sql, parameters, focus)),
  };
}

/** Creates or opens a result file or folder, and answers others' SQL on it, until the scope closes. */
export function storeLayer(
  name: string,
  kind: "file" | "folder" = "file",
): Layer.Layer<Store, InputError | StoreError> {
  const open = Effect.tryPromise({
    try: async () => WriterThread.open(kind === "folder" ? locateFolder(name) : locate(name)),
    catch: (thrown) => (thrown instanceof InputError ? thrown : storeError(thrown)),
  });
  const held = Effect.acquireRelease(open, (writer) => Effect.promise(() => writer.close()));
  return Layer.scoped(Store, Effect.map(held, service));
}
