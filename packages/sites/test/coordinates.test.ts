import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseAngle } from "../src/coordinates/parse-angle.ts";
import { parseNumber } from "../src/coordinates/parse-number.ts";
import { parsePair } from "../src/coordinates/parse-pair.ts";
import { read } from "./files.ts";

describe("an angle", () => {
  it.each([
    ["48,5", 48.5, undefined],
    ["4.85e+01", 48.5, undefined],
    ["４８．５", 48.5, undefined],
    ["-0°30'", -0.5, undefined],
    ["48.5° North", 48.5, "N"],
    ["48-30-36 N", 48.51, "N"],
    ["48 deg 30 min 36 sec S", 48.51, "S"],
    ["48d30m36s", 48.51, undefined],
    ["48d30m36S", 48.51, "S"],
    ["48°30'36\".9", 48.51025, undefined],
    ["48.30.36 N", 48.51, "N"],
    ["23S303690", 23.51025, "S"],
    ["13E3036", 13.51, "E"],
    ["0133036E", 13.51, "E"],
    ["4830.6 N", 48.51, "N"],
    ["55°30' с.ш.", 55.5, "N"],
    ["48°29'60\"", 48.5, undefined],
  ])("reads %s", (text, degrees, hemisphere) => {
    expect(parseAngle(text)?.degrees).toBeCloseTo(degrees, 10);
    expect(parseAngle(text)?.hemisphere).toBe(hemisphere);
  });

  it.each([
    "",
    "n/a",
    "NaN",
    "Infinity",
    "0x30",
    "48°61'",
    "48°30'61\"",
    "48.5°30'",
    "48.864.114",
    "ca. 48",
    "(48.5)",
    "48.5-",
    "N48S",
    "48.5 m",
    "30'",
    "1,234.5",
  ])("refuses %j", (text) => expect(parseAngle(text)).toBeUndefined());
});

describe("a pair", () => {
  it.each([
    ["48,86 2,35", "48,86", "2,35", false],
    ["48,86;2,35", "48,86", "2,35", false],
    ["48,86,2,35", "48,86", "2,35", false],
    ["2.35,48.86,0", "2.35", "48.86", false],
    ["48° 51' 2° 21'", "48° 51'", "2° 21'", false],
    ["N 48,86 E 2,35", "E 2,35", "N 48,86", true],
    ["48 51 N, 2 21 30 E", "2 21 30 E", "48 51 N", true],
    ["485136N0022100E", "0022100E", "485136N", true],
    ["lat=48.86&lon=2.35", "2.35", "48.86", true],
    ["Lat 48.86 Long 2.35", "2.35", "48.86", true],
  ])("splits %s", (text, first, second, ordered) =>
    expect(parsePair(text)).toEqual({ first, second, ordered }),
  );

  it.each([
    "48,86",
    "POINT EMPTY",
    "LINESTRING(1 2, 3 4)",
    "MULTIPOINT(1 2, 3 4)",
    '{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}',
  ])("refuses %s", (text) => expect(parsePair(text)).toBeUndefined());
});

describe("a number", () => {
  it.each([
    ["1.234.567,5", 1234567.5],
    ["1,234,567.5", 1234567.5],
    ["1\u202f234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
  ])("reads %s with no hint", (text, value) =>
    expect(parseNumber(text, () => expect.unreachable())).toBe(value),
  );

  it("asks which mark 1,234 has", () => {
    expect([parseNumber("1,234", () => "comma"), parseNumber("1,234", () => "point")]).toEqual([1.234, 1234]);
  });
});

describe("a seeded fuzz", () => {
  const pieces = [
    ..."0123456789.,;:-+ °'\"NSEWOdms()[]{}\t\n|e′″−",
    "48",
    "2.35",
    "POINT",
    "lat",
    "lon",
    '"coordinates":',
    "\0",
    "1e308",
  ];
  const noise = (most) =>
    fc.array(fc.constantFrom(...pieces), { maxLength: most }).map((list) => list.join(""));

  it("gives each text a finite value or none", () => {
    const property = fc.property(noise(14), (text) => {
      const pair = parsePair(text);
      const angles = [text, pair?.first ?? "", pair?.second ?? ""].map(
        (each) => parseAngle(each)?.degrees ?? 0,
      );
      return angles.every(Number.isFinite) && Math.abs(parseNumber(text, () => "point")) !== Infinity;
    });
    fc.assert(property, { seed: 1, numRuns: 10_000 });
  });

  it("reads back any angle from degrees, minutes and seconds", () => {
    const marks = fc.constantFrom(
      ["°", "'", '"'],
      ["° ", "′ ", "″"],
      [" ", " ", " "],
      [":", ":", ""],
      ["d ", "m ", "s "],
    );
    const property = fc.property(
      fc.nat(179),
      fc.nat(59),
      fc.nat(5999),
      marks,
      fc.boolean(),
      (d, m, s, [a, b, c], before) => {
        const digits = `${d}${a}${m}${b}${s / 100}${c}`;
        expect(parseAngle(before ? `W${digits}`.trim() : `${digits}W`)).toEqual({
          degrees: expect.closeTo(d + m / 60 + s / 360_000, 10),
          hemisphere: "W",
        });
      },
    );
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });

  it("ends each damaged file in stations that account for every row, or in a clear error", async () => {
    const samples = [
      "id,lat,lon\na,48.1,2.1\nb,48.2,2.3\nc,48.3,2.2\n",
      "x;y\n1000,5;2000\n1.500,25;2500\n3000;100\n",
      'geo_point_2d,n\n"48.1, 2.1",a\n"48°12\'N 2°18\'E",b\nPOINT(2.2 48.3),c\n',
      '{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"MultiPoint","coordinates":[[2.1,48.1],[2.3,48.2]]}}]}',
    ];
    const edits = fc.array(fc.tuple(fc.nat(200), fc.nat(3), noise(3)), { minLength: 1, maxLength: 3 });
    const endings = new Set();
    const property = fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
      const text = changes.reduce(
        (old, [at, cut, added]) => old.slice(0, at % old.length) + added + old.slice((at % old.length) + cut),
        sample,
      );
      const sites = await read(text).catch((error) => error);
      endings.add(sites.name);
      if (sites instanceof Error)
        return void expect(`${sites.name} ${sites.message}`).toMatch(
          /^InputError \S+\.csv: (?!.*(undefined|NaN))/,
        );
      expect([...sites.topology.stations, ...sites.topology.window].every(Number.isFinite)).toBe(true);
      expect(sites.ids.length + sites.merged + sites.skipped.length).toBe(sites.rows);
    });
    await fc.assert(property, { seed: 3, numRuns: 400 });
    expect(endings).toEqual(new Set([undefined, "InputError"]));
  });
});

it("projects places to whole centimetres, so that a projection's last digits reach no point id", async () => {
  const { topology } = await read("lat,lon\n48.1371,11.5754\n48.1452,11.5581\n48.1299,11.5833\n");
  expect(topology.stations.some((metres) => !Number.isInteger(metres))).toBe(true);
  for (const metres of topology.stations) expect(metres).toBe(Number(metres.toFixed(2)));
});

it("rounds the degrees that it computes for merged rows, and keeps those that a file gives", async () => {
  const { lonLat } = await read("lat,lon\n48.13710,11.57540\n48.13713,11.57542\n48.123456789,11.5\n");
  expect([...lonLat]).toEqual([11.57541, 48.137115, 11.5, 48.123456789]);
});
