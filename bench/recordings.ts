// Real batches of the paper's point, and the messages with which a replayed runner passes one off as another.
import { randomBytes } from "node:crypto";
import { linkSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { Bus } from "@chromacell/bus";
import { campaignFrom } from "@chromacell/campaign";
import { PlanCache } from "@chromacell/pattern-builder";
import { type Done, Meter, type Order, ResultMessage, replicatesIn } from "@chromacell/protocol";
import { stagedName, stagingFolder } from "@chromacell/tables";
import { topologyOf } from "@chromacell/topology-generator";
import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import { sendBatch } from "../services/trial-runner/src/send-batch.ts";
import { PAPER } from "./settings.ts";

/** Enough for the compiler to have done its work. */
const WARM_UP_REPLICATES = 2000;

export interface Recording {
  /** A real runner's CPU-seconds for a replicate. */
  readonly secondsEach: number;
  /** The messages that answer an order of a run. */
  answer(order: Order, run: string): Done[];
}

interface Recorded {
  readonly done: Done;
  readonly secondsEach: number;
}

async function runReplicates(from: number, to: number, staging: string): Promise<Recorded> {
  const campaign = await campaignFrom({
    name: "recorded",
    ...PAPER.campaign,
    trials: { drops: PAPER.drops },
  });
  const [{ id, setup }] = campaign.points;
  const schemes = campaign.schemes.map(({ scheme: { name } }) => ({ name, rowsFrom: 0, isNew: true }));
  const bodies: Uint8Array[] = [];
  const cache = new PlanCache();
  const before = process.cpuUsage();
  await sendBatch({
    order: {
      pieces: [{ pointId: id, setup, from, to, schemes }],
      rowDrops: Infinity,
      output: "staged",
      deadlineSeconds: 600,
      progressSeconds: 600,
    },
    ticket: { run: "recorded", batch: 0 },
    plans: (piece) => cache.plansOf(piece, (replicate) => topologyOf(piece.setup, replicate)),
    modules: new Map(),
    staging,
  }).pipe(
    Effect.provideService(Bus, {
      publish: (_, __, body) => Effect.sync(() => void bodies.push(body)),
      consume: () => Effect.never,
    }),
    Effect.provideService(Meter, () => {}),
    Effect.runPromise,
  );
  const { user, system } = process.cpuUsage(before);
  const messages = bodies.map((body) => Either.getOrThrow(ResultMessage.decode(body)));
  const done = messages.find((message) => message.kind === "done");
  if (!done) throw new Error("The recorded batch did not end.");
  return { done, secondsEach: (user + system) / 1e6 / (to - from) };
}

async function record(replicates: number, staging: string): Promise<Recorded> {
  await runReplicates(0, WARM_UP_REPLICATES, staging);
  return runReplicates(WARM_UP_REPLICATES, WARM_UP_REPLICATES + replicates, staging);
}

/** The recorded last message, as that of a new batch of another length. */
function doneWith({ done, secondsEach }: Recorded, replicates: number): Done {
  const rows = Object.entries(done.rows).map(([table, count]) => [
    table,
    Math.round((count * replicates) / done.replicates),
  ]);
  return {
    ...done,
    execution: randomBytes(12).toString("hex"),
    replicates,
    seconds: replicates * secondsEach,
    rows: Object.fromEntries(rows),
  };
}

/** All rows, on shared storage. Each answer is a set of links to the recorded files, which the aggregator never reads. */
export async function recordForFolder(root: string, folder: string): Promise<Recording> {
  const staging = join(root, "recorded");
  mkdirSync(staging, { recursive: true });
  const recorded = await record(400, staging);
  return {
    secondsEach: recorded.secondsEach,
    answer(order, run) {
      const done = doneWith(recorded, replicatesIn(order.pieces));
      for (const { table } of done.files ?? [])
        linkSync(
          join(staging, stagedName(recorded.done.execution, table)),
          join(stagingFolder(folder, run), stagedName(done.execution, table)),
        );
      return [done];
    },
  };
}
