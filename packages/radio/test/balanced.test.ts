import { Arena } from "@chromacell/kernel";
import { clustersOf } from "@chromacell/patterns";
import { Random } from "@chromacell/random";
import fc from "fast-check";
import { expect, test } from "vitest";
import { loadScene } from "../src/large-scale/scene.ts";
import { Survey } from "../src/planning/survey.ts";
import {
  adaptiveMacro,
  geometricMean,
  gridPlan,
  mean,
  planAt,
  plannedFor,
  RINGS,
  run,
  topologyOf,
  trialOf,
} from "./support.ts";

test("a frame of any length has disjoint clusters within the limit, on any layout and for any radio", () => {
  const radios = [
    {},
    { precoder: "regularized", scheduler: "adaptive", usersPerSlot: 3 },
    { transmission: "joint", precoder: "regularized" },
  ];
  const sizes = [
    fc.nat(99),
    fc.integer({ min: 1, max: 20 }),
    fc.integer({ min: 2, max: 3 }),
    fc.constantFrom(...radios),
    fc.boolean(),
  ];
  const property = fc.property(...sizes, (replicate, frame, clusterSize, radio, wrapAround) => {
    const layout = {
      kind: "poisson",
      density: 1 + (replicate % 12),
      width: 1000,
      height: 1000,
      margin: 0,
      wrapAround,
    };
    const { balanced } = plannedFor(
      topologyOf(layout, replicate),
      { radio, patterns: { frame, clusterSize, surveyUsers: 20 } },
      true,
    );
    expect(balanced.count).toBe(frame);
    const clusters = Array.from({ length: frame }, (_, i) => clustersOf(balanced, i)).flat();
    expect(clusters.flat()).toHaveLength(balanced.mates.filter((mate) => mate >= 0).length);
    expect(clusters.filter(({ length }) => length > clusterSize)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("two stations on one mast are paired throughout", () => {
  const { topology } = planAt(
    [
      [-5, 0],
      [5, 0],
    ],
    200,
  );
  expect([...plannedFor(topology, {}, true).balanced.mates]).toEqual(new Array(16).fill([1, 0]).flat());
});

test("on the paper's grid it serves everyone, and matches dynamic under the same fair rule", () => {
  const options = { drops: 1, slots: 640, radio: { scheduler: "fair", interference: "all" } };
  const replicates = [0, 1, 2, 3].map((replicate) =>
    run(
      gridPlan({ perturbation: 200 }, replicate),
      { ...options, replicate },
      ["balanced", "dynamic"],
      false,
    ).map(({ summary }) => summary.longRun),
  );
  const ratio = (field) => mean(replicates.map(([ours, theirs]) => ours[field] / theirs[field]));
  expect(replicates.map(([{ unserved }]) => unserved)).toEqual([0, 0, 0, 0]);
  expect(ratio("throughput")).toBeGreaterThan(1);
  expect(ratio("edgeThroughput")).toBeGreaterThan(0.97);
});

test.each([
  [{ antennas: 8 }, "nulling"],
  [{ antennas: 8, csiError: 0.2 }, "nulling"],
  [{ antennas: 4 }, "joint"],
])(
  "with %j and %s, a site's regularised beams give the rates that the large-system limit expects",
  (radio, transmission) => {
    const changes = { ...radio, transmission, scheduler: "random", usersPerSlot: 3 };
    const options = adaptiveMacro({
      drops: 12,
      slots: 2,
      users: { perStation: 30 },
      patterns: { surveyUsers: 300 },
      radio: changes,
    });
    const topology = topologyOf({ ...RINGS, rings: 1 });
    const simulated = run(plannedFor(topology, options), options, ["uncoordinated", "cosited"], false);
    const expected = Arena.use((arena) => {
      const survey = new Survey(
        loadScene(arena, topology, trialOf(options), "model"),
        new Random(1, 0, "test"),
        true,
      ).withRates(false);
      const siteOf = (station) => [0, 1, 2].map((sector) => station - (station % 3) + sector);
      return [(station) => [station], siteOf].map((clusterOf) =>
        mean(
          Array.from({ length: 21 }, (_, station) =>
            mean([...survey.expectedRates(station, clusterOf(station))]),
          ),
        ),
      );
    });
    for (const [i, { summary }] of simulated.entries())
      expect(Math.abs((21 * expected[i]) / summary.sumThroughput - 1)).toBeLessThan(0.1);
  },
);

test("it gains over the adaptive radio with no coordination", () => {
  const options = adaptiveMacro({ drops: 1, slots: 96, radio: { antennas: 4 } });
  const plan = plannedFor(topologyOf({ ...RINGS, rings: 1 }), options, true);
  const [ours, alone] = run(plan, options, ["balanced", "uncoordinated"], false).map(geometricMean);
  expect(ours / alone).toBeGreaterThan(1.03);
});
