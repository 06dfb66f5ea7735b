import { describe, expect, it } from "vitest";
import { channelModel, PROPAGATION_DEFAULTS, propagationFaults } from "../src/index.ts";
import cases from "./data/losses.json";

const channel = (model, settings = {}) => channelModel({ ...PROPAGATION_DEFAULTS[model], ...settings });

describe("path loss", () => {
  it.each(cases)(
    "of $model at $carrierGhz GHz follows the standard's table to 0.001 dB on both sides of the breakpoint",
    ({ model, losses, ...settings }) => {
      const { pathLoss } = channel(model, settings);
      for (const [distance, los, nlos] of losses) {
        expect(Math.abs(pathLoss(distance, true) - los)).toBeLessThan(0.001);
        expect(Math.abs(pathLoss(distance, false) - nlos)).toBeLessThan(0.001);
      }
    },
  );

  // The figures that ns-3 tests its own 38.901 model against, at 5 GHz.
  it.each([
    ["uma", 100, 86.2362, 106.1356],
    ["uma", 5000, 137.6794, 172.0753],
    ["umi", 100, 88.4122, 107.9432],
    ["umi", 1000, 119.3114, 143.1886],
    ["rma", 1000, 108.5577, 133.5223],
  ])("of %s at %i m agrees with ns-3 to 0.01 dB", (model, distance, los, nlos) => {
    const { pathLoss } = channel(model, { carrierGhz: 5 });
    expect(Math.abs(pathLoss(distance, true) - los)).toBeLessThan(0.01);
    expect(Math.abs(pathLoss(distance, false) - nlos)).toBeLessThan(0.01);
  });

  it.each(["uma", "umi", "rma"])(
    "of %s is level under 10 m, and keeps rising past the standard's range",
    (model) => {
      const { pathLoss } = channel(model);
      for (const los of [true, false]) {
        expect(pathLoss(0, los)).toBe(pathLoss(10, los));
        for (let d = 10; d < 1e6; d *= 1.05)
          expect(pathLoss(1.05 * d, los)).toBeGreaterThan(pathLoss(d, los));
      }
    },
  );
});

it("has line of sight for certain near a station, and by Table 7.4.2-1 further out", () => {
  const chances = (distance) => ["uma", "umi", "rma"].map((model) => channel(model).losProbability(distance));
  expect(chances(0)).toEqual([1, 1, 1]);
  expect(chances(18).slice(0, 2)).toEqual([1, 1]);
  expect(chances(100).map((chance) => chance.toFixed(4))).toEqual(["0.3477", "0.2310", "0.9139"]);
});

it("shadows more without line of sight, and past the rural breakpoint", () => {
  const deviations = ({ shadowing }) => [shadowing(100, true), shadowing(2000, true), shadowing(100, false)];
  expect(["uma", "umi", "rma"].map((model) => deviations(channel(model)))).toEqual([
    [4, 4, 6],
    [4, 4, 7.82],
    [4, 6, 8],
  ]);
});

it("puts the noise of 10 MHz at a 7 dB noise figure at −97 dBm", () => {
  expect(channel("uma", { bandwidthMhz: 10, noiseFigureDb: 7, transmitPowerDbm: 46 }).snrDb).toBeCloseTo(
    143,
    9,
  );
});

describe("faults", () => {
  it("are none in the defaults", () => {
    expect(Object.values(PROPAGATION_DEFAULTS).flatMap(propagationFaults)).toEqual([]);
  });

  it("name every setting outside the scenario's range, with its unit", () => {
    expect(propagationFaults({ ...PROPAGATION_DEFAULTS.rma, carrierGhz: 700, userHeight: NaN })).toEqual([
      { key: "carrierGhz", message: "must be from 0.5 to 30 GHz under rma, not 700" },
      { key: "userHeight", message: "must be from 1 to 10 m under rma, not NaN" },
    ]);
  });
});
