// How many runners one core of the aggregator, and of the broker, keeps busy at the default point. A part feeds
// as many runners as their processor time is a multiple of its own. Start-up is left out. It needs Linux's /proc.
import { type ChildProcess, execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { queryResults } from "@chromacell/store";
import { NatsServer } from "../test/support/nats-server.ts";
import { type Figure, rounds } from "./figure.ts";
import { inFolder, startCli } from "./processes.ts";

const DROPS = 25;
/** More than any measurement reaches, so that every batch has its full size. */
const ENDLESS = 10_000_000;
/** By then batches have their full size, and the collector has cleared away what start-up left. */
const WARM_UP_SECONDS = 30;
const MEASURED_SECONDS = 30;
const REPLAYED_FOR_FOLDER = 1000;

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

const between = (first: Mark, last: Mark): Mark => ({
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
      replicates: doneDrops / DROPS,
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
  campaign: object,
  place: readonly string[],
): ReturnType<typeof startCli> {
  writeFileSync(join(root, "bench.json"), JSON.stringify({ name: "bench", ...campaign }));
  const flags = ["--runners", "0", "--nats", server.url, "--log-format", "json"];
  return startCli(["run", join(root, "bench.json"), ...place, ...flags]);
}

async function stop({ child, cost }: ReturnType<typeof startCli>): Promise<void> {
  child.kill("SIGKILL");
  await cost.catch(() => {});
}

/** Replayed runners that fill a folder with all rows. */
function replayed(): Promise<Mark> {
  return withBroker(async (server, root) => {
    const results = join(root, "results");
    const script = new URL("./replay-runners.js", import.meta.url);
    const setting = [String(REPLAYED_FOR_FOLDER), root, results];
    const runners = fork(script, [server.url, ...setting], { execArgv: [] });
    const [secondsEach] = await once(runners, "message");
    // A thousand runners finish one point in under a minute, and batches shrink toward a campaign's end.
    const campaign = { trials: { replicates: ENDLESS }, sweep: { seed: { from: 1, to: 20, step: 1 } } };
    const run = startRun(server, root, campaign, ["--folder", results]);
    try {
      const [first, last] = await marksOf(run.child, server, runners, [
        2 * WARM_UP_SECONDS,
        MEASURED_SECONDS,
      ]);
      const spent = between(first, last);
      return { ...spent, runners: spent.replicates * secondsEach };
    } finally {
      runners.kill("SIGKILL");
      await stop(run);
    }
  });
}

/** Two real runners that fill a folder, on shared storage or through the broker. */
function intoFolder(isShared: boolean): Promise<Mark> {
  return withBroker(async (server, root) => {
    const runners = startCli([
      "serve",
      "--threads",
      "2",
      "--nats",
      server.url,
      ...(isShared ? ["--results-root", root] : []),
    ]);
    const run = startRun(server, root, { trials: { replicates: ENDLESS } }, [
      "--folder",
      join(root, "results"),
    ]);
    try {
      const [first, last] = await marksOf(run.child, server, runners.child, [
        WARM_UP_SECONDS,
        MEASURED_SECONDS,
      ]);
      return between(first, last);
    } finally {
      await Promise.all([run, runners].map(stop));
    }
  });
}

/** Two real runners that fill a file with no rows. It is measured to its end, so that the last checkpoint counts. */
function intoFile(): Promise<Mark> {
  const replicates = 30_000;
  return withBroker(async (server, root) => {
    const runners = startCli(["serve", "--threads", "2", "--nats", server.url]);
    const campaign = { trials: { replicates }, output: { users: 0 } };
    const run = startRun(server, root, campaign, ["--out", join(root, "bench.duckdb")]);
    try {
      const [first] = await marksOf(run.child, server, runners.child, [0]);
      const { cpuSeconds } = await run.cost;
      const [broker, working] = [server.pid, runners.child.pid].map(cpuSecondsOf);
      return between(first, {
        seconds: performance.now() / 1000,
        aggregator: cpuSeconds,
        broker,
        runners: working,
        replicates,
      });
    } finally {
      await Promise.all([run, runners].map(stop));
    }
  });
}

function fed(
  what: string,
  marks: readonly Mark[],
  parts: readonly ("aggregator" | "broker")[],
  atLeast?: number,
): Figure {
  const values = marks.map((mark) => mark.runners / parts.reduce((sum, part) => sum + mark[part], 0));
  return { what, values, atLeast };
}

const runnerTime = (marks: readonly Mark[]): Figure => ({
  what: "  a runner's CPU-ms for a replicate",
  values: marks.map((mark) => (1000 * mark.runners) / mark.replicates),
});

const together = (what: string, marks: readonly Mark[], atLeast: number): Figure[] => [
  fed(
    `runners fed by the aggregator and the broker together: ${what}`,
    marks,
    ["aggregator", "broker"],
    atLeast,
  ),
  fed("  by the aggregator", marks, ["aggregator"]),
  fed("  by the broker", marks, ["broker"]),
];

/** A billion rows in a folder: about 20 CPU-minutes, and 31 GB in the temporary folder. */
export function billion(): Promise<Figure[]> {
  return withBroker(async (server, root) => {
    const folder = join(root, "results");
    const runners = startCli(["serve", "--threads", "2", "--nats", server.url, "--results-root", root]);
    const run = startRun(server, root, { trials: { replicates: 231_000 } }, ["--folder", folder]);
    const { megabytes } = await run.cost.finally(() => stop(runners));
    const [{ rows }] = await queryResults(folder, "SELECT count(*) AS rows FROM user_results");
    // The same figures with no rows. Links cost no space, and removing rows only unlinks them.
    const bare = join(root, "bare");
    execFileSync("cp", ["-al", folder, bare]);
    execFileSync("cp", ["--remove-destination", join(folder, "catalog.duckdb"), bare]);
    await startCli(["remove", bare, "--rows", "--yes"]).cost;
    const report = async (results: string): Promise<number> =>
      (await startCli(["report", results, "--out", join(root, "report.html")]).cost).cpuSeconds;
    const times = await rounds(async () => [await report(folder), await report(bare)]);
    return [
      { what: "per-user rows", values: [Number(rows)] },
      { what: "the aggregator's peak memory, MB", values: [megabytes], atMost: 500 },
      {
        what: "CPU time of report, over that with no rows",
        values: times.map(([full, none]) => full / none),
      },
      { what: "  CPU-seconds", values: times.map(([full]) => full) },
    ];
  });
}

export const SCALE_OUT_SUITES: Readonly<Record<string, () => Promise<Figure[]>>> = {
  async replayed() {
    const marks = await rounds(() => replayed());
    return [
      fed(
        "runners fed by the aggregator: folder on shared storage, all rows, replayed",
        marks,
        ["aggregator"],
        1000,
      ),
      fed("  by the broker", marks, ["broker"], 1000),
      runnerTime(marks),
    ];
  },
  shared: async () =>
    together("folder on shared storage, all rows", await rounds(() => intoFolder(true)), 100),
  relayed: async () =>
    together("folder through the broker, all rows", await rounds(() => intoFolder(false)), 2.5),
  async file() {
    const marks = await rounds(intoFile);
    return [
      fed("runners fed by the aggregator: result file, no rows", marks, ["aggregator"], 25),
      fed("  by the broker", marks, ["broker"]),
    ];
  },
};
