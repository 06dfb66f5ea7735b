import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CELLS, csv, logFile, trueTown } from "../../prediction/test/town.ts";
import { exported, refusal, save } from "../../sites/test/files.ts";
import { predictPower } from "../src/predict/predict-power.ts";

const predict = (options, sites = CELLS) => predictPower(sites, options, "flag");

it("gives an omnidirectional cell its reference signal, plus its gain, less the scenario's loss", async () => {
  const sites = csv("cell,x,y,azimuth,height,gain,RS Power,EARFCN", [
    "a,0,0,omni,25,11,12,1300",
    "b,900,0,90,25,17,12,1300",
  ]);
  const { rows } = await predict({ at: csv("x,y,cell", ["0,400,a"]), propagation: "uma" }, sites);
  // TR 38.901's urban macro at 1.815 GHz, past its breakpoint of 290.4 m.
  const [direct, carrier] = [Math.log10(Math.hypot(400, 23.5)), 20 * Math.log10(1.815)];
  const inSight = 28 + 40 * direct + carrier - 9 * Math.log10(290.4 ** 2 + 23.5 ** 2);
  const sight = 18 / 400 + Math.exp(-400 / 63) * (1 - 18 / 400);
  expect(rows[0][3]).toBeCloseTo(
    12 + 11 - sight * inSight - (1 - sight) * (13.54 + 39.08 * direct + carrier),
    1,
  );
});

it("keeps every row in order, and lists the strongest cells where rows name none", async () => {
  const listed = await predict({ at: csv("id,x,y", ["p,2100,2200", "q,,", "r,1700,2000"]), top: 21 });
  expect(listed.columns).toEqual(["id", "x", "y", "rank", "cell", "rsrp_dbm"]);
  expect([listed.rows.length, listed.rows[0][4], listed.rows[21]]).toEqual([
    43,
    "c0",
    ["q", "", "", null, null, null],
  ]);
  const powers = listed.rows.slice(0, 21).map((row) => row[5]);
  expect(powers).toEqual(powers.toSorted((a, b) => b - a));
  const rows = ["=1+1;2100;2200;C0;-80", "b;2100;2200;other;-81", "c;90000;0;c0;-82", "d;2100;2200;c0;-83"];
  const named = await predict({ at: csv("note;x;y;Cell ID;rsrp_dbm", rows) });
  expect(named.rows.map((row) => row.at(-1))).toEqual([powers[0], null, expect.any(Number), powers[0]]);
  expect(named.summary).toMatchObject({
    skipped: 1,
    warnings: [expect.stringContaining('"other"'), expect.stringContaining("Over 5 km")],
  });
  const out = save("older");
  await named.write(out);
  expect(readFileSync(out, "utf8").split("\n").slice(0, 2)).toEqual([
    "note,x,y,Cell ID,input_rsrp_dbm,rsrp_dbm",
    `'=1+1,2100,2200,C0,-80,${powers[0]}`,
  ]);
  expect(await refusal(named.write(CELLS))).toContain("is an input");
});

it("reads points and logs in degrees, by id, PCI or ECI alike", async () => {
  const powersBy = async (name) =>
    (await predict({ at: exported(name), measured: exported(name) }, exported("cells.csv"))).rows.map((row) =>
      row.at(-1),
    );
  const byId = await powersBy("drive-long.csv");
  expect(byId.filter(Number.isFinite)).toHaveLength(240);
  for (const name of ["drive-pci.csv", "drive-eci.csv"]) expect(await powersBy(name)).toEqual(byId);
});

it("prints the error before and after tuning, whether the log is of a subcarrier or a carrier", async () => {
  const { places } = await trueTown(200);
  const at = csv("x,y,cell", ["2100,2200,c0"]);
  const ofSubcarrier = await predict({ at, measured: logFile(places, () => true) });
  expect(ofSubcarrier.summary.notes.at(-1)).toMatch(
    /RMS error is [\d.]+ dB before tuning and [56]\.\d dB after/,
  );
  const louder = places.map((place) => ({
    ...place,
    powers: place.powers.map((dbm) => dbm + 10 * Math.log10(1200)),
  }));
  const ofCarrier = await predict({ at, measured: logFile(louder, () => true), powerOf: "carrier" });
  expect(ofCarrier.rows[0][3]).toBeCloseTo(ofSubcarrier.rows[0][3], 0);
});

it.each([
  [{ at: csv("a,b", ["2100,2200"]) }, "--at-x-column"],
  [{ at: csv("x,y,cell", ["2100,2200,other"]) }, "--at-station-column none"],
  [{ measured: csv("x,y,cell,a", ["2100,2200,c0,-80"]) }, "--measured-power-column"],
  [{ measuredSheet: 2 }, "--measured-sheet needs --measured"],
  [{ antennaPattern: "no-such.msi" }, "no such file"],
  [{ carrierGhz: 500 }, "--carrier-ghz"],
])("a refusal names the flag that mends it (%#)", async (options, mend) => {
  expect(await refusal(predict({ at: csv("x,y", ["2100,2200"]), ...options }))).toContain(mend);
});

it("takes a log with a column for each cell as points, and one whose id numbers its rows as places", async () => {
  const measured = csv("id,lat,lon,cell,RSRP", ["1,54.501,4.5,7001-1,-80", "2,54.501,4.5,7001-2,-90"]);
  const { columns, summary } = await predict(
    { at: exported("drive-wide.csv"), measured, top: 1 },
    exported("cells.csv"),
  );
  expect(columns.slice(0, 3)).toEqual(["lat", "lon", "7001-1"]);
  expect(summary).toMatchObject({ points: 60, skipped: 0, tuning: { places: 1, readings: 2 } });
});
