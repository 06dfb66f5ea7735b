import { statSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import type { Campaign } from "@chromacell/campaign";
import { type BatchResult, Store, type StoreService, storeLayer } from "@chromacell/store";
import * as Effect from "effect/Effect";
import { inFolder } from "./processes.ts";
import { bareAppender } from "./store-bare.ts";
import { madeUpBatch, madeUpCampaign, ROWS_PER_PART } from "./store-fixture.ts";

interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
}

function stopwatch(): () => Cost {
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    return { seconds: (performance.now() - wall) / 1e3, cpuSeconds: (user + system) / 1e6 };
  };
}

const withFile = <T>(use: (file: string) => Promise<T>): Promise<T> =>
  inFolder((folder) => use(join(folder, "bench.duckdb")));

function withStore<T>(file: string, use: (store: StoreService) => Promise<T>): Promise<T> {
  return Effect.runPromise(
    Effect.flatMap(Store, (store) => Effect.promise(() => use(store))).pipe(Effect.provide(storeLayer(file))),
  );
}

/** From the first commit to the closed file, a transaction per batch. */
function timeStore(
  campaign: Campaign,
  batches: readonly BatchResult[],
): Promise<Cost & { bytes: number; stallMs: number }> {
  return withFile(async (file) => {
    const delay = monitorEventLoopDelay({ resolution: 1 });
    const elapsed = await withStore(file, async (store) => {
      await Effect.runPromise(store.register(campaign));
      delay.enable();
      const started = stopwatch();
      for (const batch of batches) await Effect.runPromise(store.commit([batch]));
      return started;
    });
    delay.disable();
    return { ...elapsed(), bytes: statSync(file).size, stallMs: delay.max / 1e6 };
  });
}

export interface StoreFigures {
  readonly rowsPerSecond: number;
  /** The store's rate over the bare appender's, by the clock and by CPU time. */
  readonly overBare: number;
  readonly overBareByCpu: number;
  readonly bytesPerRow: number;
  /** The longest that the calling thread's event loop waited while rows were stored. */
  readonly stallMs: number;
  /** With no rows: a replicate of four schemes. */
  readonly cpuMsPerReplicate: number;
}

/** One round: 5 million rows through the store and through a bare appender, then 200,000 summaries. About 15 s. */
export async function benchStore(): Promise<StoreFigures> {
  const withRows = await madeUpCampaign(10, 100, true);
  const batches = withRows.points.map((_, point) => madeUpBatch(withRows, point, 0, 100));
  const rows = batches.flatMap((batch) => batch.rows).length * ROWS_PER_PART;
  const bare = await withFile(async (file) => {
    const append = await bareAppender(file);
    const elapsed = stopwatch();
    await append(batches);
    return elapsed();
  });
  const store = await timeStore(withRows, batches);
  const without = await madeUpCampaign(100, 500, false);
  const summaries = await timeStore(
    without,
    without.points.map((_, point) => madeUpBatch(without, point, 0, 500)),
  );
  return {
    rowsPerSecond: rows / store.seconds,
    overBare: bare.seconds / store.seconds,
    overBareByCpu: bare.cpuSeconds / store.cpuSeconds,
    bytesPerRow: store.bytes / rows,
    stallMs: store.stallMs,
    cpuMsPerReplicate: (1e3 * summaries.cpuSeconds) / 50_000,
  };
}

export interface ScaleFigures {
  /** The process's resident memory after each tenth of the work. */
  readonly megabytes: readonly number[];
  readonly peakMegabytes: number;
  /** To reopen the file and read its ledger, and to read each view. */
  readonly seconds: Readonly<Record<string, number>>;
}

/** Memory at scale, in a process of its own. By default 10,000 points and 100 million rows: minutes, and 3 GB of disk. */
export function benchStoreScale(points = 10_000, replicates = 2, withRows = true): Promise<ScaleFigures> {
  return withFile(async (file) => {
    const campaign = await madeUpCampaign(points, replicates, withRows);
    const megabytes: number[] = [];
    const step = Math.ceil((withRows ? 100 : 1000) / replicates);
    await withStore(file, async (store) => {
      await Effect.runPromise(store.register(campaign));
      for (let first = 0; first < points; first += step) {
        const length = Math.min(step, points - first);
        await Effect.runPromise(
          store.commit(Array.from({ length }, (_, i) => madeUpBatch(campaign, first + i, 0, replicates))),
        );
        if (10 * (first + length) >= points * (megabytes.length + 1))
          megabytes.push(Math.round(process.memoryUsage.rss() / 1e6));
      }
    });
    const seconds: Record<string, number> = {};
    const reopened = stopwatch();
    await withStore(file, async (store) => {
      await Effect.runPromise(store.register(campaign));
      seconds.resume = reopened().seconds;
      for (const view of ["progress", "throughput", "gains", "pattern_stats"]) {
        const elapsed = stopwatch();
        await Effect.runPromise(store.query(`SELECT max(COLUMNS(*)) FROM ${view}`));
        seconds[view] = elapsed().seconds;
      }
    });
    return { megabytes, peakMegabytes: Math.round((process.resourceUsage().maxRSS * 1024) / 1e6), seconds };
  });
}
