import { describe, expect, it } from "vitest";
import { read, refusal } from "./files.ts";

const N = Number.NaN;
const sectors = (content, options = {}) => read(content, { sectors: "file", ...options });

/** Reads a sheet with a lone sector on each site, whose other columns are given. */
async function sheet(header, rows, options = {}) {
  const lines = rows.map((row, i) => `${500 * i};${i % 2};90;${row}`);
  const { topology, warnings, notes } = await sectors([`x;y;azimuth;${header}`, ...lines].join("\n"), {
    maxRange: 500,
    ...options,
  });
  const columns = Object.entries(topology.deployment).map(([name, values]) => [name, [...values]]);
  return { ...Object.fromEntries(columns), said: [...warnings, ...notes].join("\n") };
}

describe("sectors from the file", () => {
  const TOWN = "ENODEBID,SECTOR_ID,x,y,AZIMUTH\n7,7-0,0,0,0\n7,7-1,3,4,120\n8,8-0,900,0,-30\n7,7-5,0,0,120";

  it("are a station for each site and azimuth, in the cells' ids", async () => {
    const sites = await sectors(TOWN);
    expect(sites).toMatchObject({
      ids: ["7-0", "7-1", "8-0"],
      lines: [[2], [3, 5], [4]],
      merged: 1,
      sectors: { siteIds: ["7", "8"] },
    });
    const { stations, deployment } = sites.topology;
    expect([[...stations], [...deployment.site], [...deployment.azimuth]]).toEqual([
      [1.5, 2, 1.5, 2, 900, 0],
      [0, 0, 1],
      [0, 120, 330],
    ]);
    expect(sites.warnings.join()).toContain('share a site and an azimuth at 1 station: "7-1"');
  });

  it("are left alone without the option, with a note of what went unused", async () => {
    const { ids, topology, notes } = await read(TOWN);
    expect([ids, topology.deployment]).toEqual([["7", "8"], undefined]);
    expect(notes.join()).toMatch(/Not used: "AZIMUTH".*--sectors file/);
    expect((await read(TOWN, { sectors: 3 })).ids).toEqual(["7-1", "7-2", "7-3", "8-1", "8-2", "8-3"]);
    expect(await refusal(sectors("x,y\n0,0\n500,0"))).toMatch(/no azimuths found.*--azimuth-column/);
  });

  it.each([
    ["site_id,sector", ["A,1", "A,2", "B,1"], ["A-1", "A-2", "B-1"]],
    ["site_id,note", ["A,", "A,", "B,"], ["A@10", "A@130", "B@10"]],
    ["id,note", ["p,", "q,", "r,"], ["p", "q", "r"]],
    ["基站编号,小区名称", ["1,甲", "1,乙", "2,丙"], ["甲", "乙", "丙"]],
  ])("take their ids from %s", async (header, [a, b, c], ids) =>
    expect((await sectors(`x,y,azimuth,${header}\n0,0,10,${a}\n0,0,130,${b}\n900,0,10,${c}`)).ids).toEqual(
      ids,
    ),
  );

  it.each([
    [
      ["120", "240", "360"],
      [120, 240, 0],
    ],
    [
      ["0", "120", "360"],
      [0, 120, N],
    ],
    [["360"], [N]],
    [["0", "0", "0"], [N]],
    [
      ["", "omni", "45°", "999"],
      [N, 45],
    ],
  ])("read the azimuths %j of a site as %j", async (written, expected) => {
    const { topology } = await sectors(
      ["x,y,方位角(*)", "900,0,10", ...written.map((each) => `0,0,${each}`)].join("\n"),
    );
    expect([...topology.deployment.azimuth].slice(1)).toEqual(expected);
  });

  it("turn with the grid: 3° east of UTM's meridian at 60° N, true north is 3° · sin 60° to the west", async () => {
    const sites = await sectors("lat,lon,azimuth\n60,6,90\n60.01,6,90", { crs: "EPSG:32631" });
    expect([sites.topology.deployment.azimuth[0], sites.sectors.azimuth[0]]).toEqual([
      expect.closeTo(90 - 2.598, 1),
      90,
    ]);
  });

  it("have heights in any unit, and say which were missing or absurd", async () => {
    const { height, said } = await sheet("ALTITUDE ANTENNE", ["35,2", "31m", "220'", "0", "", "597"]);
    expect(height).toEqual([35.2, 31, 67.06, N, N, N]);
    expect(said).toMatch(
      /missing or 0 at 2 stations \(lines 5, 6\).*at 1 station, such as "597" \(line 7\).*--station-height stands in/,
    );
    expect((await sheet("h;height", ["a;-3,3", "b;20"])).said).toMatch(
      /Below the ground.*1 row.*--where height=min:0/,
    );
    expect((await sheet("height", ["-3,3", "20", ""], { where: { height: "min:0" } })).height).toEqual([
      20,
      N,
    ]);
    expect((await sheet("Height (ft)", ["100", "30 m"])).height).toEqual([30.48, 30]);
    expect((await sheet("altitude", ["35", "40"])).height).toBeUndefined();
    expect((await sheet("height", ["35", "40"], { heightColumn: "none" })).height).toBeUndefined();
  });

  it.each([
    ["height", "HEIGHT|Height(m)|AlturaAntena|tower_height|天线挂高|挂高"],
    ["tilt", "ELECTTILT|TOTLETILT|Etilt|Tilt_E|Additional Electrical Downtilt (°)|电下倾角|总下倾角"],
    ["mechanicalTilt", "MECHTILT|Mech. Tilt|M-Tilt|M_Tilt|M Tilt (deg)|Tilt_M|机械下倾角"],
    ["powerDbm", "小区功率|Power (dBm)|TxPowerdBm|Max Power (D Bm)"],
    ["peakGainDbi", "天线增益|Antenna gain (dBi)"],
    ["beamwidth", "Beamwidth|HBW (deg)"],
  ])("find the %s under each of its names", async (column, names) => {
    for (const name of names.split("|"))
      expect((await sheet(name, ["12", "13"]))[column], name).toEqual([12, 13]);
  });

  it("take the total tilt, or else add its parts", async () => {
    const rows = ["6;2;8", "6;-1;", ";3;", ";;", "2;2;9"];
    const { tilt, mechanicalTilt, said } = await sheet("ELECTTILT;MECHTILT;TOTLETILT", rows);
    expect(tilt).toEqual([6, 6, 0, N, 7]);
    expect(mechanicalTilt).toEqual([2, -1, 3, 0, 2]);
    expect(said).toContain("not the sum of its parts at 1 station (line 6)");
    expect(
      (await sheet("ELECTTILT;MECHTILT;TOTLETILT", rows, { electricalTiltColumn: "ELECTTILT" })).tilt[4],
    ).toBe(2);
    expect((await sheet("tilt", ["-4", "-6", "0"])).tilt).toEqual([4, 6, 0]);
  });

  it("keep the mechanical tilt apart, whichever two of the three a sheet has", async () => {
    for (const [header, row] of [
      ["M_Tilt;E_Tilt", "1;5"],
      ["Tilt;M Tilt", "6;1"],
      ["Tilt;Etilt", "6;5"],
      ["Tilt_M;Tilt_E", "-1;-5"],
    ])
      expect(await sheet(header, [row, row]), header).toMatchObject({ tilt: [5, 5], mechanicalTilt: [1, 1] });
    expect((await sheet("etilt;mtilt", ["4;0", "6;0"])).mechanicalTilt).toBeUndefined();
    expect((await sheet("mtilt", ["4", "6"])).said).toContain("Only the mechanical tilt was found");
  });

  it("name a column that looks like a tilt and is not used", async () => {
    expect((await sheet("tilt;Digital Tilt", ["4;3", "6;3"])).said).toContain(
      'named like a tilt: "Digital Tilt"',
    );
    expect((await sheet("tilt;Tilt type", ["4;fixed", "6;remote"])).said).not.toContain("named like");
  });

  it("read tenths of a degree, by the header or by the values", async () => {
    expect((await sheet("Tilt(0.1degree)", ["20", "5"])).tilt).toEqual([2, 0.5]);
    expect(await sheet("electricalAntennaTilt;mtilt", ["20;2", "40;0"])).toMatchObject({
      tilt: [2, 4],
      mechanicalTilt: [2, 0],
      said: expect.stringContaining("--tilt-unit degrees"),
    });
    expect((await sheet("tilt", ["20", "25"], { tiltUnit: "degrees" })).tilt).toEqual([20, 25]);
    expect((await sheet("Tilt (°)", ["20", "25"])).tilt).toEqual([20, 25]);
  });

  it("have powers in dBm, and never a reference signal's", async () => {
    expect((await sheet("小区功率", ["59.8W", "43 dBm"])).powerDbm).toEqual([47.77, 43]);
    expect((await sheet("Power (W)", ["20", "40"])).powerDbm).toEqual([43.01, 46.02]);
    expect(await sheet("power", ["20", "40"])).toMatchObject({
      powerDbm: [20, 40],
      said: expect.stringContaining("--power-unit W"),
    });
    expect((await sheet("power", ["20", "100"])).powerDbm).toEqual([43.01, 50]);
    expect((await sheet("power", ["20", "40"], { powerUnit: "W" })).powerDbm).toEqual([43.01, 46.02]);
    const reference = await sheet("参考信号功率", ["15.2", "12.2"]);
    expect([reference.powerDbm, reference.said]).toEqual([
      undefined,
      expect.stringContaining("one subcarrier"),
    ]);
  });
});
