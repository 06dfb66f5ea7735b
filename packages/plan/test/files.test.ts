import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "@chromacell/random";
import { afterAll, describe, expect, it } from "vitest";
import { save } from "../../sites/test/files.ts";
import { planSites, writePlan } from "../src/index.ts";

const root = mkdtempSync(join(tmpdir(), "chromacell-plan-"));
afterAll(() => rmSync(root, { recursive: true }));

const EXACT = { scheme: "coloring", sectors: 1, simulate: false };

async function written(content, options = {}) {
  const folder = mkdtempSync(join(root, "out-"));
  const sitePlan = await planSites(save(content), { ...EXACT, ...options });
  await writePlan(sitePlan, folder);
  const text = (name) => readFileSync(join(folder, name), "utf8");
  const rows = (name) =>
    text(name)
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
  return { ...sitePlan, folder, text, rows, features: JSON.parse(text("regions.geojson")).features };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);
const ringsOf = ({ geometry: { type, coordinates } }) =>
  type === "Polygon" ? coordinates : coordinates.flat();
const areaOf = ([[x0, y0], ...ring]) =>
  sum(ring.slice(1).map(([x, y], i) => (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0))) / 2;
const holds = (ring, x, y) =>
  ring
    .slice(1)
    .filter(
      ([bx, by], i) =>
        by > y !== ring[i][1] > y && x < bx + ((y - by) * (ring[i][0] - bx)) / (ring[i][1] - by),
    ).length %
    2 ===
  1;

const random = new Random(2, 0, "sites");
const xy = (points) => `x,y\n${points.join("\n")}`;
const scatter = (count, place) =>
  Array.from({ length: count }, () => place(random.uniform(), random.uniform()));
const TOWN = xy(scatter(40, (u, v) => [2000 * u, 1500 * v]));

describe("pairs.csv", () => {
  it("has the paper's toy example: six regions in three patterns", async () => {
    const toy = await written("x,y\n0,0\n1000,0\n500,866\n500,289", { window: [-1000, -1000, 2000, 2000] });
    expect(toy.summary).toMatchObject({ rows: 4, stations: 4, regions: 6, patterns: 3, servedArea: 1 });
    expect(toy.text("pairs.csv")).toMatch(/^station_a,station_b,pattern,area_m2\n0,1,\d,/);
    expect(sum(toy.rows("pairs.csv").map((row) => Number(row[3])))).toBeCloseTo(9e6, 2);
  });

  it("gives the served area of the summary, and of the choice that another run reports", async () => {
    const { rows, summary } = await written(TOWN, { maxDegree: 3 });
    const served = rows("pairs.csv").filter(([, , pattern]) => pattern !== "");
    expect(sum(served.map((row) => Number(row[3]))) / summary.area).toBeCloseTo(summary.servedArea, 8);
    expect(summary.regions - served.length).toBe(summary.unpairedRegions);
    const { choices } = (await planSites(save(TOWN), EXACT)).summary;
    expect(choices[2]).toMatchObject({ maxDegree: 3, servedArea: expect.closeTo(summary.servedArea, 12) });
  });

  it("under balanced, has each station once in each pattern, paired or alone", async () => {
    const { rows } = await written(TOWN, { scheme: "balanced", frame: 12, surveyUsers: 20 });
    const timed = rows("pairs.csv").filter(([, , pattern]) => pattern !== "");
    const slots = timed.flatMap(([a, b, pattern]) => [a, b].filter(Boolean).map((id) => `${id} ${pattern}`));
    expect([slots.length, new Set(slots).size]).toEqual([40 * 12, 40 * 12]);
  });
});

describe("regions.geojson", () => {
  const turn = (i, j) => [452_000 + 200 * (0.8 * i - 0.6 * j), 5_411_000 + 200 * (0.6 * i + 0.8 * j)];
  it.each([
    ["a town", TOWN, {}],
    ["a town with a short range", TOWN, { maxRange: 150 }],
    [
      "two stations",
      xy([
        [0, 0],
        [500, 0],
      ]),
      {},
    ],
    ["collinear stations", xy([0, 1, 2, 4].map((i) => [300 * i, 100 * i])), {}],
    [
      "cocircular stations",
      xy([...Array(8).keys()].map((i) => [500 * Math.cos(i * 0.7), 500 * Math.sin(i * 0.7)])),
      {},
    ],
    ["a turned lattice in UTM", xy([...Array(25).keys()].map((k) => turn(k % 5, Math.floor(k / 5)))), {}],
    ["near-duplicates", `${TOWN}\n700,700\n700.000000001,700`, { mergeRadius: 0 }],
    ["stations outside the window", TOWN, { window: [500, 500, 1200, 1000] }],
  ])("has closed, counter-clockwise outlines with each pair's area, for %s", async (_, content, options) => {
    const { features, summary } = await written(content, options);
    expect(features).toHaveLength(summary.regions);
    expect(summary.stations).toBe(summary.rows);
    for (const feature of features) {
      for (const ring of ringsOf(feature)) expect([ring.at(-1), areaOf(ring) > 0]).toEqual([ring[0], true]);
      expect(Math.abs(sum(ringsOf(feature).map(areaOf)) - feature.properties.area_m2)).toBeLessThan(1);
      if (!options.maxRange && !options.window) expect(feature.geometry.type).toBe("Polygon");
    }
  });

  it("puts each place in the region of its two nearest stations, cut at the antimeridian", async () => {
    const place = (size) => (u, v) => [
      ((540 + size * (u - 0.5) + 180) % 360) - 180,
      -16.8 + size * (v - 0.5),
    ];
    const stations = scatter(30, place(0.1));
    const { features, text } = await written(`lon,lat\n${stations.join("\n")}`);
    expect(text("regions.geojson")).not.toContain("crs");
    for (const ring of features.flatMap(ringsOf)) {
      expect(ring.every(([lon]) => Math.abs(lon) <= 180 && Math.sign(lon) === Math.sign(ring[0][0]))).toBe(
        true,
      );
      expect(areaOf(ring)).toBeGreaterThan(0);
    }
    for (const [lon, lat] of scatter(100, place(0.04))) {
      // On WGS 84 at 16.8° S, a degree east is 0.9632 of a degree north.
      const away = ([x, y]) => Math.hypot((((x - lon + 540) % 360) - 180) * 0.9632, y - lat);
      const nearest = [...stations.keys()].sort((a, b) => away(stations[a]) - away(stations[b])).slice(0, 2);
      const found = features.filter((feature) => ringsOf(feature).some((ring) => holds(ring, lon, lat)));
      expect(found.map(({ properties: p }) => [Number(p.station_a), Number(p.station_b)])).toEqual([
        nearest.sort((a, b) => a - b),
      ]);
    }
  });
});

describe("stations.csv", () => {
  it("has each station's place, name and rows, and keeps a formula as text", async () => {
    const { text } = await written(
      "id,name,lat,lon\n=1+1,@a,48.85,2.35\n=1+1,,48.85,2.35\nb,B,48.86,2.34\n=1+1,,48.85,2.35",
    );
    expect(text("stations.csv")).toMatch(
      /^id,x,y,lat,lon,name,rows,lines\n'=1\+1,[\d.-]+,[\d.-]+,48\.85,2\.35,'@a,3,2\.\.3 5\nb,/,
    );
    expect(text("pairs.csv")).toContain("\n'=1+1,b,0,");
  });
});

it.each([
  [{ maxDegree: 3, frame: 8 }, ['frame has no effect without scheme: "balanced".']],
  [{ scheme: "balanced", maxDegree: 3 }, ['maxDegree has no effect without scheme: "coloring".']],
  [{ maxDegree: 3, maxSpread: 2 }, ['maxSpread has no effect without maxDegree: "even".']],
  [{ maxDegree: "even", maxSpread: 2 }, []],
])("warns of any option that %j leaves unused", async (options, warnings) => {
  expect((await planSites(save("x,y\n0,0\n500,0"), options)).summary.warnings).toEqual(warnings);
});

describe("timetable.csv and neighbors.csv", () => {
  it("have each station's partner in each pattern, and each pair's share of the land", async () => {
    const { rows, summary } = await written(TOWN);
    const paired = rows("pairs.csv").filter(([, , pattern]) => pattern !== "");
    const expected = paired.flatMap(([a, b, pattern]) => [
      `${a} ${pattern} ${a} ${b}`,
      `${b} ${pattern} ${a} ${a}`,
    ]);
    const busy = rows("timetable.csv").filter(([, , role]) => role !== "idle");
    expect(
      busy
        .map(([station, pattern, , cluster, partner]) => `${station} ${pattern} ${cluster} ${partner}`)
        .sort(),
    ).toEqual(expected.sort());
    expect(rows("timetable.csv")).toHaveLength(40 * summary.patterns);
    expect(rows("neighbors.csv").map(([a, b, weight]) => [a, b, Number(weight)])).toEqual(
      rows("pairs.csv").map(([a, b, , area]) => [a, b, expect.closeTo(area / summary.area, 6)]),
    );
  });
});

it("writes KML that gives the stations back, with their names as text", async () => {
  const { folder, text, sites } = await written(
    'id,lat,lon\n<b>&\u0001,48.85,2.35\n"]]>",48.86,2.34\nc,48.84,2.33',
  );
  const again = (await planSites(join(folder, "plan.kml"), EXACT)).sites;
  expect([again.ids, again.lonLat]).toEqual([["<b>&\\x01", "]]>", "c"], sites.lonLat]);
  expect(text("plan.kml").match(/<LineString>/g)).toHaveLength(3);
});

describe("the folder", () => {
  const ALWAYS = [
    "campaign.yaml",
    "neighbors.csv",
    "pairs.csv",
    "plan.html",
    "regions.geojson",
    "stations.csv",
    "timetable.csv",
  ];

  it("gets the plan's files and nothing else, and never loses the site file", async () => {
    const { folder } = await written(TOWN);
    expect(readdirSync(folder).sort()).toEqual(ALWAYS);
    const input = join(folder, "stations.csv");
    writeFileSync(input, TOWN);
    await expect(writePlan(await planSites(input), folder)).rejects.toThrow(/is the site file/);
    expect(readFileSync(input, "utf8")).toBe(TOWN);
  });

  it("loses an older plan's KML, but keeps a user's own campaign", async () => {
    const { folder, text } = await written("lat,lon\n48.85,2.35\n48.86,2.34");
    writeFileSync(join(folder, "campaign.yaml"), "name: mine");
    const { spared } = await writePlan(await planSites(save(TOWN)), folder);
    expect([spared, text("campaign.yaml")]).toEqual([[join(folder, "campaign.yaml")], "name: mine"]);
    expect(readdirSync(folder).sort()).toEqual(["campaign-loads.csv", ...ALWAYS]);
  });
});
