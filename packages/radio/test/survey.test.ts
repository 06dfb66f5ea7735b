import { clustersOf, compareMaxDegrees, patternStats } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import { describe, expect, test } from "vitest";
import {
  estimate,
  expectAgreement,
  gridPlan,
  plannedFor,
  RINGS,
  run,
  schemeOf,
  sum,
  topologyOf,
  trialOf,
  urbanMacro,
} from "./support.ts";

const areasByPair = ({ pairs, area }) =>
  new Map([...area].map((size, i) => [String(pairs.subarray(2 * i, 2 * i + 2)), size]));

test("under the power law, a survey's weights are the exact regions' areas, within their sampling error", () => {
  const exact = gridPlan({ rows: 4, columns: 4, perturbation: 200 });
  const surveyed = plannedFor(exact.topology, { patterns: { from: "survey", surveyUsers: 4000 } });
  const [areas, weights] = [exact.graph, surveyed.graph].map(areasByPair);
  const perUser = 800 ** 2 / 64_000;
  expect([...weights.keys()].filter((pair) => !areas.has(pair))).toEqual([]);
  for (const [pair, area] of areas)
    expect(Math.abs((weights.get(pair) ?? 0) - area)).toBeLessThan(4 * Math.sqrt(area * perUser) + perUser);
});

test.each([2, 3, 4])(
  "a colouring of sets of %d keeps the limit, and misses the share of users that it says",
  (clusterSize) => {
    const options = urbanMacro({ drops: 10, patterns: { clusterSize, maxDegree: 5, surveyUsers: 1500 } });
    const plan = plannedFor(topologyOf({ ...RINGS, rings: 1 }), options);
    const clusters = Array.from({ length: plan.coloring.count }, (_, i) =>
      clustersOf(plan.coloring, i),
    ).flat();
    const { pattern } = plan.sets ?? plan.coloring;
    expect(clusters.map(({ length }) => length)).toEqual(
      [...pattern.filter((one) => one >= 0)].map(() => clusterSize),
    );
    for (let station = 0; station < 21; station++)
      expect(clusters.filter((one) => one.includes(station)).length).toBeLessThan(6);
    const stats = patternStats(plan);
    const choices = compareMaxDegrees(plan, trialOf(options).patterns, () => new Random(1, 0, "patterns"));
    expect(choices[4]).toEqual({ ...stats, maxDegree: 5 });
    const shares = Array.from({ length: 20 }, (_, replicate) => {
      const { users, unpaired } = run(plan, { ...options, replicate }, ["coloring"], false)[0].summary
        .association;
      return unpaired / users;
    });
    expectAgreement(estimate(shares), { value: 1 - stats.servedArea, se: 0.5 / Math.sqrt(21 * 1500) });
  },
);

test("a table of neighbours is the graph, and balanced joins only its pairs", () => {
  const neighbors = {
    stations: 57,
    pairs: Int32Array.of(0, 7, 0, 30, 30, 31),
    area: Float64Array.of(900, 100, 900),
  };
  const plan = plannedFor(topologyOf(RINGS), urbanMacro({ patterns: { neighbors } }), true);
  const slots = Array.from({ length: 16 }, (_, i) => clustersOf(plan.balanced, i).map(String)).flat();
  const count = (pair) => slots.filter((one) => one === pair).length;
  expect(plan.graph).toBe(neighbors);
  expect(count("0,7") + count("0,30") + count("30,31")).toBe(slots.length);
  expect(count("0,7")).toBeGreaterThan(2 * count("0,30"));
});

test("balanced stops clustering where errors or pilots make it a loss", () => {
  const joined = (radio) => {
    const { balanced } = plannedFor(
      topologyOf({ ...RINGS, rings: 1 }),
      urbanMacro({ radio, patterns: { clusterSize: 3 } }),
      true,
    );
    return balanced.mates.filter((mate) => mate >= 0).length / balanced.mates.length;
  };
  expect(joined({})).toBeGreaterThan(0.5);
  expect(joined({ csiError: 0.9 })).toBeLessThan(0.05);
  expect(joined({ pilots: { coherence: 7, mmse: 0.9 } })).toBe(0);
});

describe("from 500 stations on, far sites count by their mean", () => {
  const torus = {
    kind: "hex",
    rows: 24,
    columns: 24,
    spacing: 500,
    perturbation: 200,
    margin: 0,
    wrapAround: true,
    sectors: 3,
  };
  const everyOther = schemeOf((slot) => {
    for (let station = 0; station < 1728; station++) {
      if (station % 2) slot.serve(station, "cell");
      if (station % 3) slot.power(station, 0.3);
    }
  });
  const meanSir = ({ histograms }) => {
    const { firstBin, counts, total } = histograms.find(({ quantity }) => quantity === "geometry_sir_db");
    return sum([...counts].map((count, i) => (count * (firstBin + i)) / 10)) / total;
  };
  const bothWays = (layout, setting) =>
    ["approximate", "exact"].map((farField) => {
      const radio = { ...setting.radio, farField };
      const options = {
        drops: 3,
        slots: 8,
        percentiles: true,
        patterns: { surveyUsers: 1 },
        ...setting,
        radio,
      };
      return run(plannedFor(topologyOf(layout), options), options, [everyOther], false)[0].summary;
    });

  // The two ways draw different fades, which gives their ratio of throughputs a standard error of 0.3%.
  test("two tiers at exponent 3 have the exact sum's SIR within 1%, and its throughput", () => {
    const layout = { ...torus, smallCells: { density: 4, powerDb: -20 } };
    const [near, exact] = bothWays(layout, { users: { perStation: 3 }, radio: { pathLossExponent: 3 } });
    expect(meanSir(near)).not.toBe(meanSir(exact));
    expect(Math.abs(meanSir(near) - meanSir(exact))).toBeLessThan(10 * Math.log10(1.01));
    expect(Math.abs(near.sumThroughput / exact.sumThroughput - 1)).toBeLessThan(0.012);
  });

  // With so little tilt, taking far sites in sight by their mean would lower the throughput by 3%. The two ways also
  // draw different far sites in sight, which gives the difference of mean SIRs a standard error of 0.015 dB.
  test("an urban macro network with little tilt has the exact sum's SIR and throughput", () => {
    const radio = { interference: "pattern", sectorAntenna: { tilt: 4 } };
    const [near, exact] = bothWays(torus, urbanMacro({ users: { perStation: 3 }, radio }));
    expect(meanSir(near)).not.toBe(meanSir(exact));
    expect(Math.abs(meanSir(near) - meanSir(exact))).toBeLessThan(0.06);
    expect(Math.abs(near.sumThroughput / exact.sumThroughput - 1)).toBeLessThan(0.016);
  });
});
