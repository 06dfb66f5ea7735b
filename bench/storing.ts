// Whole local runs at the default point with every row kept, and a sweep of very many points.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { queryResults } from "@chromacell/store";
import { type Figure, rounds } from "./figure.ts";
import { CLI, type Cost, inFolder, startCli } from "./processes.ts";
import { releaseCli } from "./release.ts";

/** 100,000 drops, and 17 million rows. */
const ALL_ROWS = { trials: { replicates: 4000 } };

function run(
  campaign: object,
  place: "--out" | "--folder",
  runners: number,
  cli = CLI,
): Promise<Cost & { rows: number }> {
  return inFolder(async (folder) => {
    const [source, results] = [join(folder, "bench.json"), join(folder, "results")];
    writeFileSync(source, JSON.stringify({ name: "bench", ...campaign }));
    const cost = await startCli(["run", source, place, results, "--runners", String(runners)], false, cli)
      .cost;
    const [{ rows }] = await queryResults(results, "SELECT count(*) AS rows FROM user_results");
    return { ...cost, rows: Number(rows) };
  });
}

export async function rows(): Promise<Figure[]> {
  const release = releaseCli();
  const runs = await rounds(async () => ({
    before: await run(ALL_ROWS, "--out", 2, release),
    folder: await run(ALL_ROWS, "--folder", 2),
    file: await run(ALL_ROWS, "--out", 2),
  }));
  const figure = (
    what: string,
    value: (round: (typeof runs)[number]) => number,
    atLeast?: number,
  ): Figure => ({
    what,
    values: runs.map(value),
    atLeast,
  });
  return [
    figure(
      "rows per CPU-second into a folder, over release 0.1.0's into a file",
      (r) => r.before.cpuSeconds / r.folder.cpuSeconds,
      2.5,
    ),
    figure("  rows per CPU-second", ({ folder }) => folder.rows / folder.cpuSeconds),
    figure("  peak memory, MB", ({ folder }) => folder.megabytes),
    figure(
      "rows per CPU-second into a file, over release 0.1.0's",
      (r) => r.before.cpuSeconds / r.file.cpuSeconds,
    ),
    figure("  the same by the clock", (r) => r.before.seconds / r.file.seconds),
    figure("  rows per second", ({ file }) => file.rows / file.seconds),
    figure("  cores in use", ({ file }) => file.cpuSeconds / file.seconds),
    figure("  peak memory, MB", ({ file }) => file.megabytes),
  ];
}

/** Start-up, the compiler and the closing table take the same time at any length, so they weigh more on a short run. */
export async function runners(): Promise<Figure[]> {
  const speedUps = (replicates: number): Promise<number[]> =>
    rounds(async () => {
      const campaign = { trials: { replicates } };
      return (await run(campaign, "--folder", 1)).seconds / (await run(campaign, "--folder", 2)).seconds;
    });
  const what = "two runners over one, by the clock: folder, all rows";
  return [
    { what: `${what}, 250,000 drops`, values: await speedUps(10_000), atLeast: 1.7 },
    { what: `${what}, 1,000,000 drops`, values: await speedUps(40_000), atLeast: 1.7 },
  ];
}

/** 100,000 points of one replicate of one drop, with no rows. */
export async function sweep(): Promise<Figure[]> {
  const campaign = {
    trials: { replicates: 1, drops: 1 },
    output: { users: 0 },
    sweep: {
      "layout.perturbation": { from: 1, to: 100, step: 1 },
      "users.perStation": { from: 1, to: 100, step: 1 },
      "radio.snrDb": { from: 1, to: 10, step: 1 },
    },
  };
  const ours = await run(campaign, "--out", 2);
  const before = await run(campaign, "--out", 2, releaseCli());
  return [
    {
      what: "CPU time of 100,000 tiny points, over release 0.1.0's",
      values: [ours.cpuSeconds / before.cpuSeconds],
      atMost: 0.4,
    },
    { what: "  CPU-seconds", values: [ours.cpuSeconds] },
    { what: "  peak memory, MB", values: [ours.megabytes] },
  ];
}
