import { Random } from "@chromacell/random";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compareMaxDegrees, patternStats } from "../src/index.ts";
import reference from "./data/regions.json";
import {
  degrees,
  edgesOf,
  lattice,
  mean,
  OPTIONS,
  pairingsOf,
  placed,
  planOf,
  poisson,
  times,
} from "./fixtures.ts";

const triangle = [
  [0, 0],
  [1000, 0],
  [500, 866],
];
const around = [-1000, -1000, 2000, 2000];
const leftOut = ({ coloring }) =>
  coloring.kept.filter((kept, edge) => kept && coloring.pattern[edge] === -1).length;
const innerDegrees = ({ graph, regions }, kept = undefined) =>
  degrees(graph, kept).filter((_, station) => !regions.onBorder[station]);

/** What every plan must satisfy. */
function validate(plan, limit) {
  const { graph, coloring } = plan;
  const degree = degrees(graph, coloring.kept);
  const most = Math.max(0, ...degree);
  const edges = edgesOf(graph);
  const colored = edges.flatMap(([i, j], edge) =>
    coloring.pattern[edge] < 0 ? [] : [`${coloring.pattern[edge]}:${i}-${j}`],
  );
  expect(pairingsOf(coloring, graph.stations).sort()).toEqual(colored.sort());
  expect(coloring.pattern.every((pattern, edge) => pattern === -1 || coloring.kept[edge])).toBe(true);
  expect(most).toBeLessThanOrEqual(coloring.count);
  expect(coloring.count).toBeLessThanOrEqual(Math.min(limit, most + 1));
  if (most < limit) expect(leftOut(plan)).toBe(0);
  expect(
    edges.filter(([i, j], edge) => !coloring.kept[edge] && degree[i] < limit && degree[j] < limit),
  ).toEqual([]);
}

describe("buildPlan", () => {
  it.each(reference)("matches the reference's areas and cut edges in the window $window", (layout) => {
    const { graph, coloring } = planOf(placed(layout.sites, layout.window), { maxDegree: layout.maxDegree });
    expect(edgesOf(graph)).toEqual(layout.regions.map(({ pair }) => pair));
    for (const [edge, { area }] of layout.regions.entries()) expect(graph.area[edge]).toBeCloseTo(area, 5);
    expect([...coloring.kept].map(Boolean)).toEqual(layout.regions.map((region) => region.keptByEdgeCutting));
  });

  it("puts no station twice in a pattern, exceeds no limit, and cuts no edge that would fit", () => {
    const limits = fc.constantFrom(1, 2, 3, 4, 5, 6, 8, "none");
    const dummies = fc.constantFrom(undefined, 30);
    const property = fc.property(
      fc.nat(),
      fc.nat(60),
      fc.boolean(),
      limits,
      dummies,
      (replicate, stations, wraps, maxDegree, dummyUsers) => {
        const plan = planOf(poisson(stations, replicate, wraps), { maxDegree, dummyUsers }, replicate);
        validate(plan, maxDegree === "none" ? Infinity : maxDegree);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("gives the same plan for the same stream", () => {
    expect(planOf(poisson(200), {}, 5)).toEqual(planOf(poisson(200), {}, 5));
  });

  it.each([
    ["a square grid", lattice({ perturbation: 0 }), 4],
    ["a 7 x 7 hexagonal grid", lattice({ kind: "hex", perturbation: 0 }), 6],
    ["an equilateral triangle", placed(triangle, around), 3],
    ["the paper's toy example", placed([...triangle, [500, 289]], around), 3],
    [
      "a square torus of odd order, which no four matchings cover",
      lattice({ perturbation: 0, wrapAround: true }),
      5,
    ],
    ["two stations", placed(triangle.slice(1), around), 1],
    ["one station", placed(triangle.slice(2), around), 0],
    ["no station", placed([], around), 0],
  ])("needs, with no cutting, the fewest patterns possible for %s", (_, topology, patterns) => {
    for (let replicate = 0; replicate < 20; replicate++) {
      const plan = planOf(topology, { maxDegree: "none" }, replicate);
      validate(plan, Infinity);
      expect(plan.coloring.count).toBe(patterns);
    }
  });

  it("finds the six regions of the paper's toy example", () => {
    expect(planOf(placed([...triangle, [500, 289]], around)).graph.area.length).toBe(6);
  });

  it("takes one more pattern where that still fits maxDegree", () => {
    expect(patternStats(planOf(placed(triangle, around), { maxDegree: 3 }))).toMatchObject({
      patterns: 3,
      servedArea: 1,
    });
  });

  it("otherwise leaves out the smallest region that it can", () => {
    const pentagon = times(5, (at) => [Math.cos, Math.sin].map((f) => 500 + 900 * f(1.25 * at)));
    const plan = planOf(placed(pentagon, around), { maxDegree: 2 });
    const kept = plan.graph.area.filter((_, edge) => plan.coloring.kept[edge]);
    const lost = plan.graph.area.filter(
      (_, edge) => plan.coloring.kept[edge] && plan.coloring.pattern[edge] === -1,
    );
    expect([kept.length, plan.coloring.count, ...lost]).toEqual([5, 2, Math.min(...kept)]);
  });

  it.each([
    [100, 0.21],
    [200, 0.38],
  ])(
    "leaves an edge out a quarter as often as the baseline, or less, at perturbation %i",
    (perturbation, baseline) => {
      const plans = times(400, (replicate) => planOf(lattice({ perturbation }, replicate), {}, replicate));
      for (const plan of plans.filter(leftOut)) validate(plan, 4);
      expect(mean(plans.map(leftOut))).toBeLessThan(baseline / 4);
    },
  );

  it("favours no pattern, so that idle stations do not gather in one", () => {
    const plans = times(200, (replicate) => planOf(lattice({}, replicate), {}, replicate));
    const sizes = times(4, (pattern) =>
      mean(plans.map(({ coloring }) => coloring.pattern.filter((used) => used === pattern).length)),
    );
    // A pattern's size varies by about 1.1 pairs, so a difference of means has a standard error of 0.12.
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThan(0.5);
  });

  it("breaks a lattice's ties by pair, not by rounding", () => {
    const kept = (spacing) =>
      planOf(lattice({ kind: "hex", rows: 6, spacing, perturbation: 0, wrapAround: true })).coloring.kept;
    expect(kept(333.3)).toEqual(kept(200));
  });
});

describe("maxDegree", () => {
  it("min is the least degree of the stations off the border", () => {
    for (let replicate = 0; replicate < 20; replicate++) {
      const topology = lattice({ kind: "hex", perturbation: 160 }, replicate);
      const plan = planOf(topology, { maxDegree: "min" });
      expect(plan.coloring).toEqual(
        planOf(topology, { maxDegree: Math.min(...innerDegrees(plan)) }).coloring,
      );
    }
  });

  it("min looks at every station where all are on the border", () => {
    const row = lattice({ rows: 1, perturbation: 0 });
    expect(planOf(row, { maxDegree: "min" }).coloring.count).toBe(1);
  });

  it.each([1, 2, 3])(
    "even is the largest limit that leaves their degrees within a maxSpread of %i",
    (maxSpread) => {
      for (let replicate = 0; replicate < 8; replicate++) {
        const topology = poisson(50, replicate);
        const plans = times(12, (at) => planOf(topology, { maxDegree: at + 1 }));
        const expected = plans.findLast((plan) => {
          const inner = innerDegrees(plan, plan.coloring.kept);
          return Math.max(...inner) - Math.min(...inner) <= maxSpread;
        });
        expect(planOf(topology, { maxDegree: "even", maxSpread }).coloring.kept).toEqual(
          expected.coloring.kept,
        );
      }
    },
  );

  it.each(["min", "even"])("%s is defined for 0, 1 and 2 stations", (maxDegree) => {
    const counts = times(
      3,
      (count) => planOf(placed(triangle.slice(0, count), around), { maxDegree }).coloring.count,
    );
    expect(counts).toEqual([0, 0, 1]);
  });
});

describe("dummyUsers", () => {
  it("cut more nearly as the exact areas do, the more of them there are", () => {
    const differing = (dummyUsers) =>
      mean(
        times(10, (replicate) => {
          const exact = planOf(lattice({}, replicate));
          const estimated = planOf(exact.topology, { dummyUsers });
          expect(estimated.graph).toEqual(exact.graph);
          return mean(Array.from(exact.coloring.kept, (kept, edge) => kept ^ estimated.coloring.kept[edge]));
        }),
      );
    const [few, some, many] = [100, 5000, 250_000].map(differing);
    expect(few).toBeGreaterThan(some);
    expect(some).toBeGreaterThan(many);
    expect(many).toBeLessThan(0.02);
  });
});

describe("patternStats", () => {
  it("shares out the area of a triangle with two patterns, and counts the idle slots", () => {
    const plan = planOf(placed(triangle, around), { maxDegree: 2 });
    const lost = Math.min(...plan.graph.area) / 3000 ** 2;
    expect(patternStats(plan)).toEqual({
      stations: 3,
      patterns: 2,
      servedArea: expect.closeTo(1 - lost, 12),
      cutArea: 0,
      uncoloredArea: expect.closeTo(lost, 12),
      idleShare: expect.closeTo(1 / 3, 12),
    });
  });

  it("counts what one pattern cuts", () => {
    const plan = planOf(placed(triangle, around), { maxDegree: 1 });
    expect(patternStats(plan).cutArea).toBeCloseTo(1 - Math.max(...plan.graph.area) / 3000 ** 2, 12);
  });

  it("is finite with no pair to serve", () => {
    expect(patternStats(planOf(placed([], around)))).toMatchObject({
      patterns: 0,
      servedArea: 0,
      idleShare: 1,
    });
  });
});

describe("compareMaxDegrees", () => {
  it("gives for each limit what a plan with that limit gives", () => {
    const plan = planOf(poisson(80));
    const limits = [...times(Math.max(...degrees(plan.graph)), (at) => at + 1), "none"];
    expect(compareMaxDegrees(plan, OPTIONS, () => new Random(1, 0, "patterns"))).toEqual(
      limits.map((maxDegree) => ({ maxDegree, ...patternStats(planOf(plan.topology, { maxDegree })) })),
    );
  });
});
