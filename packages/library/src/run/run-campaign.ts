import { aggregate, guessCost, type Outcome } from "@chromacell/aggregator";
import { type Broker, type Bus, firstToEnd, jetStreamBus, localBus } from "@chromacell/bus";
import type { Campaign, Setup } from "@chromacell/campaign";
import { availableCores, availableMemory } from "@chromacell/machine";
import { SERVICES } from "@chromacell/protocol";
import { type Log, logTo, runEffect, startWorkers } from "@chromacell/runtime";
import { Store, storeLayer } from "@chromacell/store";
import { InputError, plural } from "@chromacell/text";
import * as Effect from "effect/Effect";
import { summarize } from "./summarize.ts";
import { type RunOptions, type RunResult, UnfinishedError } from "./types.ts";

/** About what it costs to start a thread. */
const THREAD_SECONDS = 0.2;

/** The file that a campaign goes to unless told otherwise. Its name may hold anything, and a file's may not. */
export function defaultFile({ name }: Campaign): string {
  const safe = [...name.replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, "-")].slice(0, 50).join("");
  return `${safe.replace(/^[.-]+|[.-]+$/g, "") || "results"}.duckdb`;
}

/** A generous guess at a runner's memory in bytes, from runs of 250,000 stations and of a million placed users. */
function guessBytes(setup: Setup): number {
  const { stations } = guessCost(setup, []);
  const users = stations * setup.users.perStation;
  // Multipath keeps the rays of a user's links, up to a limit.
  const rays = setup.radio.multipath ? Math.min(6e8, 1e6 * users) : 0;
  return 1e8 + 6000 * stations + 200 * Math.min(5e6, users) + rays;
}

/** Gives one runner for each core, unless the campaign is too small to repay starting them, or too large for so many to fit. */
export function defaultRunners({ points, schemes, replicates }: Campaign): number {
  const names = schemes.map(({ scheme }) => scheme.name);
  const seconds = replicates * points.reduce((sum, { setup }) => sum + guessCost(setup, names).seconds, 0);
  // What a user's own scheme costs is unknown.
  const worthwhile = schemes.some(({ module }) => module) ? Infinity : Math.ceil(seconds / THREAD_SECONDS);
  const bytes = points.reduce((most, { setup }) => Math.max(most, guessBytes(setup)), 0);
  const fitting = Math.max(1, Math.floor(availableMemory() / bytes));
  return Math.min(availableCores(), fitting, replicates * points.length, worthwhile);
}

/** Logs what reading the campaign had to say, a line at a time. */
export function logNotes(campaign: Campaign, log: Log): void {
  for (const note of campaign.notes.flatMap((lines) => lines.split("\n"))) {
    const message = note.replace(/^Warning: /, "");
    log({ level: message === note ? "info" : "warning", message });
  }
}

function announce({ name, points, schemes, replicates, precision }: Campaign): string {
  const each = `${precision === undefined ? "" : "up to "}${plural(replicates, "replicate")}`;
  return `${name}: ${plural(points.length, "point")}, ${plural(schemes.length, "scheme")}, ${each}.`;
}

function checkRunners(runners: number, { nats }: RunOptions): void {
  if (!Number.isInteger(runners) || runners < 0)
    throw new InputError("runners must be a whole number, 0 or more.");
  if (runners === 0 && !nats)
    throw new InputError(
      "With 0 runners and no broker, nothing would run the trials. Add --nats URL, or some runners.",
    );
}

function fillResults(
  campaign: Campaign,
  runners: number,
  { onProgress, onLog = () => {} }: RunOptions,
): Effect.Effect<Outcome, Error, Bus | Broker | Store> {
  return Effect.gen(function* () {
    const resultsRoot = (yield* Store).folder;
    const workers = yield* startWorkers(
      runners > 0
        ? { services: SERVICES, threads: runners, schemes: campaign.schemes, resultsRoot, log: onLog }
        : { services: ["topology-generator", "pattern-builder"], threads: 1, schemes: [], log: onLog },
    );
    return yield* firstToEnd(aggregate(campaign, { runners, onProgress }), workers.supervise);
  }).pipe(Effect.scoped);
}

/**
 * Runs whatever of a campaign its result file lacks, and prints nothing. It rejects with `InputError` for a file
 * that cannot be used, and with `UnfinishedError` if some batches kept failing.
 */
export async function runCampaign(campaign: Campaign, options: RunOptions = {}): Promise<RunResult> {
  if (options.out !== undefined && options.folder !== undefined)
    throw new InputError("Give either out or folder, not both.");
  const file = options.folder ?? options.out ?? defaultFile(campaign);
  const { runners = defaultRunners(campaign), nats } = options;
  checkRunners(runners, options);
  const program = Effect.gen(function* () {
    // NATS is mentioned because the user may not know that NATS_URL is set.
    yield* Effect.logInfo(`${announce(campaign)}${nats ? " Running over NATS." : ""}`);
    const { drops, failures } = yield* fillResults(campaign, runners, options);
    return { failures, result: { file, drops, ...(yield* summarize(failures.length > 0)) } };
  }).pipe(
    Effect.provide(storeLayer(file, options.folder === undefined ? "file" : "folder")),
    // The bus connects before the store opens, so that a wrong password leaves no file behind.
    Effect.provide(nats ? jetStreamBus(typeof nats === "string" ? { url: nats } : nats) : localBus),
    Effect.provide(logTo(options.onLog ?? (() => {}))),
  );
  const { failures, result } = await runEffect(program, options.signal);
  if (failures.length > 0) throw new UnfinishedError(failures, result);
  return result;
}
