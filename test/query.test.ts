import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { CLI, sandbox } from "./support/cli.ts";

const box = sandbox();
const NAME = `=</script><b>'"`;
const query = (...args) => box.run(["query", "out.duckdb", ...args]);

beforeAll(async () => {
  box.write(
    "c.json",
    JSON.stringify({ name: NAME, schemes: ["static"], trials: { replicates: 2, drops: 2 } }),
  );
  expect(await box.run(["run", "c.json", "--out", "out.duckdb", "--runners", "1"])).toMatchObject({
    status: 0,
  });
});

describe("chromacell query", () => {
  const VALUES = `SELECT campaign, 1 / 3 AS third, count(*) AS n, 2::HUGEINT << 70 AS huge, 1.50 AS fixed,
    'inf'::DOUBLE AS endless, NULL AS missing, [1, 2] AS list FROM points GROUP BY campaign`;

  it("prints JSON with numbers as numbers, across chunks", async () => {
    const { stdout, stderr } = await query(
      `FROM (${VALUES}), range(5000) ORDER BY range`,
      "--format",
      "json",
    );
    const row = {
      campaign: NAME,
      third: 1 / 3,
      n: 1,
      huge: 2 ** 71,
      fixed: 1.5,
      endless: Infinity,
      missing: null,
      list: [1, 2],
    };
    expect(JSON.parse(stdout)).toEqual(Array.from({ length: 5000 }, (_, range) => ({ ...row, range })));
    expect(stderr).toBe("");
  });

  it("prints CSV with every digit, in which a formula stays text", async () => {
    expect((await query(VALUES, "--format", "csv")).stdout).toBe(
      "campaign,third,n,huge,fixed,endless,missing,list\n" +
        `"'=</script><b>'""",0.3333333333333333,1,2361183241434822606848,1.5,Infinity,,"[1,2]"\n`,
    );
  });

  it("prints a rounded table, from SQL on standard input as Windows saves it", () => {
    const input = Buffer.from(
      "\uFEFF-- a comment\r\nSELECT 1 / 3 AS é, NULL AS none, 'a\r\nb' AS t",
      "utf16le",
    );
    const { stdout } = spawnSync(process.execPath, [CLI, "query", box.path("out.duckdb"), "-"], { input });
    expect(String(stdout)).toBe(
      "       é  none  t\n--------  ----  -\n0.333333     –  a\n                b\n",
    );
  });

  it("prints an empty answer as an empty array", async () => {
    expect((await query("FROM points LIMIT 0", "--format", "json")).stdout).toBe("[]\n");
  });

  it("lists the tables and views with their meaning, and a view's columns with theirs", async () => {
    expect((await query()).stdout).toMatch(/^gains +view +Each scheme over each other/m);
    expect((await query("--columns", "gains")).stdout).toMatch(/^perturbation +DOUBLE +Perturbation, m$/m);
  });

  it.each([
    ["SELECT edge_thruput FROM throughput", 'Candidate bindings: "edge_throughput"'],
    ["DELETE FROM ledger", "read-only"],
    ['FROM gains WHERE scheme = "static"', "For text, write 'static'."],
    ["gains", 'write "FROM gains"'],
    ["curves.sql", "- < curves.sql"],
    [" ", "no statement"],
  ])("answers %j with the cause and no stack", async (sql, message) => {
    const { status, stdout, stderr } = await query(sql);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("streams an endless answer, and ends quietly when its reader does", async () => {
    const running = box.start(["query", "out.duckdb", "FROM range(1000000000000)", "--format", "csv"]);
    await running.waitFor(/^5000$/m);
    running.child.stdout.destroy();
    expect(await running.done).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("chromacell export", () => {
  it("writes the tables asked for, and lists them", async () => {
    const { stdout } = await box.run([
      "export",
      "out.duckdb",
      "--out",
      "x",
      "--format",
      "arrow",
      "--tables",
      "points, coverage",
    ]);
    expect(readdirSync(box.path("x"))).toEqual(["coverage.arrow", "points.arrow"]);
    expect(stdout).toMatch(/coverage\.arrow +81$/m);
  });
});
