import { ergodicRate } from "@chromacell/theory";
import { expect, test } from "vitest";
import { BINS_PER_OCTAVE } from "../src/index.ts";
import {
  byDistance,
  estimate,
  expectAgreement,
  expectedIn,
  gridPlan,
  mean,
  run,
  schemeOf,
  sum,
} from "./support.ts";

const plan = gridPlan({ rows: 4, columns: 4, perturbation: 200, margin: 100 });

function rateAt(place, radio, paired) {
  const [first, ...others] = byDistance(plan, place).map(({ distance }) => Math.max(1, distance));
  return ergodicRate({
    serving: first,
    interferers: others.slice(paired ? 1 : 0),
    antennas: 3,
    usersPerSlot: 1,
    exponent: 4,
    snrDb: 100,
    paired,
    ...radio,
  });
}

test("a user's throughput is the sum of its rows, in whole frames whose time shares sum to 1", () => {
  const [{ rows, totals, summary }] = run(plan, { drops: 2, slots: 10 }, ["coloring"]);
  expect(Math.max(...rows.map((row) => row.slot))).toBe(11);
  expect(new Set(rows.map((row) => row.timeShare))).toEqual(new Set([1 / 12]));
  for (const { dropIndex, userIndex, throughput, timeShare } of totals) {
    const own = rows.filter((row) => row.dropIndex === dropIndex && row.userIndex === userIndex);
    expect(throughput).toBeCloseTo(sum(own.map((row) => row.rate)) / 12, 12);
    expect(timeShare).toBeCloseTo(own.length / 12, 12);
  }
  const { users, unserved, throughput, edgeThroughput, squaredThroughput, firstBin, counts } =
    summary.longRun;
  const values = totals.map((user) => user.throughput);
  expect([users, unserved]).toEqual([values.length, values.filter((value) => value === 0).length]);
  expect(unserved).toBeGreaterThan(0);
  expect(throughput / 2).toBeCloseTo(summary.sumThroughput, 9);
  expect(edgeThroughput / 2).toBeCloseTo(summary.edgeThroughput, 9);
  expect(squaredThroughput).toBeCloseTo(sum(values.map((value) => value * value)), 9);
  const below = (bin) => values.filter((value) => value > 0 && value < 2 ** (bin / BINS_PER_OCTAVE)).length;
  expect([...counts]).toEqual(Array.from(counts, (_, i) => below(firstBin + i + 1) - below(firstBin + i)));
  expect(sum([...counts])).toBe(users - unserved);
});

test.each([
  ["coloring", "random"],
  ["uncoordinated", "fair"],
])(
  "under %s and %s, each user's throughput over its time share converges to Theorem 3",
  (scheme, scheduler) => {
    const slots = 40_000;
    const [{ totals }] = run(
      plan,
      { drops: 1, slots, users: { perStation: 5 }, radio: { interference: "all", scheduler } },
      [scheme],
    );
    const served = totals.filter((user) => user.timeShare > 0);
    expect(served.length).toBeGreaterThan(30);
    // A slot's rate varies by at most 2.2 bits, as Var ln S ≤ 0.645 and Var ln I ≤ 1.645.
    const errors = served.map(
      (user) =>
        (user.throughput / user.timeShare - rateAt(user, {}, scheme === "coloring")) *
        Math.sqrt(user.timeShare * slots),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(4 * 2.2);
    expectAgreement(estimate(errors), 0);
  },
);

test.each([
  [3, 1, 4],
  [8, 3, 3],
])(
  "the fair rule's expected rate is within 2 percent of Theorem 3 at N = %d, K = %d, exponent %d",
  (antennas, usersPerSlot, exponent) => {
    const ratios = [];
    const look = (slot) => {
      const { users } = slot;
      for (let user = 0; user < users.total; user += 5) {
        const place = { x: users.x(user), y: users.y(user) };
        const radio = { antennas, usersPerSlot, exponent };
        ratios.push(expectedIn(slot, user) / rateAt(place, radio, false));
        slot.pair(users.strongest(user, 0), users.strongest(user, 1));
        ratios.push(expectedIn(slot, user) / rateAt(place, radio, true));
        slot.open(0, 0);
      }
    };
    run(
      plan,
      { drops: 1, radio: { antennas, usersPerSlot, pathLossExponent: exponent, scheduler: "fair" } },
      [schemeOf(look)],
    );
    expect(ratios).toHaveLength(256);
    expect(Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(0.02);
  },
);

test("the fair rule gives a cell's users nearly equal time, where random picks do not", () => {
  const spread = (scheduler) => {
    const [{ totals }] = run(gridPlan({ wrapAround: true }), { drops: 1, slots: 800, radio: { scheduler } }, [
      "uncoordinated",
    ]);
    const cell = (station) => totals.filter((user) => user.station === station).length;
    return Math.sqrt(mean(totals.map((user) => (user.timeShare * cell(user.station) - 1) ** 2)));
  };
  // Random picks give a user Binomial(800, 1/40) slots, which varies by 22%.
  expect(spread("random")).toBeGreaterThan(0.2);
  expect(spread("fair")).toBeLessThan(0.11);
});

test("the fair rule never serves one user twice in a slot", () => {
  const [{ rows }] = run(
    plan,
    {
      drops: 1,
      slots: 50,
      users: { perStation: 6 },
      radio: { antennas: 6, usersPerSlot: 3, scheduler: "fair" },
    },
    ["dynamic"],
  );
  expect(rows.length).toBeGreaterThan(500);
  expect(new Set(rows.map((row) => `${row.slot} ${row.userIndex}`)).size).toBe(rows.length);
});
