import { describe, expect, it } from "vitest";
import { readCellLoads, readSites, readTimetable } from "../src/index.ts";
import { refusal, save } from "./files.ts";

const sites = await readSites(save("id,x,y\nA,1000,1000\nB,1500,1000\nC,1000,1600"));
const read = (lines, options) => readCellLoads(save(lines.join("\n")), sites, options, "flag");
const column = (header, values) => [`cell,${header}`, ...values.map((value, i) => `${"ABC"[i]},${value}`)];
const near = (of, values) => ({ of, values: values.map((value) => expect.closeTo(value, 9)) });
const loadsOf = async (lines, options) => {
  const { loads } = await read(lines, options);
  return loads && { of: loads.of, values: [...loads.values] };
};

describe("cells' loads", () => {
  // 9 GB in an hour is 20 Mbit/s.
  it.each([
    ["DL Traffic Volume (GB)", [9, 4.5, 0]],
    ["volume_gb", [9, 4.5, 0]],
    ["DL Payload [MByte]", [9000, 4500, 0]],
    ["Traffic (Gbit)", [72, 36, 0]],
    ["Traffic (Gb)", [72, 36, 0]],
    ["下行流量(GB)", [9, 4.5, 0]],
    ["served_mbps", [20, 10, 0]],
    ["Traffic (kbit/s)", [20_000, 10_000, 0]],
  ])("are read from %s", async (header, values) =>
    expect(await loadsOf(column(header, values))).toEqual(near("mbps", [20, 10, 0])),
  );

  it.each([
    ["DL PRB Utilization (%)", [50, 25, 0.5]],
    ["utilisation", [0.5, 0.25, 0.005]],
    ["load", ["50%", "25 %", "0.5%"]],
    ["traffic (GB),UL PRB utilization,DL PRB utilization", ["1,9,50", "1,9,25", "1,9,0.5"]],
  ])("are utilisations under %s", async (header, values) =>
    expect(await loadsOf(column(header, values))).toEqual(near("utilization", [0.5, 0.25, 0.005])),
  );

  it("add a cell's volumes when told to, average its utilisations, and give a missing cell the median", async () => {
    const rows = ["A,4.5", "A,4.5", "B,9"];
    expect((await read(["cell,volume GB", ...rows])).warnings).toEqual([
      expect.stringContaining("several rows"),
    ]);
    expect(await loadsOf(["cell,volume GB", ...rows], { demandHours: 1 })).toEqual(
      near("mbps", [20, 20, 20]),
    );
    expect((await loadsOf(["cell,utilization", ...rows])).values.slice(0, 2)).toEqual([0.045, 0.09]);
  });

  it.each([
    ["Time", ["2026-01-05 20:00", "2026-01-05 21:00"]],
    ["Start time", ["46027.8333333333", "46027.875"]],
    ["Date,Hour", ["05.01.2026,20", "05.01.2026,21"]],
  ])("are those of the busiest hour under %s", async (header, [early, late]) => {
    const rows = [
      [early, 9, 1, 1],
      [late, 4.5, 9, 0],
    ].flatMap(([time, ...volumes]) => volumes.map((gb, i) => `${time},${"ABC"[i]},${gb}`));
    expect(await loadsOf([`${header},cell,Volume (GB)`, ...rows])).toEqual(near("mbps", [10, 20, 0]));
  });

  it("may each have a busy hour of their own", async () =>
    expect(await loadsOf(column("time,volume_gb", ["19:00,9", "21:00,4.5", "21:00,0"]))).toEqual(
      near("mbps", [20, 10, 0]),
    ));

  it.each([
    ["traffic", "", { demandUnit: "GB" }, "--demand-unit GB", 1],
    ["Date,volume_gb", "2026-01-05,", { demandHours: 12 }, "--demand-hours 12", 12],
    ["Daily volume (GB)", "", { demandHours: 10 }, "--demand-hours 12", 10],
    ["time,volume_gb", "20:15,", { demandHours: 0.25 }, "--demand-hours 12", 0.25],
  ])("are not guessed from %s", async (header, before, mend, named, hours) => {
    const lines = column(
      header,
      [9, 9, 9].map((gb) => before + gb),
    );
    expect(await read(lines)).toEqual({ notes: [], warnings: [expect.stringContaining(named)] });
    expect(await loadsOf(lines, mend)).toEqual(near("mbps", Array(3).fill(20 / hours)));
  });

  it.each([
    [column("utilization", [50, 250, 1]), {}, "at most 100%"],
    [column("traffic", [1, 2, 3]), { demandHours: 0 }, "--demand-hours must be above 0"],
    [["x,y,weight", "1100,1100,3", "1200,1300,1"], { demandUnit: "GB" }, "is for a table of cells"],
  ])("are refused: %#", async (lines, options, cause) =>
    expect(await refusal(read(lines, options))).toContain(cause),
  );
});

describe("a timetable", () => {
  const timetable = (...rows) =>
    readTimetable(save(["station,pattern,role,cluster,partners", ...rows].join("\n")), sites);

  it("has a ring for each cluster, whatever the order of its rows", async () =>
    expect(
      (await timetable("C,0,,k,", "A,0,,k,", "B,0,,k,", "A,2,,A,", "B,2,,,", "C,2,,A,")).timetable,
    ).toEqual({
      count: 3,
      mates: Int32Array.of(1, 2, 0, -1, -1, -1, 2, -1, 0),
    }));

  it.each([
    [["A,0,,A,", "Z,0,,A,"], "line 3 names no station"],
    [["A,0,,A,", "B,x,,A,"], 'line 3 has the pattern "x"'],
    [["A,0,,A,", "A,0,,B,"], "as line 2 does"],
  ])("is refused with %j", async (rows, cause) => expect(await refusal(timetable(...rows))).toContain(cause));
});
