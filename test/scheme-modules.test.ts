import { join } from "node:path";
import { loadCampaign } from "@chromacell/campaign";
import { runCampaign } from "@chromacell/library/run";
import { queryResults } from "@chromacell/store";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { describeWithBroker, startBroker } from "./support/broker.ts";
import { ROOT, sandbox } from "./support/cli.ts";
import { blocksOf } from "./support/docs.ts";
import { fingerprint, TABLES } from "./support/fingerprint.ts";

const box = sandbox();
const campaign = (name, schemes, more = {}) =>
  box.write(`${name}.json`, JSON.stringify({ name, schemes, trials: { replicates: 6, drops: 4 }, ...more }));
const run = async (name, options = {}) =>
  runCampaign(await loadCampaign(box.path(`${name}.json`), []), {
    out: box.path(`${name}.duckdb`),
    runners: 1,
    ...options,
  });
const print = (name) => fingerprint(box.path(`${name}.duckdb`), TABLES);

/** A scheme that serves every cell, after doing whatever `before` says. */
const writeScheme = (file, before = "") =>
  box.write(
    file,
    `export default { name: "mine", prepare: (network) => ({ frame: 1, schedule(slot) {
      ${before};
      for (let station = 0; station < network.stations; station++) slot.serve(station, "cell");
    } }) };`,
  );

let builtIn: object;
beforeAll(async () => {
  const stdin = {
    contents: 'export { dynamic as default } from "./dynamic.ts"',
    resolveDir: join(ROOT, "packages/radio/src/schemes"),
  };
  buildSync({ stdin, bundle: true, format: "esm", outfile: box.path("dynamic.mjs") });
  campaign("built-in", ["coloring", "dynamic"]);
  campaign("module", ["coloring", "./dynamic.mjs"]);
  await run("built-in");
  builtIn = await print("built-in");
});

describe("a scheme module", () => {
  it("made of a built-in scheme gives that scheme's rows", async () => {
    await run("module");
    expect(await print("module")).toEqual(builtIn);
  });

  it("may import the library where none is installed, as with a global install", async () => {
    const [{ code }] = blocksOf("js", ["docs/library.md"]).filter(({ code }) => code.includes("fair-static"));
    box.write("fair-static.mjs", code);
    campaign("global", ["./fair-static.mjs"], { trials: { replicates: 2, drops: 1 } });
    const { status, stdout, stderr } = await box.run(["run", "global.json", "--runners", "1"]);
    expect([status, stdout], stderr).toEqual([0, expect.stringContaining("fair-static")]);
  });

  it("that ends the process long after it has loaded does not pass for success", async () => {
    const late =
      'import { isMainThread } from "node:worker_threads";\nif (isMainThread) setTimeout(process.exit, 20, 0);\n';
    box.write("late.mjs", late + box.read("dynamic.mjs"));
    const { status, stderr } = await box.run(["run", campaign("late", ["./late.mjs"])]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("ended before its work was done")]);
  });

  it("is run again alone after an edit, its earlier results stay, and what it prints stays out of the results", async () => {
    campaign("edited", ["static", "./edited.mjs"]);
    const rowsOf = () =>
      queryResults(
        box.path("edited.duckdb"),
        "SELECT scheme, count(*) AS rows FROM user_results GROUP BY ALL ORDER BY 1",
      );
    writeScheme("edited.mjs");
    await run("edited");
    const [mine, untouched] = await rowsOf();
    writeScheme("edited.mjs", 'console.log("chatter"); if (slot.random() < 0.5) return');
    const { status, stdout, stderr } = await box.run(["run", "edited.json", "--runners", "1"]);
    expect([status, stdout.includes("chatter")]).toEqual([0, false]);
    // Half of the 24 drops of two schemes.
    expect(stderr).toMatch(/"mine" has changed[\s\S]*chatter[\s\S]*Ran 12 drops/);
    const after = await rowsOf();
    expect(after[0].rows).toBeLessThan(mine.rows);
    expect(after.slice(1)).toEqual([
      { ...mine, scheme: expect.stringMatching(/^mine@[0-9a-f]{8}$/) },
      untouched,
    ]);
    expect(stdout).not.toContain("mine@");
  });

  it("that breaks a rule at one point leaves the rest finished, and the run exits 1 naming point, module and slot", async () => {
    campaign("faulty", ["static", "./faulty.mjs"], { sweep: { "radio.antennas": [3, 4] } });
    writeScheme("faulty.mjs", "if (network.antennas === 4) { slot.pair(0, 1); slot.pair(1, 2); }");
    const { status, stdout, stderr } = await box.run(["run", "faulty.json", "--runners", "1"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^UNFINISHED: 6 of 12 replicates/);
    expect(stdout.match(/.* has no results .*/g)).toEqual([
      "mine has no results at 1 point where other schemes do.",
    ]);
    expect(stdout).toMatch(/3 +static +\d.*\n +mine +\d.*\n +4 +static +\d.*\n\n/);
    expect(stderr).toMatch(/unfinished.*\n +point \w+ \(antennas 4\): .*faulty.mjs.*slot 0/);
    expect(stderr).not.toMatch(/tried again(?! alone)|\n +at /);
  });

  it("that kills its thread is tried a bounded number of times, and the rest finishes", async () => {
    campaign("fatal", ["static", "./fatal.mjs"]);
    writeScheme("fatal.mjs", "process.exit(7)");
    const lines = [];
    await expect(run("fatal", { onLog: ({ message }) => lines.push(message) })).rejects.toThrow(
      /4 workers in a row died/,
    );
    // Three attempts of four deliveries. A thread that dies while it hands a batch on leaves a copy of it.
    const deaths = lines.filter((line) => line.includes("exit code 7")).length;
    expect(deaths).toBeGreaterThanOrEqual(12);
    expect(deaths).toBeLessThanOrEqual(12 * 4);
    expect((await print("fatal")).ledger).toMatch(/^6 rows/);
  });
});

describeWithBroker("a scheme module over NATS", () => {
  it("waits for a runner that has that very code, says so, and then gives the built-in scheme's rows", async () => {
    const url = await startBroker();
    const remote = sandbox();
    remote.write("edited.mjs", `${box.read("dynamic.mjs")}// edited`);
    remote.write("copy.mjs", box.read("dynamic.mjs").replaceAll("\n", "\r\n"));
    await remote.start(["serve", "trial-runner", "--scheme", "edited.mjs", "--nats", url]).waitFor(/Serving/);
    const running = box.start([
      "run",
      "module.json",
      "--out",
      "remote.duckdb",
      "--runners",
      "0",
      "--nats",
      url,
    ]);
    await running.waitFor(
      /Waiting for a trial-runner that has the scheme "dynamic".*serve trial-runner --scheme .*dynamic.mjs/,
    );
    remote.start(["serve", "trial-runner", "--scheme", "copy.mjs", "--nats", url]);
    expect((await running.done).status).toBe(0);
    expect(await print("remote")).toEqual(builtIn);
  });
});

it("a third argument of slot.serve is named once in a warning, however many batches make the call", async () => {
  box.write(
    "third.mjs",
    'export default { name: "third", prepare: () => ({ frame: 1, schedule: (slot) => slot.serve(0, "cell", { power: 0.01 }) }) };',
  );
  box.write("third.yaml", "name: third\nschemes: [./third.mjs]\ntrials: { replicates: 40, drops: 1 }");
  const { status, stderr } = await box.run(["run", "third.yaml", "--runners", "2"]);
  expect([status, stderr.match(/^Warning: .*slot\.serve/gm)?.length]).toEqual([0, 1]);
});
