import { describe, expect, it } from "vitest";
import { loadScheme } from "../src/load-scheme.ts";
import { idsOf, load, named, refusal, write } from "./support.ts";

const SITES = "id,x,y,net\na,0,0,1\nb,1000,0,1\nc,500,866,1\nd,500,289,02\ne,1500,700,02\n";
const sites = (more = "") => `layout: { kind: sites, file: data/sites.csv${more} }`;
write("data/sites.csv", SITES);

describe("a layout of sites", () => {
  it("is read relative to the campaign, once for all points, and carries its ids", async () => {
    const { points, notes } = await named(`${sites()}\nsweep: { radio.antennas: [2, 4] }`);
    expect(points[0].setup.layout.topology.stations).toHaveLength(10);
    expect(points[0].setup.layout.topology).toBe(points[1].setup.layout.topology);
    expect(points[0].sites.ids).toEqual(["a", "b", "c", "d", "e"]);
    expect(points[0].parameters).toMatchObject({ layout: "sites", sites_file: "data/sites.csv", margin: 0 });
    expect(notes).not.toEqual([]);
  });

  it("has an id that follows the stations, and not the file's path or form", async () => {
    const ids = await idsOf(sites());
    write("copy.tsv", SITES.replaceAll(",", "\t"));
    write("moved.csv", SITES.replace("289", "290"));
    expect(await idsOf(sites(), "layout.file=copy.tsv")).toEqual(ids);
    for (const change of [
      "file=moved.csv",
      "margin=10",
      "maxRange=900",
      "window=-900,-900,2000,2000",
      "where.net=1",
    ])
      expect(await idsOf(sites(), `layout.${change}`), change).not.toEqual(ids);
  });

  it("sweeps a filter, whose values stay as they were typed", async () => {
    const campaign = await named(`${sites()}\nsweep: { layout.where.net: [1, 02] }`, "seed=2");
    expect(campaign.swept).toEqual(["sites_options"]);
    expect(
      campaign.points.map(({ sites, parameters }) => [parameters.sites_options, sites.ids.join("")]),
    ).toEqual([
      ["net=1", "abc"],
      ["net=02", "de"],
    ]);
    expect((await load(campaign.source)).points).toEqual(campaign.points);
  });

  it("reports the file's fault beside the campaign's others", async () => {
    const message = await refusal(named(`${sites()}\nradio: { usersPerSlot: 2 }`, "layout.file=absent.csv"));
    expect(message).toMatch(/2 faults.*2K ≤ N.*layout.file: .*absent.csv/s);
  });

  it("refuses a margin that leaves nothing to measure", async () => {
    expect(await refusal(named(sites(", margin: 5000")))).toMatch(/margin/);
  });
});

describe("a file of users", () => {
  write("users.csv", "x,y\n300,300\n700,400\n");
  write("demand.csv", "x,y,weight\n300,300,1\n700,400,3\n");

  it("gives one user a row, and then perStation decides nothing", async () => {
    const { points, notes } = await named("users: { file: users.csv, perStation: 5 }");
    expect(points).toHaveLength(1);
    expect([...points[0].setup.users.demand.points]).toEqual([300, 300, 700, 400]);
    expect(points[0].parameters.users_per_station).toBeNull();
    expect(notes.join()).toContain("users.perStation has no effect");
  });

  it("gives weights, which the id follows", async () => {
    const body = `${sites()}\nusers: { file: demand.csv }`;
    const [{ id, setup }] = (await named(body)).points;
    expect([...setup.users.demand.weights]).toEqual([1, 3]);
    write("demand.csv", "x,y,weight\n300,300,1\n700,400,4\n");
    expect(await idsOf(body)).not.toEqual([id]);
  });
});

describe("a scheme module", () => {
  const module = (name, head = "") =>
    `${head}\nexport default { name: "${name}", pairs: true, prepare: () => ({ frame: 1, schedule() {} }) };\n`;
  const hashOf = async (path) => (await loadScheme(path)).module.hash;

  it("is labelled by the name that it declares, and changes no point's id", async () => {
    const path = write("own/a.mjs", module("mine"));
    const { schemes, points } = await named("schemes: [static, ./own/a.mjs]");
    expect(schemes.map(({ scheme, module }) => [scheme.name, module?.path])).toEqual([
      ["static", undefined],
      ["mine", path],
    ]);
    expect([points[0].id]).toEqual(await idsOf(""));
  });

  it("has a hash that follows its code and what it imports, and not its place or line ends", async () => {
    const code = module("mine", 'import "./lib/helper.mjs";');
    for (const folder of ["one", "two"]) {
      write(`${folder}/lib/helper.mjs`, 'export * from "../deep.mjs";');
      write(`${folder}/deep.mjs`, 'import "./lib/helper.mjs"; export const share = 1;');
    }
    const path = write("one/scheme.mjs", code);
    const hash = await hashOf(path);
    expect(await hashOf(write("two/other.mjs", code.replaceAll("\n", "\r\n")))).toBe(hash);
    write("one/deep.mjs", 'import "./lib/helper.mjs"; export const share = 2;');
    expect(await hashOf(path)).not.toBe(hash);
  });

  it("is loaded anew after an edit", async () => {
    await loadScheme(write("edited.mjs", module("before")));
    expect((await loadScheme(write("edited.mjs", module("after")))).scheme.name).toBe("after");
  });

  it.each([
    ["twin.mjs", module("static"), /two schemes are named "static".*twin.mjs/],
    ["throws.mjs", 'throw new Error("no licence");', /throws.mjs fails to load: no licence/],
    ["bare.mjs", "export const name = 1;", /bare.mjs/],
  ])("is refused, by name and line, as %s", async (file, code, expected) => {
    write(file, code);
    const message = await refusal(named(`schemes: [static, ./${file}]`));
    expect(message).toMatch(expected);
    expect(message).toContain("line 2, schemes");
  });

  it("is held to 2K ≤ N if it pairs", async () => {
    write("pairs.mjs", module("mine"));
    expect(await refusal(named("schemes: [./pairs.mjs]\nradio: { antennas: 1 }"))).toMatch(
      /as in mine, needs 2K ≤ N/,
    );
  });
});
