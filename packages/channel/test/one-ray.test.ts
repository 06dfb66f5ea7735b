// With only the direct ray, every figure of a channel has a closed form.
import { Random } from "@chromacell/random";
import { describe, expect, it } from "vitest";
import { coefficients } from "../src/reference/coefficients.ts";
import { directRay } from "../src/reference/rays.ts";
import { drawPath, PANEL, scaled, setupOf, withKernel } from "./support.ts";

const RADIANS = Math.PI / 180;
const WAVELENGTH = 0.1;

/** A user 100 m away, at this azimuth and this far below the horizon. */
const pathToward = (azimuth, below, given = {}) =>
  drawPath(new Random(1, 0, "one ray"), {
    dx: Math.fround(100 * Math.cos(azimuth * RADIANS)),
    dy: Math.fround(100 * Math.sin(azimuth * RADIANS)),
    stationHeight: Math.fround(1.5 + 100 * Math.tan(below * RADIANS)),
    isInSight: true,
    bearing: 0,
    ...given,
  });

const inDoublePrecision = (setup, panel, path, seconds) =>
  coefficients(setup, path, panel, [directRay(setup, path, 1)], seconds);

/** A K factor of 140 dB leaves the other rays nothing. */
function inTheKernel(setup, panel, path, seconds) {
  const conditions = { ...setup.conditions, los: { ...setup.conditions.los, kDb: [140, 0] } };
  return withKernel({ ...setup, conditions }, [panel], ({ multipath, links, channel }) => {
    multipath.draw(path);
    return scaled(channel(links.keep(0, 0), seconds), Math.sqrt(multipath.meanGain(0)));
  });
}

const decibels = ([re, im]) => 10 * Math.log10(re * re + im * im);

/** How far the phase of b is ahead of that of a, in turns within ±½. */
const lead = (a, b) => Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]) / (2 * Math.PI);

describe.each([
  ["the reference", inDoublePrecision, 5, 5],
  ["the kernel", inTheKernel, 2, 4],
])("%s", (_, compute, digitsOfDb, digitsOfTurns) => {
  const channel = (options, panel, path, seconds = 0) =>
    compute(setupOf({ carrierGhz: 3, ...options }), { ...PANEL, ...panel }, path, seconds);

  it.each([
    ["an element's peak", {}, 0, 0, 8],
    ["half its beamwidth aside", { bearing: 20 }, 52.5, 0, 5],
    ["half its beamwidth down", {}, 0, 32.5, 5],
    ["its back", {}, 180, 0, -22],
    ["a column steered at the user", { elements: 10, tilt: 12 }, 0, 12, 18 - 12 * (12 / 65) ** 2],
    ["a column that leans toward the user", { elements: 10, mechanicalTilt: 12, bearing: 70 }, 70, 12, 18],
    ["a column that does both", { elements: 10, mechanicalTilt: 5, tilt: 7 }, 0, 12, 18 - 12 * (7 / 65) ** 2],
    ["the back of a leaning column, which points up", { elements: 10, mechanicalTilt: 0.5 }, 180, -0.5, -12],
    ["an isotropic antenna", { beamwidth: Infinity, gainDbi: 0 }, 123, 40, 0],
  ])("has the gain of %s", (_, panel, azimuth, below, gainDb) => {
    expect(decibels(channel({}, panel, pathToward(azimuth, below))[0][0][0])).toBeCloseTo(gainDb, digitsOfDb);
  });

  it("steers along its columns, up its rows and between the user's pairs", () => {
    const array = { rows: 2, columns: 4, spacing: [0.5, 0.8] };
    const path = pathToward(50, 10, { bearing: 200 });
    const [[first, , third]] = channel(
      { array, terminal: { antennas: 4 } },
      { bearing: 30, elements: 2 },
      path,
    );
    const level = Math.cos(10 * RADIANS);
    expect(lead(first[2], first[3])).toBeCloseTo(0.5 * level * Math.sin(20 * RADIANS), digitsOfTurns);
    expect(lead(first[1], first[5])).toBeCloseTo(-1.6 * Math.sin(10 * RADIANS), digitsOfTurns);
    expect(lead(first[0], third[0])).toBeCloseTo(0.5 * level * Math.sin(30 * RADIANS), digitsOfTurns);
  });

  it("gives each slant half the power, with the signs of a mirror", () => {
    const options = { array: { slants: 2 }, terminal: { antennas: 2 } };
    const [[vertical, horizontal]] = channel(options, {}, pathToward(0, 0));
    for (const entry of [...vertical, ...horizontal]) expect(decibels(entry)).toBeCloseTo(4.9897, 2);
    const leads = [vertical[1], ...horizontal].map((entry) => Math.abs(lead(vertical[0], entry)));
    expect(leads).toEqual([0, 0.5, 0].map((turns) => expect.closeTo(turns, digitsOfTurns)));
  });

  it("turns the polarisation by the lean, for a user at the panel's side", () => {
    const panel = { mechanicalTilt: 30, beamwidth: Infinity, gainDbi: 0 };
    const [[[vertical], [horizontal]]] = channel({ terminal: { antennas: 2 } }, panel, pathToward(90, 0));
    expect(decibels(vertical)).toBeCloseTo(10 * Math.log10(0.75), digitsOfDb);
    expect(decibels(horizontal)).toBeCloseTo(10 * Math.log10(0.25), digitsOfDb);
  });

  it.each([
    ["toward the station", 180, 1],
    ["away from it", 0, -1],
    ["across", 90, 0],
  ])("shifts the frequency of a user who moves %s, as its distance changes", (_, heading, sign) => {
    const path = pathToward(0, 0, { heading, speed: 10 });
    const at = (place, seconds) => channel({}, {}, place, seconds)[0][0][0];
    const turns = (sign * 10 * 0.001) / WAVELENGTH;
    expect(lead(at(path, 0), at(path, 0.001))).toBeCloseTo(turns, digitsOfTurns);
    expect(lead(at(path, 600), at(path, 600.001))).toBeCloseTo(turns, digitsOfTurns);
    expect(lead(at(path, 0), at({ ...path, dx: 100 - sign * 0.01 }, 0))).toBeCloseTo(turns, 3);
  });
});
