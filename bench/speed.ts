// Suites that time whole local runs of the real command.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Figure, median, rounds, scaled } from "./figure.ts";
import { runBaseline, runCampaign } from "./processes.ts";
import {
  ADAPTIVE,
  adaptiveMacro,
  FAIR,
  JOINT,
  PAPER,
  type Setting,
  TRAFFIC,
  URBAN,
  urbanMacro,
} from "./settings.ts";

interface Alone {
  readonly cpuSeconds: number;
  /** Drops per CPU-second. */
  readonly rate: number;
  /** Summed over the schemes. */
  readonly throughput: number;
}

/** One runner on one core, with no per-user rows. */
async function runAlone({ campaign, replicates, drops, slots }: Setting, cli?: string): Promise<Alone> {
  const trials = { replicates: scaled(replicates), drops, slots };
  const sql = "SELECT sum(sum_throughput) FROM throughput";
  const ran = await runCampaign({ ...campaign, trials, output: { users: 0 } }, { runners: 1, cli, sql });
  return { ...ran, rate: (trials.replicates * drops) / ran.cpuSeconds, throughput: ran.answer };
}

/** The drops per CPU-second of the NumPy program for the paper's point. */
async function paperBaseline(): Promise<number> {
  const [topologies, drops] = [scaled(150), PAPER.drops];
  return (topologies * drops) / (await runBaseline("baseline.py", { topologies, drops })).cpuSeconds;
}

async function sectorBaseline(flags: object): Promise<number> {
  const drops = scaled(1000);
  return drops / (await runBaseline("sectors.py", { ...flags, drops })).cpuSeconds;
}

async function adaptiveBaseline(): Promise<number> {
  const drops = Math.max(2, scaled(4));
  return drops / (await runBaseline("mimo.py", { drops, slots: ADAPTIVE.slots })).cpuSeconds;
}

/** It steps all its drops together, so it needs some tens of them to be quick. */
async function trafficBaseline(): Promise<number> {
  const drops = scaled(32);
  return drops / (await runBaseline("traffic.py", { "offered-mbps": 32, drops })).cpuSeconds;
}

const BASELINES: readonly [Setting, () => Promise<number>][] = [
  [PAPER, paperBaseline],
  [URBAN, () => sectorBaseline({ schemes: "uncoordinated,dynamic,cosited" })],
  [
    JOINT,
    () => sectorBaseline({ schemes: "uncoordinated,cosited", fading: "explicit", transmission: "joint" }),
  ],
  [ADAPTIVE, adaptiveBaseline],
  [TRAFFIC, trafficBaseline],
];

export async function speed(baselines = BASELINES): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const [setting, baseline] of baselines) {
    const rates = await rounds(async () => [(await runAlone(setting)).rate, await baseline()]);
    figures.push(
      { what: `${setting.title}: drops per CPU-second`, values: rates.map(([ours]) => ours) },
      { what: `${setting.title}: speed over NumPy's`, values: rates.map(([ours, theirs]) => ours / theirs) },
    );
  }
  return figures;
}

/** This checkout beside a built one of another release. The throughputs show whether both simulate the same thing. */
export async function compare(checkout = ""): Promise<Figure[]> {
  // npm starts a script in the package's folder, and notes here where the user was.
  const other = resolve(process.env.INIT_CWD ?? ".", checkout);
  if (!checkout || !existsSync(join(other, "dist", "main.js")))
    throw new Error(
      'Name a built checkout of another release, as in "npm run bench -- compare ../chromacell-0.2.0".',
    );
  const inTurn = (setting: Setting): Promise<Alone[][]> =>
    rounds(async () => [
      await runAlone(setting),
      await runAlone(setting, join(other, "bin", "chromacell.js")),
    ]);
  const starts = await inTurn({ ...PAPER, replicates: 2 });
  const [ourStart, theirStart] = [0, 1].map((side) => median(starts.map((pair) => pair[side].cpuSeconds)));
  const figures: Figure[] = [
    { what: "CPU-seconds of a run of two replicates", values: [ourStart] },
    { what: "the other's", values: [theirStart] },
  ];
  for (const setting of [PAPER, URBAN, FAIR]) {
    const pairs = await inTurn(setting);
    const add = (what: string, ratio: (ours: Alone, theirs: Alone) => number): unknown =>
      figures.push({ what: `${setting.title}: ${what}`, values: pairs.map(([a, b]) => ratio(a, b)) });
    add("speed over the other's", (a, b) => a.rate / b.rate);
    add("the same with start-up left out", (a, b) => (b.cpuSeconds - theirStart) / (a.cpuSeconds - ourStart));
    add("sum throughput over the other's", (a, b) => a.throughput / b.throughput);
  }
  return figures;
}

/** Both networks have as many users in all, and as many drops to each survey. */
export async function largeNetwork(): Promise<Figure[]> {
  const torus = async (rows: number, columns: number, replicates: number): ReturnType<typeof runCampaign> => {
    const campaign = urbanMacro(["uncoordinated"], {}, { rows, columns });
    const trials = { replicates, drops: scaled(40) };
    return runCampaign({ ...campaign, trials, output: { users: 0 } }, { runners: 1 });
  };
  const [large, small] = [await torus(50, 80, 1), await torus(10, 25, 16)];
  return [
    {
      what: "urban macro: time per user at 12,000 sectors, over that at 750",
      values: [large.cpuSeconds / small.cpuSeconds],
    },
    { what: "urban macro: peak MB of a run at 12,000 sectors", values: [large.megabytes] },
  ];
}

/** The adaptive radio beside mimo.py, and on two large networks with as many users in all. */
export async function adaptive(): Promise<Figure[]> {
  const torus = (rows: number, columns: number, drops: number): ReturnType<typeof runCampaign> => {
    const trials = { replicates: 1, drops, slots: scaled(100) };
    return runCampaign({ ...adaptiveMacro({ rows, columns }), trials, output: { users: 0 } }, { runners: 1 });
  };
  const [large, small] = [await torus(20, 50, 1), await torus(10, 25, 4)];
  return [
    ...(await speed([[ADAPTIVE, adaptiveBaseline]])),
    {
      what: "time per user at 3,000 sectors, over that at 750",
      values: [large.cpuSeconds / small.cpuSeconds],
    },
    { what: "peak MB of a run at 3,000 sectors", values: [large.megabytes] },
  ];
}

export async function startUp(): Promise<Figure[]> {
  const values = await rounds(async () => (await runAlone({ ...PAPER, replicates: 2 })).cpuSeconds);
  return [{ what: "CPU-seconds of a run of two replicates", values }];
}

/** Two runners at the paper's point, with every per-user row kept. */
export async function storing(): Promise<Figure[]> {
  const campaign = { ...PAPER.campaign, trials: { replicates: scaled(2000), drops: PAPER.drops } };
  const sql = "SELECT count(*) FROM user_results";
  const figures: Figure[] = [];
  for (const place of ["folder", "file"] as const) {
    const runs = await rounds(() => runCampaign(campaign, { runners: 2, place, sql }));
    figures.push(
      {
        what: `per-user rows into a ${place}: rows per CPU-second`,
        values: runs.map((run) => run.answer / run.cpuSeconds),
      },
      { what: `per-user rows into a ${place}: peak MB`, values: runs.map((run) => run.megabytes) },
    );
  }
  return figures;
}
