import { describe, expect, it } from "vitest";
import { readDemand } from "../src/index.ts";
import { read, refusal, save } from "./files.ts";

const WINDOW = Float64Array.of(0, 0, 100, 0, 100, 100, 0, 100);
const SITES = "lat,lon\n48.85,2.35\n48.86,2.34\n48.84,2.33";
const demand = (content, into = WINDOW, options = {}) => readDemand(save(content), into, options, "users");

describe("a file of users", () => {
  it("is planar metres in a generated layout's window, however small the numbers", async () => {
    expect((await demand("x,y\n1,2\n30,40")).demand).toEqual({ points: Float64Array.of(1, 2, 30, 40) });
  });

  it("has weights where a column names them, unless told otherwise", async () => {
    const content = "x;y;Einwohner\n1;2;1.200,5\n3;4;0\n5;6;-1\n7;8;3";
    const { demand: weighted, warnings } = await demand(content);
    expect(weighted).toEqual({ points: Float64Array.of(1, 2, 7, 8), weights: Float64Array.of(1200.5, 3) });
    expect(warnings.join()).toContain('line 4: the weight "-1"');
    expect((await demand(content, WINDOW, { weightColumn: "none" })).demand.points).toHaveLength(8);
  });

  it("is projected as its sites are", async () => {
    const sites = await read(SITES);
    expect((await demand(SITES, sites)).demand.points).toEqual(sites.topology.stations);
  });

  it("shares its sites' system, even one that the sites were taken out of", async () => {
    const content = "x,y\n261600,6249000\n260500,6251000\n259400,6247000";
    const sites = await read(content, { crs: "EPSG:3857" });
    expect((await demand(content, sites)).demand.points).toEqual(sites.topology.stations);
  });

  it("reports the points outside the window or out of range, with their share of the demand", async () => {
    const sites = await read("x,y\n0,0\n1000,0", { window: [-500, -500, 1500, 500], maxRange: 200 });
    const { demand: kept, warnings } = await demand("x,y,weight\n10,0,6\n500,0,1\n9000,0,3", sites);
    expect([...kept.points]).toEqual([10, 0]);
    expect(warnings.join()).toMatch(/2 points, 40% of the demand \(lines 3, 4\)/);
  });

  it.each([
    ["x,y\n500,500", /every point is outside the window/],
    [SITES, /generated layout/],
    ["lat_lon\n48.85 2.35\n48.86 2.34", /generated layout/],
    ["x,y,traffic,population\n1,1,2,3", /users\.weightColumn: "traffic"/],
    ["x,y,load\n1,1,high\n2,2,low", /line 2: the weight "high".*\n.*\n.*users\.weightColumn/],
    ["x,y,weight\n1,1,0", /every weight is 0/],
  ])("is refused when it cannot be placed or weighed: %j", async (content, cause) => {
    expect(await refusal(demand(content))).toMatch(cause);
  });
});
