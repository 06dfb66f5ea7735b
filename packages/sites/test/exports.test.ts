import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readDemand, readGains, readNeighbors, readSites } from "../src/index.ts";
import { exported, read, refusal, save, workbook } from "./files.ts";

const sectorsOf = (name, options = {}) => readSites(exported(name), { sectors: "file", ...options }, "flag");
const textOf = (name) => readFileSync(exported(name), "utf8");
const cells = await sectorsOf("cells.csv");
const sum = (values) => [...values].reduce((total, value) => total + value, 0);

describe("a sheet of sectors", () => {
  it("from Atoll has both tilts, its transmitters' ids, and a filter for the inactive ones", async () => {
    const { ids, topology, warnings } = await sectorsOf("atoll-transmitters.csv");
    const { tilt, mechanicalTilt } = topology.deployment;
    expect([ids[0], tilt[0], mechanicalTilt[0]]).toEqual(["T7001-1", 4, 2]);
    expect(warnings).toEqual([expect.stringMatching(/not on the air.*6 rows.*--where Active=True/)]);
    const active = await sectorsOf("atoll-transmitters.csv", { where: { Active: "True" } });
    expect([active.ids.length, active.warnings]).toEqual([15, []]);
  });

  it.each(["azimuth-columns.csv", "azimuth-list.csv"])("%s has 21 sectors on 7 sites", async (name) => {
    const { ids, sectors, warnings } = await sectorsOf(name);
    expect([ids.length, sectors.siteIds.length, warnings]).toEqual([21, 7, []]);
    expect([ids.slice(2, 4), [...sectors.azimuth.slice(0, 4)]]).toEqual([
      ["S0-3", "S1-1"],
      [20, 140, 260, 21],
    ]);
  });

  it.each([
    "x,y,Azimuth 1,Tilt 1,Azimuth 2,Tilt 2,Azimuth 3,Tilt 3\n0,0,10,2,130,4,250,6\n900,0,,,90,3,-,",
    "x,y,Sector A Azimuth (°),Sector B Azimuth (°),Sector C Azimuth (°),Tilt_A,Tilt_B,Tilt_C\n0,0,10,130,250,2,4,6\n900,0,90,,,3,,",
    'x,y,azimuth,tilt\n0,0,"10,130,250","2,4,6"\n900,0,90,3',
    "x;y;azimuth;tilt\n0;0;10-130-250;2/4/6\n900;0;90,0;3",
  ])("%#: gives each sector of a row its own tilt", async (content) => {
    const { azimuth, tilt } = (await read(content, { sectors: "file" })).topology.deployment;
    expect([[...azimuth], [...tilt]]).toEqual([
      [10, 130, 250, 90],
      [2, 4, 6, 3],
    ]);
  });

  it.each([
    ["EARFCN", "6300", 0.806],
    ["earfcndl", "38400", 1.895],
    ["NR-ARFCN", "632628", 3.489],
    ["Frequency Band", "2585.0", 2.585],
    ["Freq (GHz)", "2.1", 2.1],
    ["band", "2.1GHz", 2.1],
    ["band", "4G 1800", 1.8],
    ["LTE_Band", "L18", 1.8],
    ["band", "20", 0.806],
    ["band", "n78", 3.55],
    ["technology", "5G", undefined],
    ["ARFCN", "62", undefined],
  ])("has the carrier of %s = %s", async (name, value, carrierGhz) =>
    expect((await read(`x,y,${name}\n0,0,${value}\n500,0,${value}`)).carrierGhz).toBe(carrierGhz),
  );
});

describe("a table of sites and one of transmitters", () => {
  const SITES = [
    ["Name", "Longitude", "Latitude", "Height"],
    ["A", 4.5, 54.5, 50],
    ["B", 4.51, 54.5, 50],
    ["Bare", 4.5, 54.51, 50],
  ];
  const TRANSMITTERS = [
    ["Site", "Transmitter", "Height (m)", "Azimuth"],
    ["A", "A_1", 30, 10],
    ["a", "A_2", 31, 130],
    ["B", "B_1", 32, 250],
    ["C", "C_1", 33, 90],
  ];
  const csv = (rows) => rows.join("\n");

  it.each([
    ["two files", () => read(csv(SITES), { sectors: "file", transmitters: save(csv(TRANSMITTERS)) })],
    ["one workbook", () => read(workbook({ Transmitters: TRANSMITTERS, Sites: SITES }), { sectors: "file" })],
  ])("are joined from %s", async (_, open) => {
    const { ids, lonLat, sectors, topology, warnings } = await open();
    expect([ids, sectors.siteIds, [...lonLat], [...topology.deployment.height]]).toEqual([
      ["A_1", "A_2", "B_1"],
      ["A", "B"],
      [4.5, 54.5, 4.5, 54.5, 4.51, 54.5],
      [30, 31, 32],
    ]);
    expect(warnings[0]).toMatch(/1 site that the table of sites lacks.*"C"/);
  });

  it("are refused in the wrong order, or if nothing joins them", async () => {
    expect(await refusal(read(csv(TRANSMITTERS)))).toContain("give this one as --transmitters");
    const transmitters = save("Site,Azimuth\nX,10\nY,20");
    expect(await refusal(read(csv(SITES), { transmitters }))).toContain(
      "no column of the transmitters names the sites",
    );
  });
});

describe("a drive test", () => {
  const gains = (file, options = {}, sites = cells) => readGains(file, sites, options, "flag");
  const heard = ({ powers, demand, subcarrierKhz }) => ({ powers, demand, subcarrierKhz });

  it.each([
    "drive-pci.csv",
    "drive-node-cell.txt",
    "drive-eci.csv",
    "drive-rsrp-index.csv",
    "drive-serving-and-neighbours.csv",
  ])("%s reads as the plain table does", async (name) => {
    const plain = heard(await gains(exported("drive-long.csv")));
    expect([plain.powers.station.length, plain.subcarrierKhz]).toEqual([240, 15]);
    expect(heard(await gains(exported(name)))).toEqual(plain);
  });

  it("means by a PCI the nearest cell that has it, and leaves out other carriers and technologies", async () => {
    const sites = await read(
      "cell,pci,earfcn,x,y,azimuth\nW,7,6300,0,0,90\nM,8,6300,500,300,180\nE,7,6300,1000,0,270",
      { sectors: "file" },
    );
    const log = [
      "x,y,NetworkTech,ARFCN,PSC,Level,NTech1,NARFCN1,NCell1,NPCI1,NRxLev1",
      "300,50,4G,6300,7,-80,4G,6300,,8,-90",
      "700,50,4G,6 300,7,-81,4G,1300,,8,-70",
      "500,50,HSPA,6300,8,-60,,,,,",
      "500,90,4G,1300,8,-60,4G,6300,,8,-99",
    ];
    const { powers, notes } = await gains(save(log.join("\n")), {}, sites);
    expect([[...powers.station], [...powers.powerDbm]]).toEqual([
      [0, 1, 2, 1],
      [-80, -90, -81, -99],
    ]);
    expect(notes.join()).toMatch(/another carrier or technology: 3 readings \("1300", "HSPA"\)/);
    expect(await refusal(gains(save("x,y,earfcn,pci,rsrp\n300,50,1300,7,-80"), {}, sites))).toContain(
      "Plan the carrier that was measured",
    );
  });

  it("skips a placeholder, with a warning", async () => {
    const three = await readSites(exported("three-sites.csv"));
    const [marked, blank] = await Promise.all(
      ["rsrp-minus-one.csv", "rsrp-blank.csv"].map((name) => gains(exported(name), {}, three)),
    );
    expect(heard(marked)).toEqual(heard(blank));
    expect(marked.warnings.join()).toMatch(/no received power in dBm.*"-1"/);
  });

  it("is of RSRP by its values where its header is silent, and is refused where they are too", async () => {
    expect((await gains(exported("drive-wide.csv"))).subcarrierKhz).toBe(15);
    const wide = (strongest) => save(`7001-1,7001-2\n${strongest},-100.5`);
    expect((await gains(wide(-55.5))).subcarrierKhz).toBeUndefined();
    expect(await refusal(gains(wide(-85.5)))).toMatch(/--power-of subcarrier.*--power-of carrier/);
    expect((await gains(wide(-85.5), { powerOf: "subcarrier", subcarrierKhz: 60 })).subcarrierKhz).toBe(60);
  });

  it("does not take powers that have lost their sign for a phone's steps", async () =>
    expect(await refusal(gains(save("point,cell,RSRP\na,7001-1,84\na,7001-2,96")))).toContain(
      "no received power in dBm",
    ));
});

it("a table of neighbours with its ids in two columns each reads as the plain one does", async () => {
  const [split, plain] = await Promise.all(
    ["neighbours-split-ids.csv", "ho.csv"].map((name) => readNeighbors(exported(name), cells)),
  );
  expect([split.graph, plain.graph.area.length]).toEqual([plain.graph, 60]);
});

describe("each cell's traffic", () => {
  const { stations, deployment } = cells.topology;
  /** The demand by the nearest site's best aimed sector, and the share of it within 50 m of a mast. */
  function landed({ points, weights }) {
    const [byCell, atMasts] = [cells.ids.map(() => 0), []];
    for (const [i, weight] of weights.entries()) {
      const offsets = cells.ids.map((_, s) => [
        points[2 * i] - stations[2 * s],
        points[2 * i + 1] - stations[2 * s + 1],
      ]);
      const cost = offsets.map(
        ([x, y], s) =>
          1e6 * Math.hypot(x, y) - Math.cos(Math.atan2(x, y) - (deployment.azimuth[s] * Math.PI) / 180),
      );
      const best = cost.indexOf(Math.min(...cost));
      byCell[best] += weight;
      if (Math.hypot(...offsets[best]) < 50) atMasts.push(weight);
    }
    return { byCell, atMasts: sum(atMasts) / sum(weights) };
  }
  const rowsOf = (name) =>
    textOf(name)
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
  const near = (values) => values.map((value) => expect.closeTo(value, 0));

  it.each([
    ["traffic-per-cell.csv", 3],
    ["kpi-per-cell.csv", 2],
  ])("in %s is spread over its land", async (name, column) => {
    const { demand, warnings } = await readDemand(exported(name), cells);
    const { byCell, atMasts } = landed(demand);
    expect([byCell, warnings]).toEqual([near(rowsOf(name).map((row) => Number(row[column]))), []]);
    // Discs of 50 m around the masts are about 3% of the land.
    expect(atMasts).toBeLessThan(0.05);
  });

  it("is shared among a site's sectors where rows name sites, or only their positions", async () => {
    const sites = rowsOf("cells.csv").filter((_, i) => i % 3 === 0);
    const tables = [
      ["Report\n\nsite,DL volume,UL volume", ...sites.map(([id], i) => [id, 30 * i, 7])],
      ["lat,lon,traffic", ...sites.map((row, i) => [row[4], row[5], 30 * i])],
    ];
    for (const rows of tables)
      expect(landed((await readDemand(save(rows.join("\n")), cells)).demand).byCell).toEqual(
        near(cells.ids.map((_, i) => 10 * Math.floor(i / 3))),
      );
  });

  it("adds a cell's days, gives the median to a cell with no row, and names what it cannot match", async () => {
    const content = "cell,traffic\n7001-1,10\n7001-1,30\n7001-2,20\n7001-3,0\n9-9,60\nTotal,120";
    const { demand, warnings } = await readDemand(save(content), cells);
    expect(landed(demand).byCell.slice(0, 4)).toEqual(near([40, 20, 0, 20]));
    expect(warnings.join("\n")).toMatch(/1 row with 50% of it.*"9-9"\.\n.*no row for 18 stations/);
  });

  it("is not what users with ids like the sites' have", async () => {
    const sites = await read("x,y\n0,0\n900,0\n400,800");
    const { demand } = await readDemand(save("id,x,y,weight\n0,300,100,1\n1,500,200,2\n2,400,300,3"), sites);
    expect([...demand.weights]).toEqual([1, 2, 3]);
  });
});
