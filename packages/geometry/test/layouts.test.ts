import { describe, expect, it } from "vitest";
import { expectedStations, layoutFaults, polygonArea } from "../src/index.ts";
import { byDistance, generated, layoutOf, pointsOf, rectangle, times } from "./fixtures.ts";

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

function expectMean(values, expected) {
  const centre = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
  expect(Math.abs(centre - expected)).toBeLessThanOrEqual(4 * error);
}

const spacings = (topology) =>
  pointsOf(topology.stations).map(([x, y]) => byDistance(topology, x, y)[1].distance);

/** How far each station lies from its place in the unperturbed lattice. */
function offsets(kind) {
  const size = { rows: 40, columns: 40 };
  const places = generated(kind, { ...size, perturbation: 0 }).stations;
  return pointsOf(generated(kind, size).stations.map((value, at) => value - places[at]));
}

describe("generateTopology", () => {
  it.each(["grid", "hex", "poisson", "hardcore"])("draws %s from its stream alone", (kind) => {
    expect(generated(kind, {}, 3)).toEqual(generated(kind, {}, 3));
    expect(generated(kind, {}, 3).stations).not.toEqual(generated(kind, {}, 4).stations);
  });

  it("centres a grid's stations in their squares, row by row", () => {
    expect(generated("grid", { rows: 2, columns: 3, perturbation: 0, margin: 50 })).toEqual({
      stations: Float64Array.of(100, 100, 300, 100, 500, 100, 100, 300, 300, 300, 500, 300),
      window: rectangle(0, 0, 600, 400),
      margin: 50,
      wrapAround: false,
    });
  });

  it("perturbs a grid uniformly in a square of side perturbation", () => {
    const moves = offsets("grid").flat();
    expect(Math.max(...moves.map(Math.abs))).toBeLessThan(50);
    expectMean(moves, 0);
    expectMean(
      moves.map((move) => move ** 2),
      100 ** 2 / 12,
    );
  });

  it("perturbs hex uniformly in a disc of diameter perturbation", () => {
    const squares = offsets("hex").map(([dx, dy]) => dx * dx + dy * dy);
    expect(Math.max(...squares)).toBeLessThan(50 ** 2);
    expectMean(squares, 50 ** 2 / 2);
  });

  it("gives each station of a hex torus six neighbours one spacing away", () => {
    const topology = generated("hex", { rows: 4, columns: 5, perturbation: 0, wrapAround: true });
    expect(polygonArea(topology.window)).toBeCloseTo((20 * 200 ** 2 * Math.sqrt(3)) / 2, 6);
    for (const [x, y] of pointsOf(topology.stations)) {
      expect(
        byDistance(topology, x, y).filter(({ distance }) => Math.abs(distance - 200) < 1e-9).length,
      ).toBe(6);
    }
  });

  it("keeps a torus's stations in its window, and drops its margin", () => {
    const { stations, window, margin } = generated("hex", {
      rows: 20,
      perturbation: 200,
      margin: 90,
      wrapAround: true,
    });
    expect(stations.every((value, at) => value >= 0 && value <= window[4 + (at % 2)])).toBe(true);
    expect(margin).toBe(0);
  });

  it.each([0.8, 25])("draws a Poisson count, with variance equal to its mean, at density %f", (density) => {
    const expected = expectedStations(layoutOf("poisson", { density }));
    const counts = times(
      2000,
      (replicate) => generated("poisson", { density }, replicate).stations.length / 2,
    );
    expect(expected).toBeCloseTo(1.5 * density, 12);
    expectMean(counts, expected);
    expectMean(
      counts.map((count) => (count - expected) ** 2),
      expected,
    );
  });

  it("gives Poisson stations a mean nearest-neighbour distance of 1 / (2 sqrt(density))", () => {
    const layout = { density: 100, width: 2000, wrapAround: true };
    expectMean(
      times(20, (replicate) => mean(spacings(generated("poisson", layout, replicate)))),
      50,
    );
  });

  it.each([
    ["a wide window", { density: 63.6 }],
    ["a wide torus", { density: 63.6, wrapAround: true }],
    ["the smallest torus that may be packed", { density: 63.6, width: 300, height: 300, wrapAround: true }],
    ["a narrow torus", { density: 28, width: 2000, height: 120, wrapAround: true }],
    ["a strip", { density: 63.6, width: 3000, height: 250 }],
  ])("reaches a hardcore layout's density and keeps its distance in %s", (_, rest) => {
    const topologies = times(30, (replicate) => generated("hardcore", rest, replicate));
    expect(layoutFaults(layoutOf("hardcore", rest))).toEqual([]);
    expect(Math.min(...topologies.flatMap(spacings))).toBeGreaterThanOrEqual(100);
    expectMean(
      topologies.map(({ stations }) => stations.length / 2),
      expectedStations(layoutOf("hardcore", rest)),
    );
  });

  it("makes a hardcore layout as dense along the border as inside", () => {
    const nearLeft = (replicate) =>
      pointsOf(generated("hardcore", { density: 50 }, replicate).stations).filter(([x]) => x < 40).length;
    expectMean(times(300, nearLeft), 50 * 0.04);
  });
});

describe("layoutFaults", () => {
  it.each([
    ["grid", { margin: 700 }, "margin", "under 700"],
    ["hex", { margin: 610 }, "margin", "under 606.2"],
    ["poisson", { margin: 500 }, "margin", "1500 x 1000 m"],
    ["hex", { wrapAround: true }, "rows", "Use 8 rows"],
    ["grid", { perturbation: 201 }, "perturbation", "at most 200"],
    ["hardcore", { density: 64 }, "density", "at most 63.66"],
    ["hardcore", { density: 60, width: 140, height: 140, wrapAround: true }, "density", "at most 51.02"],
  ])("refuses %s with %j, at its key and with a mend", (kind, rest, key, mend) => {
    expect(layoutFaults(layoutOf(kind, rest))).toEqual([{ key, message: expect.stringContaining(mend) }]);
  });

  it("lists every fault at once", () => {
    const faults = layoutFaults(layoutOf("grid", { margin: 900, perturbation: 300 }));
    expect(faults.map(({ key }) => key)).toEqual(["margin", "perturbation"]);
  });

  it.each([
    ["grid", { margin: 699, perturbation: 200 }],
    ["grid", { margin: 5000, wrapAround: true }],
    ["hex", { rows: 8, wrapAround: true }],
    ["poisson", { density: 0.001 }],
    ["hardcore", { minDistance: 0, density: 1000 }],
  ])("accepts %s with %j", (kind, rest) => {
    expect(layoutFaults(layoutOf(kind, rest))).toEqual([]);
    expect(generated(kind, rest).stations.every(Number.isFinite)).toBe(true);
  });
});
