import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();
const TOWN = join(ROOT, "examples", "town.csv");
const EXACT = ["--scheme", "coloring", "--sectors", "1", "--no-simulate"];

describe("chromacell plan", () => {
  it("says what it read, and gives the served area for each limit", async () => {
    const { status, stdout, stderr } = await box.run(["plan", TOWN, ...EXACT]);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(
      /120 merged.*60 stations[\s\S]*L = 4\. Served area: \d+\.\d%[\s\S]*\n4 .*this plan\n5 /,
    );
    expect(box.read("plan/stations.csv").trimEnd().split("\n")).toHaveLength(61);
  });

  it("writes the campaign that simulates its patterns", async () => {
    const flags = [
      "--where",
      "sector=A",
      "--where",
      "sector=b",
      "--bbox",
      "-1,54,4.51,55",
      "--max-range",
      "300",
    ];
    const summary = JSON.parse(
      (await box.run(["plan", TOWN, ...EXACT, ...flags, "--format", "json"])).stdout,
    );
    const quick = ["trials.replicates=2", "trials.slots=4"].flatMap((setting) => ["--set", setting]);
    expect(
      (await box.run(["run", "plan/campaign.yaml", "--out", "town.duckdb", "--runners", "1", ...quick]))
        .status,
    ).toBe(0);
    const query = await box.run([
      "query",
      "town.duckdb",
      "SELECT served_area FROM pattern_stats",
      "--format",
      "json",
    ]);
    expect(JSON.parse(query.stdout)).toEqual([{ served_area: expect.closeTo(summary.servedArea, 10) }]);
    expect(summary).toMatchObject({
      rows: 180,
      merged: summary.stations,
      filtered: 180 - 2 * summary.stations,
    });
  });

  it("exits 2 on a file that it cannot be sure of, naming the flag and writing nothing", async () => {
    box.write("bare.csv", "48.851,2.351\n48.862,2.342\n");
    const { status, stderr } = await box.run(["plan", "bare.csv", "--out", "none"]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^chromacell: bare\.csv: .*--lat-column 1 --lon-column 2.*\n$/),
    ]);
    expect(() => box.read("none/pairs.csv")).toThrow("ENOENT");
  });
});
