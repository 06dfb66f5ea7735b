// Suites that time whole processes of the real command line.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { NatsServer } from "../test/support/nats-server.ts";
import { type Figure, rounds, scaled } from "./figure.ts";
import { CLI, inFolder, runBaseline, runCampaign, startCli } from "./processes.ts";
import { releaseCli } from "./release.ts";

const DROPS = 100;

interface Setting {
  readonly title: string;
  readonly atLeast?: number;
  /** The sizes give each side many seconds, so that start-up counts for little. */
  readonly replicates: number;
  readonly topologies: number;
  readonly drops?: number;
  readonly campaign?: object;
  readonly flags?: readonly string[];
}

const DEFAULT_POINT: readonly Setting[] = [
  { title: "default point, 100 drops", atLeast: 32, replicates: 10_000, topologies: 100 },
  { title: "default point, 25 drops", atLeast: 35, replicates: 24_000, topologies: 300, drops: 25 },
];

const OTHER_POINTS: readonly Setting[] = [
  {
    title: "K = 2, N = 6, exponent 3.7",
    atLeast: 15,
    replicates: 3000,
    topologies: 100,
    campaign: { radio: { usersPerSlot: 2, antennas: 6, pathLossExponent: 3.7 } },
    flags: ["--users-per-slot", "2", "--antennas", "6", "--exponent", "3.7"],
  },
  {
    title: "400 users per station",
    replicates: 10_000,
    topologies: 40,
    campaign: { users: { perStation: 400 } },
    flags: ["--users-per-station", "400"],
  },
];

export const baseline = (): Promise<Figure[]> => againstBaseline(DEFAULT_POINT);
export const otherPoints = (): Promise<Figure[]> => againstBaseline(OTHER_POINTS);

async function againstBaseline(settings: readonly Setting[]): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const { title, atLeast, campaign, flags = [], drops = DROPS, ...sizes } of settings) {
    const [replicates, topologies] = [scaled(sizes.replicates), scaled(sizes.topologies)];
    const runs = await rounds(async () => {
      const baseline = await runBaseline(["--topologies", `${topologies}`, "--drops", `${drops}`, ...flags]);
      const ours = await runCampaign(
        { ...campaign, "radio.interference": "pattern", trials: { replicates, drops } },
        { oneCore: true },
      );
      return {
        rate: (replicates * drops) / ours.cpuSeconds,
        baseline: (topologies * drops) / baseline.cpuSeconds,
        megabytes: ours.megabytes,
      };
    });
    figures.push(
      {
        what: `${title}: drops per CPU-second over the baseline's`,
        values: runs.map((run) => run.rate / run.baseline),
        atLeast,
      },
      { what: "  drops per CPU-second", values: runs.map((run) => run.rate) },
      { what: "  the baseline's", values: runs.map((run) => run.baseline) },
      { what: "  peak memory, MB", values: runs.map((run) => run.megabytes), atMost: 500 },
    );
  }
  return figures;
}

export async function density(): Promise<Figure[]> {
  const cpu = async (perStation: number): Promise<number> =>
    (
      await runCampaign(
        { users: { perStation }, trials: { replicates: 3000, drops: DROPS } },
        { oneCore: true },
      )
    ).cpuSeconds;
  const values = await rounds(async () => (await cpu(400)) / (await cpu(40)));
  return [{ what: "time per drop at 400 users per station, over that at 40", values, atMost: 1.5 }];
}

export async function withBroker<T>(use: (url: string) => Promise<T>): Promise<T> {
  const server = await NatsServer.start();
  return use(server.url).finally(() => server.stop());
}

/** `coloring`'s users are per slot, and its frame has four. */
const LARGE_SQL = `SELECT sum(users * if(scheme = 'coloring', 4, 1)) AS served, sum(sum_throughput) AS total,
  sum(edge_throughput) AS edge FROM throughput`;

export async function large(): Promise<Figure[]> {
  const campaign = (rows: number, columns: number, drops: number, farField = "approximate"): object => ({
    layout: { kind: "grid", rows, columns },
    radio: { farField },
    trials: { replicates: 4, drops },
  });
  const options = { oneCore: true, sql: LARGE_SQL };
  const nanoseconds = async (rows: number, columns: number, drops: number): Promise<number> => {
    const run = await runCampaign(campaign(rows, columns, drops), options);
    return (1e9 * run.cpuSeconds) / (4 * drops * run.rows[0].served);
  };
  const runs = await rounds(async () => [await nanoseconds(100, 100, 100), await nanoseconds(25, 40, 1000)]);
  // Both serve the same users, so only the fading differs: its standard error is about 0.03% of the sum.
  const [near] = (await runCampaign(campaign(100, 100, 20), options)).rows;
  const [exact] = (await runCampaign(campaign(100, 100, 20, "exact"), options)).rows;
  const runner = await withBroker(async (url) => {
    const { child, cost } = startCli(["serve", "trial-runner", "--nats", url]);
    await runCampaign(
      { ...campaign(100, 100, 20), trials: { replicates: 20, drops: 10 } },
      { flags: ["--runners", "0", "--nats", url] },
    ).finally(() => child.kill());
    return cost;
  });
  return [
    {
      what: "time per served user at 10,000 stations, over that at 1,000",
      values: runs.map(([a, b]) => a / b),
      atMost: 1.5,
    },
    { what: "  ns per served user at 10,000", values: runs.map(([a]) => a) },
    {
      what: "sum throughput off the exact sum's, %",
      values: [100 * Math.abs(near.total / exact.total - 1)],
      atMost: 0.2,
    },
    {
      what: "edge throughput off the exact sum's, %",
      values: [100 * Math.abs(near.edge / exact.edge - 1)],
      atMost: 0.2,
    },
    { what: "a runner's peak memory at 10,000 stations, MB", values: [runner.megabytes], atMost: 300 },
  ];
}

/** Its scheme says when it is first asked to work. */
function secondsToFirstTrial(): Promise<number> {
  return inFolder(async (folder) => {
    const scheme =
      'export default { name: "first", prepare() { console.log("STARTED"); return { frame: 1, schedule() {} }; } };';
    const axis = { from: 1, to: 100, step: 1 };
    const sweep = { "layout.perturbation": axis, "users.perStation": axis };
    writeFileSync(join(folder, "first.mjs"), scheme);
    writeFileSync(
      join(folder, "c.json"),
      JSON.stringify({ name: "c", schemes: ["./first.mjs", "coloring"], sweep }),
    );
    const began = performance.now();
    const { child, cost } = startCli(["run", join(folder, "c.json"), "--out", join(folder, "c.duckdb")]);
    const started = new Promise((resolve) =>
      child.stderr?.on("data", (text) => text.includes("STARTED") && resolve(0)),
    );
    await Promise.race([started, cost]);
    const seconds = (performance.now() - began) / 1000;
    child.kill();
    await cost.catch(() => {});
    return seconds;
  });
}

export async function startup(): Promise<Figure[]> {
  const time = (...args: string[]): number => {
    const began = performance.now();
    spawnSync(process.execPath, args);
    return performance.now() - began;
  };
  const values = await rounds(() => time(CLI, "--help") / time("-e", "0"), 21);
  const least = async (cli: string): Promise<number> =>
    (await runCampaign({ trials: { replicates: 2 } }, { oneCore: true, cli })).cpuSeconds;
  const pairs = await rounds(async () => [await least(CLI), await least(releaseCli())], 5);
  return [
    { what: "chromacell --help over node -e 0", values, atMost: 10 },
    { what: "CPU-seconds of a run of two replicates", values: pairs.map(([now]) => now) },
    { what: "  over release 0.1.0's", values: pairs.map(([now, then]) => now / then), atMost: 0.6 },
    {
      what: "seconds to the first trial of 10,000 points",
      values: await rounds(secondsToFirstTrial),
      atMost: 3,
    },
  ];
}
