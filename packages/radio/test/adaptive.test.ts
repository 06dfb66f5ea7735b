import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkScheme } from "../src/index.ts";
import {
  estimate,
  expectAgreement,
  gridPlan,
  mean,
  planAt,
  plannedFor,
  RINGS,
  run,
  schemeOf,
  sum,
  topologyOf,
  urbanMacro,
} from "./support.ts";

const ADAPTIVE = {
  fading: "explicit",
  scheduler: "adaptive",
  precoder: "regularized",
  interference: "active",
};

const PANEL = { slants: 2, rows: 1, spacing: [0.5, 0.5], speedKmh: 30, subbands: 1, csiDelayMs: 0 };
const MULTIPATH = { fading: "multipath", multipath: PANEL };

/** Urban macro as bench/mimo.py has it, on `rings` rings of sites. */
function macro(rings, { radio, users, ...rest }, schemes, keep = false) {
  const options = urbanMacro({
    drops: 1,
    propagation: { carrierGhz: 3.5 },
    patterns: { clusterSize: 3, surveyUsers: 20, frame: 4 },
    ...rest,
    users: { highLossShare: 0, ...users },
    radio: { ...ADAPTIVE, usersPerSlot: 4, ...radio },
  });
  return run(plannedFor(topologyOf({ ...RINGS, rings }), options), options, schemes, keep);
}

const geometricMean = ({ summary: { longRun } }) =>
  longRun.unserved ? 0 : Math.exp(longRun.logThroughput / longRun.users);
const grouped = (rows, keyOf) => [
  ...rows
    .reduce((groups, row) => groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), row]), new Map())
    .values(),
];

test("one drop has the figures of bench/mimo.py without coordination, and no less with it", () => {
  const [line] = readFileSync(new URL("data/mimo-points.jsonl", import.meta.url), "utf8").split("\n");
  const { options, schemes } = JSON.parse(line);
  const names = Object.keys(schemes);
  for (const [i, { summary }] of macro(2, { slots: 100 }, names).entries()) {
    const { throughput, users, edgeThroughput, edgeUsers } = summary.longRun;
    for (const [figure, found] of Object.entries({
      mean: throughput / users,
      edge_mean: edgeThroughput / edgeUsers,
    })) {
      const [value, error] = schemes[names[i]][figure];
      const deviations = (found - value) / (error * Math.sqrt(options.drops));
      expect(i === 0 ? -Math.abs(deviations) : deviations, `${names[i]} ${figure}`).toBeGreaterThan(-3);
    }
  }
});

test.each([
  [2, [1, 2]],
  [4, [2, 4]],
  [8, [4, 6]],
])("with %d antennas its geometric mean is above the fair rule's at %j users", (antennas, counts) => {
  const of = (radio) =>
    geometricMean(macro(0, { slots: 100, radio: { antennas, ...radio } }, ["uncoordinated"])[0]);
  const fixed = counts.map((usersPerSlot) => of({ scheduler: "fair", usersPerSlot }));
  expect(of({ usersPerSlot: antennas })).toBeGreaterThan(1.05 * Math.max(...fixed));
});

test("a station with one antenna serves the best of its like users, whose gain has a closed form", () => {
  // Equal users have equal weights in the end, and the best of n exponentials has the mean 1 + 1/2 + ... + 1/n.
  const points = Float64Array.of(100, 0, 0, 100, -100, 0, 0, -100);
  const options = {
    drops: 1,
    slots: 3000,
    users: { demand: { points } },
    radio: { ...ADAPTIVE, antennas: 1, snrDb: 80 },
  };
  const [{ rows }] = run(planAt([[0, 0]]), options, ["uncoordinated"]);
  expectAgreement(estimate(rows.map((row) => row.sinr)), 25 / 12);
});

test("all schemes meet the same channels", () => {
  const copy = schemeOf((slot) => {
    for (let station = 0; station < 3; station++) slot.serve(station, slot.users.inCell(station));
  });
  const [, alone, again] = macro(
    0,
    { slots: 5, radio: { csiError: 0.1 } },
    ["cosited", "uncoordinated", checkScheme(copy, "copy.mjs")],
    true,
  );
  expect(alone.rows.length).toBeGreaterThan(15);
  expect(again.rows).toEqual(alone.rows);
});

const SCHEMES = ["uncoordinated", "cosited", "static", "dynamic", "coloring", "balanced", "user-centric"];

describe.each([
  { precoder: "regularized" },
  { precoder: "zero-forcing" },
  { precoder: "regularized", transmission: "joint", csiError: 0.05 },
  {
    precoder: "zero-forcing",
    transmission: "joint",
    interference: "all",
    pilots: { coherence: 500, mmse: 0.1 },
  },
  {
    precoder: "regularized",
    interference: "pattern",
    rate: [
      [-5, 0.3],
      [5, 1.5],
      [15, 4],
    ],
  },
])("with %j", (radio) => {
  test("every scheme serves several users at once, within K and the antennas, and at finite rates", () => {
    for (const [i, { rows, summary }] of macro(1, { slots: 4, radio }, SCHEMES, true).entries()) {
      const loads = grouped(rows, (row) => `${row.slot} ${row.station}`).map((own) => own.length);
      const clusters = grouped(rows, (row) => `${row.slot} ${row.cluster}`).map((own) => own.length);
      expect(Math.max(...loads), SCHEMES[i]).toBeGreaterThan(1);
      expect(Math.max(...loads)).toBeLessThanOrEqual(4);
      if (radio.precoder === "zero-forcing" && !radio.transmission)
        expect(Math.max(...clusters)).toBeLessThanOrEqual(4);
      expect(summary.unboundedLinks).toBe(0);
      expect(mean(rows.map((row) => row.rate)), SCHEMES[i]).toBeGreaterThan(0.5);
    }
  });
});

test("coordination raises the geometric mean, and joint transmission raises it further", () => {
  const [alone, cosited, centric] = macro(1, { slots: 40 }, ["uncoordinated", "cosited", "user-centric"]).map(
    geometricMean,
  );
  const [joint] = macro(1, { slots: 40, radio: { transmission: "joint" } }, ["cosited"]).map(geometricMean);
  expect(cosited).toBeGreaterThan(alone);
  expect(centric).toBeGreaterThan(1.05 * alone);
  expect(joint).toBeGreaterThan(cosited);
});

test("a module's limits, powers and wishes hold", () => {
  const module = (spares) =>
    schemeOf((slot) => {
      slot.limit(0, 1);
      slot.limit(1, 2);
      slot.power(2, 0);
      for (const station of [0, 1, 2]) slot.serve(station, "cell");
      for (const user of spares ? slot.users.inCell(0) : []) slot.spare(1, user);
    });
  const [plain, sparing] = macro(0, { slots: 60 }, [module(false), module(true)], true).map(
    ({ rows }) => rows,
  );
  const served = (rows, station) => rows.filter((row) => row.station === station);
  expect([0, 1, 2].map((station) => served(sparing, station).length)).toEqual([60, 120, 0]);
  const [before, after] = [plain, sparing].map((rows) => mean(served(rows, 0).map((row) => row.rate)));
  expect(after).toBeGreaterThan(before + 1);
});

test.each([
  ["64 antennas", { antennas: 64, usersPerSlot: 8 }, 8],
  ["no noise", { antennas: 4, usersPerSlot: 4, snrDb: Infinity }, 3],
  ["300 dB", { antennas: 4, usersPerSlot: 4, snrDb: 300 }, 3],
  ["-20 dB", { antennas: 4, usersPerSlot: 4, snrDb: -20 }, 1],
  ["no knowledge", { antennas: 4, usersPerSlot: 4, csiError: 1, rate: "attenuated" }, 1],
])("it serves about as many as pay with %s", (_name, radio, atOnce) => {
  const plan = gridPlan({ rows: 3, columns: 3, margin: 0 });
  for (const { rows, summary } of run(plan, { drops: 1, slots: 3, radio: { ...ADAPTIVE, ...radio } }, [
    "uncoordinated",
    "user-centric",
  ])) {
    expect(Math.abs(rows.length / 27 - atOnce)).toBeLessThan(1);
    expect(summary.sumThroughput).toBeGreaterThan(0);
    expect(summary.unboundedLinks).toBe(0);
  }
});

describe("counting weak interferers by their mean", () => {
  // Random picks and the channels are the same either way, so the rows pair up.
  const ratesUnder = (of) =>
    ["approximate", "exact"].map((farField) => of(farField)[0].rows.map((row) => row.rate));
  const radio = { fading: "explicit", scheduler: "random", precoder: "zero-forcing", usersPerSlot: 1 };

  test.each([
    [
      "urban macro",
      (farField) => macro(2, { drops: 40, radio: { ...radio, farField } }, ["uncoordinated"], true),
    ],
    [
      "joint arrays",
      (farField) =>
        macro(2, { drops: 40, radio: { ...radio, farField, transmission: "joint" } }, ["cosited"], true),
    ],
    [
      "multipath",
      (farField) =>
        macro(
          1,
          { drops: 1, slots: 60, radio: { ...radio, ...MULTIPATH, farField } },
          ["uncoordinated"],
          true,
        ),
    ],
    [
      "the paper's grid",
      (farField) => run(gridPlan(), { drops: 100, radio: { ...radio, farField } }, ["static"]),
    ],
  ])("on %s moves the mean rate by under half a percent", (_name, of) => {
    const [approximate, exact] = ratesUnder(of);
    expect(approximate).not.toEqual(exact);
    expect(Math.abs(sum(approximate) / sum(exact) - 1)).toBeLessThan(0.005);
    expect(mean(exact.map((rate, i) => Math.abs(rate - approximate[i])))).toBeLessThan(0.1);
  });
});
