import { describe, expect, it } from "vitest";
import { campaignFrom } from "../src/index.ts";
import { isSweepable } from "../src/key.ts";
import { CASE_KEY, KEYS, keyAt } from "../src/keys.ts";
import { OPTIONS_KEY } from "../src/option-keys.ts";
import { columnOf, POINT_COLUMNS } from "../src/point-columns.ts";
import { idsOf, load, named } from "./support.ts";

const column = async (name, body, ...overrides) =>
  (await named(body, ...overrides)).points.map((point) => point.parameters[name]);

describe("a campaign", () => {
  it("needs only a name, and its setup then holds every value", async () => {
    const campaign = await named("");
    expect(campaign).toMatchObject({
      name: "test",
      replicates: 200,
      rowDrops: Infinity,
      swept: [],
      notes: [],
    });
    expect(campaign.schemes.map(({ scheme }) => scheme.name)).toEqual([
      "coloring",
      "dynamic",
      "static",
      "uncoordinated",
    ]);
    expect(campaign.points.map(({ setup }) => setup)).toEqual([
      {
        seed: 1,
        layout: {
          kind: "grid",
          rows: 7,
          columns: 7,
          spacing: 200,
          perturbation: 100,
          margin: 200,
          wrapAround: false,
          sectors: 1,
        },
        users: {
          perStation: 40,
          antennas: 1,
          edgeRatio: 2 / 3,
          edge: "distance",
          indoorShare: 0,
          minDistance: 0,
        },
        radio: expect.objectContaining({
          antennas: 3,
          usersPerSlot: 1,
          layers: 1,
          overhead: 0,
          pathLossExponent: 4,
          snrDb: 100,
          interference: "active",
          fading: "gamma",
          precoder: "zero-forcing",
          scheduler: "random",
          farField: "approximate",
          csiError: 0,
          transmission: "nulling",
          rate: "shannon",
        }),
        patterns: expect.objectContaining({
          from: "geometry",
          clusterSize: 2,
          maxDegree: 4,
          surveyUsers: 200,
        }),
        drops: 25,
        percentiles: false,
      },
    ]);
  });

  it("takes each layout's and each scenario's own defaults", async () => {
    const { setup, parameters } = (
      await named("layout: { kind: hardcore }\nradio: { propagation: rma, bandwidthMhz: 10 }")
    ).points[0];
    expect(setup.layout).toEqual({
      kind: "hardcore",
      beyond: "plane",
      density: 25,
      width: 4000,
      height: 4000,
      minDistance: 100,
      margin: 1000,
      wrapAround: false,
      sectors: 1,
    });
    expect(setup.radio.propagation).toMatchObject({ model: "rma", bandwidthMhz: 10, stationHeight: 35 });
    expect(parameters).toMatchObject({
      density: 25,
      rows: null,
      bandwidth_mhz: 10,
      snr_db: null,
      max_degree: "4",
    });
  });

  it("carries the optional keys", async () => {
    const campaign = await named(
      "radio: { pilots: { coherence: 300 } }\npatterns: { dummyUsers: 5000 }\ntrials: { slots: 16, precision: 0.01 }\noutput: { users: 0 }",
    );
    expect(campaign).toMatchObject({ precision: 0.01, rowDrops: 0 });
    expect(campaign.points[0].setup).toMatchObject({
      slots: 16,
      patterns: { dummyUsers: 5000 },
      radio: { pilots: { coherence: 300, mmse: 0.1 } },
    });
  });

  it.each(["inf", ".inf", "Infinity", '"inf"'])("reads snrDb: %s as no noise", async (text) => {
    expect(await column("snr_db", `radio: { snrDb: ${text} }`)).toEqual([Infinity]);
  });

  it.each(["2024", "1.10", "007", "true"])("keeps the name %s as it was typed", async (name) => {
    expect((await load(`name: ${name}`)).name).toBe(name);
  });

  const clean = "name: Genève\nradio:\n  antennas: 4 # N\nsweep:\n  users.perStation: [5, 10]\n";
  it.each(
    Object.entries({
      "with a byte-order mark": `\uFEFF${clean}`,
      "with CRLF": clean.replaceAll("\n", "\r\n"),
      "with CR": clean.replaceAll("\n", "\r"),
      "in UTF-16LE": Buffer.from(`\uFEFF${clean}`, "utf16le"),
      "in UTF-16BE": Buffer.from(`\uFEFF${clean}`, "utf16le").swap16(),
      "with no-break spaces": clean.replaceAll("  ", "\u00a0\u00a0").replaceAll(": ", ":\u00a0"),
      "with nested and dotted keys swapped":
        "name: Genève\nradio.antennas: 4\nsweep: { users: { perStation: [5, 10] } }",
      "as JSON indented with tabs": JSON.stringify(
        { $schema: "x", name: "Genève", radio: { antennas: 4 }, sweep: { "users.perStation": [5, 10] } },
        null,
        "\t",
      ),
    }),
  )("reads the same %s", async (_, content) => {
    expect({ ...(await load(content)), source: "" }).toEqual({ ...(await load(clean)), source: "" });
  });

  it("may be a plain object", async () => {
    const { points } = await campaignFrom({
      name: "x",
      seed: undefined,
      radio: { snrDb: Infinity },
      sweep: { seed: [1, 2] },
    });
    expect(points).toEqual((await named("radio: { snrDb: inf }\nsweep: { seed: [1, 2] }")).points);
  });

  it("has a column for every key of a point, and a key for every column", () => {
    const columns = new Set([CASE_KEY, ...KEYS, OPTIONS_KEY].filter(isSweepable).map(columnOf));
    expect([...columns].sort()).toEqual(POINT_COLUMNS.map(({ name }) => name).sort());
  });
});

describe("a sweep", () => {
  it("gives every combination, the last key varying fastest", async () => {
    const { points, swept } = await named(
      "sweep: { layout.perturbation: [100, 200], users.perStation: { from: 5, to: 16, step: 5 } }",
    );
    expect(swept).toEqual(["perturbation", "users_per_station"]);
    expect(points.map(({ setup }) => `${setup.layout.perturbation} ${setup.users.perStation}`)).toEqual([
      "100 5",
      "100 10",
      "100 15",
      "200 5",
      "200 10",
      "200 15",
    ]);
  });

  it("steps through decimals with no rounding error, up or down", async () => {
    expect(await column("snr_db", "sweep: { radio.snrDb: { from: -0.3, to: 0.3, step: 0.1 } }")).toEqual([
      -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3,
    ]);
    expect(await column("snr_db", "sweep: { radio.snrDb: { from: 20, to: 0, step: -10 } }")).toEqual([
      20, 10, 0,
    ]);
  });

  it("turns an optional key off with null", async () => {
    expect(
      await column("dummy_users", "patterns: { dummyUsers: 9 }\nsweep: { patterns.dummyUsers: [null, 500] }"),
    ).toEqual([null, 500]);
  });

  it("runs a point once where a swept key does not apply, and says so", async () => {
    const { points, notes } = await named(
      "sweep: { layout.kind: [grid, poisson], layout.perturbation: [0, 200] }",
    );
    expect(points.map(({ parameters }) => [parameters.layout, parameters.perturbation])).toEqual([
      ["grid", 0],
      ["grid", 200],
      ["poisson", null],
    ]);
    expect(notes).toEqual([expect.stringContaining("3 of the sweep's 4 points")]);
  });

  it("gives 10,000 points 10,000 ids", async () => {
    const ids = await idsOf(
      "sweep: { layout.perturbation: { from: 1, to: 100, step: 1 }, radio.snrDb: { from: 1, to: 100, step: 1 } }",
    );
    expect(new Set(ids).size).toBe(10_000);
  });
});

describe("--set", () => {
  const swept = "radio: { antennas: 4, snrDb: 80 }\nsweep: { users.perStation: [5, 10] }";

  it("replaces a key, a section or a sweep, and the last one wins", async () => {
    expect(await column("antennas", swept, "radio.antennas=6", "radio.antennas=8")).toEqual([8, 8]);
    expect(await column("snr_db", swept, "radio={ antennas: 6 }")).toEqual([100, 100]);
    expect(await column("users_per_station", swept, "sweep.users.perStation=1,2,3")).toEqual([1, 2, 3]);
    expect(await column("users_per_station", swept, "sweep={}")).toEqual([40]);
  });

  it("pins a swept key", async () => {
    expect(await column("users_per_station", swept, "users.perStation=7")).toEqual([7]);
  });

  it("restores a default with null", async () => {
    expect(await column("antennas", swept, "radio.antennas=null")).toEqual([3, 3]);
  });

  it("takes a name as text, and schemes with or without brackets", async () => {
    const campaign = await named("", "name=a: [b] #c=d", "schemes=static,balanced");
    expect([campaign.name, ...campaign.schemes.map(({ scheme }) => scheme.name)]).toEqual([
      "a: [b] #c=d",
      "static",
      "balanced",
    ]);
  });

  it("shows in the source, which reproduces the campaign", async () => {
    const campaign = await named(
      `sweep.layout.rows: [8, 9]\n${swept}`,
      "name=1.10",
      "layout.kind=poisson",
      "radio.snrDb=inf",
      "radio.pilots.coherence=200",
      "sweep.seed={from: 1, to: 3, step: 1}",
      "schemes=static",
    );
    expect(campaign.notes).toContainEqual(expect.stringContaining("layout.rows has no effect"));
    expect(await load(campaign.source)).toEqual({ ...campaign, notes: [] });
  });
});

describe("a point's id", () => {
  it("changes when a default does", async () => {
    const key = keyAt("radio.antennas");
    const [usual, written] = [await idsOf(""), await idsOf("radio.antennas: 4")];
    const kept = key.default;
    key.default = 4;
    const changed = await idsOf("").finally(() => Object.assign(key, { default: kept }));
    expect(changed).toEqual(written);
    expect(changed).not.toEqual(usual);
  });

  it("ignores whether a default is written, the order of keys, keys with no effect, and how much is run", async () => {
    const [id] = await idsOf("radio: { antennas: 4, snrDb: 80 }");
    const same =
      "seed: 1\nradio: { snrDb: 8e1, fading: gamma }\npatterns: { maxSpread: 3 }\nschemes: [static]\ntrials: { replicates: 3, precision: 0.1 }\noutput: { users: 1 }";
    expect(await idsOf(`${same}\nsweep: { radio.antennas: [4] }`, "name=other")).toEqual([id]);
  });

  it("changes with every key that decides a result", async () => {
    const contexts = [
      [],
      ["layout.kind=hardcore", "traffic.offeredMbps=10"],
      ["radio.propagation=uma"],
      ["radio.pilots.coherence=50"],
      ["patterns.maxDegree=even"],
      ["layout.kind=hex", "radio.fading=explicit", "patterns.from=survey"],
      ["radio.propagation=uma", "layout.sectors=3", "layout.smallCells.density=1", "users.indoorShare=0.5"],
      ["radio.propagation=uma", "radio.fading=multipath", "users.antennas=4"],
    ];
    const keys = KEYS.filter(
      (key) =>
        !key.campaignWide &&
        !key.reading &&
        !key.scope?.phrase.endsWith("is sites") &&
        key.scope?.on !== "patterns.timetable",
    );
    for (const { path, type } of keys) {
      const ids = async (context) => {
        const values = [...(type.words ?? []), true, 0.5, 1, 2, 3, 8, 30, 3000, "[0.5, 0.8]"];
        const tried = [[], ...values.map((value) => [`${path}=${value}`])];
        const loads = tried.map((set) =>
          campaignFrom({ name: "x", radio: { antennas: 4 } }, { overrides: [...context, ...set] }),
        );
        return new Set((await Promise.allSettled(loads)).flatMap((load) => load.value?.points[0].id ?? []))
          .size;
      };
      let changes = false;
      for (const context of contexts) changes ||= (await ids(context)) > 1;
      expect(changes, path).toBe(true);
    }
  });
});
