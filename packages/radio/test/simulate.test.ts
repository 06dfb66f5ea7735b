import { ergodicRate, linkCoverage } from "@chromacell/theory";
import { describe, expect, test } from "vitest";
import { builtInSchemes, MAX_ROWS, simulate } from "../src/index.ts";
import {
  byDistance,
  estimate,
  expectAgreement,
  gridPlan,
  PAPER_SCHEMES,
  planAt,
  run,
  schemeOf,
  sum,
  trialOf,
} from "./support.ts";

const plan = gridPlan({ perturbation: 200 });

test("a scheme's rows depend neither on the other schemes nor on which rows are kept", () => {
  const together = run(plan, {}, ["balanced", ...PAPER_SCHEMES]).slice(1);
  for (const [i, scheme] of PAPER_SCHEMES.entries()) {
    const [alone] = run(plan, {}, [scheme], [3, 5]);
    expect(alone.summary).toEqual(together[i].summary);
    expect(alone.rows).toEqual(together[i].rows.filter((row) => row.dropIndex >= 3 && row.dropIndex < 5));
  }
});

test("a scheme's streams are keyed by its name", () => {
  const rows = (name) => run(plan, {}, [{ ...builtInSchemes.get("static"), name }])[0].rows;
  expect(rows("static")).toEqual(run(plan, {}, ["static"])[0].rows);
  expect(rows("other")).not.toEqual(rows("static"));
});

test("simulations that take turns do not disturb each other", () => {
  const runs = [{ scheme: builtInSchemes.get("dynamic"), rowsFrom: 0, rowsTo: 1500 }];
  const start = (seed) => simulate(plan, trialOf({ seed, drops: 1500 }), runs);
  const rates = (events) => events.filter((event) => event.kind === "rows").map(({ rows }) => rows.rate);
  const paused = start(1);
  const events = [paused.next().value];
  expect(rates([...start(2)])[0]).not.toEqual(events[0].rows.rate);
  events.push(...paused);
  expect(rates(events)).toEqual(rates([...start(1)]));
  expect(
    rates(events)
      .map((rate) => rate.length)
      .slice(0, 2),
  ).toEqual([MAX_ROWS, MAX_ROWS]);
});

test("the summary can be recomputed from the rows", () => {
  for (const { rows, summary } of run(plan, { coordinatedShare: 0.7 }, PAPER_SCHEMES)) {
    const perDrop = (value) => sum(rows.map((row) => row.timeShare * value(row))) / 10;
    expect(summary.sumThroughput).toBeCloseTo(
      perDrop((row) => row.rate),
      9,
    );
    expect(summary.edgeThroughput).toBeCloseTo(
      perDrop((row) => row.rate * row.isEdge),
      9,
    );
    expect(summary.edgeUsers).toBeCloseTo(
      perDrop((row) => row.isEdge),
      9,
    );
    for (const [i, above] of summary.above.entries())
      expect(above).toBeCloseTo(
        perDrop((row) => row.rate > i / 4),
        9,
      );
    for (const row of rows) expect(row.rate).toBeCloseTo(Math.log2(1 + row.sinr), 4);
  }
});

test("rows carry each user's geometry, whatever the slot's loads", () => {
  const [{ rows, totals }] = run(plan, { drops: 2, slots: 4, radio: { snrDb: 85 } }, ["coloring"]);
  expect(Math.min(rows.length, totals.length)).toBeGreaterThan(100);
  for (const row of [...rows, ...totals]) {
    const [own, ...others] = byDistance(plan, row).map(({ distance }) => Math.max(1, distance) ** -4);
    expect(row.geometrySinrDb).toBeCloseTo(10 * Math.log10(own / (sum(others) + 10 ** -8.5)), 2);
    expect(row.receivedPowerDbm).toBeNaN();
  }
});

test("a received power is that of the table", () => {
  const gains = {
    first: Int32Array.of(0, 2),
    station: Int32Array.of(3, 7),
    powerDbm: Float64Array.of(-80, -70),
    noiseDbm: -80,
    transmitPowerDbm: 46,
  };
  const users = { demand: { points: Float64Array.of(700, 700), gains } };
  const [{ rows }] = run(plan, { drops: 1, users }, ["uncoordinated"]);
  expect(rows).toMatchObject([
    { receivedPowerDbm: expect.closeTo(-70, 3), geometrySinrDb: expect.closeTo(6.99, 2) },
  ]);
});

test("coloring serves each user by its two nearest stations, and its whole cell in the uncoordinated share", () => {
  const [{ rows }] = run(plan, { coordinatedShare: 0.6 }, ["coloring"]);
  expect(new Set(rows.map((row) => row.slot))).toEqual(new Set([0, 1, 2, 3, 4]));
  for (const row of rows) {
    const [first, second] = byDistance(plan, row);
    expect([row.station, row.partner, row.timeShare]).toEqual(
      row.slot < 4 ? [first.station, second.station, 0.15] : [first.station, -1, 0.4],
    );
  }
});

describe("a user at a fixed place", () => {
  const interferers = [150, 220, 300];
  // The last three stations are too far to matter: they give the interferers partners to null.
  const stations = planAt([
    [80, 0],
    [0, 100],
    [-150, 0],
    [0, -220],
    [300, 0],
    [1e6, 0],
    [0, 1e6],
    [-1e6, 0],
  ]);
  const paired = schemeOf((slot) => {
    slot.pair(0, 1);
    slot.serve(0, "region");
    for (const interferer of [2, 3, 4]) slot.pair(interferer, interferer + 3);
  });
  const trial = (radio, more) => ({
    drops: 30_000,
    users: { demand: { points: Float64Array.of(0, 0) } },
    radio: { interference: "all", ...radio },
    ...more,
  });

  test.each([
    [3, 1, 4, Infinity, "gamma"],
    [4, 2, 3.7, 80, "gamma"],
    [40, 7, 2.5, 50, "gamma"],
    [3, 1, 4, 80, "explicit"],
    [16, 1, 3, Infinity, "explicit"],
  ])(
    "follows Theorems 2 and 3 at N = %d, K = %d, exponent %d, %d dB, %s",
    (antennas, usersPerSlot, exponent, snrDb, fading) => {
      const [{ rows }] = run(
        stations,
        trial({ antennas, usersPerSlot, pathLossExponent: exponent, snrDb, fading }),
        [paired],
      );
      const link = { serving: 80, interferers, antennas, usersPerSlot, exponent, snrDb };
      const rate = ergodicRate(link);
      expectAgreement(estimate(rows.map((row) => row.rate)), rate);
      expectAgreement(estimate(rows.map((row) => Number(row.rate > rate))), linkCoverage(link, [rate])[0]);
    },
  );

  test("gets more than Lemma 1 says from explicit beams at K = 5, as much as NumPy's pseudo-inverse gives", () => {
    const [{ rows }] = run(
      stations,
      trial({ antennas: 10, usersPerSlot: 5, snrDb: Infinity, fading: "explicit" }),
      [paired],
    );
    expectAgreement(estimate(rows.map((row) => row.rate)), { value: 1.4887, se: 0.0023 });
  });

  test.each([
    [0.1, 200, 1 - (2 * 1 * 3) / 200],
    [0.001, 2000, 1 - (2 * 51 * 3) / 2000],
    [0.001, 200, 0],
  ])("loses the pilots' share at an MMSE of %d in %d symbols", (mmse, coherence, prelog) => {
    // The mean SINR is 2 / Σ (80 / d)^4 = 19.33, so η = ⌊999 / 19.33⌋ = 51 at an MMSE of 0.001.
    const [{ rows }] = run(stations, trial({ snrDb: Infinity, pilots: { coherence, mmse } }, { drops: 20 }), [
      paired,
    ]);
    expect(rows).toHaveLength(20);
    for (const row of rows) expect(row.rate).toBeCloseTo(prelog * Math.log2(1 + row.sinr), 4);
  });

  test("is counted, and left out of all else, when it has neither noise nor an interferer", () => {
    const [{ rows, summary }] = run(
      stations,
      trial({ snrDb: Infinity, interference: "active" }, { drops: 7 }),
      [paired],
    );
    expect(rows).toEqual([]);
    expect(summary).toMatchObject({ unboundedLinks: 7, users: 0, sumThroughput: 0 });
  });
});
