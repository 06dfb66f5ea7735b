import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { campaignFrom, loadCampaign } from "../src/index.ts";
import { KEYS, SECTIONS } from "../src/keys.ts";
import { load, named, refusal, write } from "./support.ts";

describe("a bad campaign", () => {
  it("is not told of rows or a margin that its misspelt rings would have replaced", async () => {
    for (const rest of ["wrapAround: true", "margin: 900"])
      expect(await refusal(named(`layout: { kind: hex, rings: "9", ${rest} }`))).toMatch(
        /has a fault:\n.*layout.rings/,
      );
  });

  it("is told all its faults at once, in the order of its lines", async () => {
    const text = `name: bad
layout: { margin: 700 }
users:
  perStaton: 10
radio:
  usersPerSlot: 2
  interference: al
schemes: [colouring, static]
sweep:
  radio.antennas: [6, 3]
  radio.snrDb: []
`;
    const message = await refusal(load(text, "trials.drops=0"));
    expect(message.replace(/^.*campaign\.yaml/, "campaign.yaml")).toMatchInlineSnapshot(`
      "campaign.yaml has 7 faults:
        line 2, layout.margin: a margin of 700 m leaves nothing to measure in a window of 1400 x 1400 m. Use a margin under 700, a larger layout, or wrapAround: true.
        line 4, users.perStaton: no such key. Did you mean users.perStation?
        line 7, radio.interference: must be pattern, all or active, but is "al". Did you mean all?
        line 8, schemes: "colouring" is not a scheme. Did you mean coloring?
        line 10, radio.antennas: pairing stations, as in static, needs 2K ≤ N, but K = 2 users a slot and N = 3 antennas. Raise radio.antennas to 4, or lower radio.usersPerSlot to 1.
          This is at the point with radio.antennas = 3.
        line 11, sweep.radio.snrDb: is empty, so the campaign has no points. List its values, or remove it.
        --set trials.drops: must be a whole number from 1 to 10,000,000, but is 0."
    `);
  });

  it.each(["[5,10, 20]", "[20,5,10]", "[20, 5, 10]"])("is not one that sweeps %s", async (list) => {
    expect((await named(`sweep: { users.perStation: ${list} }`)).points).toHaveLength(3);
  });

  // biome-ignore format: a table, one case a line
  it.each([
    ["radio: { antenas: 8, usersPerSlot: 4 }", /line 2, radio.antenas: no such key. Did you mean radio.antennas\?/],
    ["antennas: 4", /Did you mean radio.antennas\?/],
    ["raido: { antennas: 4 }", /Did you mean radio\?/],
    ["radio: { K: 2 }", /Did you mean radio.usersPerSlot\?/],
    ["sweep: { users_per_station: [5] }", /sweep.users_per_station: no such key. Did you mean users.perStation\?/],
    ["sweep: { layout.perturbaton: [5] }", /Did you mean layout.perturbation\?/],
    ["trials: { zzzzzz: 1 }", /The keys here are replicates, drops, slots and precision/],
    ["layout: { tiers: 2 }", /no such key. The keys here are .*kind,/],
    ["radio: { link: 2 }", /no such key. The keys here are .*antennas,/],
    ["layout: { kind: poisson, density: 25e-6 }", /line 2, layout.density: .*is per km².*For 0.000025 per m², write 25\./],
    ["layout: { kind: hardcore, width: 4, height: 4, margin: 0, minDistance: 0 }", /nearly every replicate has none.*in metres/],
    ["layout: { kind: poisson }\nradio: { pathLossExponent: 2 }", /is infinite.*layout.beyond: nothing/],
    ["layout: { kind: poisson }\nusers: { perStation: 0.0001 }", /no user at all/],
    ["layout: { <<: 4 }", /merges a mapping/],
    ["__proto__: { seed: 2 }", /__proto__: no such key/],
    ["layout: { rows:7 }", /a colon and a space/],
    ["radio: { pathLossExponent: 3,5 }", /A comma ends a value/],
    ["radio:\n  pathLossExponent: 3,5", /line 3.* Write it as 3.5/],
    ["sweep: { radio.pathLossExponent: [2,5, 3,7] }", /line 2, sweep.radio.pathLossExponent: .*commas inside numbers/],
    ["sweep: { layout.spacing: [1,500, 2,250] }", /commas inside numbers/],
    ["layout: { spacing: 0.3 km }", /Write it as 300/],
    ["trials: { precision: 1% }", /Write it as 0.01/],
    ["layout: { wrapAround: yes }", /Write it as true/],
    ['radio: { antennas: "4" }', /Write it as 4, with no quotes/],
    ["radio: { antennas: 2.5 }", /must be a whole number from 1 to 1,024, but is 2.5/],
    ["radio: { snrDb: .nan }", /must be a number from -100 to 300, or inf/],
    ["radio: { snrDb: -.inf }", /must be a number from -100 to 300, or inf/],
    ["radio: { antennas: [3, 4] }", /list them under sweep/],
    ["radio:\n  antennas:", /line 3.*Give a value/],
    ["seed: 1\nseed: 2", /line 3, seed: is set twice, first on line 2/],
    ["layout: hex", /Write layout: { kind: hex }/],
    ["layout: { kind: posson, density: 9 }", /Did you mean poisson\?/],
    ["layout: { kind: poisson, rows: 7 }", /layout.rows: applies only where layout.kind is grid or hex/],
    ["layout: { kind: sites }", /line 2, layout.file: is missing/],
    ["layout: { rows: 2, margin: 200 }", /line 2, layout.margin: a margin of 200 m leaves nothing to measure/],
    ["layout: { kind: grid, rows: 30, spacing: 90, perturbation: 100 }", /line 2, layout.perturbation: a perturbation of 100 m/],
    ["sweep: { layout: [{ kind: hex }] }", /Sweep each of its keys by itself/],
    ["layout: { kind: hex, wrapAround: true }", /even number of rows/],
    ["radio: { carrierGhz: 2 }", /applies only where radio.propagation is uma, umi or rma/],
    ["radio: { propagation: rma, carrierGhz: 700 }", /radio.carrierGhz: must be from 0.5 to 30 GHz under rma/],
    ["radio: { pilots: { mmse: 0.2 } }", /applies only with radio.pilots.coherence/],
    ["radio: { usersPerSlot: 2 }", /2K ≤ N.*Raise radio.antennas to 4, or lower radio.usersPerSlot to 1/],
    ["radio: { usersPerSlot: 4 }\nschemes: [uncoordinated]", /needs K ≤ N/],
    ["radio: { antennas: 65, fading: explicit }", /up to 64 antennas/],
    ["users: { perStation: 0.001 }", /no user at all/],
    ["schemes: []", /list of 1 to 64 schemes/],
    ["schemes: [static, static]", /two schemes are named "static"/],
    ["schemes: [zzz]", /"zzz" is not a scheme. Name .*uncoordinated/],
    ["trials: { replicates: 1, precision: 0.1 }", /one replicate gives no interval/],
    ["sweep: { seed: [1, 1] }", /lists 1 twice/],
    ["sweep: { seed: 4 }", /must be a list/],
    ["sweep: { seed: { from: 5, to: 1, step: 1 } }", /the range is empty/],
    ["sweep: { seed: { from: 1, to: 5, step: 0 } }", /never ends/],
    ["sweep: { seed: { from: 1, to: 5, stp: 1 } }", /Did you mean step\?/],
    ["sweep: { seed: { from: 1, to: 5 } }", /needs a number for "step"/],
    ["sweep: { radio.antennas: { from: 2, to: 5000, step: 1 } }", /but is 1025/],
    ["sweep: { trials.replicates: [1, 2] }", /cannot be swept/],
    ["sweep:\n  - seed: [1, 2]", /with no dash/],
    ["sweep:\n  layout.margin:\n    - 100\n    - 900", /line 5, layout.margin: .*\n.*at the point with layout.margin = 900/],
    ["radio:\n\tantennas: 4", /line 3: .*Indent with spaces/],
    ["radio: { antennas: 4", /not valid YAML or JSON/],
    ["---\nname: other", /one campaign in a file/],
    ["seed: &a [*a]", /no anchor &a/],
    ["layout: { rows: 2000, columns: 2000 }", /4,000,000 stations, and the limit is 250,000/],
    ["layout: { rows: 300, columns: 300 }\nusers: { perStation: 60 }\nschemes: [balanced]", /5,000,000 where every user is placed/],
    ["layout: { rows: 400, columns: 400 }\nusers: { perStation: 10 }\nschemes: [balanced]", /Lower patterns.surveyUsers to 125/],
    ["layout: { rows: 400, columns: 400 }\nradio: { antennas: 256, usersPerSlot: 64 }", /stations x usersPerSlot is 10,240,000/],
    ["layout: { rows: 400, columns: 400 }\nradio: { antennas: 64, usersPerSlot: 16, fading: explicit }", /explicit fading takes up to 100,000,000/],
    ["layout: { rows: 300, columns: 300 }\npatterns: { frame: 256 }\nschemes: [balanced]", /stations x frame is 23,040,000.*Lower patterns.frame to 111/],
    ["radio: { antennas: 8 }\npatterns: { clusterSize: 8, surveyUsers: 60000 }\nschemes: [balanced]", /limit for balanced is 2,500,000. Lower patterns.surveyUsers to 51020/],
    ["layout: { kind: hardcore, width: 1e7, height: 1e7 }", /stations, and the limit/],
    ["layout: { rows: 100, columns: 100 }\nusers: { perStation: 20000 }", /200,000,000 users, and the limit/],
    ["sweep: { seed: { from: 1, to: 1e15, step: 1 } }", /the limit is 100,000 points/],
    ["sweep: { seed: { from: 1, to: 1000, step: 1 }, trials.drops: { from: 1, to: 1000, step: 1 } }", /1,000,000 points \(1000 x 1000\)/],
    ["trials: { replicates: 1e7, drops: 1e7 }", /drops in all, and the limit/],
  ])("has one fault, with its mend, in %j", async (body, expected) => {
    const message = await refusal(named(body));
    expect(message).toMatch(expected);
    expect(message).toContain("has a fault:");
  });

  it.each([
    ["radio.antennas", /needs a key and a value/],
    ["radio.antennas=", /needs a key and a value/],
    ["radio.antenas=4", /--set radio.antenas: no such key. Did you mean radio.antennas\?/],
    ["radio.usersPerSlot=2", /--set radio.usersPerSlot: .*2K ≤ N/],
    ["radio={antennas", /--set radio: not valid YAML/],
  ])("names the flag in --set %s", async (override, expected) => {
    expect(await refusal(named("radio: { antennas: 3 }", override))).toMatch(expected);
  });

  it.each([
    ["empty", "", /name: is missing/],
    ["pasted with its fence", "```yaml\nname: x\n```", /line 1: a Markdown fence/],
    ["JSON with a comment", '// mine\n{ "name": "x" }', /line 1: a comment starts with "#"/],
    ["named over two lines", 'name: "a\\nb"', /name: must be one line/],
    ["a list", "- 1", /a campaign is a mapping/],
    ["in a code page", Buffer.from("name: x\n# Genève", "latin1"), /line 2 is neither UTF-8 nor UTF-16/],
    ["a result file", "12345678DUCK", /it is a result file/],
    ["huge", "#".repeat(2_000_001), /over 2,000,000 bytes/],
    ["full of keys", Array.from({ length: 150_000 }, (_, i) => `k${i}: 1`).join("\n"), /over 50,000 keys/],
    [
      "full of keys by merging",
      `a: &a {${Array.from({ length: 999 }, (_, i) => `k${i}`)}}\nb: [${"{<<: *a},".repeat(999)}]`,
      /over 50,000 keys/,
    ],
    [
      "full of filters",
      `layout.where: {${Array.from({ length: 1001 }, (_, i) => `k${i}: 1`)}}`,
      /different keys, and the limit is 1,000/,
    ],
    ["nested without end", `name: ${"[".repeat(20_000)}`, /not valid YAML/],
  ])("is refused when %s", async (_, content, expected) => {
    expect(await refusal(load(content))).toMatch(expected);
  });

  it("is refused when missing, or not plain data", async () => {
    expect(await refusal(loadCampaign(`${write("a", "")}.yaml`))).toMatch(/no such file/);
    expect(await refusal(campaignFrom({ name: "x", schemes: [{ prepare() {} }] }))).toMatch(/plain data/);
  });

  it("shows control characters, and does not send them to the terminal", async () => {
    expect(await refusal(named('"\\e[2Jkey": 1'))).toContain("\\x1b[2Jkey");
  });

  it("ends in a campaign or an InputError, whatever its keys hold", async () => {
    const paths = [...KEYS.map(({ path }) => path), ...SECTIONS, "schemes", "cases", "sweep"];
    const path = fc.constantFrom(...paths, ...paths.map((path) => `sweep.${path}`));
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.nat(9),
      fc.array(fc.nat(9), { maxLength: 4 }),
      fc.constantFrom(...KEYS.flatMap(({ type }) => type.words ?? [])),
    );
    const property = fc.asyncProperty(fc.dictionary(path, value, { maxKeys: 3 }), async (keys) => {
      const outcome = await campaignFrom({ name: "x", ...keys }).catch((error) => error);
      expect(outcome.points?.length > 0 || outcome.name === "InputError", String(outcome.stack)).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("a point with no noise", () => {
  const row = (stations, more) =>
    `layout: { rows: 1, columns: ${stations}, margin: 0 }\nradio: { snrDb: inf }\n${more}`;

  it.each([
    [1, "schemes: [uncoordinated]"],
    [2, "schemes: [static]"],
    [3, "schemes: [coloring]"],
  ])("is refused where %i stations leave no interferer: %s", async (stations, more) => {
    expect(await refusal(named(row(stations, more)))).toMatch(
      /neither noise nor an interferer.*finite radio.snrDb/,
    );
  });

  it.each([
    [2, "schemes: [uncoordinated]"],
    [3, "schemes: [static]"],
    [3, "radio.interference: all"],
  ])("is accepted where %i stations leave one: %s", async (stations, more) => {
    expect((await named(row(stations, more))).points).toHaveLength(1);
  });
});
