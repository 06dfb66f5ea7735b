import { describe, expect, it } from "vitest";
import { setupFault } from "../src/setup.ts";
import { idsOf, load, named, refusal, write } from "./support.ts";

const moduleOf = (file, name, options) =>
  write(
    file,
    `export default { name: "${name}", options: ${options}, prepare: () => ({ frame: 1, schedule() {} }) };`,
  );
moduleOf("mine.mjs", "mine", '{ share: 0.25, mode: "soft", strict: false }');
moduleOf("dotted.mjs", "v1.2", "{ from: 1 }");
moduleOf("retired.mjs", "mine@0123abcd", "{}");
const MINE = "schemes: [./mine.mjs, ./dotted.mjs, static]\n";
const optionsOf = ({ points }) => points.map(({ setup }) => setup.options);

describe("a module's options", () => {
  it("are set, swept, set in cases and overridden, and the stored source repeats them", async () => {
    const campaign = await named(
      `${MINE}options: { mine: { mode: hard }, v1.2: { from: 3 } }
cases: [{ name: a }, { name: b, options.mine.strict: true }]
sweep: { options.mine.share: { from: 0.1, to: 0.2, step: 0.1 } }`,
      "options.mine.mode=other",
    );
    expect(optionsOf(campaign).map(({ mine }) => mine)).toEqual([
      { mode: "other", share: 0.1 },
      { mode: "other", share: 0.2 },
      { mode: "other", share: 0.1, strict: true },
      { mode: "other", share: 0.2, strict: true },
    ]);
    const [{ parameters, setup }] = campaign.points;
    expect(setup.options["v1.2"]).toEqual({ from: 3 });
    expect(parameters.scheme_options).toBe('{"mine.mode":"other","mine.share":0.1,"v1.2.from":3}');
    expect(campaign.swept).toEqual(["case_name", "scheme_options"]);
    expect((await load(campaign.source)).points).toEqual(campaign.points);
  });

  it("are part of the id by their values and types, and not by their order", async () => {
    const ids = (options) => idsOf(`${MINE}options.mine: { ${options} }`);
    expect(await ids("share: 0.5, mode: a")).toEqual(await ids("mode: a, share: 5e-1"));
    expect(await ids("share: 0.5")).not.toEqual(await ids("share: 0.6"));
    expect(await ids("share: null")).toEqual(await idsOf(""));
  });

  it("keep the points' ids when --set leaves their scheme out", async () => {
    const body = `${MINE}sweep: { options.mine.share: [0.1, 0.2] }`;
    const { points, notes } = await named(body, "schemes=static");
    expect(points.map(({ id }) => id)).toEqual(await idsOf(body));
    expect(notes).toEqual([expect.stringContaining('no scheme named "mine"')]);
  });

  it("are checked in a message", async () => {
    const [{ setup }] = (await named(`${MINE}options.mine.share: 1`)).points;
    expect(setupFault(setup, {})).toBeUndefined();
    for (const options of [{ mine: { share: [1] } }, { mine: 1 }, []])
      expect(setupFault({ ...setup, options }, {})).toEqual({ path: ["options"], message: "is malformed" });
  });

  it.each([
    ["options.mine.shar: 1", /line 3, options.mine.shar: mine has no option "shar". Did you mean share\?/],
    ["options.mine.toString: 1", /has no option "toString". Name share, mode or strict\./],
    ["options.mien.share: 1", /no scheme is named "mien". Did you mean mine\?/],
    ["options.static.share: 1", /static has no option "share". A module declares options/],
    ["options.mine.share: 25%", /must be a number, but is "25%". Write it as 0.25/],
    ["options.mine.strict: yes", /must be true or false.*Write it as true/],
    ["options.mine.mode: 1", /must be text, in quotes/],
    ["options.mine.share: [1, 2]", /list them under sweep: \{ options.mine.share/],
    ["sweep: { options.mine.share: [1, big] }", /must be a number, but is "big"/],
    ["cases: [{ options: { mine: { strict: 1 } } }]", /options.mine.strict: must be true or false/],
    ["options: { share: 1 }", /Name the scheme and then its option/],
    ["option: { mine: { share: 1 } }", /Did you mean options\?/],
  ])("are refused as %j", async (body, message) => {
    const refused = await refusal(named(MINE + body));
    expect(refused).toMatch(message);
    expect(refused).toContain("has a fault");
  });
});

it("refuses a scheme's name that results keep for earlier code", async () => {
  expect(await refusal(named("schemes: [./retired.mjs]"))).toContain(
    "kept for the results of a module's earlier code",
  );
});
