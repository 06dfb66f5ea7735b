import { StationIndex } from "@chromacell/geometry";
import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { bestServerAreas } from "../src/areas/best-server-areas.ts";
import { twiceArea } from "../src/areas/region-outline.ts";

const window = Float64Array.of(0, 0, 2000, 0, 2000, 2000, 0, 2000);
const areaOf = (rings) => rings.reduce((sum, ring) => sum + twiceArea(ring) / 2, 0);
const labelling = (labelAt) => (points) =>
  Int32Array.from({ length: points.length / 2 }, (_, i) => labelAt(points[2 * i], points[2 * i + 1]));

it("outlines each station's nearest land, as a count over a fine grid gives it", () => {
  const random = new Random(5, 0, "sites");
  const stations = new Float64Array(40).map(() => 2000 * random.uniform());
  const topology = { stations, window, margin: 0, wrapAround: false, maxRange: 400 };
  const index = new StationIndex(topology);
  const nearest = (x, y) => {
    index.find(x, y);
    return index.nearest;
  };
  const counted = new Float64Array(20);
  for (let x = 2.5; x < 2000; x += 5)
    for (let y = 2.5; y < 2000; y += 5) counted[nearest(x, y)] += index.nearestSquared < 400 ** 2 ? 25 : 0;
  for (const [station, rings] of bestServerAreas(topology, labelling(nearest)).entries())
    expect(Math.abs(areaOf(rings) / counted[station] - 1)).toBeLessThan(0.02);
});

it("leaves a hole where a weak station lies inside a strong one's land: the circle of Apollonius", () => {
  const topology = { stations: Float64Array.of(600, 1000, 1200, 1000), window, margin: 0, wrapAround: false };
  const [strong, weak] = bestServerAreas(
    topology,
    labelling((x, y) => Number(3 * Math.hypot(x - 1200, y - 1000) < Math.hypot(x - 600, y - 1000))),
  );
  const circle = Math.PI * ((600 * 3) / 8) ** 2;
  expect(areaOf(weak) / circle).toBeCloseTo(1, 1.7);
  expect(strong.map((ring) => Math.sign(twiceArea(ring))).sort()).toEqual([-1, 1]);
  expect((areaOf(strong) + areaOf(weak)) / 4e6).toBeCloseTo(1, 1.7);
});
