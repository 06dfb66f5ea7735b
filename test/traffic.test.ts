import { runCampaign } from "@chromacell/library";
import { exportResults, queryResults } from "@chromacell/store";
import { beforeAll, expect, it } from "vitest";
import { readReports } from "../packages/report/src/read-report.ts";
import { sandbox } from "./support/cli.ts";
import { fingerprint } from "./support/fingerprint.ts";

const box = sandbox();
const out = box.path("loads.duckdb");
const query = (sql) => queryResults(out, sql);
const TABLES = ["traffic_summaries", "file_results", "traffic"];

const SMALL = {
  name: "loads",
  layout: { rows: 3, columns: 3, wrapAround: true },
  users: { perStation: 10 },
  radio: { rate: "attenuated", antennas: 4 },
  traffic: { fileMb: 0.1, timeout: 0.4, seconds: 1 },
  schemes: ["user-centric", "uncoordinated"],
  trials: { replicates: 10 },
};

let result = { summary: "", warnings: [] };
beforeAll(async () => {
  const sweep = { "traffic.offeredMbps": [15, 30, 45, 90] };
  result = await runCampaign({ ...SMALL, sweep }, { out, runners: 1 });
});

it("gives the figures that the files' own rows give", async () => {
  const rows = await query(`FROM traffic JOIN (
    SELECT point_id, scheme, count(*) AS n, avg(mbps) AS mean, avg(mbps) FILTER (is_edge) AS edge,
      quantile_disc(mbps, [0.05, 0.5, 0.95]) AS at_shares, avg(is_dropped::INT) AS lost, 8 * avg(size_mb) / avg(delay) AS flow
    FROM file_results GROUP BY ALL) USING (point_id, scheme)`);
  expect(rows).toHaveLength(8);
  for (const row of rows) {
    expect([row.files, row.mean_mbps, row.edge_mean_mbps, row.dropped]).toEqual(
      [row.n, row.mean, row.edge, row.lost].map((value) => expect.closeTo(value, 3)),
    );
    for (const [i, name] of ["p5_mbps", "p50_mbps", "p95_mbps"].entries())
      expect(Math.abs(row[name] - row.at_shares[i])).toBeLessThanOrEqual(0.02 * row[name]);
    if (row.dropped > 0) continue;
    expect(row.flow_mbps).toBeCloseTo(row.flow, 3);
    expect(row.served_mbps / row.offered_mbps).toBeCloseTo(1, 0.8);
  }
  const gains = await query(`SELECT g.ratio, CASE metric WHEN 'file_mean' THEN a.mean_mbps / b.mean_mbps
      WHEN 'file_edge_mean' THEN a.edge_mean_mbps / b.edge_mean_mbps ELSE a.p5_mbps / b.p5_mbps END AS own
    FROM gains g JOIN traffic a USING (point_id, scheme) JOIN traffic b ON b.point_id = g.point_id AND b.scheme = baseline
    WHERE metric LIKE 'file_%' AND g.offered_mbps = 30`);
  expect(gains).toHaveLength(6);
  for (const { ratio, own } of gains) expect(ratio).toBeCloseTo(own, 6);
});

it("finds what files gain, names the load, and says where the network is overloaded", async () => {
  const { summary, warnings } = result;
  expect(summary).toMatch(
    /user-centric gives files .* more throughput than no coordination \(5th percentile: \+/,
  );
  expect(summary).toMatch(/At the same 5th percentile, .* user-centric carries \d+ ± \d+% more traffic/);
  expect(summary).toContain("files of 0.1 MB for 10 users a station at 15 to 90 Mbit/s a station");
  expect(warnings[0]).toMatch(/overloaded.* \d+% under uncoordinated at load = 90 Mbit/);
  expect(warnings.join()).not.toMatch(/load = (15|30) /);
});

it("reports a load at which the scheme does have the baseline's 5th percentile", async () => {
  const [{ sections, closeUps }] = await readReports(out, {});
  const { figures } = sections[0];
  expect(figures[0].panels[0].draw(400, 300).markup).toMatch(/Utilisation under uncoordinated.*>\d+%</);
  expect(closeUps.all[0].figures[0].id).toBe("file-throughput");
  const { rows } = figures.find(({ id }) => id === "capacity-gain-by-offered-mbps");
  const { load_mbps, carried_mbps, p5_mbps } = rows.at(-1);
  const again = box.path("carried.duckdb");
  const traffic = { ...SMALL.traffic, offeredMbps: carried_mbps };
  await runCampaign({ ...SMALL, traffic, schemes: ["user-centric"] }, { out: again, runners: 1 });
  const [found] = await queryResults(again, "FROM traffic");
  expect(carried_mbps).toBeGreaterThan(1.1 * load_mbps);
  expect(found.p5_mbps / p5_mbps).toBeCloseTo(1, 0.7);
});

it("says when the warm-up was too short, beside a case with full buffers", async () => {
  const traffic = { offeredMbps: 100, fileMb: 0.1, warmup: 0, seconds: 0.3, timeout: 2 };
  const cases = [{ name: "cold", traffic }, { name: "full" }];
  const mixed = box.path("mixed.duckdb");
  const { warnings } = await runCampaign({ ...SMALL, traffic: {}, cases }, { out: mixed, runners: 1 });
  expect(warnings.join()).toMatch(/warm-up was too short.* in the case "cold"/);
  const [{ sections, closeUps }] = await readReports(mixed, {});
  expect(sections.map(({ title }) => title)).toEqual(["Traffic", "Gains", "Throughput and outage"]);
  expect(closeUps.all.map(({ tables }) => tables[0].header[1])).toEqual(["Load", "Edge throughput"]);
});

it("meets a utilisation and a precision, with the same rows from other runners, a folder and a resume", async () => {
  const campaign = { ...SMALL, traffic: { ...SMALL.traffic, utilization: 0.4 } };
  const trials = { replicates: 200, precision: 0.02 };
  const [file, folder] = [box.path("busy.duckdb"), box.path("busy")];
  await runCampaign({ ...campaign, trials }, { out: file, runners: 1 });
  await runCampaign({ ...campaign, trials: { replicates: 3 } }, { folder, runners: 1 });
  await runCampaign({ ...campaign, trials }, { folder, runners: 2 });
  expect(await fingerprint(folder, TABLES)).toEqual(await fingerprint(file, TABLES));

  const [plain, coordinated] = await queryResults(file, "FROM traffic ORDER BY scheme");
  expect(Math.abs(plain.utilization - 0.4)).toBeLessThan(0.02);
  expect(coordinated.offered_mbps).toBe(plain.offered_mbps);
  expect(plain.replicates).toBeGreaterThan(10);
  const widest = Math.max(...[plain, coordinated].map((row) => row.mean_mbps_ci / row.mean_mbps));
  expect(widest).toBeLessThanOrEqual(0.02);
  expect(widest).toBeGreaterThan(0.017);

  const merged = box.path("merged.duckdb");
  expect((await box.run(["merge", folder, out, "--out", merged])).status).toBe(0);
  expect((await box.run(["remove", merged, "--scheme", "user-centric", "--yes"])).status).toBe(0);
  const counted = "SELECT count(*) AS n FROM file_results WHERE scheme = 'uncoordinated'";
  const [[{ n: a }], [{ n: b }]] = [await queryResults(file, counted), await query(counted)];
  const exported = await exportResults(merged, {
    out: box.path("export"),
  });
  const rows = Object.fromEntries(exported.map(({ table, rows }) => [table, rows]));
  expect(rows).toMatchObject({ file_results: a + b, traffic: 5 });
});
