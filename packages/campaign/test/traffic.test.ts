import { expect, it } from "vitest";
import { setupFault } from "../src/setup.ts";
import { named, refusal } from "./support.ts";

const LOAD = "traffic.offeredMbps: 10\n";

it("gives traffic its own defaults, and a bandwidth under any source of gains", async () => {
  const { points, replicates, rowDrops, notes } = await named(
    `radio.scheduler: fair\ntraffic: { utilization: 0.3, timeout: 2 }\nradio.bandwidthMhz: 10
sweep: { radio.propagation: [power-law, uma] }`,
  );
  expect([replicates, rowDrops, notes]).toEqual([20, Infinity, []]);
  for (const { setup } of points) {
    expect(setup).toMatchObject({ drops: 1, radio: { slotMs: 1 } });
    expect(setup.slots).toBeUndefined();
    expect(setup.traffic).toEqual({
      ...{ utilization: 0.3, model: "ftp3", fileMb: 0.5, fileSizes: "fixed" },
      ...{ timeout: 2, warmup: 2, seconds: 10, bandwidthMhz: 10 },
    });
    expect(setupFault(setup, {})).toBeUndefined();
    const { bandwidthMhz, ...traffic } = setup.traffic;
    expect(setupFault({ ...setup, traffic }, {})).toMatchObject({ message: "is missing" });
  }
  expect(points.map(({ setup }) => setup.radio.propagation?.bandwidthMhz)).toEqual([undefined, 10]);
});

it("leaves a case with full buffers as it would be alone", async () => {
  const { points } = await named("cases: [{ name: full }, { name: files, traffic.offeredMbps: 10 }]");
  expect(points[0].setup).toEqual((await named("")).points[0].setup);
  expect(points[1].setup.traffic.offeredMbps).toBe(10);
});

it.each([
  ["traffic.offeredMbps: 20e6", /in Mbit\/s.*For 20,000,000 bit\/s, write 20\./],
  ["traffic.offeredMbps: 20000", /For 20,000 kbit\/s, write 20\./],
  ["traffic.utilization: 50", /such as 0.5 for 50%/],
  [`${LOAD}traffic.utilization: 0.5`, /both set the load/],
  [`${LOAD}traffic.fileMb: 500000`, /can ever finish.*For 500,000 bytes, write 0.5/],
  [`${LOAD}traffic.fileMb: 100\nradio.rate: attenuated`, /carries 88 within the timeout/],
  [`${LOAD}traffic.fileMb: 1e-6`, /files would arrive within one timeout/],
  [`${LOAD}trials.slots: 100`, /line 3, trials.slots: .*Remove trials.slots/],
  [`${LOAD}traffic.seconds: 86400`, /traffic.seconds: .*could take days/],
  [`${LOAD}traffic.timeout: 8000`, /traffic.timeout: .*The times are in seconds/],
  [
    `${LOAD}layout: { rows: 400, columns: 400 }\nusers.perStation: 5\ntraffic.seconds: 2000`,
    /could take days/,
  ],
  [`${LOAD}traffic.timeout: 0.0001`, /less than one slot/],
  [`${LOAD}radio.snrDb: inf`, /no finite rate/],
  [`${LOAD}radio.bandwidthMhz: 20e6`, /radio.bandwidthMhz: must be from 0.01 to 2,000 MHz/],
  ["traffic.fileMb: 1", /applies only with traffic.offeredMbps or traffic.utilization/],
  [`${LOAD}traffic.model: ftp1\nsweep: { users.perStation: [5, 10] }`, /each file is a new user/],
])("refuses %j", async (body, message) => expect(await refusal(named(body))).toMatch(message));

it.each([
  [`${LOAD}radio.interference: all`, /stations with no data radiate too/],
  ["traffic.offeredMbps: 0.01", /a drop measures only about 1.2\d files/],
])("warns of %j", async (body, message) => expect((await named(body)).notes.join()).toMatch(message));

it("takes a saturating load, and no noise where the rate has a cap", async () => {
  const body = "traffic.offeredMbps: 2000\nradio: { snrDb: inf, rate: attenuated }";
  expect((await named(body)).notes).toEqual([]);
});
