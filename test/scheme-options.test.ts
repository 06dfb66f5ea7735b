import { join } from "node:path";
import { queryResults, runCampaign, writeReport } from "@chromacell/library";
import { beforeAll, expect, it } from "vitest";
import { ROOT, sandbox } from "./support/cli.ts";

const box = sandbox();
const out = box.path("options.duckdb");
const KEY = "options.frequency-reuse.centreShare";
const SHARES = [0.2, 0.4, 0.8];

beforeAll(() => {
  const set = [
    `sweep.${KEY}=${SHARES}`,
    "trials={replicates: 3, drops: 2, slots: 8}",
    "output.percentiles=true",
    "layout.rows=2",
    "layout.columns=3",
  ];
  return runCampaign(join(ROOT, "examples", "frequency-reuse.yaml"), { out, runners: 1, set });
});

it("a swept option reaches the module on its runner, and is stored with the point", async () => {
  const rows = await queryResults(
    out,
    `SELECT (scheme_options ->> 'frequency-reuse.centreShare')::DOUBLE AS asked, 2 * max(time_share) AS given
     FROM user_results JOIN points USING (point_id)
     WHERE scheme = 'frequency-reuse' AND NOT is_edge GROUP BY ALL ORDER BY ALL`,
  );
  expect(rows).toEqual(SHARES.map((share) => ({ asked: share, given: expect.closeTo(share, 6) })));
});

it("a swept option is an axis of the report, which can be chosen and renamed by its key", async () => {
  const figures = box.path("figures");
  await writeReport(out, {
    out: box.path("all.html"),
    figures,
    labels: { [KEY]: "Centre band" },
    point: { [KEY]: 0.8 },
  });
  const name = "figures/edge-throughput-by-frequency-reuse--centre-share";
  const [header, ...lines] = box.read(`${name}.csv`).trim().split(/\r?\n/);
  expect(header).toMatch(/^frequency_reuse__centre_share,scheme,/);
  expect([...new Set(lines.map(Number.parseFloat))]).toEqual(SHARES);
  expect(box.read(`${name}.svg`)).toContain("Centre band");

  await writeReport(out, { out: box.path("one.html"), where: { [KEY]: 0.4 } });
  expect(box.read("one.html")).toContain("This shows 1 of the campaign");
});
