import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSites } from "@chromacell/sites";
import { describe, expect, it, onTestFinished } from "vitest";
import { exported, save } from "../../sites/test/files.ts";
import { planSites, writePlan } from "../src/index.ts";
import { pairsOf } from "../src/pairs.ts";
import { withRadioOfSites } from "../src/plan-defaults.ts";

const CELLS = exported("cells.csv");
const setupOf = async (file, options = {}) => (await planSites(file, options)).campaign.points[0].setup;
const grid = (spacing, header = "", more = (_) => "") =>
  save(
    [
      `x,y${header}`,
      ...Array.from(
        { length: 9 },
        (_, i) => `${1000 + spacing * (i % 3)},${spacing * Math.floor(i / 3)}${more(i)}`,
      ),
    ].join("\n"),
  );

describe("a plan with no options", () => {
  it("is balanced, on the sheet's sectors and carrier, and is to be simulated", async () => {
    const { summary, campaign } = await planSites(CELLS);
    expect(summary).toMatchObject({
      scheme: "balanced",
      from: "survey",
      stations: 21,
      servedArea: 1,
      warnings: [],
    });
    expect(campaign.points[0].setup.radio.propagation).toMatchObject({ model: "uma", carrierGhz: 0.806 });
    expect(campaign.points[0].setup.radio).toMatchObject({
      scheduler: "adaptive",
      usersPerSlot: 4,
      fading: "multipath",
      rate: "nr",
      multipath: { csiDelayMs: 5 },
    });
    expect((await setupOf(CELLS, { carrierGhz: 2 })).radio.propagation.carrierGhz).toBe(2);
  });

  it.each([
    [200, "", "umi"],
    [200, ",30", "uma"],
    [600, "", "uma"],
    [3000, "", "rma"],
  ])("takes sites %i m apart%s for %s", async (spacing, height, model) => {
    const { radio } = await setupOf(grid(spacing, `,azimuth${height && ",height"}`, () => `,90${height}`));
    expect([radio.propagation.model, radio.sectorAntenna.tilt]).toEqual([model, model === "rma" ? 6 : 12]);
  });

  it("takes a town among more rural sites for a town", async () => {
    const square = (side, spacing, x0) =>
      Array.from(
        { length: side * side },
        (_, i) => `${x0 + spacing * (i % side)},${spacing * Math.floor(i / side)}`,
      );
    const sites = await readSites(
      save(["x,y", ...square(14, 500, 1000), ...square(16, 3000, 10_000)].join("\n")),
    );
    expect(withRadioOfSites({}, sites, "flag").notes).toEqual([
      "Where they are densest, the sites are about 540 m apart, which fits --propagation uma.",
    ]);
  });

  it("fills a sheet's gaps with its own medians", async () => {
    const { radio } = await setupOf(
      grid(600, ",azimuth,height,tilt", (i) => (i ? `,90,${30 + i},3` : ",90,,")),
    );
    expect([radio.propagation.stationHeight, radio.sectorAntenna.tilt]).toEqual([35, 3]);
  });

  it("is compared with cosited only where a site has several sectors", async () => {
    const { summary, campaign } = await planSites(exported("one-sector-a-site.csv"));
    expect([summary.stations, campaign.schemes.map(({ scheme }) => scheme.name)]).toEqual([
      7,
      ["balanced", "user-centric", "uncoordinated"],
    ]);
  });

  it("is not simulated over mixed layers, unless it is told to be", async () => {
    const mixed = grid(600, ",band", (i) => (i % 2 ? ",L800" : ",L1800"));
    const { campaign, summary } = await planSites(mixed);
    expect([campaign, summary.warnings.at(-1)]).toEqual([
      undefined,
      expect.stringMatching(/not simulated.*mixed carriers/),
    ]);
    expect((await planSites(mixed, { simulate: true })).campaign).toBeDefined();
  });
});

it("a limit on partners means coloring, which is exact only with no sectors, radio or simulation", async () => {
  const exact = { maxDegree: 3, sectors: 1, simulate: false };
  const changes = [{}, { sectors: undefined }, { simulate: undefined }, { antennas: 8 }];
  const plans = await Promise.all(changes.map((change) => planSites(CELLS, { ...exact, ...change })));
  expect(plans.map(({ summary }) => `${summary.scheme} ${summary.from}`)).toEqual([
    "coloring geometry",
    ...Array(3).fill("coloring survey"),
  ]);
});

it("cells that a table of neighbours does not name serve alone", async () => {
  const folder = mkdtempSync(join(tmpdir(), "chromacell-plan-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const scheme of ["coloring", "balanced"]) {
    await writePlan(
      await planSites(CELLS, { scheme, neighbors: exported("neighbours-one-district.csv") }),
      folder,
    );
    const rows = readFileSync(join(folder, "timetable.csv"), "utf8").trim().split("\n").slice(1);
    const others = rows.filter((row) => !/^(7001-1|7001-2|7002-3),/.test(row)).map((row) => row.split(","));
    expect([new Set(others.map(([id]) => id)).size, new Set(others.map((row) => row[2]))]).toEqual([
      18,
      new Set(["alone"]),
    ]);
  }
});

it("RSRP is set against the noise of one subcarrier", async () => {
  const noiseOf = async (options) =>
    (await setupOf(exported("three-sites.csv"), { gains: exported("ss-rsrp.csv"), ...options })).users.demand
      .gains.noiseDbm;
  // Thermal noise is -174 dBm/Hz, the noise figure is 9 dB, and subcarriers fill nine tenths of the band.
  const over = (hertz) => expect.closeTo(-165 + 10 * Math.log10(hertz), 1);
  expect([
    await noiseOf(),
    await noiseOf({ subcarrierKhz: 15 }),
    await noiseOf({ powerOf: "carrier" }),
  ]).toEqual([over(30e3 / 0.9), over(15e3 / 0.9), over(20e6)]);
});

it.each(["balanced", "coloring"])(
  "%s plans no pair that only a handful of surveyed users want",
  async (scheme) => {
    const fewestOf = async (set) => {
      const planned = await planSites(CELLS, {
        usersPerSlot: 1,
        surveyUsers: 200,
        scheme,
        ...(scheme === "coloring" && { maxDegree: "none" }),
        set: [...set, "radio.fading=explicit", "trials.slots=320"],
      });
      const each = planned.summary.area / (21 * planned.campaign.points[0].setup.patterns.surveyUsers);
      const paired = [...pairsOf(planned)].filter(({ status }) => status === "paired");
      return Math.round(Math.min(...paired.map(({ area }) => area / each)));
    };
    expect(await fewestOf([])).toBeGreaterThanOrEqual(10);
    expect(await fewestOf(["patterns.leastUsers=1"])).toBeLessThan(10);
  },
);

it.each(["balanced", "coloring"])(
  "%s joins no stations that are further apart than the limit",
  async (scheme) => {
    const furthest = async (options) => {
      const planned = await planSites(CELLS, { scheme, usersPerSlot: 1, ...options });
      const at = planned.sites.topology.stations;
      const paired = [...pairsOf(planned)].filter(({ status }) => status === "paired");
      return [
        Math.max(
          ...paired.map(({ a, b }) => Math.hypot(at[2 * a] - at[2 * b], at[2 * a + 1] - at[2 * b + 1])),
        ),
        planned.campaign.points[0].setup.patterns.maxDistance,
      ];
    };
    const [free, limit] = await furthest({});
    expect([free > 500, limit, await furthest({ maxDistance: 500 })]).toEqual([true, 3000, [0, 500]]);
  },
);

it("gives a small cell as many surveyed users as a large one", async () => {
  // Sites on a line across the window have strips for cells, of which the first two are a thirteenth of it.
  const file = save(["x,y", ...[1050, 1150, 1250, 2750].map((x) => `${x},1100`)].join("\n"));
  const { plan } = await planSites(file, { window: [1000, 1000, 3600, 1200], propagation: "power-law" });
  const shareOf = (a, b) =>
    plan.graph.area[
      plan.graph.area.findIndex(
        (_, edge) => `${plan.graph.pairs.subarray(2 * edge, 2 * edge + 2)}` === `${a},${b}`,
      )
    ] / plan.graph.area.reduce((sum, area) => sum + area);
  // The first cell's users and half of the second's have those two as their nearest.
  expect(shareOf(0, 1)).toBeCloseTo(1.5 / 4, 1);
});
