import { expect, test } from "vitest";
import {
  estimate,
  expectAgreement,
  mean,
  planAt,
  plannedFor,
  RINGS,
  run,
  sum,
  topologyOf,
  urbanMacro,
} from "./support.ts";

/** One user 100 m from one station, where its mean SNR is 10. */
function alone(antennas, radio) {
  const users = { antennas, demand: { points: Float64Array.of(100, 0) } };
  const options = { drops: 1, slots: 1500, users, radio: { fading: "explicit", snrDb: 90, ...radio } };
  return run(planAt([[0, 0]]), options, ["uncoordinated"])[0].rows;
}

/** ∫ f from 0 to 60, by the midpoint rule. */
const integral = (f) => sum(Array.from({ length: 6000 }, (_, i) => f((i + 0.5) / 100))) / 100;

test.each([2, 4])("%d antennas of a user add up what they receive of a station's one", (antennas) => {
  expectAgreement(estimate(alone(antennas, { antennas: 1 }).map((row) => row.sinr)), 10 * antennas);
});

test("one layer between two antennas and two has the greater eigenvalue, whose mean is 3.5", () => {
  expectAgreement(estimate(alone(2, { antennas: 2 }).map((row) => row.sinr)), 35);
});

test.each(["zero-forcing", "regularized"])("two layers with %s beams have Telatar's capacity", (precoder) => {
  const rows = alone(2, { antennas: 2, usersPerSlot: 2, layers: 2, precoder });
  const capacity = integral((x) => Math.log2(1 + 5 * x) * (1 + (1 - x) ** 2) * Math.exp(-x));
  expectAgreement(estimate(rows.map((row) => row.rate)), capacity);
  expect(Math.max(...rows.map((row) => Math.abs(2 * Math.log2(1 + row.sinr) - row.rate)))).toBeLessThan(1e-3);
});

test("the adaptive scheduler sends a second layer only when it pays", () => {
  const radio = { antennas: 2, usersPerSlot: 2, layers: 2, precoder: "regularized" };
  const [one, two, chosen] = [{ layers: 1 }, {}, { scheduler: "adaptive" }].map((change) =>
    alone(2, { ...radio, ...change }),
  );
  expect(
    Math.max(...chosen.map((row, i) => Math.abs(row.rate - Math.max(one[i].rate, two[i].rate)))),
  ).toBeLessThan(1e-3);
  expect(chosen.filter((row, i) => row.rate > two[i].rate + 0.01).length).toBeGreaterThan(100);
});

test("an MMSE receiver with no noise takes out as many interferers as it has antennas to spare", () => {
  // Three interferers leave four antennas one degree of freedom, whose mean SINR is the SNR.
  const stations = [
    [100, 0],
    [-101, 0],
    [0, 101],
    [0, -101],
  ];
  const users = { antennas: 4, demand: { points: Float64Array.of(0, 0) } };
  const radio = { fading: "explicit", antennas: 1, interference: "all", snrDb: 160 };
  const [{ rows }] = run(planAt(stations), { drops: 1, slots: 1500, users, radio }, ["uncoordinated"]);
  expectAgreement(estimate(rows.map((row) => row.sinr)), 1e8);
});

/** Three sectors on multipath channels. */
function site({ radio, users, slots = 20, ...multipath }, schemes = ["uncoordinated"]) {
  const options = urbanMacro({
    drops: 1,
    slots,
    propagation: { carrierGhz: 4 },
    patterns: { clusterSize: 3, surveyUsers: 10 },
    users: { perStation: 6, ...users },
    radio: {
      ...{
        antennas: 8,
        usersPerSlot: 4,
        interference: "active",
        scheduler: "adaptive",
        precoder: "regularized",
      },
      fading: "multipath",
      multipath: {
        slants: 2,
        rows: 1,
        spacing: [0.5, 0.5],
        speedKmh: 3,
        subbands: 2,
        csiDelayMs: 0,
        ...multipath,
      },
      ...radio,
    },
  });
  return run(plannedFor(topologyOf({ ...RINGS, rings: 0 }), options), options, schemes);
}

const throughputOf = (options) => site(options)[0].summary.sumThroughput;

test("old knowledge costs throughput only when users move, and more the faster they are", () => {
  const [fresh, still] = [0, 20].map((csiDelayMs) => throughputOf({ speedKmh: 0, csiDelayMs }));
  const [walking, driving] = [3, 60].map((speedKmh) => throughputOf({ speedKmh, csiDelayMs: 5 }));
  expect(still / fresh).toBeCloseTo(1, 3);
  expect(walking).toBeLessThan(0.97 * fresh);
  expect(driving).toBeLessThan(0.8 * walking);
});

test("sub-bands have channels of their own, so a link's rate varies less with many", () => {
  const spreadOf = (subbands) => {
    const radio = { antennas: 2, usersPerSlot: 1, scheduler: "random", lineOfSight: "never" };
    const [{ rows }] = site({ subbands, speedKmh: 300, slots: 60, users: { perStation: 1 }, radio });
    const own = (row) => rows.filter(({ userIndex }) => userIndex === row.userIndex).map(({ rate }) => rate);
    return mean(rows.map((row) => (row.rate - mean(own(row))) ** 2));
  };
  expect(spreadOf(8)).toBeLessThan(spreadOf(1) / 2);
});

test.each([
  { precoder: "regularized" },
  { precoder: "zero-forcing" },
  { transmission: "joint" },
  { precoder: "zero-forcing", scheduler: "fair", usersPerSlot: 2 },
])("more antennas at the users give every scheme more, with %j", (radio) => {
  const schemes = ["uncoordinated", "cosited", "user-centric"];
  const [one, four] = [1, 4].map((antennas) =>
    site(
      { slots: 6, csiDelayMs: 5, users: { antennas }, radio: { ...radio, layers: Math.min(2, antennas) } },
      schemes,
    ),
  );
  for (const i of schemes.keys())
    expect(four[i].summary.sumThroughput, schemes[i]).toBeGreaterThan(1.15 * one[i].summary.sumThroughput);
});
