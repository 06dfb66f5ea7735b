import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { conditionsOf } from "@chromacell/channel";
import { channelModel } from "@chromacell/propagation";
import { Random } from "@chromacell/random";
import { readSites } from "@chromacell/sites";
import { describe, expect, it, onTestFinished } from "vitest";
import { stationResponses } from "../../channel/src/reference/antennas.ts";
import { raysOf } from "../../channel/src/reference/rays.ts";
import { drawStock } from "../../channel/src/stock.ts";
import { refusal, save } from "../../sites/test/files.ts";
import { parseMsi } from "../src/antenna/parse-msi.ts";
import { patternOfCuts } from "../src/antenna/pattern.ts";
import { readPatterns } from "../src/antenna/read-patterns.ts";
import { loadPredictor } from "../src/index.ts";
import { csv, mean, msiLines, radioOf } from "./town.ts";

const sheet = (header, ...rows) =>
  readSites(
    csv(
      `x,y,${header}`,
      rows.map((row, i) => `${1000 * i},0,${row}`),
    ),
    { sectors: "file" },
  );

it.each(["uma", "umi", "rma"])(
  "under %s, the gain is the pattern's mean over the rays of the multipath model",
  async (name) => {
    const radio = radioOf(name);
    const { stationHeight, userHeight } = radio.propagation;
    const sites = await sheet("azimuth,electrical tilt,mechanical tilt,RS power", "90,6,4,10", "90,6,4,10");
    const { predictor } = await loadPredictor(sites, radio, {});
    const setup = { conditions: conditionsOf(name, 2.6), carrierGhz: 2.6 };
    const array = { rows: 1, columns: 1, slants: 1, across: 1, spacing: [0.5, 0.5] };
    const panel = { bearing: 0, mechanicalTilt: 4, elements: 10, tilt: 6, beamwidth: 65, gainDbi: 8 };
    const { pathLoss, losProbability } = channelModel(radio.propagation);
    const [random, stock] = [new Random(1, 0, "rays"), drawStock()];
    const powerOf = ({ power, aod, zod }) =>
      power * Math.hypot(...stationResponses(array, panel, aod, zod)[0].field) ** 2;
    for (const [dx, dy] of [
      [200, 0],
      [50, 20],
      [100, -300],
      [-250, 40],
    ]) {
      const distance = Math.hypot(dx, dy);
      const [inSight, blocked] = [true, false].map((isInSight) => {
        const gains = Array.from({ length: 120 }, () => {
          const path = { key: random.bits() >>> 0, siteKey: random.bits() >>> 0, shadowing: random.normal() };
          const rays = raysOf(setup, stock, {
            ...path,
            dx,
            dy,
            stationHeight,
            userHeight,
            isInSight,
            isIndoor: false,
          });
          return rays.reduce((sum, ray) => sum + powerOf(ray), 0);
        });
        return 10 + 10 * Math.log10(mean(gains)) - pathLoss(distance, isInSight);
      });
      const expected = blocked + losProbability(distance) * (inSight - blocked);
      expect(Math.abs(predictor.estimate(0, dx, dy).mean - expected)).toBeLessThan(2);
    }
  },
);

it("a subcarrier has the sheet's power, else its share of the cell's, else the sheet's median", async () => {
  const sites = await sheet(
    "azimuth,ReferenceSignalPwr,Power (dBm)",
    "90,152,",
    "90,,43",
    "90,,",
    "90,122,46",
    "90,182,",
  );
  const { model } = (await loadPredictor(sites, radioOf(), {})).predictor;
  // A carrier of 20 MHz has 1,200 subcarriers.
  expect([...model.referenceDbm]).toEqual(
    [15.2, 43 - 10 * Math.log10(1200), 15.2, 12.2, 18.2].map((dbm) => expect.closeTo(dbm, 6)),
  );
});

describe("an MSI file", () => {
  const clean = parseMsi(msiLines().join("\n"), "a.msi");
  const eachSample = (change) =>
    msiLines().map((line) => (/^\d/.test(line) ? change(...line.split(" ")) : line));

  it("gives the vendor's cuts, clockwise and downward", () => {
    expect(clean).toMatchObject({ gainDbi: 17, tilt: 4, frequencyMhz: 2600 });
    const pattern = patternOfCuts(clean, 17, 0);
    expect([pattern(0, 4), pattern(0, 9), pattern(0, -1), pattern(180, 0)]).toEqual([17, 14, 14, -8]);
    const lopsided = {
      ...clean,
      horizontal: clean.horizontal.map((loss, degrees) => (degrees === 40 ? loss + 9 : loss)),
    };
    expect(patternOfCuts(lopsided, 17, 0)(-40, 4) - patternOfCuts(lopsided, 17, 0)(40, 4)).toBeCloseTo(9);
  });

  it.each([
    ["Windows line ends, a mark and blank lines", `\uFEFF${msiLines().join(" \r\n\r\n")}\x1a`],
    ["lower case and old Mac line ends", msiLines().join("\r").toLowerCase()],
    [
      "tabs and decimal commas",
      eachSample((angle, loss) => `${angle},0\t${loss.replace(".", ",")}`).join("\n"),
    ],
    [
      "a spreadsheet's commas",
      msiLines()
        .map((line) => `${line.replaceAll(" ", ",")},`)
        .join("\n"),
    ],
    [
      "a spreadsheet's semicolons",
      msiLines()
        .map((line) => line.replaceAll(" ", ";").replace(".", ","))
        .join("\n"),
    ],
    ["negative gains", eachSample((angle, loss) => `${angle} -${loss}`).join("\n")],
    [
      "angles from -180",
      eachSample((angle, loss) => `${angle >= 180 ? angle - 360 : angle} ${loss}`).join("\n"),
    ],
    ["a gain in dBd", msiLines(4, "14.85 dBd").join("\n")],
    ["a gain with no unit", msiLines(4, "14,85").join("\n")],
    ["the unit before the gain, and GHz", msiLines(4, "(dBi) 17", "2.6 GHz").join("\n")],
    [
      "comments",
      ["Synthetic", "COMMENT HORIZONTAL 65", "Horizontal beamwidth 65", ...msiLines(), "# end"].join("\n"),
    ],
  ])("reads the same with %s", (_, text) => {
    const { gainDbi, frequencyMhz, horizontal, vertical } = parseMsi(text, "a.msi");
    expect([gainDbi, frequencyMhz]).toEqual([expect.closeTo(17, 9), 2600]);
    expect([...horizontal, ...vertical].map(Math.abs)).toEqual([...clean.horizontal, ...clean.vertical]);
  });

  it.each([
    [msiLines().slice(0, 365), "no VERTICAL cut"],
    [msiLines().slice(0, 500), "VERTICAL cut has no value after 133°"],
    [msiLines().with(9, "4 x"), "line 10 should be an angle and a loss"],
    [[...msiLines(), ...msiLines()], "second HORIZONTAL cut"],
    [msiLines(4, "1700"), "GAIN of 1700"],
  ])("is refused when damaged, with the cause (%#)", (lines, cause) => {
    expect(() => parseMsi(lines.join("\n"), "a.msi")).toThrow(cause);
  });

  it("is steered to the sheet's electrical tilt, and sets the gain", async () => {
    const sites = await sheet("azimuth,electrical tilt", "90,9", "90,");
    const at = async (lines, station) => {
      const antennaPattern = save(Buffer.from(`\uFEFF${lines.join("\r\n")}`, "utf16le"));
      const { predictor } = await loadPredictor(sites, radioOf(), { antennaPattern });
      return predictor.estimate(station, 1000 * station + 600, 0).mean;
    };
    expect(await at(msiLines(2), 0)).toBeCloseTo(await at(msiLines(9), 1), 3);
    expect((await at(msiLines(2), 1)) - (await at(msiLines(9), 1))).toBeGreaterThan(2);
    expect((await at(msiLines(2, "20 dBi"), 0)) - (await at(msiLines(2), 0))).toBeCloseTo(3, 3);
  });

  it("is chosen from a folder by the sheet's model, the carrier and the tilt", async () => {
    const folder = mkdtempSync(join(tmpdir(), "chromacell-patterns-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const files = {
      "P-65_2600_02T.msi": [2],
      "P-65_2600_08T.MSI": [8],
      "P-65_0800_06T.msi": [6, "15", 800],
      "P-650.pln": [6],
    };
    for (const [name, values] of Object.entries(files))
      writeFileSync(join(folder, name), msiLines(...values).join("\n"));
    writeFileSync(join(folder, "readme.txt"), "Patterns");
    const sites = await sheet(
      "azimuth,tilt,Antenna",
      "90,3,p65",
      "90,6,P-65",
      "90,6,P-650.pln",
      "90,6,Q",
      "90,6,",
    );
    const { byStation, warnings } = await readPatterns(folder, sites, 2.6);
    expect(byStation.map((own) => own && basename(own.file))).toEqual([
      "P-65_2600_02T.msi",
      "P-65_2600_08T.MSI",
      "P-650.pln",
      undefined,
      undefined,
    ]);
    expect(warnings).toEqual([
      expect.stringContaining("readme.txt"),
      expect.stringContaining('at 2 stations, since no pattern is named after "Q"'),
    ]);
    expect(await refusal(readPatterns(folder, await sheet("azimuth", "90", "90"), 2.6))).toContain(
      "no column",
    );
  });
});
