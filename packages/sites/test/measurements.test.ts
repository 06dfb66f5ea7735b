import { describe, expect, it } from "vitest";
import { readGains, readNeighbors } from "../src/index.ts";
import { read, refusal, save, workbook } from "./files.ts";

const SHEET =
  "site_id,cell_id,cell name,x,y,azimuth\nS,7-0,East,0,0,90\nS,7-1,West,0,0,270\nT,8-0,Hill,900,300,200";
const cells = await read(SHEET, { sectors: "file" });
const plain = (record) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, value.length ? [...value] : value]));

describe("a table of neighbours", () => {
  const neighbors = (content, options = {}, sites = cells) =>
    readNeighbors(save(content), sites, options, "neighbors");
  const GRAPH = { stations: 3, pairs: [0, 1, 0, 2], area: [15, 2] };

  it.each([
    "station_a,station_b,weight\n7-0,7-1,15\n7-0,8-0,2",
    "Handovers in May\n\nCITY;SCELL;NCELL;HOATT;HOSUCC\nX;8-0;7-0;2;1\nX;7-0;7-1;10;9\nX;7_1;7_0;5;5",
    "Source eNodeB ID,Source Cell ID,Target eNodeB ID,Target Cell ID,HO Attempts\n7,0,7,1,15\n8,0,7,0,2",
    "source node,source cell,target node,target cell,attempts\n7.0,0.0,7.0,1.0,15\n8.0,0.0,7.0,0.0,2",
    "source eci,target eci,attempts\n1792,1793,15\n2048,1792,2",
    "von,nach,n\neast,WEST,15\nHill,East,2",
    '[{"source":"7-0","target":"7-1","count":15},{"source":"7-0","target":"8-0","count":2}]',
    workbook({
      Notes: [["x"]],
      Data: [
        ["源小区", "目标小区", "切换次数"],
        ["7-0", "7-1", 15],
        ["7-0", "8-0", 2],
      ],
    }),
  ])("%#: adds both directions, whatever its form", async (content) => {
    const { graph, warnings } = await neighbors(content);
    expect([plain(graph), warnings]).toEqual([GRAPH, []]);
  });

  it("reports the ids that it cannot match, and incomplete rows", async () => {
    const { graph, warnings } = await neighbors(
      "cell,neighbor,weight\n7-0,7-1,15\n7-0,8-0,2\n7-0,9-9,2\nS,8-0,1\n7-0,,4\n7-0,8-0,-1",
    );
    expect(plain(graph)).toEqual(GRAPH);
    expect(warnings.join("\n")).toMatch(
      /2 rows with no cell.*lines 6, 7.*\n.*2 rows with 15% of the weight.*"9-9", "S"/,
    );
  });

  it("adds cells' handovers up by site, where sites are the stations", async () =>
    expect(
      plain(
        (await neighbors("cell,neighbor,weight\n7-0,8-0,2\n8-0,7-1,3\n7-0,7-1,9", {}, await read(SHEET)))
          .graph,
      ),
    ).toEqual({
      stations: 2,
      pairs: [0, 1],
      area: [5],
    }));

  it("is refused if it is of another network, or its weight is in doubt", async () => {
    expect(await refusal(neighbors("cell,neighbor,weight\n1,2,3"))).toMatch(
      /no row joins.*"1", "2".*like "7-0"/,
    );
    expect(await refusal(neighbors("cell,neighbor,weight\n7-0,7-1,1,500"))).toContain(
      "line 2 has 4 fields, not 3",
    );
    const content = "cell,neighbor,may attempts,june attempts\n7-0,7-1,1,15\n7-0,8-0,1,2";
    expect(await refusal(neighbors(content))).toContain(
      'patterns.neighborsColumns: "cell,neighbor,may attempts"',
    );
    expect(plain((await neighbors(content, { columns: "cell,neighbor,june attempts" })).graph)).toEqual(
      GRAPH,
    );
  });

  it.each(["rank", "distance_m", "N_EARFCN", "Priority"])(
    "counts each row once beside a %s",
    async (name) => {
      const { graph, warnings } = await neighbors(`source,target,${name}\n7-0,7-1,15\n7-0,8-0,2\n7-1,7-0,3`);
      expect([[...graph.area], warnings]).toEqual([[2, 1], []]);
    },
  );

  it("names a number that it does not know, with the option that weighs by it", async () => {
    const content = "7\t0\t7-1\t15\n8\t0\t7-0\t2";
    expect(plain((await neighbors(content, { columns: "1+2,3,4" })).graph)).toEqual(GRAPH);
    const { graph, warnings } = await neighbors("7-0\t7-1\t15\n8-0\t7-0\t2");
    expect([[...graph.area], warnings]).toEqual([
      [1, 1],
      [expect.stringContaining('neighborsColumns: "1,2,3"')],
    ]);
  });
});

describe("a table of gains", () => {
  const gains = (content, options = {}) => readGains(save(content), cells, options, "users");
  const POWERS = { first: [0, 2, 3], station: [0, 2, 1], powerDbm: [-70, -85.5, -90] };

  it.each([
    ["point,station,power_dbm\na,8-0,-85.5\nb,7-1,-90\na,7-0,-70\nTotal,7-0,-245.5", [0, 0, 0, 0]],
    [
      "x;y;Cell ID;Rx level (dBm)\n400;100;East;-70\n400;100;Hill;-85,5\n200;50;West;-90 dBm",
      [400, 100, 200, 50],
    ],
    ["Ray tracer\npoint,x,y,7-0,7-1,8-0\n1,400,100,-70,,-85.5\n2,200,50,-inf,-90,-999", [400, 100, 200, 50]],
    ["8-0 (dBm),7-1 (dBm),7-0 (dBm)\n-8.55e+01,NaN,-70\n,-90,", [0, 0, 0, 0]],
  ])("%#: is read long or wide", async (content, points) => {
    const file = await gains(content, { powerOf: "carrier" });
    expect([plain(file.powers), plain(file.demand), file.subcarrierKhz]).toEqual([
      POWERS,
      { points },
      undefined,
    ]);
  });

  it("averages repeated readings in milliwatts, knows RSRP, and takes weights", async () => {
    const file = await gains("point,cell,RSRP,RSSI,weight\na,7-0,-70,-50,3\na,7-0,-80,-50,3");
    expect(file.powers.powerDbm[0]).toBeCloseTo(10 * Math.log10(0.55e-7), 10);
    expect([file.subcarrierKhz, [...file.demand.weights]]).toEqual([15, [3]]);
  });

  it("reports the ids that it cannot match, and refuses losses", async () => {
    for (const content of ["point,station,dbm\na,7-0,-70\nb,9-9,-80", "point,7-0,7-1,9-9\na,-70,,\nb,,,-80"])
      expect((await gains(content)).warnings.join("\n")).toMatch(
        /1 id that no station has: "9-9".*\n.*no station: 1 point \(line 3\)/,
      );
    expect(await refusal(gains("point,station,power\na,7-0,120"))).toMatch(/"120".*losses/);
    expect(await refusal(gains("station,power\n7-0,-70"))).toContain("users.pointColumn");
  });
});
