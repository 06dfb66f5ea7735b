import { existsSync, readdirSync } from "node:fs";
import { campaignFrom } from "@chromacell/campaign";
import { runCampaign } from "@chromacell/library/run";
import { queryResults } from "@chromacell/store";
import { beforeAll, describe, expect, it } from "vitest";
import { pacedScheme } from "./cluster/paced.ts";
import { describeWithBroker, startBroker } from "./support/broker.ts";
import { type Outcome, sandbox } from "./support/cli.ts";
import { fingerprint, TABLES } from "./support/fingerprint.ts";

const box = sandbox();
const whole = {
  name: "whole",
  layout: { rows: 5, columns: 5 },
  trials: { replicates: 90, drops: 3 },
  sweep: { "layout.perturbation": [100, 200] },
};
box.write("whole.json", JSON.stringify(whole));

const run = async (out, definition, options = {}) =>
  runCampaign(await campaignFrom(definition), { out: box.path(out), runners: 1, ...options });
const sql = (file, text) => queryResults(box.path(file), text);
const print = (file, names?) => fingerprint(box.path(file), names);

let first: Outcome;
let reference: Record<string, string>;
beforeAll(async () => {
  first = await box.run(["run", "whole.json", "--runners", "1"]);
  reference = await print("whole.duckdb");
});

describe("run", () => {
  it("ends with the file's figures in a table, says where the file is, and logs to stderr", async () => {
    expect(first.status).toBe(0);
    const [stored] = await sql(
      "whole.duckdb",
      `SELECT edge_throughput, edge_throughput_ci, 100 * outage, 100 * outage_ci, 100 * (ratio - 1), 100 * ratio_ci
       FROM throughput t JOIN gains USING (point_id, scheme)
       WHERE t.perturbation = 200 AND scheme = 'coloring' AND baseline = 'uncoordinated' AND metric = 'edge_throughput'`,
    );
    const printed = /^ +200 +coloring +(.*)$/m.exec(first.stdout)[1].replaceAll("−", "-").split(/[ ±]+/);
    for (const [i, value] of Object.values(stored).entries())
      expect(Number(printed[i])).toBeCloseTo(value, printed[i].split(".")[1]?.length ?? 0);
    expect(first.stdout).toMatch(/The results are in whole.duckdb\n$/);
    expect(first.stderr).toMatch(/Ran 540 drops/);
    expect(first.stderr).not.toContain("\x1b");
  });

  it("finds the work done when it is run again, and prints the same table", async () => {
    const again = await box.run(["run", "whole.json"]);
    expect(again).toMatchObject({
      status: 0,
      stdout: first.stdout,
      stderr: expect.stringContaining("already done"),
    });
  });

  it("gives a throughput that SQL can recompute from user_results", async () => {
    const [{ points, error }] = await sql(
      "whole.duckdb",
      `SELECT count(*) AS points, max(greatest(abs(edge / edge_throughput - 1), abs(total / sum_throughput - 1))) AS error
       FROM throughput JOIN (
         SELECT point_id, scheme, sum(time_share * rate) FILTER (is_edge) / 270 AS edge, sum(time_share * rate) / 270 AS total
         FROM user_results GROUP BY ALL) USING (point_id, scheme)`,
    );
    expect(points).toBe(8);
    expect(error).toBeLessThan(1e-6);
  });

  it("gives the same rows and views on three runners as on one", async () => {
    await run("three.duckdb", whole, { runners: 3 });
    expect(await print("three.duckdb")).toEqual(reference);
  });

  it("grown from 37 replicates of one scheme, at one point and with few rows, equals the campaign run whole", async () => {
    const start = {
      schemes: ["dynamic"],
      trials: { replicates: 37, drops: 3 },
      output: { users: 10 },
      sweep: { "layout.perturbation": [200] },
    };
    await run("grown.duckdb", { ...whole, ...start });
    const longer = await run("grown.duckdb", { ...whole, ...start, trials: whole.trials });
    expect(longer.drops).toBe((90 - 37) * 3);
    await run("grown.duckdb", whole);
    expect(await print("grown.duckdb")).toEqual(reference);
  });

  it("refuses a file that is not ours and leaves it untouched, and 0 runners with no broker", async () => {
    box.write("notes.duckdb", "my notes");
    await expect(run("notes.duckdb", whole)).rejects.toMatchObject({ name: "InputError" });
    expect(box.read("notes.duckdb")).toBe("my notes");
    await expect(run("none.duckdb", whole, { runners: 0 })).rejects.toThrow("nothing would run the trials");
  });

  it("estimates rows in a dry run, and writes nothing", async () => {
    const { status, stdout } = await box.run(["run", "whole.json", "--dry-run", "--out", "dry.duckdb"]);
    expect([status, existsSync(box.path("dry.duckdb"))]).toEqual([0, false]);
    expect(stdout).toMatch(/points +2\ndrops +540\b.*\n.*\nfile size +about [\d.]+ MB\ntime +about/);
    expect(stdout).toMatch(/\nrunners +it can use about \d+ with a result file, and \d+ with --folder/);
    const estimate = Number(/rows +about ([\d,]+)/.exec(stdout)[1].replaceAll(",", ""));
    expect(Math.abs(estimate / Number.parseInt(reference.user_results, 10) - 1)).toBeLessThan(0.25);
  });

  it("estimates a network in a dry run that is too large to try, and says that a file would hold its runners up", async () => {
    const layout = { rows: 200, columns: 200 };
    box.write(
      "huge.json",
      JSON.stringify({ name: "huge", layout, radio: { propagation: "uma", farField: "exact" } }),
    );
    box.write("long.json", JSON.stringify({ name: "long", trials: { replicates: 1e6 } }));
    const [huge, long] = await Promise.all(
      ["huge", "long"].map((name) => box.run(["run", `${name}.json`, "--dry-run"])),
    );
    expect(huge.stdout).toMatch(/time +about [\d.,]+ (h|days)[\s\S]*too slow to estimate/);
    const [, file, folder] = /about ([\d,]+) with a result file, and ([\d,]+) with/.exec(long.stdout);
    expect([Number(file) < 5, Number(folder.replace(",", "")) > 100]).toEqual([true, true]);
  });

  it("estimates uncut clusters of eight without trying them, and names a mend", async () => {
    const uncut = {
      name: "uncut",
      layout: { kind: "poisson", width: 8000, height: 8000 },
      radio: { propagation: "uma", antennas: 8 },
      patterns: { clusterSize: 8, maxDegree: "none" },
    };
    box.write("uncut.json", JSON.stringify(uncut));
    const mend = ["--set", "schemes=balanced", "--set", "patterns.maxDegree=null"];
    const [asked, mended] = await Promise.all(
      [[], mend].map((set) => box.run(["run", "uncut.json", "--dry-run", ...set])),
    );
    expect(asked.stdout).toMatch(/\([\d.]+ (h|days) of trials[\s\S]*too slow to estimate/);
    expect(asked.stderr).toMatch(/thousands of patterns.*Use balanced/);
    expect([mended.status, mended.stderr]).toEqual([0, expect.not.stringContaining("Warning")]);
  });

  it("answers SQL and refuses a second writer while it runs, and keeps a strange name out of its file's", async () => {
    const folder = sandbox();
    const { brake, release } = pacedScheme(folder, 100);
    brake();
    const paced = {
      name: `../</script><b>'"`,
      schemes: ["./paced.mjs"],
      trials: { replicates: 2, drops: 1 },
      sweep: { "users.perStation": { from: 1, to: 300, step: 1 } },
    };
    folder.write("c.json", JSON.stringify(paced));
    const running = folder.start(["run", "c.json", "--runners", "1"]);
    await running.waitFor(/ [1-9]\d*\/300 points/);
    const [{ done }] = await queryResults(
      folder.path("script-b.duckdb"),
      "SELECT sum(done) AS done FROM progress",
    );
    expect(done > 0 && done < 600).toBe(true);
    expect(await folder.run(["run", "c.json"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`${running.child.pid}`),
    });
    release();
    expect((await running.done).stdout).toMatch(/^The most telling of 300 points is at /m);
    expect(readdirSync(folder.folder).sort()).toEqual(["c.json", "paced.mjs", "script-b.duckdb"]);
  });

  it("prints the long run, and warns of links with no finite rate", async () => {
    const sparse = { kind: "poisson", density: 3, width: 1000, height: 1000, margin: 0, beyond: "nothing" };
    const definition = {
      name: "sparse",
      layout: sparse,
      radio: { snrDb: "inf" },
      trials: { replicates: 12, drops: 1, slots: 8 },
    };
    const { summary, warnings } = await run("sparse.duckdb", definition);
    expect(summary).toMatch(/5th percentile .*no throughput %.*\n.*\ncoloring +\d/);
    expect(warnings).toContainEqual(expect.stringMatching(/links had neither noise nor an interferer/));
  });
});

describe("trials.precision", () => {
  const precise = (replicates, schemes = ["coloring", "static"]) => ({
    ...whole,
    schemes,
    trials: { replicates, drops: 3, precision: 0.06 },
  });

  it("stops each point at the first replicate that makes it, however the work was shared or grown", async () => {
    await run("precise.duckdb", precise(2000), { runners: 2 });
    const stops = await sql(
      "precise.duckdb",
      `SELECT max(replicates) AS replicates, max(edge_throughput_ci / edge_throughput) AS width, bool_and(complete) AS complete
       FROM throughput JOIN progress USING (point_id) GROUP BY point_id ORDER BY 1`,
    );
    expect(stops).toHaveLength(2);
    for (const { width, complete } of stops) expect([width <= 0.06, complete]).toEqual([true, true]);

    await run("capped.duckdb", precise(12, ["coloring"]));
    const { warnings } = await run("capped.duckdb", precise(stops[0].replicates - 1));
    expect(warnings).toContainEqual(expect.stringMatching(/^2 points did not reach the precision of 6%/));
    const [{ narrowest }] = await sql(
      "capped.duckdb",
      "SELECT min(width) AS narrowest FROM (SELECT max(edge_throughput_ci / edge_throughput) AS width FROM throughput GROUP BY point_id)",
    );
    expect(narrowest).toBeGreaterThan(0.06);
    await run("capped.duckdb", precise(2000));
    expect(await print("capped.duckdb", [...TABLES, "progress"])).toEqual(
      await print("precise.duckdb", [...TABLES, "progress"]),
    );
  });
});

describeWithBroker("run --nats", () => {
  it("gives the same rows and views as a local run", async () => {
    const { status } = await box.run([
      "run",
      "whole.json",
      "--out",
      "nats.duckdb",
      "--runners",
      "1",
      "--nats",
      await startBroker(),
    ]);
    expect(status).toBe(0);
    expect(await print("nats.duckdb")).toEqual(reference);
  });

  it("carries a site file's plan that is larger than a broker message", async () => {
    const sites = Array.from(
      { length: 2500 },
      (_, i) => `${200 * (i % 50) + ((37 * i) % 90)},${200 * Math.floor(i / 50) + ((i * i) % 83)}`,
    );
    const layout = { kind: "sites", file: box.write("sites.csv", `x,y\n${sites.join("\n")}`) };
    const town = { name: "town", layout, schemes: ["coloring"], trials: { replicates: 2, drops: 1 } };
    await run("town.duckdb", town);
    await run("town-nats.duckdb", town, { nats: await startBroker() });
    const local = await print("town.duckdb", TABLES);
    expect(local.topologies).toMatch(/^5000 rows/);
    expect(await print("town-nats.duckdb", TABLES)).toEqual(local);
  });
});
