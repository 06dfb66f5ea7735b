import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { coefficients, meanGain } from "../src/reference/coefficients.ts";
import { raysOf } from "../src/reference/rays.ts";
import { drawPath, gapBetween, mean, PANEL, scaled, setupOf, stock, withKernel } from "./support.ts";

const STATES = [
  { isInSight: true },
  {},
  { isIndoor: true, isInSight: true, userHeight: 19.5 },
  { isIndoor: true, userHeight: 7.5 },
];

const PANELS = [
  { ...PANEL, bearing: 30, elements: 4, tilt: 12 },
  { ...PANEL, bearing: 150, elements: 4, tilt: 12, beamwidth: 90 },
  { ...PANEL, bearing: -90, elements: 4, tilt: 12, mechanicalTilt: 8 },
  { ...PANEL, bearing: 10, elements: 4, tilt: 12 },
  { ...PANEL, elements: 10, tilt: 4 },
  { ...PANEL, beamwidth: Infinity, gainDbi: 2 },
];

it.each([
  ["uma", 4, { rows: 2, columns: 3, slants: 2, spacing: [0.5, 0.8] }, { antennas: 4 }, 25],
  ["uma", 30, { rows: 2, columns: 2 }, { antennas: 2, downtilt: 90 }, 25],
  ["umi", 3.5, { columns: 2, slants: 2, across: 4 }, {}, 10],
  ["umi", 1.8, { rows: 3 }, { antennas: 4, downtilt: 30 }, 10],
  ["rma", 0.7, {}, {}, 35],
])("the kernel gives the reference's channels under %s at %d GHz, with %j and %j", (...given) => {
  const [scenario, carrierGhz, array, terminal, stationHeight] = given;
  const setup = setupOf({ scenario, carrierGhz, array, terminal, subbands: carrierGhz < 4 ? 3 : 2 });
  const random = new Random(2, 0, scenario);
  withKernel(setup, PANELS, ({ multipath, links, channel }) => {
    for (const state of STATES) {
      const path = drawPath(random, { ...state, stationHeight, speed: 8 });
      const rays = raysOf(setup, stock, path);
      multipath.draw(path);
      expect(multipath.rays()).toHaveLength(rays.length);
      for (const [station, panel] of PANELS.entries()) {
        const gain = meanGain(setup, path, panel, rays);
        expect(multipath.meanGain(station) / gain).toBeCloseTo(1, 2);
        const expected = scaled(coefficients(setup, path, panel, rays, 0.003), gain ** -0.5);
        expect(gapBetween(channel(links.keep(0, station), 0.003), expected)).toBeLessThan(0.01);
      }
    }
  });
});

it.each([
  [{ slants: 1 }, { antennas: 1 }],
  [{ slants: 2 }, { antennas: 1 }],
  [{ slants: 1 }, { antennas: 2, downtilt: 90 }],
  [{ slants: 2, columns: 2 }, { antennas: 4 }],
])("a channel's mean power is its mean gain, with %j and %j", (array, terminal) => {
  const random = new Random(3, 0, "power");
  const panel = { ...PANEL, elements: 4, mechanicalTilt: 40 };
  withKernel(
    setupOf({ array, terminal, subbands: 4, bandwidthMhz: 100 }),
    [panel],
    ({ multipath, links, channel }) => {
      const powers = Array.from({ length: 3000 }, (_, i) => {
        multipath.draw(drawPath(random, STATES[i % 4]));
        const entries = channel(links.keep(0, 0), 0).flat(2);
        return mean(entries.map(([re, im]) => re * re + im * im));
      });
      expect(Math.abs(mean(powers) - 1)).toBeLessThan(0.04);
    },
  );
});

const SETUP = setupOf({ array: { columns: 2, slants: 2 }, terminal: { antennas: 2 }, subbands: 2 });
const CLOCK = { slotSeconds: 0.001, lookBackSeconds: 0.005, speed: 1 };
const PATHS = STATES.map((state, user) => drawPath(new Random(4, user, "paths"), { ...state, speed: 1 }));

/** The channels for some [user, station, seconds], with links kept and found as a simulation does. */
const channelsFor = (requests, usage) =>
  withKernel(
    SETUP,
    PANELS,
    ({ multipath, links, channel }) =>
      requests.map(([user, station, seconds]) => {
        if (links.find(user, station) < 0) {
          multipath.draw(PATHS[user]);
          links.keep(user, station);
        }
        return channel(links.find(user, station), seconds);
      }),
    { users: PATHS.length, links: 24, ...usage },
  );

const random = new Random(5, 0, "requests");
const REQUESTS = Array.from({ length: 400 }, () => [
  random.below(4),
  random.below(6),
  (random.below(90) - 20) / 1000,
]);

it("a channel depends neither on the order of asking nor on what is kept", () => {
  const backward = channelsFor(REQUESTS.toReversed(), { links: 3, clock: CLOCK });
  expect(backward.toReversed()).toEqual(channelsFor(REQUESTS, { clock: CLOCK }));
});

it("channels between knots are within −60 dB of the sum of their rays", () => {
  const [exact, quick] = [channelsFor(REQUESTS), channelsFor(REQUESTS, { clock: CLOCK })].map((all) =>
    all.flat(4),
  );
  const error = 2 * mean(exact.map((value, i) => (value - quick[i]) ** 2));
  expect(error).toBeGreaterThan(0);
  expect(error).toBeLessThan(1e-6);
});

it("a user who is faster than the knots allow gets the sum of its rays", () => {
  expect(channelsFor(REQUESTS, { clock: { ...CLOCK, speed: 0.5 } })).toEqual(channelsFor(REQUESTS));
});

it("a user at the foot of a mast, or at its antenna, has a finite channel", () => {
  withKernel(SETUP, PANELS, ({ multipath, links, channel }) => {
    for (const state of [...STATES, { isInSight: true, userHeight: 25 }])
      for (const station of PANELS.keys()) {
        multipath.draw(drawPath(random, { ...state, dx: 0, dy: 0 }));
        expect(channel(links.keep(0, station), 0).flat(3).every(Number.isFinite)).toBe(true);
      }
  });
});
