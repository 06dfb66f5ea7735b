import { join } from "node:path";
import { loadCampaign } from "@chromacell/campaign";
import { planSites, queryResults, runCampaign } from "@chromacell/library";
import { Random } from "@chromacell/random";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, it } from "vitest";
import { describeInBrowser, mapAtRest, PHONE } from "./support/browser.ts";
import { sandbox } from "./support/cli.ts";

const box = sandbox();
const rowsOf = (name) => parse(box.read(name), { columns: true });
const csv = (...rows) => rows.join("\n");

// A synthetic town: nine sites on a rough grid, with three sectors each.
const random = new Random(11, 0, "town");
const SITES = Array.from({ length: 9 }, (_, i) =>
  [i % 3, Math.floor(i / 3)].map((at) => Math.round(500 * at + 150 * random.uniform())),
);
const CELLS = SITES.flatMap(([x, y], site) =>
  [30, 150, 270].map((azimuth, k) => [`${site}-${k}`, site, x, y, azimuth, 20 + site, 4, k]),
);
const SHEET = box.write(
  "cells.csv",
  csv("SECTOR_ID,ENODEBID,x,y,AZIMUTH,HEIGHT,ELECTTILT,MECHTILT", ...CELLS),
);
const UMA = [
  "--sectors",
  "file",
  "--propagation",
  "uma",
  "--carrier-ghz",
  "1.9",
  "--users-per-slot",
  "1",
  "--set",
  "radio.scheduler=fair",
  "--set",
  "radio.fading=gamma",
  "--user-antennas",
  "1",
  "--rate",
  "shannon",
];
const QUICK = ["--set", "trials.replicates=6", "--set", "trials.slots=48"];

const summary = {};
beforeAll(async () => {
  const { stdout, stderr, status } = await box.run([
    "plan",
    "cells.csv",
    ...UMA,
    ...QUICK,
    "--max-degree",
    "4",
    "--runners",
    "1",
    "--cluster-size",
    "3",
    "--format",
    "json",
  ]);
  expect(status, stderr).toBe(0);
  Object.assign(summary, JSON.parse(stdout));
});

describe("a plan from gains", () => {
  it("writes the campaign that simulates exactly its timetable, and gives its gains again", async () => {
    const out = box.path("again.duckdb");
    await runCampaign(box.path("plan/campaign.yaml"), { out, runners: 1 });
    const ratios = await queryResults(
      out,
      "SELECT scheme, ratio FROM gains WHERE baseline = 'uncoordinated' AND metric = 'mean' AND case_name = 'always busy'",
    );
    expect(Object.fromEntries(ratios.map(({ scheme, ratio }) => [scheme, ratio]))).toEqual(
      Object.fromEntries(summary.gains.schemes.map(({ scheme, mean }) => [scheme, mean.ratio])),
    );
    const p5 = Object.fromEntries(
      (await queryResults(out, "SELECT scheme, p5 FROM user_throughput WHERE case_name = 'always busy'")).map(
        (row) => [row.scheme, row.p5],
      ),
    );
    for (const { scheme, p5: gain } of summary.gains.schemes)
      expect(gain.ratio).toBeCloseTo(p5[scheme] / p5.uncoordinated, 6);

    const ids = rowsOf("plan/stations.csv").map(({ id }) => id);
    const planned = new Set(
      rowsOf("plan/timetable.csv").map(({ station, pattern, cluster }) => `${station} ${pattern} ${cluster}`),
    );
    // Only a run of single frames keeps a row for each link.
    const links = box.path("links.duckdb");
    const set = ["trials.slots=1", "output.users=all", "schemes=coloring", "cases=always busy"];
    await runCampaign(box.path("plan/campaign.yaml"), { out: links, runners: 1, set });
    const served = await queryResults(
      links,
      `SELECT DISTINCT station, slot AS pattern, cluster FROM user_results WHERE scheme = 'coloring'`,
    );
    expect(served.length).toBeGreaterThan(20);
    expect(
      served
        .map(({ station, pattern, cluster }) => `${ids[station]} ${pattern} ${ids[cluster]}`)
        .filter((row) => !planned.has(row)),
    ).toEqual([]);
  });

  it("says that a plan which leaves users out loses, what does better, and that its baseline is weak", () => {
    expect(summary).toMatchObject({
      from: "survey",
      stations: 27,
      clusterSize: 3,
      gains: { weakBaseline: true },
    });
    expect(summary.gains.schemes.map(({ scheme }) => scheme)).toEqual([
      "coloring",
      "cosited",
      "balanced",
      "user-centric",
    ]);
    expect(summary.gains.assumptions).toMatch(
      /4 antennas, 1 user a slot, fair scheduling.*10 users a station.*perfect channel/,
    );
    expect(summary.gains.verdict).toMatch(
      /^With stations always busy, this plan is worse than no coordination.*never serves.*The best timetable here is --scheme balanced.*plan with --users-per-slot 2 and --cluster-size 2/,
    );
  });

  it("has the same whole graph of neighbours whatever the cluster size", async () => {
    const { stdout } = await box.run([
      "plan",
      "cells.csv",
      ...UMA,
      ...QUICK,
      "--max-degree",
      "4",
      "--no-simulate",
      "--out",
      "pairs",
    ]);
    expect(stdout).toContain("was not simulated");
    expect(box.read("pairs/neighbors.csv")).toBe(box.read("plan/neighbors.csv"));
    expect(rowsOf("plan/neighbors.csv").reduce((sum, { weight }) => sum + Number(weight), 0)).toBeCloseTo(
      1,
      4,
    );
  });

  it("warns of heights that the model is not meant for", async () => {
    const { summary } = await planSites(SHEET, { sectors: "file", propagation: "umi", simulate: false });
    expect(summary.warnings).toEqual([
      expect.stringMatching(/umi is meant for station heights from 3 to 25 m.* 9 of the file's/),
    ]);
  });

  it("is still written if its simulation is stopped", async () => {
    const running = box.start([
      "plan",
      "cells.csv",
      ...UMA,
      ...QUICK,
      "--set",
      "trials.replicates=100000",
      "--out",
      "stopped",
    ]);
    await running.waitFor(/runner/);
    running.child.kill("SIGTERM");
    expect(await running.done).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("what it gains is not known"),
    });
    expect(box.read("stopped/plan.html")).toContain("was not simulated");
  });

  it.each([
    [[...UMA, "--carrier-ghz", "500"], /--carrier-ghz/],
    [[...UMA, "--cluster-size", "5"], /--antennas/],
    [["--scheme", "cosited", "--sectors", "1"], /needs --sectors/],
    [["--height-column", "HEIGHT", "--sectors", "3"], /--height-column needs --sectors file/],
    [["--set", "layout.kind=grid"], /--set takes no layout.kind/],
  ])("refuses %j in the words of its flags", async (flags, mend) => {
    const { status, stderr } = await box.run(["plan", "cells.csv", ...flags, "--out", "none"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(mend)]);
  });
});

describe("a table of neighbours", () => {
  const TABLE = box.write(
    "handovers.csv",
    csv("SCELL,NCELL,HOATT", "0-0,4-2,90", "4-2,0-0,10", "0-0,1-2,40", "8-1,7-0,5", "8-1,9-9,5"),
  );

  it("is the graph that the plan follows", async () => {
    const plan = await planSites(SHEET, { sectors: "file", neighbors: TABLE, maxDegree: 1, simulate: false });
    expect(plan.patterns).toEqual([
      [
        ["0-0", "4-2"],
        ["7-0", "8-1"],
      ],
    ]);
    expect(plan.summary).toMatchObject({ from: "neighbors", servedArea: expect.closeTo(105 / 145, 12) });
    expect(plan.summary.warnings.join()).toContain('"9-9"');
  });

  it("limits balanced to its pairs, and is part of a point's id, as a sector's tilt is", async () => {
    const plan = await planSites(SHEET, {
      sectors: "file",
      neighbors: TABLE,
      usersPerSlot: 1,
      antennas: 16,
      simulate: false,
    });
    const pairs = new Set(plan.patterns.flat().map((pair) => pair.join()));
    expect([
      pairs.size > 0,
      [...pairs].filter((pair) => !["0-0,4-2", "0-0,1-2", "7-0,8-1"].includes(pair)),
    ]).toEqual([true, []]);
    await plan.write(box.path("own"));
    box.write("more.csv", `${box.read("handovers.csv")}\n0-0,1-2,1`);
    const changes = [
      [],
      ["patterns.neighbors=../more.csv"],
      ["layout.tiltColumn=MECHTILT"],
      ["layout.heightColumn=HEIGHT"],
    ];
    const ids = await Promise.all(
      changes.map(async (set) => (await loadCampaign(box.path("own/campaign.yaml"), set)).points[0].id),
    );
    expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 1, 2, 0]);
  });
});

describe("a table of gains", () => {
  // A station sends 40 dBm, and the noise over 10 MHz with a noise figure of 4 dB is -100 dBm: an SNR of 140 dB at 1 m.
  // The table is 35 dB weaker, so that noise matters.
  const users = Array.from({ length: 200 }, () => [1100 * random.uniform(), 1100 * random.uniform()]);
  const dbm = ([x, y], [siteX, siteY]) => 5 - 40 * Math.log10(Math.hypot(x - siteX, y - siteY));
  box.write("users.csv", csv("x,y", ...users));
  box.write(
    "long.csv",
    csv(
      "point,station,power_dbm",
      ...users.flatMap((user, i) => SITES.map((site, id) => [i, id, dbm(user, site)])),
    ),
  );
  box.write(
    "wide.csv",
    csv(
      ["x", "y", ...SITES.keys()],
      ...users.map((user) => [...user, ...SITES.map((site) => dbm(user, site))]),
    ),
  );

  async function figures(name, own, radio) {
    const out = box.path(`${name}.duckdb`);
    const campaign = {
      name,
      layout: { kind: "sites", file: SHEET, window: [0, 0, 1100, 1100] },
      users: { ...own, edge: "gain" },
      radio: { antennas: 4, ...radio },
      patterns: { from: "survey" },
      schemes: ["coloring", "balanced", "dynamic", "uncoordinated"],
      trials: { replicates: 20, drops: 10 },
      output: { users: 0 },
    };
    await runCampaign(campaign, { out, runners: 1 });
    return queryResults(out, "SELECT * FROM throughput ORDER BY scheme");
  }

  it.each(["long", "wide"])(
    "that is %s, and holds the power law, gives the power law's figures for the same users",
    async (shape) => {
      const modelled = await figures("law", { file: box.path("users.csv") }, { snrDb: 105 });
      const measured = await figures(
        shape,
        { gains: box.path(`${shape}.csv`), powerOf: "carrier" },
        { bandwidthMhz: 10, noiseFigureDb: 4 },
      );
      expect(measured).toHaveLength(4);
      for (const [i, row] of measured.entries())
        for (const metric of ["sum_throughput", "edge_throughput"])
          expect(Math.abs(row[metric] - modelled[i][metric]), `${metric} of ${row.scheme}`).toBeLessThan(
            Math.hypot(row[`${metric}_ci`], modelled[i][`${metric}_ci`]),
          );
    },
  );

  it("would not with 6 dB more noise", async () => {
    const modelled = (await figures("law", { file: box.path("users.csv") }, { snrDb: 105 })).at(-1);
    const noisy = (
      await figures("noisy", { gains: box.path("long.csv") }, { bandwidthMhz: 40, noiseFigureDb: 4 })
    ).at(-1);
    expect(modelled.sum_throughput - noisy.sum_throughput).toBeGreaterThan(
      modelled.sum_throughput_ci + noisy.sum_throughput_ci,
    );
  });

  it("is refused beside a propagation model", async () =>
    expect(planSites(SHEET, { gains: box.path("long.csv"), propagation: "uma" })).rejects.toThrow(
      /takes the place of propagation/,
    ));
});

describeInBrowser("the map of a plan from gains", (open) => {
  it("has the gains, and gives the best server's timetable where the reader taps", async () => {
    const { page, errors, requests } = await open(join(box.folder, "plan/plan.html"), PHONE);
    expect(await page.textContent("#gains")).toContain(summary.gains.verdict + summary.gains.assumptions);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.fill("#search input", "4-0");
    await page.keyboard.press("Enter");
    expect(await page.textContent("#card")).toContain(
      "azimuth 30°, height 24 m, tilt 4°, of which mechanical 0°",
    );
    // The middle site is now in the middle, and its third sector faces west.
    await mapAtRest(page);
    const { x, y, width, height } = await page.locator("#map").boundingBox();
    await page.touchscreen.tap(x + width / 2 - 30, y + height / 2);
    expect(await page.textContent("#card b")).toBe("4-2");
    const partners = rowsOf("plan/timetable.csv")
      .filter(({ station }) => station === "4-2")
      .flatMap((row) => row.partners.split(" + "));
    const listed = await page.locator("#card li > :first-child").allTextContents();
    expect(listed.filter((text) => text !== "idle").sort()).toEqual(
      [...new Set(partners)]
        .filter(Boolean)
        .map((id) => `with ${id}`)
        .sort(),
    );
    expect([errors, requests]).toEqual([[], []]);
  });
});
