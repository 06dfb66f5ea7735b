import { Random } from "@chromacell/random";
import { describe, expect, it } from "vitest";
import { StationIndex } from "../src/index.ts";
import { byDistance, generated, rectangle, topologyOf } from "./fixtures.ts";

describe("StationIndex", () => {
  it.each([
    ["a plane", generated("poisson", { density: 200 })],
    ["a torus", generated("poisson", { density: 200, wrapAround: true })],
    ["a torus of two stations", generated("grid", { rows: 1, columns: 2, wrapAround: true })],
    ["a narrow torus", generated("grid", { rows: 1, columns: 17, wrapAround: true })],
    ["a lattice", generated("grid", { rows: 11, columns: 12, perturbation: 0 })],
  ])("agrees with brute force on %s, inside the window and out", (_, topology) => {
    const index = new StationIndex(topology);
    const random = new Random(1, 0, "points");
    for (let trial = 0; trial < 400; trial++) {
      const [x, y] = [4, 5].map((side) => (3 * random.uniform() - 1) * topology.window[side]);
      const [first, second] = byDistance(topology, x, y);
      index.find(x, y);
      expect([index.nearest, index.second]).toEqual([first.station, second.station]);
      expect(Math.sqrt(index.nearestSquared)).toBeCloseTo(first.distance, 8);
      expect(Math.sqrt(index.secondSquared)).toBeCloseTo(second.distance, 8);
    }
  });

  it("breaks ties by the lower number", () => {
    const index = new StationIndex(generated("grid", { perturbation: 0 }));
    index.find(800, 800);
    expect([index.nearest, index.second]).toEqual([24, 25]);
  });

  it.each([false, true])("answers -1 for a station that there is not, wrapAround %s", (wrapAround) => {
    const found = [[], [[1, 1]]].map((points) => {
      const index = new StationIndex(topologyOf(points, rectangle(0, 0, 9, 9), { wrapAround }));
      index.find(4, 5);
      return [index.nearest, index.second, index.nearestSquared, index.secondSquared];
    });
    expect(found).toEqual([
      [-1, -1, Infinity, Infinity],
      [0, -1, 25, Infinity],
    ]);
  });
});
