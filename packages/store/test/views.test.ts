import { patternStats } from "@chromacell/patterns";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { studentT } from "../src/index.ts";
import { halfWidth, mean, meanOf, N, ratioOf } from "./estimates.ts";
import {
  batch,
  campaign,
  DROPS,
  planOf,
  point,
  range,
  runWhole,
  sum,
  summaryOf,
  usersOf,
} from "./made-up.ts";
import { blankFiles, openStore, withStore } from "./support.ts";

const path = blankFiles();
const [plain, long] = [point(1), point(2, { slots: 100, bandwidth_mhz: 20 })];
const plan = campaign({ points: [plain, long], replicates: N });

/** The distance d to the far end of a score interval, found by iterating d² = width² + 2 · shift · d. */
function widened([share, width], cases) {
  const shift = Math.abs(0.5 - share) * Math.max(width ** 2 / (share * (1 - share)) || 0, 3 / cases);
  let distance = 1;
  for (let i = 0; i < 100; i++) distance = Math.sqrt(width ** 2 + 2 * shift * distance);
  return [share, distance];
}
const shareOf = (top, bottom, perUnit = 1) => widened(ratioOf(top, bottom), perUnit * sum(bottom));
const series = (at, scheme, pick) => range(0, N).map((replicate) => pick(summaryOf(at, scheme, replicate)));

function expectFigure(row, name, [value, interval]) {
  expect(Math.abs(row[name] - value), name).toBeLessThanOrEqual(1e-13 * value + 1e-15);
  expect(Math.abs(row[`${name}_ci`] - interval), `${name}_ci`).toBeLessThanOrEqual(
    1e-7 * interval + 1e-9 * value,
  );
}

describe("the views", () => {
  let store: Awaited<ReturnType<typeof openStore>>;
  const rowsOf = (view, at, rest = "") => store.query(`FROM ${view} WHERE point_id = $1 ${rest}`, [at.id]);
  beforeAll(async () => {
    store = await openStore(path());
    await runWhole(store, plan);
  });
  afterAll(() => store.close());

  it("use Student's t as SciPy gives it, in SQL and in TypeScript", async () => {
    const quantiles = {
      1: 12.7062047362,
      2: 4.3026527297,
      30: 2.0422724563,
      31: 2.0395134464,
      199: 1.9719565443,
    };
    for (const [df, expected] of Object.entries(quantiles)) {
      const [{ t }] = await store.query(`SELECT student_t(${df}) AS t`);
      expect(t).toBeCloseTo(expected, 7);
      expect(studentT(Number(df))).toBe(t);
    }
  });

  it("sum exactly where floating point would lose the small terms", async () => {
    const [{ total }] = await store.query(
      "SELECT exact_sum(x) AS total FROM unnest([1e18, 3e-12, -1e18]) t(x)",
    );
    expect(total).toBe(3e-12);
  });

  it("give throughput as a mean over replicates, and outage as a pooled ratio", async () => {
    const [row] = await rowsOf("throughput", plain, "AND scheme = 'b'");
    const of = (pick) => series(plain, "b", pick);
    expectFigure(row, "edge_throughput", meanOf(of((s) => s.edgeThroughput)));
    expectFigure(row, "sum_throughput", meanOf(of((s) => s.sumThroughput)));
    expectFigure(
      row,
      "outage",
      shareOf(
        of((s) => s.users - s.above[4]),
        of((s) => s.users),
        DROPS,
      ),
    );
    const [{ coverage_ci }] = await rowsOf("coverage", plain, "AND scheme = 'b' AND threshold = 1");
    expect(row.outage_ci).toBeCloseTo(coverage_ci, 9);
    expect(row.edge_users).toBeCloseTo(mean(of((s) => s.edgeUsers)), 12);
    expect(row).toMatchObject({ campaign: "test", replicates: N, unbounded_links: N / 2, snr_db: Infinity });
  });

  it("agree with the per-user rows", async () => {
    const rows = await store.query(`SELECT any_value(edge_throughput) AS stored,
      sum(time_share * rate) FILTER (is_edge) / ${N * DROPS} AS recomputed
      FROM user_results JOIN throughput USING (point_id, scheme) GROUP BY point_id, scheme`);
    expect(rows).toHaveLength(4);
    for (const { stored, recomputed } of rows) expect(recomputed).toBeCloseTo(stored, 10);
  });

  it("give rates in Mbit/s only where the point has a bandwidth", async () => {
    const [[without], [row]] = [await rowsOf("throughput", plain), await rowsOf("throughput", long)];
    expect(without.sum_throughput_mbps).toBeNull();
    expect(row.sum_throughput_mbps).toBe(20 * row.sum_throughput);
    expect(row.edge_throughput_mbps_ci).toBe(20 * row.edge_throughput_ci);
  });

  it("pool coverage over replicates, at 0 to 20 bits in quarters", async () => {
    const rows = await rowsOf("coverage", plain, "AND scheme = 'a' ORDER BY threshold");
    const summaries = series(plain, "a", (s) => s);
    expect(rows.map((row) => row.threshold)).toEqual(range(0, 81).map((step) => step / 4));
    for (const [step, row] of rows.entries())
      expectFigure(
        row,
        "coverage",
        shareOf(
          summaries.map((s) => s.above[step]),
          summaries.map((s) => s.users),
          DROPS,
        ),
      );
  });

  it("pair gains over replicates", async () => {
    const metrics = {
      edge_mean: (s) => s.longRun.edgeThroughput,
      edge_throughput: (s) => s.edgeThroughput,
      mean: (s) => s.longRun.throughput,
      sum_throughput: (s) => s.sumThroughput,
    };
    const starved = "AND metric IN ('p5', 'geometric_mean') ORDER BY scheme";
    expect(await rowsOf("gains", long, starved), "under b a tenth get nothing").toMatchObject(
      [null, null, 0, 0].map((ratio) => ({ ratio, ratio_ci: ratio })),
    );
    const rows = await rowsOf("gains", long, "AND metric NOT IN ('p5', 'geometric_mean')");
    expect(rows).toHaveLength(8);
    for (const row of rows) {
      const pick = metrics[row.metric];
      expectFigure(row, "ratio", ratioOf(series(long, row.scheme, pick), series(long, row.baseline, pick)));
    }
  });

  it("share the stations' time among the numbers of users at once, though some replicates saw fewer", async () => {
    const rows = await rowsOf("users_at_once", plain, "AND scheme = 'a' ORDER BY users");
    expect(rows.map(({ users }) => users)).toEqual([0, 1, 2]);
    for (const row of rows) {
      const times = series(plain, "a", (s) => s.usersAtOnce[row.users] ?? 0);
      expectFigure(row, "share", shareOf(times, Array(N).fill(9), DROPS));
    }
  });

  it("describe the long run's users, for long-run points alone", async () => {
    expect(await rowsOf("user_throughput", plain)).toEqual([]);
    const [row] = await rowsOf("user_throughput", long, "AND scheme = 'b'");
    const runs = series(long, "b", (s) => s.longRun);
    const of = (key) => runs.map((run) => run[key]);
    expectFigure(row, "mean", ratioOf(of("throughput"), of("users")));
    expectFigure(row, "edge_mean", ratioOf(of("edgeThroughput"), of("edgeUsers")));
    expectFigure(row, "unserved", shareOf(of("unserved"), of("users")));
    expect([row.p5, row.p5_ci], "a tenth get nothing").toEqual([0, 0]);
    const jain = (some) =>
      sum(some.map((r) => r.throughput)) ** 2 /
      sum(some.map((r) => r.users)) /
      sum(some.map((r) => r.squaredThroughput));
    const jackknife = runs.map((_, i) => N * jain(runs) - (N - 1) * jain(runs.toSpliced(i, 1)));
    expect(row.jain).toBeCloseTo(jain(runs), 13);
    const extreme = Math.max(...jackknife.map((value) => Math.abs(value - jain(runs)))) / N;
    expect(row.jain_ci / (halfWidth(jackknife) + extreme)).toBeCloseTo(1, 1);
  });

  it.each([
    ["a", "p5", 0.05],
    ["a", "p50", 0.5],
    ["b", "p50", 0.5],
  ])(
    "give %s's %s and Woodruff's interval as sorting the users does, to within a bin",
    async (scheme, name, share) => {
      const [row] = await rowsOf("user_throughput", long, `AND scheme = '${scheme}'`);
      const groups = range(0, N).map((replicate) =>
        usersOf(long, scheme, replicate).map((user) => user.throughput),
      );
      const sorted = groups.flat().sort((a, b) => a - b);
      const quantile = (p) => sorted[Math.ceil(p * sorted.length) - 1];
      const below = groups.map((group) => group.filter((x) => x <= quantile(share)).length);
      const [, width] = ratioOf(
        below,
        groups.map((group) => group.length),
      );
      expect(Math.abs(row[name] / quantile(share) - 1)).toBeLessThan(0.011);
      const interval = Math.max(quantile(share + width) - row[name], row[name] - quantile(share - width));
      expect(Math.abs(row[`${name}_ci`] - interval)).toBeLessThan(0.011 * quantile(share));
    },
  );

  it("take users with no throughput for those with no slot only where older results cannot differ", async () => {
    const [withPilots, file] = [point(3, { slots: 100, pilot_coherence: 14 }), path()];
    const rows = await withStore(file, async (other) => {
      await runWhole(other, campaign({ points: [withPilots, long], replicates: 2, rowDrops: 0 }));
      return other.query(`SELECT never_served, unserved, unscheduled FROM throughput t
        JOIN user_throughput USING (point_id, scheme) WHERE scheme = 'b' ORDER BY point_id`);
    });
    expect(rows[0].unserved).toBeGreaterThan(0);
    expect(rows).toMatchObject([
      { never_served: rows[0].unserved, unscheduled: null },
      { never_served: null },
    ]);
  });

  it("count each replicate's patterns once, however many schemes ran on it", async () => {
    const [[without], [row]] = [await rowsOf("pattern_stats", plain), await rowsOf("pattern_stats", long)];
    const stats = range(0, N).map((replicate) => patternStats(planOf(replicate)));
    expectFigure(row, "served_area", widened(meanOf(stats.map((s) => s.servedArea)), 3 * 9 * N));
    expectFigure(row, "idle_share", widened(meanOf(stats.map((s) => s.idleShare)), 3 * 9 * N));
    const of = (key) => series(long, "a", (s) => s.association[key]);
    expectFigure(row, "unpaired_share", shareOf(of("unpaired"), of("users")));
    expect(without).toMatchObject({ replicates: N, patterns: 3, stations: 9, unpaired_share: null });
  });

  it("read no other point's summaries for a filter on a parameter", async () => {
    const [plan] = await store.query(
      "EXPLAIN (ANALYZE, FORMAT json) SELECT coverage FROM coverage WHERE bandwidth_mhz = 20",
    );
    const operators = (node) => [node, ...node.children.flatMap(operators)];
    const unnested = operators(JSON.parse(plan.explain_value)).filter(
      (node) => node.operator_type === "UNNEST" && node.operator_cardinality > 0,
    );
    expect(unnested.map((node) => node.operator_cardinality)).toEqual([2 * N * 81]);
  });

  it("are the same to the last digit whatever order the results came in", async () => {
    await withStore(path(), async (other) => {
      await other.register(plan);
      const order = range(0, N).map((i) => (i * 17 + 5) % N);
      await other.commit(
        order.flatMap((replicate) => [long, plain].map((at) => batch(plan, at, [replicate]))),
      );
      for (const view of ["throughput", "coverage", "gains", "user_throughput", "pattern_stats"])
        expect(await other.query(`FROM ${view} ORDER BY ALL`)).toEqual(
          await store.query(`FROM ${view} ORDER BY ALL`),
        );
    });
  });

  it("explain every table, view and column", async () => {
    const unexplained = await store.query(`
      SELECT table_name, column_name FROM duckdb_columns() WHERE NOT internal AND comment IS NULL
        AND column_name NOT IN (SELECT column_name FROM duckdb_columns() WHERE table_name = 'points' AND comment IS NOT NULL)
      UNION ALL SELECT table_name, NULL FROM duckdb_tables() WHERE comment IS NULL
      UNION ALL SELECT view_name, NULL FROM duckdb_views() WHERE comment IS NULL AND NOT internal`);
    expect(unexplained).toEqual([]);
  });
});

describe("a file with one replicate, in which nobody is served", () => {
  it("has no intervals and no NaN, in a plain DuckDB client under any name", async () => {
    const [file, one] = [path(), campaign({ points: [long], replicates: 1 })];
    const result = batch(one, long, [0], undefined, (at, scheme, replicate) => {
      const summary = summaryOf(at, scheme, replicate);
      if (scheme !== "b") return summary;
      const nothing = { throughput: 0, edgeThroughput: 0, squaredThroughput: 0, counts: new Float64Array() };
      const longRun = { ...summary.longRun, ...nothing };
      return {
        ...summary,
        edgeThroughput: 0,
        sumThroughput: 0,
        users: 0,
        above: new Float64Array(81),
        longRun,
      };
    });
    await withStore(file, (store) => store.register(one).then(() => store.commit([result])));

    const client = await (
      await DuckDBInstance.create(":memory:", { autoload_known_extensions: "false" })
    ).connect();
    await client.run(`ATTACH '${file}' AS other (READ_ONLY)`);
    const read = async (sql) => (await client.runAndReadAll(sql)).getRowObjects();
    for (const view of ["throughput", "coverage", "gains", "user_throughput", "pattern_stats"]) {
      const cells = (await read(`FROM other.${view}`)).flatMap(Object.entries);
      expect(
        cells.filter(([name, value]) => (name.endsWith("_ci") ? value !== null : Number.isNaN(value))),
      ).toEqual([]);
      expect(cells.length).toBeGreaterThan(0);
    }
    expect(await read("SELECT p5, p50, jain FROM other.user_throughput WHERE scheme = 'b'")).toEqual([
      { p5: 0, p50: 0, jain: null },
    ]);
    expect(await read("SELECT DISTINCT ratio FROM other.gains WHERE baseline = 'b'")).toEqual([
      { ratio: null },
    ]);
  });
});
