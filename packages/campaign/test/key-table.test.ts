import { describe, expect, it } from "vitest";
import { setupFault, sharesPlan } from "../src/setup.ts";
import { named, refusal, write } from "./support.ts";

write("four.csv", "x,y\n0,0\n900,50\n100,800\n950,1000\n");
const SITES = "layout: { kind: sites, file: four.csv }\n";
const pointOf = async (body) => (await named(body)).points[0];

describe("patterns.redraw", () => {
  it("changes the id and the sharing of plans only when it is on", async () => {
    const [unset, off, on] = [
      await pointOf(SITES),
      await pointOf(`${SITES}patterns.redraw: false`),
      await pointOf(`${SITES}patterns.redraw: true`),
    ];
    expect(off).toEqual(unset);
    expect(on.id).not.toBe(off.id);
    expect([off, on].map(({ setup, parameters }) => [sharesPlan(setup), parameters.redraw])).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  it("is refused for a generated layout, which is always drawn anew", async () => {
    expect(await refusal(named("patterns.redraw: true"))).toContain(
      "applies only where layout.kind is sites",
    );
  });
});

it("refuses a least distance from the sites of a file that no user can keep", async () => {
  expect(await refusal(named(`${SITES}users.minDistance: 35000`))).toMatch(
    /users.minDistance: discs of 35000 m/,
  );
  expect((await named(`${SITES}users.minDistance: 35`)).points).toHaveLength(1);
});

describe("a setup from elsewhere", () => {
  const guards = { "layout.topology": () => true, "users.demand": () => true };

  it.each([
    "",
    SITES,
    "radio: { propagation: uma, pilots.coherence: 200 }",
    "layout: { kind: hardcore, wrapAround: true }",
    "schemes: [balanced]",
    "radio.scheduler: fair",
  ])("passes if a campaign made it: %j", async (body) =>
    expect(setupFault((await pointOf(body)).setup, guards)).toBeUndefined(),
  );

  it.each([
    [{ antennas: 0 }, "radio.antennas", "must be a whole number"],
    [{ antennas: undefined }, "radio.antennas", "is missing"],
    [{ novel: 1 }, "radio.novel", "is no field"],
    [{ pilots: { mmse: 0.1 } }, "radio.pilots.mmse", "does not apply"],
  ])("is refused with %j", async (change, path, message) => {
    const { setup } = await pointOf("");
    const fault = setupFault({ ...setup, radio: { ...setup.radio, ...change } }, guards);
    expect(fault).toEqual({ path: path.split("."), message: expect.stringContaining(message) });
  });
});
