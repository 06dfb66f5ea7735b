import { describe, expect, it } from "vitest";
import { OPERATORS, PLAIN, read } from "./files.ts";

describe("the reader warns", () => {
  const towns = [
    "x,y",
    ...[0, 1e5].flatMap((at) => [`${at},0`, `${at + 300},50`, `${at},4000`, `${at + 300},4100`]),
  ].join("\n");
  const packed = Array.from({ length: 40 }, (_, i) => `48.${10 + i}${10 + i},2.${55 - i}${59 - i}`).join(
    "\n",
  );
  it.each([
    ["of a stray", `${PLAIN}\n48.855,2.345\n50.1,2.35`, /Strays.*1 row.*line 7.*--bbox/],
    ["of (0, 0)", `${PLAIN}\n0,0`, /line 6: it is at \(0, 0\)/],
    ["of several operators", OPERATORS, /operators are mixed.*--where Opérateur=Nord/],
    [
      "of several carriers",
      "Carrier,x,y\nNorth,0,0\nSouth,500,0",
      /operators are mixed.*--where Carrier=North/,
    ],
    ["of several network codes", "PLMN,x,y\n00101,0,0\n00102,500,0", /--where PLMN=00101/],
    [
      "of several UTM zones",
      "zone,x,y\n31U,720000,5411000\n32U,280000,5411000",
      /zones 31, 32.*--where zone=31U/,
    ],
    ["of OpenCelliD's estimates", "mcc,net,samples,lat,lon\n1,1,1,48.8,2.3\n1,1,1,48.9,2.4", /not masts/],
    [
      "of cells that are switched off",
      "Active,x,y\nTrue,0,0\nFalse,500,0",
      /not on the air.*--where Active=True/,
    ],
    [
      "of cells that are not built yet",
      "status,x,y\nOn air,0,0\nPlanned,500,0\nproposed,0,500\n,500,500",
      /2 rows with "Planned", "proposed".*--where status=not:Planned --where status=not:proposed/,
    ],
    ["of minutes and seconds written as decimals", `lat,lon\n${packed}`, /DD\.MMSS/],
    [
      "of a line that lacks a field",
      "n,lat,lon,h\na,48.8,2.3,1\n48.9,12.4,1\nc,48.7,2.3,1",
      /shifted on these: 3/,
    ],
  ])("%s", async (_, content, warning) => expect((await read(content)).warnings.join("\n")).toMatch(warning));

  it("of empty land only where it is kept", async () => {
    const { topology, notes, warnings } = await read(towns);
    expect([topology.maxRange, warnings]).toEqual([expect.closeTo(620, -2), []]);
    expect(notes.join()).toMatch(/mostly empty land.*left out/);
    const kept = await read(towns, { maxRange: Infinity });
    expect([kept.topology.maxRange, kept.warnings.join()]).toEqual([
      undefined,
      expect.stringMatching(/mostly empty land.*--max-range 6\d0/),
    ]);
  });

  it("of empty land by the spacing of sites, not of their unmerged sectors", async () => {
    const sectors = (sites) =>
      ["x,y", ...sites.flatMap(([x, y]) => [`${x},${y}`, `${x + 20},${y}`])].join("\n");
    const town = [0, 500].flatMap((x) => [0, 500].map((y) => [x, y]));
    expect((await read(sectors(town))).topology.maxRange).toBeUndefined();
    const two = [...town, ...town.map(([x, y]) => [x + 1e5, y])];
    expect((await read(sectors(two))).topology.maxRange).toBe(1000);
  });

  it("of neither a frequency as an operator nor the bands of one zone", async () => {
    const content = "carrier,zone,x,y\nL800,31T,450000,5316000\nL1800,31U,450000,5317000";
    expect((await read(content)).warnings).toEqual([expect.stringMatching(/^Several carriers/)]);
  });

  it("of nothing in a clean file", async () => expect((await read(PLAIN)).warnings).toEqual([]));
});
