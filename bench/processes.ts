import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { queryResults } from "@chromacell/store";

const ROOT: string = process.env.CHROMACELL_ROOT ?? ".";
const CLI: string = join(ROOT, "bin", "chromacell.js");

/** What a whole process cost, all its threads and its start-up included. */
export interface Cost {
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

const REPORT_COST = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => {
    const used = process.resourceUsage();
    console.log("COST", (used.userCPUTime + used.systemCPUTime) / 1e6, used.maxRSS / 1024);
  });`)}`;

const RUN_PYTHON = `import os, resource, runpy, sys
sys.argv.pop(0)
sys.path.insert(0, os.path.dirname(sys.argv[0]))
runpy.run_path(sys.argv[0], run_name="__main__")
used = resource.getrusage(resource.RUSAGE_SELF)
print("COST", used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)`;

const succeeds = (command: string, ...args: string[]): boolean => spawnSync(command, args).status === 0;

const ONE_CORE = succeeds("taskset", "-c", "0", "true") ? ["taskset", "-c", "0"] : [];

function start(
  [command, ...args]: readonly string[],
  env = {},
): { child: ChildProcess; cost: Promise<Cost> } {
  // The benchmark talks only to brokers of its own.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(NATS|OPENBLAS)_/.test(name));
  const child = spawn(command, args, { env: { ...Object.fromEntries(inherited), ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const cost = once(child, "close").then(([status]) => {
    const figures = /COST (\S+) (\S+)/.exec(output);
    if (status !== 0 || !figures) throw new Error(`${command} ended with ${status}:\n${output}`);
    return {
      cpuSeconds: Number(figures[1]),
      megabytes: Number(figures[2]),
    };
  });
  return { child, cost };
}

export function startCli(args: readonly string[], oneCore = false, cli = CLI): ReturnType<typeof start> {
  return start([...(oneCore ? ONE_CORE : []), process.execPath, "--import", REPORT_COST, cli, ...args]);
}

export async function inFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "chromacell-bench-"));
  return use(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

interface RunOptions {
  /** One runner is held to one core, with the rest of its process. */
  readonly runners: number;
  readonly place?: "file" | "folder";
  /** It gives one number, and is asked of the results afterwards. */
  readonly sql?: string;
  readonly cli?: string;
}

/** `chromacell run` into new results. */
export function runCampaign(
  campaign: object,
  { runners, place = "file", sql, cli }: RunOptions,
): Promise<Cost & { answer: number }> {
  return inFolder(async (folder) => {
    const [source, results] = [join(folder, "bench.json"), join(folder, "results")];
    writeFileSync(source, JSON.stringify({ name: "bench", ...campaign }));
    const flags = [place === "file" ? "--out" : "--folder", results, "--runners", String(runners)];
    const cost = await startCli(["run", source, ...flags], runners === 1, cli).cost;
    const [row = {}] = sql ? await queryResults(results, sql) : [];
    return { ...cost, answer: Number(Object.values(row)[0]) };
  });
}

/** One of the NumPy baselines, on one core. */
export function runBaseline(file: string, options: object): Promise<Cost> {
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const candidates = [process.env.PYTHON ?? "python3", "/usr/bin/python3"];
  const python = candidates.find((command) => succeeds(command, "-c", "import numpy, scipy"));
  if (!python)
    throw new Error("The baseline needs Python with numpy and scipy. Install them, or set PYTHON.");
  const script = join(ROOT, "bench", file);
  return start([...ONE_CORE, python, "-c", RUN_PYTHON, script, ...flags], { OMP_NUM_THREADS: "1" }).cost;
}
