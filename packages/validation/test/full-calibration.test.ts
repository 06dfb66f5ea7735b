import { expect, it } from "vitest";
import { fullSetUpChecks } from "../src/checks/full-calibration.ts";
import { FULL_CURVES } from "../src/checks/full-curves.ts";
import { azimuthSpreadOf, eigenvaluesOf } from "../src/checks/spreads.ts";
import { Laboratory } from "../src/laboratory.ts";

const inEveryCondition = (change) => (conditions) =>
  Object.fromEntries(Object.entries(conditions).map(([name, one]) => [name, { ...one, ...change(one) }]));

it.each([
  ["passes as the standard has it", (conditions) => conditions, []],
  [
    "fails where indoor users have the rays of outdoor ones",
    (all) => ({ ...all, indoorLos: all.los, indoorNlos: all.nlos }),
    ["in the band"],
  ],
  [
    "fails where cross-polarisation ratios are taken in the wrong sense",
    inEveryCondition(({ xprDb }) => ({ xprDb: [-xprDb[0], xprDb[1]] })),
    ["coupling loss", "singular value"],
  ],
])("the full calibration of urban macro %s", (_, change, failures) => {
  class Altered extends Laboratory {
    visitLinks(layout, experiment, adjust, visit) {
      const altered = (setup) => ({ ...adjust(setup), conditions: change(setup.conditions) });
      super.visitLinks(layout, experiment, altered, visit);
    }
  }
  const failed = fullSetUpChecks(new Altered(1, 0), FULL_CURVES[0], 10).filter(({ passed }) => !passed);
  expect(failed.length > 0).toBe(failures.length > 0);
  for (const words of failures) expect(failed.map(({ name }) => name).join()).toContain(words);
});

it("an azimuth's spread does not depend on where the circle starts", () => {
  const raysAt = (...angles) => angles.map((aod) => ({ aod, power: 0.5 }));
  expect(azimuthSpreadOf(raysAt(170, -170), "aod")).toBeCloseTo(10);
  expect(azimuthSpreadOf(raysAt(-10.5, 9.5), "aod")).toBeCloseTo(10);
});

it("the eigenvalues are those of HHᴴ", () => {
  // The rows (1, j) and (j, 0) give HHᴴ = [[2, −j], [j, 1]].
  const channel = Float32Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0);
  expect(eigenvaluesOf(channel)).toEqual(
    [1, -1].map((sign) => expect.closeTo((3 + sign * Math.sqrt(5)) / 2)),
  );
});
