import { describe, expect, it } from "vitest";
import { idsOf, load, named, refusal } from "./support.ts";

const CASES = `cases:
  - { name: small, radio.antennas: 2, radio.usersPerSlot: 1 }
  - { name: large, radio: { antennas: 8, usersPerSlot: 4 } }
`;
const columns = ({ points }, ...names) =>
  points.map(({ parameters }) => names.map((name) => parameters[name]));

describe("cases", () => {
  it("are crossed with the sweep, and lie over the campaign's own values", async () => {
    const campaign = await named(
      `radio.antennas: 6\n${CASES}  - {}\n  - { seed: 7 }\nsweep: { users.perStation: [5, 10] }`,
    );
    expect(campaign.swept).toEqual(["case_name", "users_per_station"]);
    expect(columns(campaign, "case_name", "antennas", "users_per_slot", "users_per_station")).toEqual([
      ["small", 2, 1, 5],
      ["small", 2, 1, 10],
      ["large", 8, 4, 5],
      ["large", 8, 4, 10],
      ["base", 6, 1, 5],
      ["base", 6, 1, 10],
      ["seed=7", 6, 1, 5],
      ["seed=7", 6, 1, 10],
    ]);
  });

  it("have the ids of the same settings written alone", async () => {
    const alone = [await idsOf("radio.antennas: 2"), await idsOf("radio: { antennas: 8, usersPerSlot: 4 }")];
    expect(await idsOf(CASES)).toEqual(alone.flat());
  });

  it("may differ in which keys apply", async () => {
    const campaign = await named(
      "layout.rows: 5\ncases: [{ name: a }, { name: b, layout: { kind: poisson, density: 9 } }]",
    );
    expect(columns(campaign, "rows", "density", "margin")).toEqual([
      [5, null, 200],
      [null, 9, 1666.75],
    ]);
  });

  it.each([
    [
      "radio.antennas=16",
      [
        ["small", 16, 1],
        ["large", 16, 4],
      ],
    ],
    [
      "radio.usersPerSlot=null",
      [
        ["small", 2, 1],
        ["large", 8, 1],
      ],
    ],
    ["cases=large", [["large", 8, 4]]],
    ["cases=null", [[null, 3, 1]]],
    [
      "name=other",
      [
        ["small", 2, 1],
        ["large", 8, 4],
      ],
    ],
    ["cases=[{name: 007, radio.antennas: 5}]", [["007", 5, 1]]],
  ])("follow --set %s, and so does the stored source", async (override, expected) => {
    const campaign = await named(CASES, override);
    for (const one of [campaign, await load(campaign.source)])
      expect(columns(one, "case_name", "antennas", "users_per_slot")).toEqual(expected);
  });

  it("say when two of them share a point", async () => {
    const { points, notes } = await named("cases: [{ name: a }, { name: b, radio.antennas: 3 }]");
    expect(points).toHaveLength(1);
    expect(notes.at(-1)).toMatch(/^Warning: the case "b" has a point in common with "a"/);
  });

  // biome-ignore format: a table, one case a line
  it.each([
    ["cases: { a: { seed: 1 } }", /must be a list/],
    ["cases: [4]", /each case must be a mapping/],
    ["cases: [{ name: a }, { name: a, seed: 2 }]", /two cases are named "a"/],
    ["cases:\n  - radio.antenas: 4", /line 3, radio.antenas: no such key. Did you mean radio.antennas/],
    ["cases: [{ trials.replicates: 4 }]", /holds for the whole campaign/],
    ["cases: [{ schemes: [static] }]", /holds for the whole campaign/],
    ["cases: [{ seed: 2 }]\nsweep: { seed: [1, 2] }", /set by a case and also swept/],
    ["cases:\n  - { layout.kind: poisson, layout.density: 5 }\n  - { name: b, layout.density: 9 }", /line 4, layout.density: applies only .* in the case "b"/],
    ["cases:\n  - { name: a }\n  - { name: b, radio.usersPerSlot: 2 }", /line 4, radio.usersPerSlot: .*2K ≤ N.*\n.*the case "b"/],
    ["sweep: { radio.antennas: [2, 8], radio.usersPerSlot: [1, 4] }", /list them under cases, as in cases: \[{ radio.antennas: 2, radio.usersPerSlot: 1 }/],
  ])("name the one fault in %j", async (body, expected) => {
    const message = await refusal(named(body));
    expect(message).toMatch(expected);
    expect(message).toContain("has a fault:");
  });
});

describe("a range", () => {
  it.each([
    ["radio.antennas", "{ from: 2, to: 64, factor: 2 }", [2, 4, 8, 16, 32, 64]],
    ["radio.antennas", "{ from: 2, to: 4, count: 9, scale: log }", [2, 3, 4]],
    // The last value lies halfway between two roundings, and every Node must take the same one.
    [
      "users.perStation",
      "{ from: 1, to: 1.35, factor: 1.05 }",
      [1, 1.05, 1.1025, 1.157625, 1.21550625, 1.2762815625, 1.34009564062],
    ],
    ["users.perStation", "{ from: 100, to: 0.1, factor: 0.1 }", [100, 10, 1, 0.1]],
    ["users.perStation", "{ from: 1, to: 100, count: 5, scale: log }", [1, 3.16228, 10, 31.6228, 100]],
    ["users.edgeRatio", "{ from: 0.1, to: 0.5, count: 5 }", [0.1, 0.2, 0.3, 0.4, 0.5]],
  ])("of %s written %s has the ids of %j", async (key, range, values) => {
    expect(await idsOf(`sweep: { ${key}: ${range} }`)).toEqual(
      await idsOf(`sweep: { ${key}: [${values.join(", ")}] }`),
    );
  });

  it.each([
    ["{ from: 0, to: 8, factor: 2 }", /must be above 0/],
    ["{ from: 1, to: 8, factor: 1 }", /never ends/],
    ["{ from: 8, to: 1, factor: 2 }", /is empty/],
    ["{ from: 1, to: 8, count: 1 }", /from 2 up/],
    ["{ from: 1, to: 8, scale: log }", /needs a number for "count"/],
    ["{ from: 1, to: 8, step: 2, factor: 2 }", /both "step" and "factor"/],
    ["{ from: 1, to: 8, step: 2, scale: log }", /can only be linear/],
  ])("written %s is refused", async (range, expected) => {
    expect(await refusal(named(`sweep: { seed: ${range} }`))).toMatch(expected);
  });
});

describe("YAML's merge key", () => {
  it("gives way to the mapping's own keys", async () => {
    const campaign = await named("layout:\n  <<: { rows: 4, columns: 4 }\n  rows: 6");
    expect(columns(campaign, "rows", "columns")).toEqual([[6, 4]]);
  });

  it("takes the first of several sources, and lets one case build on another", async () => {
    const campaign = await named(
      "cases:\n  - &a { name: a, seed: 5 }\n  - { name: b, <<: [*a, { seed: 6, radio.antennas: 4 }] }",
    );
    expect(columns(campaign, "case_name", "seed", "antennas")).toEqual([
      ["a", 5, 3],
      ["b", 5, 4],
    ]);
  });
});

it("warns of a random layout that is often empty", async () => {
  const { notes } = await named("layout: { kind: poisson, density: 0.1, width: 4000, height: 4000 }");
  expect(notes).toEqual([expect.stringMatching(/^Warning: layout.density is per km².* 1.6 stations/)]);
});
