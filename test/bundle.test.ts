// How the built command loads its files.
import { execFileSync } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { queryResults } from "@chromacell/store";
import { describe, expect, it } from "vitest";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();
box.write("c.yaml", "name: c\ntrials: { replicates: 2, drops: 2 }\n");

// Each thread notes the files that it compiles, and what V8 made of their bytecode.
const SPY = box.write(
  "spy.cjs",
  `const vm = require("node:vm");
  vm.Script = class extends vm.Script {
    constructor(code, options) {
      super(code, options);
      const name = require("node:path").basename(options.filename);
      const note = { name, bytes: code.length, isRefused: this.cachedDataRejected };
      require("node:fs").appendFileSync(process.env.SPY_LOG, JSON.stringify(note) + "\\n");
    }
  };`,
);

async function loadedBy(log, args, flags = "") {
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(SPY)} ${flags}`, SPY_LOG: box.path(log) };
  expect(await box.run(args, { env })).toMatchObject({ status: 0 });
  return box
    .read(log)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const run = (out) => ["run", "c.yaml", "--runners", "1", "--out", out];
const verdicts = (loaded) =>
  loaded.filter(({ name }) => /^run-|thread/.test(name)).map(({ isRefused }) => isRefused);
const rowsOf = (out) => queryResults(box.path(out), "FROM user_results ORDER BY ALL");

describe("the bundle", () => {
  it("loads none of the heavy libraries to print its help", async () => {
    const loaded = await loadedBy("help.log", ["--help"]);
    expect(loaded.length).toBeGreaterThan(1);
    expect(loaded.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(250_000);
  });

  it("runs from bytecode in all three threads, and gives the same rows where V8 refuses it or there is none", async () => {
    expect(verdicts(await loadedBy("usual.log", run("usual.duckdb")))).toEqual([false, false, false]);
    const flagged = await loadedBy("flagged.log", run("flagged.duckdb"), "--stack-trace-limit=20");
    expect(verdicts(flagged)).toEqual([true, true, true]);

    const copy = box.path("a copy #1");
    for (const name of ["bin", "dist", "package.json"])
      cpSync(join(ROOT, name), join(copy, name), {
        recursive: true,
        filter: (path) => !/bytecode-v/.test(path),
      });
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
    const command = [join(copy, "bin", "chromacell.js"), ...run("bare.duckdb"), "--no-nats"];
    execFileSync(process.execPath, command, { cwd: box.folder, stdio: "ignore" });

    const rows = await rowsOf("usual.duckdb");
    expect(rows.length).toBeGreaterThan(100);
    expect(await rowsOf("flagged.duckdb")).toEqual(rows);
    expect(await rowsOf("bare.duckdb")).toEqual(rows);
  });
});
