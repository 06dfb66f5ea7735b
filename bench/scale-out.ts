// How many runners one core of the aggregator, and of the broker, keeps busy at the paper's point. A part feeds
// as many runners as their processor time is a multiple of its own. Start-up is left out. It needs Linux's /proc.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { NatsServer } from "../test/support/nats-server.ts";
import type { Figure } from "./figure.ts";
import { inFolder, startCli } from "./processes.ts";
import { PAPER } from "./settings.ts";

/** More than any measurement reaches, so that every batch has its full size. */
const ENDLESS = 10_000_000;
const REPLAYED = 1000;

/** The kernel counts in ticks of 10 ms. */
function cpuSecondsOf(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

/** The clock, the processor seconds so far, and the work done. */
interface Mark {
  readonly seconds: number;
  readonly aggregator: number;
  readonly broker: number;
  readonly runners: number;
  readonly replicates: number;
}

const between = ([first, last]: Mark[]): Mark => ({
  seconds: last.seconds - first.seconds,
  aggregator: last.aggregator - first.aggregator,
  broker: last.broker - first.broker,
  runners: last.runners - first.runners,
  replicates: last.replicates - first.replicates,
});

/** Takes a mark at each of a run's progress lines that comes after the next of `waits`, in seconds. */
async function marksOf(
  run: ChildProcess,
  server: NatsServer,
  runners: ChildProcess,
  waits: number[],
): Promise<Mark[]> {
  const marks: Mark[] = [];
  let since: number | undefined;
  for await (const line of createInterface({ input: run.stderr as NodeJS.ReadableStream })) {
    const { doneDrops = 0 } = line.startsWith("{") ? JSON.parse(line) : {};
    if (doneDrops === 0) continue;
    since ??= performance.now();
    if (performance.now() - since < 1000 * waits[marks.length]) continue;
    since = performance.now();
    const [aggregator, broker, working] = [run.pid, server.pid, runners.pid].map(cpuSecondsOf);
    marks.push({
      seconds: since / 1000,
      aggregator,
      broker,
      runners: working,
      replicates: doneDrops / PAPER.drops,
    });
    if (marks.length < waits.length) continue;
    run.stderr?.resume();
    return marks;
  }
  throw new Error("The run ended before it was measured.");
}

function withBroker<T>(use: (server: NatsServer, root: string) => Promise<T>): Promise<T> {
  return inFolder(async (root) => {
    const server = await NatsServer.start();
    return use(server, root).finally(() => server.stop());
  });
}

function startRun(
  server: NatsServer,
  root: string,
  changes: object,
  place: readonly string[],
): ReturnType<typeof startCli> {
  const campaign = {
    name: "bench",
    ...PAPER.campaign,
    trials: { replicates: ENDLESS, drops: PAPER.drops },
    ...changes,
  };
  writeFileSync(join(root, "bench.json"), JSON.stringify(campaign));
  const flags = ["--runners", "0", "--nats", server.url, "--log-format", "json"];
  return startCli(["run", join(root, "bench.json"), ...place, ...flags]);
}

async function stop({ child, cost }: ReturnType<typeof startCli>): Promise<void> {
  child.kill("SIGKILL");
  await cost.catch(() => {});
}

/** A thousand replayed runners that fill a folder on shared storage with all rows. */
function withReplayed(): Promise<Mark> {
  return withBroker(async (server, root) => {
    const results = join(root, "results");
    const script = new URL("./replay-runners.js", import.meta.url);
    const runners = fork(script, [server.url, String(REPLAYED), root, results], { execArgv: [] });
    const [secondsEach] = await once(runners, "message");
    // A thousand runners finish one point in under a minute, and batches shrink toward a campaign's end.
    const run = startRun(server, root, { sweep: { seed: { from: 1, to: 20, step: 1 } } }, [
      "--folder",
      results,
    ]);
    try {
      // After a minute, batches have their full size.
      const spent = between(await marksOf(run.child, server, runners, [60, 30]));
      return { ...spent, runners: spent.replicates * secondsEach };
    } finally {
      runners.kill("SIGKILL");
      await stop(run);
    }
  });
}

/** Two real runners whose results all cross the broker: every row into a folder, or none into a file. */
function withReal(place: "--folder" | "--out"): Promise<Mark> {
  return withBroker(async (server, root) => {
    const runners = startCli(["serve", "--threads", "2", "--nats", server.url]);
    const changes = place === "--out" ? { output: { users: 0 } } : {};
    const run = startRun(server, root, changes, [place, join(root, "results")]);
    try {
      return between(await marksOf(run.child, server, runners.child, [10, 20]));
    } finally {
      await Promise.all([run, runners].map(stop));
    }
  });
}

const fed = (what: string, { runners, aggregator, broker }: Mark): Figure[] => [
  { what: `${what}: runners fed by the run`, values: [runners / aggregator] },
  { what: `${what}: runners fed by the broker`, values: [runners / broker] },
];

export async function replayed(): Promise<Figure[]> {
  const what = "1,000 replayed runners, a shared folder, all rows";
  const spent = await withReplayed();
  return [
    { what: `${what}: runners kept busy`, values: [spent.runners / spent.seconds] },
    ...fed(what, spent),
  ];
}

export async function realRunners(): Promise<Figure[]> {
  return [
    ...fed("2 runners, a folder through the broker, all rows", await withReal("--folder")),
    ...fed("2 runners, a file, no per-user rows", await withReal("--out")),
  ];
}
