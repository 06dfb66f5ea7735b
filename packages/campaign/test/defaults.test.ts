import { describe, expect, it } from "vitest";
import { idsOf, named, refusal, write } from "./support.ts";

const setupOf = async (body, ...overrides) => (await named(body, ...overrides)).points[0].setup;
const moduleOf = (name, timetable) =>
  write(
    `${name}.mjs`,
    `export default { name: "${name}", prepare: () => ({ frame: 1, schedule() {}, ${timetable} }) };`,
  );

describe("the long run", () => {
  moduleOf("even", 'scheduler: "fair"');
  moduleOf("plain", "");
  write(
    "crowd.csv",
    `x,y\n${Array.from({ length: 49 * 30 }, (_, i) => `${i % 1300},${i % 1201}`).join("\n")}`,
  );

  it.each([
    ["", undefined, 25, Infinity],
    ["schemes: [./plain.mjs]", undefined, 25, Infinity],
    ["schemes: [balanced]", 640, 1, 10],
    ["schemes: [./even.mjs]", 640, 1, 10],
    ["radio.scheduler: fair\nusers.perStation: 5", 320, 2, 10],
    ["radio.scheduler: fair\nusers.file: crowd.csv", 480, 1, 10],
    ["radio.scheduler: fair\ntrials.drops: 7\noutput.users: all", 640, 7, Infinity],
    ["schemes: [balanced]\ntrials.slots: 1", 1, 25, Infinity],
  ])("of %j has %s slots, %d drops and rows for %d", async (body, slots, drops, rowDrops) => {
    const campaign = await named(body);
    const { setup } = campaign.points[0];
    expect([setup.slots, setup.drops, campaign.rowDrops]).toEqual([slots, drops, rowDrops]);
  });

  it("earns a warning where the campaign makes it too short to serve everyone", async () => {
    const notesAt = async (slots) => (await named(`schemes: [balanced]\ntrials.slots: ${slots}`)).notes;
    expect(await notesAt(16)).toEqual([expect.stringMatching(/^Warning: 16 slots .* flatters coordination/)]);
    expect(await notesAt(64)).toEqual([]);
  });

  it("is chosen point by point, and is the same point as when it is written", async () => {
    const { points, notes } = await named(
      "sweep: { radio.scheduler: [random, fair], users.perStation: [10, 100] }",
    );
    expect(points.map(({ parameters }) => parameters.slots)).toEqual([null, null, 320, 1600]);
    expect(notes).toEqual([expect.stringContaining("320 to 1,600 slots")]);
    expect(await idsOf("radio.scheduler: fair\nusers.perStation: 100\ntrials.slots: 1600")).toEqual([
      points[3].id,
    ]);
  });
});

it.each([
  ["spacing: 1732", { margin: 1732, perturbation: 100 }],
  ["spacing: 40", { margin: 40, perturbation: 20 }],
  ["spacing: 500, rows: 2", { margin: 250 }],
  ["kind: poisson, density: 1", { width: 20_000, height: 20_000, margin: 5000 }],
  ["kind: poisson, density: 400", { width: 1000, height: 1000, margin: 250 }],
  ["kind: poisson, height: 1200", { width: 4000, margin: 300 }],
])("lengths follow the layout's scale: %s", async (keys, layout) => {
  expect((await setupOf(`layout: { ${keys} }`)).layout).toMatchObject(layout);
});

it("pilots leave their error in the beams, unless the campaign gives another", async () => {
  const pilots = "radio.pilots: { coherence: 200, mmse: 0.3 }";
  expect((await setupOf(pilots)).radio.csiError).toBe(0.3);
  expect((await setupOf(pilots, "radio.csiError=0")).radio.csiError).toBe(0);
});

describe("a key that can change nothing", () => {
  const sheet = (name, tilt) =>
    write(
      name,
      `site,x,y,azimuth,tilt,power_dbm\n${[0, 1, 2].map((i) => `s${i},${900 * i},${700 * (i % 2)},${120 * i},${tilt[i]},43`).join("\n")}`,
    );
  sheet("full.csv", [2, 4, 6]);
  sheet("gappy.csv", [2, "", 6]);
  write("two.csv", "x,y\n300,300\n700,400\n");
  const sites = (file) => `layout: { kind: sites, file: ${file}, sectors: file }\nradio.propagation: uma\n`;
  const TILTS = "sweep: { radio.sectorAntenna.tilt: [2, 8] }";

  it("is refused where a sheet's columns override it, and the mend works", async () => {
    const body = `${sites("full.csv")}radio.transmitPowerDbm: 20\n${TILTS}`;
    const message = await refusal(named(body));
    expect(message).toMatch(/line 4, radio.transmitPowerDbm: changes nothing.*layout.powerColumn: none/);
    expect(message).toMatch(/line 5, radio.sectorAntenna.tilt: changes nothing.*layout.tiltColumn: none/);
    const { points } = await named(body, "layout.powerColumn=none", "layout.tiltColumn=none");
    expect(points.map(({ setup }) => setup.layout.topology.deployment.tilt)).toEqual([undefined, undefined]);
  });

  it.each([
    sites("gappy.csv") + TILTS,
    `${sites("full.csv")}${TILTS}\ncases: [{ name: own }, { name: common, layout.tiltColumn: none }]`,
  ])("is not one that some station or case takes: %j", async (body) => {
    expect((await named(body)).notes.join()).not.toContain("no effect");
  });

  it.each([
    ["radio.propagation: uma", "radio.snrDb", [60, 80]],
    ["layout.wrapAround: true", "layout.margin", [0, 100]],
    ["users.file: two.csv", "users.perStation", [5, 10]],
    ["schemes: [coloring]", "patterns.frame", [8, 32]],
    ["schemes: [dynamic]", "patterns.coordinatedShare", [0.5, 1]],
    ["schemes: [coloring]", "patterns.surveyUsers", [50, 100]],
    [
      "radio: { propagation: uma, sectorAntenna.elements: 1 }\nlayout.sectors: 3",
      "radio.sectorAntenna.tilt",
      [0, 6],
    ],
  ])("with %j is noted when set and refused when swept: %s", async (body, path, values) => {
    expect((await named(`${body}\n${path}: ${values[0]}`)).notes.join()).toContain(`${path} has no effect`);
    expect(await refusal(named(`${body}\nsweep: { ${path}: [${values}] }`))).toMatch(
      new RegExp(`${path}: .* Remove it, or`),
    );
  });

  it("is only noted where --set made it idle, so that schemes can run in turns", async () => {
    const body = "schemes: [coloring, static]\nsweep: { patterns.coordinatedShare: [0.5, 1] }";
    expect(await idsOf(body, "schemes=static")).toEqual(await idsOf(body));
  });
});
