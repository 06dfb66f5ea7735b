import { describe, expect, test } from "vitest";
import { builtInSchemes } from "../src/index.ts";
import {
  gridPlan,
  PAPER_SCHEMES,
  planAt,
  plannedFor,
  RINGS,
  run,
  schemeOf,
  topologyOf,
  urbanMacro,
} from "./support.ts";

/** The same scheme in other functions, which the kernel does not know, so that every call goes through `Slot`. */
function throughSlot(name, calls) {
  const scheme = builtInSchemes.get(name);
  const prepare = (network) => {
    calls.push(name);
    const timetable = scheme.prepare(network);
    return { ...timetable, schedule: (slot) => timetable.schedule(slot) };
  };
  return { ...scheme, prepare };
}

const planned = (layout, options) => [plannedFor(topologyOf(layout), options), options];

test("one pick from a range of users is that from a list of them", () => {
  const fromLists = (slot) => {
    for (let station = 0; station < 49; station++) slot.serve(station, slot.users.inCell(station));
  };
  const rowsOf = (scheme) => run(gridPlan(), { users: { perStation: 2 } }, [scheme])[0].rows;
  expect(rowsOf("uncoordinated").length).toBeGreaterThan(100);
  expect(rowsOf(schemeOf(fromLists))).toEqual(rowsOf("uncoordinated"));
});

describe("the kernel fills the slots of the paper's schemes just as their definitions do", () => {
  test.each([
    ["at the paper's point", () => [gridPlan(), {}]],
    ["where most cells are empty", () => [gridPlan(), { users: { perStation: 0.4 } }]],
    ["on a torus", () => [gridPlan({ rows: 4, columns: 5, wrapAround: true, margin: 0 }), {}]],
    ["with too many half-regions to share a draw", () => [gridPlan({ rows: 15, columns: 15 }), { drops: 2 }]],
    ["with one station", () => [planAt([[0, 0]]), {}]],
    ["with half the time coordinated", () => [gridPlan(), { coordinatedShare: 0.5 }]],
    ["where only active stations radiate", () => [gridPlan(), { radio: { interference: "active" } }]],
    ["with two users a slot", () => [gridPlan(), { radio: { usersPerSlot: 2, antennas: 5 } }]],
    ["with explicit beams", () => [gridPlan(), { radio: { fading: "explicit" } }]],
    ["under the fair rule", () => [gridPlan(), { drops: 2, slots: 16, radio: { scheduler: "fair" } }]],
    ["on wrapped rings, whose users are all placed", () => planned({ ...RINGS, sectors: 1 }, {})],
    ["under 3GPP, with sectors", () => planned(RINGS, urbanMacro({ drops: 4 }))],
  ])("%s", (_name, setting) => {
    const [plan, options] = setting();
    const calls = [];
    const defined = run(
      plan,
      options,
      PAPER_SCHEMES.map((name) => throughSlot(name, calls)),
    );
    expect(calls).toEqual(PAPER_SCHEMES);
    expect(defined.at(-1).rows.length).toBeGreaterThan(0);
    expect(run(plan, options, PAPER_SCHEMES)).toEqual(defined);
  });
});
