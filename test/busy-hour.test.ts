import { join } from "node:path";
import { planSites, queryResults, runCampaign } from "@chromacell/library";
import { Random } from "@chromacell/random";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { describeInBrowser, PHONE } from "./support/browser.ts";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const rowsOf = (name) => parse(box.read(name), { columns: true });
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

// A synthetic town: six sites on a rough grid, with three sectors each.
const random = new Random(5, 0, "town");
const CELLS = Array.from({ length: 6 }, (_, site) => {
  const [x, y] = [site % 3, Math.floor(site / 3)].map((at) =>
    Math.round(1000 + 500 * at + 250 * random.uniform()),
  );
  return [30, 150, 270].map((azimuth, k) => [`S${site}-${k}`, `S${site}`, x, y, azimuth]);
}).flat();
const SHEET = box.write("sheet.csv", ["cell,site,x,y,azimuth", ...CELLS].join("\n"));
const RADIO = { propagation: "uma", antennas: 4, scheduler: "adaptive", fading: "multipath", rate: "nr" };
const table = (name, header, value) =>
  box.write(
    name,
    [`cell,${header}`, ...truth.map((cell) => [CELLS[cell.station][0], value(cell)])].join("\n"),
  );
const meanMiss = (name) =>
  mean(rowsOf(name).map(({ utilization }, i) => Math.abs(utilization - truth[i].utilization)));

// The truth has far more users in the east than in the west.
const places = Array.from({ length: 2000 }, () => [
  800 + 1600 * random.uniform(),
  850 + 1050 * random.uniform(),
]);
const PEOPLE = box.write(
  "people.csv",
  ["x,y,weight", ...places.map(([x, y]) => [x, y, (x - 600) ** 2])].join("\n"),
);
const truth = [];
const summary = {};
beforeAll(async () => {
  const out = box.path("truth.duckdb");
  await runCampaign(
    {
      name: "truth",
      seed: 9,
      layout: { kind: "sites", file: SHEET, sectors: "file" },
      users: { file: PEOPLE, antennas: 2 },
      radio: RADIO,
      traffic: { offeredMbps: 30, timeout: 2, warmup: 0.5, seconds: 2 },
      patterns: { surveyUsers: 1 },
      schemes: ["uncoordinated"],
      trials: { replicates: 40 },
    },
    { out },
  );
  truth.push(...(await queryResults(out, "SELECT * FROM cell_traffic ORDER BY station")));
  table("volumes.csv", "DL volume (GB)", ({ served_mbps }) => (served_mbps * 3600) / 8000);
  const { stdout, stderr, status } = await box.run([
    "plan",
    "sheet.csv",
    "--demand",
    "volumes.csv",
    "--format",
    "json",
  ]);
  expect(status, stderr).toBe(0);
  Object.assign(summary, JSON.parse(stdout));
}, 600_000);

it("the view cell_traffic agrees with the files' own rows", async () => {
  const rows = await queryResults(
    box.path("truth.duckdb"),
    "SELECT count(*) AS files, avg(mbps) AS mbps FROM file_results GROUP BY station ORDER BY station",
  );
  expect(truth.map(({ files, mean_mbps, gain }) => [files, mean_mbps, gain])).toEqual(
    rows.map(({ files, mbps }) => [files, expect.closeTo(mbps, 3), 1]),
  );
});

describe("given the volumes that a simulation served, plan", () => {
  it("finds its cells' utilisations within 0.05 on average, which one figure for all would not", () => {
    const usual = mean(truth.map(({ utilization }) => utilization));
    expect(mean(truth.map(({ utilization }) => Math.abs(utilization - usual)))).toBeGreaterThan(0.06);
    expect(meanMiss("plan/cells.csv")).toBeLessThan(0.05);
  });

  it("simulates that load, 1.5 and 2 times it, and the ideal radio", () => {
    const { loads, ideal, verdict, backhaul } = summary.gains;
    const served = mean(truth.map(({ served_mbps }) => served_mbps));
    expect([...loads, ideal].map(({ baseline }) => baseline.offeredMbps / served)).toEqual(
      [1, 1.5, 2, 1].map((times) => expect.closeTo(times, 2)),
    );
    expect(ideal.baseline.mbps).toBeGreaterThan(1.2 * loads[0].baseline.mbps);
    expect(verdict).toMatch(/^At your busy hour, this plan, balanced, gains/);
    expect(Object.keys(backhaul)).toEqual(["balanced", "cosited", "user-centric"]);
  });

  it("gives cells' gains that add up to the network's", () => {
    const cells = rowsOf("plan/cells.csv");
    const total = (of) => mean(cells.map((cell) => cell.files * cell.mean_mbps * of(cell)));
    expect(total(({ gain }) => 1 + Number(gain)) / total(() => 1)).toBeCloseTo(
      summary.gains.schemes[0].mean.ratio,
      2,
    );
    expect(
      cells.filter(
        ({ files, gain_ci, utilization_ci }) => files > 20 && !(gain_ci > 0 && utilization_ci > 0),
      ),
    ).toEqual([]);
  });

  it("writes the campaign that gives the same gains", async () => {
    const out = box.path("again.duckdb");
    await runCampaign(box.path("plan/campaign.yaml"), {
      out,
      set: ["cases=busy hour", "schemes=balanced,uncoordinated"],
    });
    const [{ ratio }] = await queryResults(
      out,
      "SELECT ratio FROM gains WHERE scheme = 'balanced' AND metric = 'file_mean'",
    );
    expect(ratio).toBe(summary.gains.schemes[0].mean.ratio);
  });
});

it("given utilisations, plan finds the loads that give them, and may simulate only a part", async () => {
  const demand = table("busy.csv", "PRB utilization (%)", ({ utilization }) => 100 * utilization);
  const plan = await planSites(SHEET, {
    demand,
    simulatedStations: 15,
    set: ["radio.fading=explicit", "trials.replicates=6"],
  });
  await plan.write(box.path("part"));
  const cells = rowsOf("part/cells.csv").map((cell, i) => ({ ...cell, wanted: truth[i].utilization }));
  const simulated = cells.filter(({ utilization }) => utilization !== "");
  expect([cells.length, simulated.length > 5, simulated.length <= 15]).toEqual([18, true, true]);
  expect(mean(simulated.map(({ utilization, wanted }) => Math.abs(utilization - wanted)))).toBeLessThan(0.05);
  expect(plan.summary.gains.method).toMatch(/^Only the 15 of 18 stations/);
});

describeInBrowser("the page of a busy hour", (open) => {
  it("has the verdict, each load's table, and a cell's figures as cells.csv does", async () => {
    const { page, errors } = await open(join(box.folder, "plan/plan.html"), PHONE);
    expect(await page.textContent("#gains")).toContain(summary.gains.verdict);
    expect(await page.locator("#gains table").count()).toBe(4);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.fill("#search input", "S4-1");
    await page.keyboard.press("Enter");
    const { utilization } = rowsOf("plan/cells.csv").find(({ station }) => station === "S4-1");
    expect(await page.textContent("#card")).toContain(`${(100 * utilization).toFixed(1)}%`);
    expect(errors).toEqual([]);
  });
});
