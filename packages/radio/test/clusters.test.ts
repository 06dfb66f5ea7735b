import { clustersOf } from "@chromacell/patterns";
import { ergodicRate } from "@chromacell/theory";
import { describe, expect, test } from "vitest";
import { builtInSchemes, checkScheme, cositedPatterns, ratesAtPlaces } from "../src/index.ts";
import {
  byDistance,
  estimate,
  expectAgreement,
  expectedIn,
  gridPlan,
  mean,
  planAt,
  plannedFor,
  RINGS,
  run,
  schemeOf,
  sum,
  topologyOf,
  trialOf,
  urbanMacro,
} from "./support.ts";

const RANGES = [80, 110, 150, 220, 300];
const fan = planAt(RANGES.map((range, i) => [range * Math.cos(2.4 * i), range * Math.sin(2.4 * i)]));
const atOrigin = { demand: { points: Float64Array.of(0, 0) } };

/** The rates of a user at the origin, with what the fair rule expected of them. */
function linkAtOrigin(radio, fill) {
  let expected = -1;
  const scheme = schemeOf((slot) => {
    fill(slot);
    slot.serve(0, "cell");
    if (expected < 0) expected = expectedIn(slot, 0);
  });
  const options = {
    drops: 1,
    slots: 12_000,
    users: atOrigin,
    radio: { interference: "all", scheduler: "fair", ...radio },
  };
  const [{ rows }] = run(fan, options, [scheme]);
  return { rate: estimate(rows.map((row) => row.rate)), expected, rows };
}

describe("a user at a fixed place", () => {
  const link = { serving: 80, antennas: 7, usersPerSlot: 2, exponent: 4, snrDb: 85 };
  const radio = { antennas: 7, usersPerSlot: 2, snrDb: 85 };
  const triple = (slot) => slot.cluster([2, 0, 1]);

  test("follows Theorem 3 in a cluster of three", () => {
    const { rate, rows } = linkAtOrigin(radio, triple);
    expectAgreement(rate, ergodicRate({ ...link, interferers: [220, 300], clusterSize: 3 }));
    expect(rows[0]).toMatchObject({ station: 0, partner: 1, cluster: 0, clusterSize: 3 });
  });

  test("follows it with reduced powers, which at exponent 4 are longer distances", () => {
    const { rate } = linkAtOrigin(radio, (slot) => [
      slot.power(0, 1 / 16),
      slot.power(1, 1 / 81),
      slot.power(2, 0),
    ]);
    expectAgreement(
      rate,
      ergodicRate({ ...link, serving: 160, interferers: [330, 220, 300], paired: false }),
    );
  });

  test("follows it where the station serves fewer users than the others, each with more power", () => {
    const { rate, expected } = linkAtOrigin(radio, (slot) => slot.limit(0, 1));
    // One beam of seven antennas at twice the power is that of K = 2 and eight antennas, from 2^-¼ of the distance.
    const alone = {
      ...link,
      serving: 80 * 2 ** -0.25,
      antennas: 8,
      interferers: RANGES.slice(1),
      paired: false,
    };
    expectAgreement(rate, ergodicRate(alone));
    expect(expected / ergodicRate(alone)).toBeCloseTo(1, 1);
  });

  test("follows it when other stations spare it, which costs its own beam nothing", () => {
    const { rate, rows } = linkAtOrigin(radio, (slot) => [
      slot.spare(3, 0),
      slot.spare(1, 0),
      slot.spare(3, 0),
    ]);
    expectAgreement(rate, ergodicRate({ ...link, interferers: [150, 300], paired: false }));
    expect(rows[0]).toMatchObject({ station: 0, partner: 3, cluster: 0, clusterSize: 3 });
  });

  test("gets nothing from beams at a channel error of 1", () => {
    const { rate } = linkAtOrigin({ antennas: 6, snrDb: 85, csiError: 1 }, triple);
    const blind = { ...link, antennas: 1, usersPerSlot: 1, interferers: RANGES.slice(1), paired: false };
    expectAgreement(rate, ergodicRate(blind));
  });

  test.each([0, 0.1, 1])(
    "has one rate under gamma and explicit fading at K = 1 and an error of %d",
    (csiError) => {
      const [gamma, explicit] = ["gamma", "explicit"].map(
        (fading) => linkAtOrigin({ antennas: 4, csiError, fading }, triple).rate,
      );
      expectAgreement(gamma, explicit);
    },
  );

  test("alone in a joint cluster gets the matched filter of all its antennas", () => {
    // With one antenna each, the weights go as √g·h, and the busier station is at its whole power.
    const [{ rows }] = run(
      planAt([
        [100, 0],
        [-100.001, 0],
      ]),
      {
        drops: 12_000,
        users: atOrigin,
        radio: { antennas: 1, snrDb: 80, fading: "explicit", transmission: "joint" },
      },
      [schemeOf((slot) => [slot.pair(0, 1), slot.serve(0, "cell")])],
    );
    // SINR = (a + b)² / max(a, b) for exponential a and b. Their sum has mean 2, and the larger's share is uniform on ½ to 1.
    expectAgreement(estimate(rows.map((row) => row.sinr)), 4 * Math.LN2);
  });

  test.each([
    [{ csiError: 0.2 }, 0.03],
    [{ rate: "attenuated", snrDb: 70 }, 0.08],
    [
      {
        rate: [
          [0, 0.5],
          [5, 1.5],
          [10, 3],
        ],
      },
      0.08,
    ],
    [{ pilots: { coherence: 300, mmse: 0.02 }, csiError: 0.05 }, 0.03],
  ])("gets what the link model expects with %j, within a share of %d", (changes, tolerance) => {
    const { rate, expected } = linkAtOrigin({ ...radio, ...changes }, (slot) => [
      triple(slot),
      slot.power(3, 0.3),
    ]);
    expect(Math.abs(expected / rate.value - 1)).toBeLessThan(tolerance);
  });

  test.each([
    ["attenuated", (sinr) => (sinr < 0.1 ? 0 : Math.min(4.4, 0.6 * Math.log2(1 + sinr)))],
    [
      [
        [-3, 0.25],
        [10, 2],
      ],
      (sinr) => (sinr >= 10 ? 2 : sinr >= 10 ** -0.3 ? 0.25 : 0),
    ],
  ])("has the rate %j of its SINR", (rate, of) => {
    const [{ rows }] = run(gridPlan(), { drops: 30, radio: { rate, snrDb: 72 } }, ["uncoordinated"]);
    expect(rows.some((row) => row.rate === 0) && rows.some((row) => row.sinr > 200)).toBe(true);
    expect(Math.max(...rows.map((row) => Math.abs(row.rate - of(row.sinr))))).toBeLessThan(1e-5);
  });
});

describe("with clusters of three", () => {
  const topology = gridPlan({ rows: 5, columns: 5, perturbation: 200, margin: 0 }).topology;
  const options = { drops: 4, patterns: { clusterSize: 3, maxDegree: 6 } };
  const plan = plannedFor(topology, options, true);
  const nearestThree = (place) =>
    byDistance(plan, place)
      .slice(0, 3)
      .map(({ station }) => station)
      .sort((a, b) => a - b);

  test("coloring serves just the users whose three nearest stations are a cluster, and counts the others", () => {
    const [{ rows, totals, summary }] = run(plan, { ...options, slots: 2000, drops: 1 }, ["coloring"]);
    const clusters = Array.from({ length: plan.coloring.count }, (_, i) =>
      clustersOf(plan.coloring, i).map(String),
    );
    for (const row of rows.slice(0, 500))
      expect(clusters[row.slot % clusters.length]).toContain(String(nearestThree(row)));
    const left = totals.filter((user) => !clusters.flat().includes(String(nearestThree(user))));
    expect(left.length).toBeGreaterThan(50);
    expect([summary.association.unpaired, summary.longRun.unscheduled]).toEqual([left.length, left.length]);
  });

  test("dynamic forms whole clusters for the users that it serves, and static forms any size up to three", () => {
    const [dynamic, fixed] = run(plan, options, ["dynamic", "static"]).map(({ rows }) => rows);
    expect(new Set(dynamic.map((row) => row.clusterSize))).toEqual(new Set([1, 3]));
    expect(new Set(fixed.map((row) => row.clusterSize))).toEqual(new Set([1, 2, 3]));
    const joined = Object.values(
      Object.fromEntries(dynamic.map((row) => [[row.dropIndex, row.cluster], row])),
    ).filter((row) => row.clusterSize === 3);
    for (const { dropIndex, cluster } of joined) {
      const own = dynamic.filter((row) => row.dropIndex === dropIndex && row.cluster === cluster);
      expect(own.map((row) => String(nearestThree(row)))).toContain(String(own.map((row) => row.station)));
    }
  });

  test("pilots cost in proportion to the cluster", () => {
    const [{ rows }] = run(plan, { ...options, radio: { pilots: { coherence: 30, mmse: 0.999 } } }, [
      "static",
    ]);
    for (const row of rows)
      expect(row.rate / Math.log2(1 + row.sinr)).toBeCloseTo(1 - row.clusterSize / 10, 4);
  });

  test("a frame that is built when a scheme asks for it is the plan's own", () => {
    const late = { ...plan, balanced: undefined };
    expect(run(late, { ...options, replicate: 3 }, ["balanced"])).toEqual(
      run(plan, { ...options, replicate: 3 }, ["balanced"]),
    );
  });

  test("a map's rates are Theorem 3's within 3%", () => {
    const points = Float64Array.from({ length: 60 }, (_, i) => 1000 * ((i * 0.618 + (i % 2) * i * 0.13) % 1));
    const rates = ratesAtPlaces(plan, trialOf().radio, points);
    for (let i = 0; i < 30; i++) {
      const [own, ...others] = byDistance(plan, { x: points[2 * i], y: points[2 * i + 1] });
      const isOn = ({ station }) =>
        rates.pattern[i] < 0 || plan.coloring.mates[25 * rates.pattern[i] + station] >= 0;
      const rate = (heard, clusterSize) =>
        ergodicRate({
          serving: own.distance,
          interferers: heard.map(({ distance }) => distance),
          antennas: 3,
          usersPerSlot: 1,
          exponent: 4,
          snrDb: 100,
          clusterSize,
        });
      expect(rates.station[i]).toBe(own.station);
      expect(Math.abs(rates.uncoordinated[i] / rate(others, 1) - 1)).toBeLessThan(0.03);
      expect(Math.abs(rates.coloring[i] / rate(others.slice(2).filter(isOn), 3) - 1)).toBeLessThan(0.03);
    }
  });
});

test("each built-in scheme gives the same rows as a module, with sectors and clusters of three", () => {
  const options = urbanMacro({ drops: 1, patterns: { clusterSize: 3, surveyUsers: 30 } });
  const plan = plannedFor(topologyOf({ ...RINGS, rings: 1 }), options);
  const modules = [...builtInSchemes.values()].map((scheme) => checkScheme({ ...scheme }, "copy.mjs"));
  expect(run(plan, options, modules)).toEqual(run(plan, options, [...builtInSchemes.keys()]));
});

test("cosited splits a site that is too large into groups of adjacent azimuths", () => {
  const topology = topologyOf({ ...RINGS, rings: 0, sectors: 6 });
  const deployment = { ...topology.deployment, azimuth: Float64Array.of(350, 100, 10, 120, 30, 300) };
  const groups = (radio) =>
    clustersOf(cositedPatterns({ ...topology, deployment }, trialOf({ radio }).radio), 0);
  expect(groups({ antennas: 4 })).toEqual([
    [0, 2, 5],
    [1, 3, 4],
  ]);
  expect(groups({ antennas: 1, transmission: "joint" })).toEqual([[0, 1, 2, 3, 4, 5]]);
});

describe("the fair rule ranks by the rate that is credited", () => {
  const logThroughput = (totals) => sum(totals.map((user) => Math.log(user.throughput + 1e-4)));

  test.each([
    ["uncoordinated", { pilots: { coherence: 100, mmse: 0.01 } }],
    ["coloring", { pilots: { coherence: 100, mmse: 0.01 } }],
    ["uncoordinated", { rate: [[8, 2]], snrDb: 80 }],
  ])("so %s with %j does no worse than with random picks", (scheme, radio) => {
    const [random, fair] = ["random", "fair"].map(
      (scheduler) => run(gridPlan(), { drops: 1, slots: 400, radio: { ...radio, scheduler } }, [scheme])[0],
    );
    const wasted = ({ rows }) => mean(rows.map((row) => Number(row.rate === 0)));
    expect(wasted(random)).toBeGreaterThan(0.01);
    expect(wasted(fair)).toBeLessThan(wasted(random));
    expect(logThroughput(fair.totals)).toBeGreaterThan(logThroughput(random.totals));
  });
});
