import { InputError } from "@chromacell/text";
import { describe, expect, it } from "vitest";
import { insetPolygon, polygonArea, sitesWindow } from "../src/index.ts";
import { generated, pointsOf, rectangle } from "./fixtures.ts";

describe("sitesWindow", () => {
  // Steiner's formula: a convex set grown by r has area + perimeter * r + pi * r^2.
  it.each([
    ["two stations", Float64Array.of(0, 0, 300, 400), 1000 * 250 + Math.PI * 250 ** 2],
    [
      "a row with a stray",
      Float64Array.of(0, 0, 100, 0, 200, 0, 300, 0, 9000, 0),
      18_000 * 50 + Math.PI * 50 ** 2,
    ],
    [
      "a lattice",
      generated("grid", { perturbation: 0 }).stations,
      1200 ** 2 + 4800 * 100 + Math.PI * 100 ** 2,
    ],
  ])("grows the hull of %s by half the median spacing", (_, stations, area) => {
    expect(Math.abs(polygonArea(sitesWindow(stations)) / area - 1)).toBeLessThan(0.002);
  });

  it("turns left at every corner", () => {
    const corners = pointsOf(sitesWindow(generated("poisson").stations.map((value) => value + 5e6)));
    for (const [at, [x, y]] of corners.entries()) {
      const [[ax, ay], [bx, by]] = [corners.at(at - 2), corners.at(at - 1)];
      expect((bx - ax) * (y - ay) - (by - ay) * (x - ax)).toBeGreaterThan(0);
    }
  });

  it.each([[[]], [[1, 2]], [[1, 2, 1, 2]]])("refuses the stations %j, which have no spacing", (stations) => {
    expect(() => sitesWindow(new Float64Array(stations))).toThrow(InputError);
  });
});

describe("insetPolygon", () => {
  it("takes a margin off each side of a rectangle", () => {
    const corners = pointsOf(insetPolygon(rectangle(0, 0, 1400, 1000), 200)).map((point) =>
      point.map(Math.round),
    );
    expect(corners.sort()).toEqual(pointsOf(rectangle(200, 200, 1200, 800)).sort());
  });

  it("shrinks a triangle toward its incentre, at UTM coordinates", () => {
    const triangle = Float64Array.of(0, 0, 400, 0, 0, 300).map((value) => value + 5e6);
    expect(polygonArea(insetPolygon(triangle, 25))).toBeCloseTo(60_000 * 0.75 ** 2, 4);
  });

  it.each([500, 501])("leaves nothing of a 1000 m window at a margin of %i", (margin) => {
    expect(insetPolygon(rectangle(0, 0, 1400, 1000), margin).length).toBe(0);
  });
});
