import { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildGraph, buildRegions, polygonArea } from "../src/index.ts";
import { byDistance, generated, pointsOf, rectangle, times, topologyOf } from "./fixtures.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);

function halvesOf({ firstHalf, partner, area, firstPiece, firstVertex, vertices }) {
  return times(firstHalf.length - 1, (station) =>
    times(firstHalf[station + 1] - firstHalf[station], (at) => {
      const half = firstHalf[station] + at;
      const pieces = times(firstPiece[half + 1] - firstPiece[half], (k) =>
        vertices.subarray(2 * firstVertex[firstPiece[half] + k], 2 * firstVertex[firstPiece[half] + k + 1]),
      );
      return { station, partner: partner[half], area: area[half], pieces };
    }),
  ).flat();
}

/**
 * A piece is convex, so it is right if its corners are. If every piece is right and their areas fill the
 * window, none is missing.
 */
function validate(topology, coveredArea = polygonArea(topology.window)) {
  const regions = buildRegions(topology);
  const halves = halvesOf(regions);
  const slack = 4e-12 * Math.max(...topology.window.map(Math.abs));
  let worst = 0;
  for (const { station, partner, pieces } of halves) {
    for (const [x, y] of pieces.flatMap(pointsOf)) {
      const ranked = byDistance(topology, x, y);
      const distanceTo = (wanted) => ranked.find((entry) => entry.station === wanted).distance;
      worst = Math.max(worst, distanceTo(station) - ranked[0].distance);
      if (partner !== -1) worst = Math.max(worst, distanceTo(partner) - ranked[1].distance);
    }
  }
  expect(worst).toBeLessThanOrEqual(slack);
  expect(sum(regions.area) / coveredArea).toBeCloseTo(1, 9);
  const drawn = halves.map(({ area, pieces }) =>
    Math.abs(sum(pieces.map((piece) => polygonArea(piece))) - area),
  );
  expect(sum(drawn) / coveredArea).toBeLessThan(1e-8);
  const keys = halves.map(({ station, partner }) => station * 1e6 + partner);
  expect(keys).toEqual([...new Set(keys)].sort((a, b) => a - b));
  expect(halves.filter(({ station, partner }) => station === partner)).toEqual([]);
  return regions;
}

const hasEveryCell = ({ firstHalf }) => firstHalf.every((first, at) => at === 0 || first > firstHalf[at - 1]);

function contains(polygon, x, y) {
  return pointsOf(polygon).every(([ax, ay], at, points) => {
    const [bx, by] = points[(at + 1) % points.length];
    return (bx - ax) * (y - ay) - (by - ay) * (x - ax) >= -1e-7;
  });
}

const utm =
  (angle) =>
  ([x, y]) => [
    448_251.3 + x * Math.cos(angle) - y * Math.sin(angle),
    5_411_932.7 + x * Math.sin(angle) + y * Math.cos(angle),
  ];
const square = (side) => times(side * side, (at) => [200 * (at % side), 200 * Math.floor(at / side)]);
const ring = (count) =>
  times(count, (at) => [Math.cos, Math.sin].map((f) => 900 * f((2 * Math.PI * at) / count)));
const scatter = (count, size, seed) => {
  const random = new Random(seed, 0, "scatter");
  return times(count, () => [size * random.uniform(), size * random.uniform()]);
};

describe("the regions of a generated layout", () => {
  const cases = ["grid", "hex", "poisson", "hardcore"].flatMap((kind) => [
    [kind, false],
    [kind, true],
  ]);

  it.each(cases)("tile the window of %s, wrapAround %s", (kind, wrapAround) => {
    for (let replicate = 0; replicate < 3; replicate++) {
      validate(generated(kind, { rows: 6, perturbation: 100 * replicate, wrapAround }, replicate));
    }
  });

  it.each(cases)(
    "hold a sampled point of %s, wrapAround %s, under its two nearest stations",
    (kind, wrapAround) => {
      const topology = generated(kind, { rows: 6, perturbation: 200, wrapAround });
      const [width, height] = topology.window.subarray(4);
      const shifts = wrapAround ? times(9, (at) => [(at % 3) - 1, Math.floor(at / 3) - 1]) : [[0, 0]];
      const halves = halvesOf(buildRegions(topology));
      for (const [u, v] of scatter(200, 1, 5)) {
        const [first, second] = byDistance(topology, u * width, v * height);
        const { pieces } = halves.find(
          (half) => half.station === first.station && half.partner === second.station,
        );
        const holds = (piece) => shifts.some(([i, j]) => contains(piece, (u + i) * width, (v + j) * height));
        expect(pieces.some(holds)).toBe(true);
      }
    },
  );

  it("tile a torus so small that a station meets several images of another, or its own", () => {
    for (const [rows, columns] of [
      [1, 1],
      [1, 2],
      [2, 1],
      [2, 2],
      [1, 9],
      [2, 5],
      [3, 3],
    ]) {
      for (const perturbation of [0, 200]) {
        validate(generated("grid", { rows, columns, perturbation, wrapAround: true }));
        validate(generated("hex", { rows: 2 * rows, columns, perturbation, wrapAround: true }));
      }
    }
    for (let seed = 0; seed < 60; seed++) {
      const height = [1000, 300, 20][seed % 3];
      const points = scatter(2 + (seed % 7), 1, seed).map(([u, v]) => [1000 * u, height * v]);
      validate(topologyOf(points, rectangle(0, 0, 1000, height), { wrapAround: true }));
    }
  });

  it("mark the outer ring of a grid as on the border, and nothing on a torus", () => {
    expect(sum(buildRegions(generated("grid", { perturbation: 50 })).onBorder)).toBe(24);
    expect(sum(buildRegions(generated("grid", { wrapAround: true })).onBorder)).toBe(0);
  });
});

describe("the regions of awkward sites", () => {
  it.each([
    [
      "two stations",
      [
        [0, 0],
        [300, 400],
      ],
    ],
    ["a level row", times(12, (at) => [at * at * 10, 50])],
    ["an upright row", times(12, (at) => [7, ((at * 5) % 12) * 100])],
    ["a slanted road at UTM coordinates", times(40, (at) => [at * 130, 0]).map(utm(0.7))],
    ["a row and one station off it", [...times(30, (at) => [at * 100, 0]), [1450, 4000]].map(utm(2))],
    ["a ring", ring(48)],
    ["a ring with a hub at UTM coordinates", [...ring(48), [0, 0]].map(utm(0))],
    ["a rotated lattice at UTM coordinates", square(9).map(utm(0.3))],
    ["a lattice at 45 degrees", square(9).map(utm(Math.PI / 4))],
    [
      "towns 900 km apart",
      times(4, (town) =>
        scatter(15, 1500, town).map(([x, y]) => [x + 9e5 * town, y + 3e5 * (town % 2)]),
      ).flat(),
    ],
    ...[1e-3, 1e-6, 2e-9].map((gap) => [
      `masts of three sectors ${gap} m apart`,
      scatter(15, 2000, 3)
        .map(utm(0))
        .flatMap(([x, y]) => [
          [x, y],
          [x + gap, y],
          [x, y + gap],
        ]),
    ]),
    [
      "twins that the triangulation takes for one",
      [
        [0, 0],
        [1e-16, 0],
        [500, 100],
        [100, 600],
        [-400, -300],
      ],
    ],
  ])("give every station its exact cell: %s", (_, points) => {
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const box = rectangle(
      Math.min(...xs) - 99,
      Math.min(...ys) - 99,
      Math.max(...xs) + 99,
      Math.max(...ys) + 99,
    );
    for (const topology of [topologyOf(points), topologyOf(points, box)]) {
      expect(hasEveryCell(validate(topology))).toBe(true);
      expect([...topology.stations]).toEqual(points.flat());
    }
  });

  it("hold for any subset of a lattice, at any angle, with any rounding", () => {
    const subset = fc.shuffledSubarray(square(5), { minLength: 2 });
    const property = fc.property(
      subset,
      fc.integer({ min: 0, max: 24 }),
      fc.integer({ min: 1, max: 12 }),
      (points, turn, digits) => {
        const rounded = points
          .map(utm((turn * Math.PI) / 12))
          .map((point) => point.map((x) => Number(x.toFixed(digits))));
        expect(hasEveryCell(validate(topologyOf(rounded)))).toBe(true);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("do not count land twice around a cluster too tight for distances to resolve", () => {
    for (let seed = 0; seed < 20; seed++) {
      validate(
        topologyOf([...scatter(12, 1e-13, seed), ...square(3).slice(1)], rectangle(-1e4, -1e4, 1e4, 1e4)),
      );
    }
  });

  it("count stations outside the window, which may be nearest or second nearest inside it", () => {
    const regions = validate(topologyOf(scatter(40, 2000, 9), rectangle(600, 700, 1300, 1200)));
    expect(hasEveryCell(regions)).toBe(false);
  });

  it("are refused for two stations at one position, by number", () => {
    const build = () =>
      buildRegions(
        topologyOf(
          [
            [0, 0],
            [5, 9],
            [80, 3],
            [5, 9],
          ],
          rectangle(0, 0, 99, 99),
        ),
      );
    expect(build).toThrow(InputError);
    expect(build).toThrow("Stations 1 and 3 are both at (5, 9)");
  });

  it("are none for no station, and the whole window with no partner for one", () => {
    const none = buildRegions(topologyOf([], rectangle(0, 0, 10, 10)));
    const one = validate(topologyOf([[2, 3]], rectangle(0, 0, 10, 10)));
    expect([none.partner.length, ...one.partner]).toEqual([0, -1]);
    expect([none, one].map((regions) => buildGraph(regions).area.length)).toEqual([0, 0]);
  });
});

describe("maxRange", () => {
  it("leaves a lone station its disc, to 0.2%", () => {
    const topology = topologyOf(
      [
        [0, 0],
        [9000, 0],
        [0, 9000],
      ],
      undefined,
      { maxRange: 500 },
    );
    const covered = sum(buildRegions(topology).area);
    expect(covered / (3 * Math.PI * 500 ** 2)).toBeGreaterThan(0.998);
    validate(topology, covered);
  });

  it("keeps the land within range of its nearest station, and no other", () => {
    const topology = topologyOf(scatter(20, 3000, 2), rectangle(0, 0, 3000, 3000), { maxRange: 400 });
    const pieces = halvesOf(buildRegions(topology)).flatMap((half) => half.pieces);
    for (const [x, y] of scatter(400, 3000, 8)) {
      const { distance } = byDistance(topology, x, y)[0];
      if (distance > 399.5 && distance <= 400) continue;
      expect(pieces.filter((piece) => contains(piece, x, y)).length).toBe(distance <= 400 ? 1 : 0);
    }
  });
});

describe("the graph", () => {
  it("has an edge for each pair with a region, sorted, with the area of both halves", () => {
    const regions = buildRegions(topologyOf(scatter(40, 2000, 4), rectangle(200, 200, 1800, 1500)));
    const expected = new Map();
    for (const { station, partner, area } of halvesOf(regions)) {
      const key = 100 * Math.min(station, partner) + Math.max(station, partner);
      expected.set(key, (expected.get(key) ?? 0) + area);
    }
    const { pairs, area } = buildGraph(regions);
    expect(pointsOf(pairs).map(([i, j], edge) => [100 * i + j, area[edge]])).toEqual(
      [...expected].sort((a, b) => a[0] - b[0]),
    );
  });

  it.each([0, 0.3, Math.PI / 4])("has no diagonal of a square lattice turned by %f", (angle) => {
    expect(buildGraph(buildRegions(topologyOf(square(9).map(utm(angle))))).area.length).toBe(2 * 9 * 8);
  });

  it("gives each pair of a hexagonal torus a third of a cell", () => {
    const { area } = buildGraph(
      buildRegions(generated("hex", { rows: 6, perturbation: 0, wrapAround: true })),
    );
    expect(area.length).toBe(3 * 42);
    for (const size of area) expect(size).toBeCloseTo((200 ** 2 * Math.sqrt(3)) / 6, 6);
  });
});

it("gives a layout the same regions whatever layout of as many stations came before", () => {
  const random = new Random(1, 0, "test");
  const scattered = () => times(9, () => [1000 * random.uniform(), 1000 * random.uniform()]);
  const layouts = [
    scattered(),
    times(9, (i) => [100 + 100 * i, 500]),
    times(9, (i) => [200 + 300 * (i % 3), 200 + 300 * Math.floor(i / 3)]),
    scattered(),
  ];
  const regionsOf = (points) =>
    buildRegions({
      stations: Float64Array.from(points.flat()),
      window: Float64Array.of(0, 0, 1000, 0, 1000, 1000, 0, 1000),
      margin: 0,
      wrapAround: false,
    });
  for (const layout of layouts) {
    // A layout of another size leaves no mesh that this one could use.
    regionsOf(layout.slice(1));
    const fresh = regionsOf(layout);
    for (const before of layouts) {
      regionsOf(before);
      expect(regionsOf(layout)).toEqual(fresh);
    }
  }
});
