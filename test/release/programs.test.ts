// The programs and scheme modules in data/ are those that the manual of release 0.2.0 shows. Never adapt them.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { queryResults } from "@chromacell/store";
import { expect, it } from "vitest";
import { ROOT, sandbox } from "../support/cli.ts";

const box = sandbox();
cpSync(join(ROOT, "test/release/data"), box.folder, { recursive: true });
// A plan is simulated, which takes long for the whole town.
box.write("town.csv", box.read("town.csv").split("\n").slice(0, 7).join("\n"));
mkdirSync(box.path("node_modules"));
symlinkSync(ROOT, box.path("node_modules/chromacell"), "junction");

it("the library exports every name that the manual showed", async () => {
  const names = `runCampaign checkCampaign queryResults exportResults writeReport planSites builtInSchemes
    InputError UnfinishedError linkCoverage approximateLinkCoverage ergodicRate ergodicRateBound
    poissonCoverage poissonRate poissonRateBound poissonDistanceDensity`.split(/\s+/);
  expect(Object.keys(await import("@chromacell/library"))).toEqual(expect.arrayContaining(names));
});

it.each([
  ["run", /edge_throughput_ci[\s\S]*│ 0 +│ 2 +│ \d[\s\S]*│ 1 +│ 4 +│ \d/],
  ["errors", /2K ≤ N/],
  ["plan", /^\d+ 0\.\d+ \[[\s\S]*lat: /, "plan/plan.html"],
  ["theory", /0\.560/],
])("the program %s runs", async (name, printed, written = ".") => {
  const ran = await promisify(execFile)(process.execPath, [`programs/${name}.mjs`], { cwd: box.folder });
  expect(ran).toMatchObject({ stderr: "", stdout: expect.stringMatching(printed) });
  expect(existsSync(box.path(written))).toBe(true);
});

it.each([
  ["module", ["fair-static", "first-neighbour", "frequency-reuse", "uncoordinated"]],
  ["soft-reuse", ["soft-reuse", "uncoordinated"]],
  ["blank-slots", ["blank-slots", "uncoordinated"]],
])("the scheme modules of the campaign %s serve their users", async (name, schemes) => {
  const ran = await box.run(["run", `${name}.yaml`, "--runners", "1", "--set", "trials.replicates=2"]);
  expect(ran).toMatchObject({ status: 0 });
  const sql = "SELECT scheme FROM throughput WHERE sum_throughput > 0 ORDER BY scheme";
  expect((await queryResults(box.path(`${name}.duckdb`), sql)).map(({ scheme }) => scheme)).toEqual(schemes);
});
