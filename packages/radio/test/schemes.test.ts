import { InputError } from "@chromacell/text";
import { expect, test } from "vitest";
import { builtInSchemes, checkScheme } from "../src/index.ts";
import { estimate, expectAgreement, gridPlan, planAt, run, schemeOf } from "./support.ts";

const plan = gridPlan();
const failure = (scheme, options = {}) => {
  try {
    run(plan, options, [checkScheme(scheme, "mine.mjs")]);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  return "no fault";
};

test.each([
  ["station 1 is in two pairs, with 0 and with 2", (slot) => [slot.pair(0, 1), slot.pair(1, 2)]],
  ["station 3 is paired with itself", (slot) => slot.pair(3, 3)],
  ["there is no station 49", (slot) => slot.pair(0, 49)],
  ["there is no station 1.5", (slot) => slot.serve(1.5, "cell")],
  ['there is no station "1"', (slot) => slot.serve("1", "cell")],
  ["user 0 is not in the cell of station 5", (slot) => slot.serve(5, [0])],
  ["user 0 is twice among the candidates of station 0", (slot) => slot.serve(0, [0, 0])],
  ["station 0 is told to serve twice", (slot) => [slot.serve(0, "cell"), slot.serve(0, [])]],
  ["station 0 has no partner", (slot) => slot.serve(0, "region")],
  ['station 0 cannot serve from "all"', (slot) => slot.serve(0, "all")],
  ["station 1 is in two clusters", (slot) => [slot.pair(0, 1), slot.cluster([1, 2, 3])]],
  ["station 2 is twice in one cluster", (slot) => slot.cluster([2, 5, 2])],
  ["there is no station -1", (slot) => slot.cluster([0, -1])],
  ["slot.cluster takes an array of stations, not 0", (slot) => slot.cluster(0, 1, 2)],
  ["a cluster of 4 needs 4K ≤ N, but K is 1 and N is 3", (slot) => slot.cluster([0, 1, 2, 3])],
  ["a cluster has 9 stations, and the limit is 8", (slot) => slot.cluster([0, 1, 2, 3, 4, 5, 6, 7, 8])],
  [
    'station 0 is in a cluster of 3, whose "region" needs',
    (slot) => [slot.cluster([0, 1, 2]), slot.serve(0, "region")],
  ],
  ["station 0 cannot send at the power -10", (slot) => slot.power(0, -10)],
  ["station 0 cannot send at the power NaN", (slot) => slot.power(0, Number.NaN)],
  ["station 0 cannot serve up to 4 users", (slot) => slot.limit(0, 4)],
  ["station 0 cannot serve up to 0 users", (slot) => slot.limit(0, 0)],
  ["station 0 is in a pair that may serve 4 users", (slot) => [slot.pair(0, 1), slot.limit(1, 3)]],
  ["station 0 cannot spare its own user 0", (slot) => slot.spare(0, 0)],
  ["there is no user 1960", (slot) => slot.spare(0, 1960)],
  ["slot.grant takes an array of stations, not 1", (slot) => slot.grant(0, 1)],
  ["there is no station 49", (slot) => slot.grant(0, [49])],
  ["there is no user -1", (slot) => slot.lastRate(-1)],
  ["there is no station 49", (slot) => slot.users.gain(0, 49)],
  ["there is no user 1960", (slot) => slot.users.strongest(1960, 0)],
  ["there is no rank -1", (slot) => slot.users.strongest(0, -1)],
  ["schedule returned a promise", async () => {}],
  ["slot.nothing is not a function", (slot) => slot.nothing()],
])("a fault names the module and the slot: %s", (cause, schedule) => {
  const scheme = schemeOf((slot) => (slot.index === 2 ? schedule(slot) : undefined), 3);
  expect(failure(scheme)).toContain(`mine.mjs: scheme "mine", slot 2 of drop 0 in replicate 0: ${cause}`);
});

test.each([
  ["slot.serve(station, from)", "slot.power", (slot) => slot.serve(0, "cell", { power: 0.01 })],
  ["slot.pair(a, b)", "slot.cluster", (slot) => slot.pair(0, 1, 2)],
])("an argument too many for %s earns one warning, which points to %s", (call, mend, schedule) => {
  const [mine, other] = run(plan, {}, [checkScheme(schemeOf(schedule), "mine.mjs"), "static"]);
  expect(mine.summary.warnings).toEqual([expect.stringContaining(`mine.mjs: scheme "mine", in ${call}:`)]);
  expect(mine.summary.warnings[0]).toContain(mend);
  expect(other.summary.warnings).toBeUndefined();
});

test("a pair is refused where 2K > N", () => {
  expect(
    failure(
      schemeOf((slot) => slot.pair(0, 1)),
      { radio: { usersPerSlot: 2 } },
    ),
  ).toContain("needs 2K ≤ N, but K is 2 and N is 3");
});

test.each([
  [undefined, "no scheme as its default export"],
  [{ prepare() {} }, "has no name"],
  [{ name: "a\nb", prepare() {} }, "one line"],
  [{ name: "a" }, "no function prepare"],
  [{ name: "a", prepare() {} }, "in prepare: it returned no timetable"],
  [schemeOf(() => {}, 0), "its frame is 0"],
  [schemeOf(() => {}, [0.5, 0.4]), "its frame is [0.5,0.4]"],
  [{ name: "a", prepare: (network) => network.patterns("mine") }, 'there are no patterns "mine"'],
])("a malformed scheme is refused: %j", (scheme, cause) => {
  expect(failure(scheme)).toMatch(/^mine\.mjs: /);
  expect(failure(scheme)).toContain(cause);
});

test("limits that come after a pair can make it fit", () => {
  const schedule = (slot) => [
    slot.pair(23, 24),
    slot.limit(23, 1),
    slot.serve(23, "cell"),
    slot.serve(24, "cell"),
  ];
  const [{ summary }] = run(plan, { radio: { usersPerSlot: 2 } }, [schemeOf(schedule)]);
  expect([...summary.usersAtOnce]).toEqual([47, 1, 1]);
});

test("a module sees the noise, the clock and what each user got in the last slot, in the margin too", () => {
  const seen = [];
  let noise = 0;
  const prepare = (network) => ({
    frame: 2,
    schedule(slot) {
      const { drop, time, users } = slot;
      noise = network.noise;
      for (let station = 0; station < 49; station++) {
        slot.serve(station, "cell");
        for (const user of users.inCell(station))
          if (slot.lastRate(user) > 0)
            seen.push({ drop, time, id: users.id(user), rate: slot.lastRate(user) });
      }
    },
  });
  const [{ rows }] = run(plan, { drops: 2, slots: 4 }, [checkScheme({ name: "mine", prepare }, "mine.mjs")]);
  expect(noise * 1e10).toBeCloseTo(1, 5);
  expect(seen).toHaveLength(2 * 3 * 49);
  const earlier = rows.filter((row) => row.slot < 3);
  expect(earlier.length).toBeGreaterThan(100);
  for (const { dropIndex, slot, userIndex, rate } of earlier)
    expect(seen).toContainEqual({ drop: dropIndex, time: slot + 1, id: userIndex, rate });
});

test("a station serves K of a list, uniformly", () => {
  const scheme = schemeOf((slot) => slot.serve(24, slot.users.inCell(24).slice(0, 5)));
  const [{ rows }] = run(plan, { drops: 1, slots: 4000, radio: { usersPerSlot: 2 } }, [scheme]);
  const users = [...new Set(rows.map((row) => row.userIndex))];
  expect([rows.length, users.length, rows[0].candidates]).toEqual([8000, 5, 5]);
  for (const user of users)
    expectAgreement(estimate(rows.map((row) => Number(row.userIndex === user))), 1 / 5);
});

test("dynamic pairs stations in proportion to the users who want them", () => {
  // Stations 0 and 1 are wanted by three users, 1 and 2 by one; station 3 has none, so it is never paired.
  const line = planAt([
    [0, 0],
    [100, 0],
    [200, 0],
    [300, 0],
  ]);
  const points = Float64Array.of(10, 0, 20, 0, 90, 0, 190, 0, 210, 0);
  const [{ rows }] = run(line, { drops: 8000, users: { demand: { points } } }, ["dynamic"]);
  const middle = rows.filter((row) => row.station === 1);
  expect(new Set(rows.map((row) => row.partner))).toEqual(new Set([-1, 0, 1, 2]));
  expectAgreement(estimate(middle.map((row) => Number(row.partner === 0))), 3 / 4);
});

test("a scheme is prepared with its own options over its defaults", () => {
  const seen = [];
  const prepare = (_, options) => {
    seen.push(options);
    return { frame: 1, schedule() {} };
  };
  const scheme = checkScheme({ name: "mine", options: { share: 0.25, mode: "soft" }, prepare }, "mine.mjs");
  run(plan, { options: { mine: { share: 0.5 }, other: { mode: "hard" } } }, [scheme]);
  expect(seen).toEqual([{ share: 0.5, mode: "soft" }]);
  for (const options of [[1], { share: null }, { "a.b": 1 }, { share: Number.NaN }])
    expect(() => checkScheme({ name: "mine", options, prepare }, "mine.mjs")).toThrow(/options must give/);
});

test("under coloring, a station with no neighbour serves alone unless a larger cluster has it", () => {
  const neighbors = (station) => [[1], [0], [], []][station];
  const network = { stations: 4, coordinatedShare: 1, neighbors, clusters: () => [[[0, 1, 2]]] };
  const served = [];
  const slot = { index: 0, cluster() {}, serve: (station, from) => served.push(`${station} ${from}`) };
  builtInSchemes.get("coloring").prepare(network).schedule(slot);
  expect(served.sort()).toEqual(["0 region", "1 region", "2 region", "3 cell"]);
});
