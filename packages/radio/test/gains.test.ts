// The kernel's gains against the standard's formulas, written plainly and in double precision.
import { ringsImage } from "@chromacell/geometry";
import { channelModel, PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { Random } from "@chromacell/random";
import { describe, expect, test } from "vitest";
import { bestServers } from "../src/index.ts";
import { decibels, eachUser, oneSite } from "./large-scale-support.ts";
import {
  estimate,
  expectAgreement,
  mean,
  plannedFor,
  RINGS,
  run,
  topologyOf,
  trialOf,
  urbanMacro,
} from "./support.ts";

const degrees = (radians) => (radians * 180) / Math.PI;
const sinc = (x) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

function sectorGain(down, aside, { beamwidth = 65, gainDbi = 8, elements = 10, tilt = 12 } = {}) {
  const x = (Math.sin((tilt * Math.PI) / 180) - Math.sin((down * Math.PI) / 180)) / 2;
  const wrapped = aside - 360 * Math.round(aside / 360);
  const element = gainDbi - Math.min(12 * ((down / 65) ** 2 + (wrapped / beamwidth) ** 2), 30);
  return element + decibels(elements * (sinc(elements * x) / sinc(x)) ** 2);
}

// A site's stations share their loss, so a sector's gain over that of an omnidirectional one is its antenna's alone.
describe("a sector's antenna", () => {
  const radio = { propagation: PROPAGATION_DEFAULTS.uma };

  test("has the gains of TR 38.901's column at its peak and 60° aside", () => {
    const range = 23.5 / Math.tan((12 * Math.PI) / 180);
    const points = Float64Array.of(0, range, range * Math.sin(Math.PI / 3), range / 2);
    const found = eachUser(
      oneSite({ azimuth: [Number.NaN, 0] }),
      { radio, users: { demand: { points } } },
      (_, gain) => gain(1) - gain(0),
    );
    expect(found.sort((a, b) => b - a)).toEqual([expect.closeTo(17.59, 1), expect.closeTo(7.37, 1)]);
  });

  test("is within 0.05 dB of the formula outside its nulls, with each station's own tilt, width, gain and power", () => {
    const own = {
      azimuth: [Number.NaN, 250, 10, 95],
      tilt: [0, 3, Number.NaN, -5],
      beamwidth: [0, 33, 90, Number.NaN],
    };
    const powerDbm = [Number.NaN, 40, Number.NaN, 52];
    const topology = oneSite({ ...own, powerDbm, peakGainDbi: [Number.NaN, Number.NaN, 15, Number.NaN] });
    const antennas = [
      undefined,
      { tilt: 3, beamwidth: 33 },
      { tilt: 9, beamwidth: 90, gainDbi: 15 - decibels(8) },
      { tilt: -5 },
    ];
    const random = new Random(1, 0, "test");
    const points = new Float64Array(6000).map(() => random.normal() * 10 ** (3 * random.uniform()));
    const options = {
      radio: { ...radio, sectorAntenna: { elements: 8, tilt: 9 } },
      users: { demand: { points } },
    };
    const errors = eachUser(topology, options, ({ x, y }, gain) =>
      [1, 2, 3].flatMap((s) => {
        const down = degrees(Math.atan2(23.5, Math.hypot(x, y)));
        const antenna = { ...antennas[s], elements: 8 };
        const expected = sectorGain(down, degrees(Math.atan2(x, y)) - own.azimuth[s], antenna);
        const isInNull = sectorGain(down, 0, antenna) < sectorGain(down, 0, { ...antenna, elements: 1 }) - 10;
        return isInNull ? [] : Math.abs(gain(s) - gain(0) - ((powerDbm[s] || 49) - 49) - expected);
      }),
    ).flat();
    expect(errors.length).toBeGreaterThan(4000);
    expect(Math.max(...errors)).toBeLessThan(0.05);
  });

  test("that is tilted mechanically has the pattern of the turned panel (TR 38.901, 7.1.3)", () => {
    const own = { azimuth: [Number.NaN, 250, 10, 95], tilt: [0, 2, 2, 2], mechanicalTilt: [5, 9, 0, -20] };
    const random = new Random(1, 0, "test");
    const points = new Float64Array(6000).map(() => random.normal() * 10 ** (3 * random.uniform()));
    const errors = eachUser(oneSite(own), { radio, users: { demand: { points } } }, ({ x, y }, gain) =>
      [1, 2, 3].flatMap((s) => {
        // These are the equations 7.1-18 and 7.1-19, with no bearing and no slant.
        const { sin, cos } = Math;
        const zenith = Math.PI / 2 + Math.atan2(23.5, Math.hypot(x, y));
        const aside = Math.atan2(x, y) - (own.azimuth[s] * Math.PI) / 180;
        const turn = (own.mechanicalTilt[s] * Math.PI) / 180;
        const down = degrees(Math.acos(cos(turn) * cos(zenith) + sin(turn) * cos(aside) * sin(zenith))) - 90;
        const ahead = cos(turn) * sin(zenith) * cos(aside) - sin(turn) * cos(zenith);
        const expected = sectorGain(down, degrees(Math.atan2(sin(aside) * sin(zenith), ahead)), { tilt: 2 });
        const isInNull = sectorGain(down, 0, { tilt: 2 }) < sectorGain(down, 0, { elements: 1 }) - 10;
        return isInNull ? [] : Math.abs(gain(s) - gain(0) - expected);
      }),
    ).flat();
    expect(errors.length).toBeGreaterThan(4000);
    expect(Math.max(...errors)).toBeLessThan(0.05);
  });

  // A mast's sectors share the gain of their column only if they are tilted alike.
  test.each([
    ["azimuth", [40], 77],
    ["beamwidth", [40], 33],
    ["peakGainDbi", [40], 12],
    ["powerDbm", [40], 43],
    ["tilt", [39, 40, 41], 5],
    ["tilt", [40], 5],
    ["mechanicalTilt", [39], 5],
  ])("with another %s at stations %j, changes their gains and no other", (column, odd, value) => {
    const alike = topologyOf(RINGS);
    const values = Float64Array.from(alike.deployment[column] ?? Array(57).fill(Number.NaN));
    for (const station of odd) values[station] = value;
    const gainsIn = (topology) =>
      eachUser(topology, urbanMacro({ users: { perStation: 2 } }), ({ x }, gain) => [
        x,
        // The floor on gains, 180 dB under the serving one, moves with that.
        ...Array.from({ length: 57 }, (_, station) => Math.max(gain(station), -220)),
      ]).sort(([a], [b]) => a - b);
    const before = gainsIn(alike);
    const after = gainsIn({ ...alike, deployment: { ...alike.deployment, [column]: values } });
    const differs = (s) => before.some((row, user) => Math.abs(row[s + 1] - after[user][s + 1]) > 0.01);
    expect([...values.keys()].filter(differs)).toEqual(odd);
  });
});

test("on wrapped rings under the power law, a link takes its distance and angle from the nearest of seven images", () => {
  const topology = topologyOf({ ...RINGS, perturbation: 100, smallCells: { density: 3, powerDb: -13 } });
  const { stations, deployment, rings } = topology;
  const [length, angle] = [Math.hypot(...ringsImage(rings)), Math.atan2(...ringsImage(rings).reverse())];
  const turned = (k) => [
    length * Math.cos(angle + (k * Math.PI) / 3),
    length * Math.sin(angle + (k * Math.PI) / 3),
  ];
  const images = [[0, 0], ...[0, 1, 2, 3, 4, 5].map(turned)];
  const found = eachUser(
    topology,
    { users: { perStation: 3 }, radio: { pathLossExponent: 3.5 } },
    (place, gain, strongest) => {
      const expected = Array.from(deployment.azimuth, (azimuth, s) => {
        const offsets = images.map(([dx, dy]) => [
          place.x - stations[2 * s] - dx,
          place.y - stations[2 * s + 1] - dy,
        ]);
        const [[x, y]] = offsets.sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
        const beam = Number.isNaN(azimuth)
          ? -13
          : sectorGain(0, degrees(Math.atan2(x, y)) - azimuth, { elements: 1, gainDbi: 0 });
        return beam - 35 * Math.log10(Math.max(1, Math.hypot(x, y)));
      });
      const sorted = expected.toSorted((a, b) => b - a);
      expect(place.isEdge).toBe(sorted[1] - sorted[0] > decibels((2 / 3) ** 4));
      for (const rank of [0, 1, 2, 5]) expect(expected[strongest(rank)]).toBeCloseTo(sorted[rank], 1);
      return Math.max(...expected.map((value, s) => Math.abs(gain(s) - value)));
    },
  );
  expect(deployment.site.length).toBeGreaterThan(60);
  expect(Math.max(...found)).toBeLessThan(0.02);
});

/** A user's height and loss to one site, drawn as TR 38.901 says. It gives the loss with the elevation's tangent. */
function plainLoss(propagation, ground, { indoorShare, highLossShare }, random) {
  const { model, carrierGhz: f, stationHeight } = propagation;
  const isIndoor = random.uniform() < indoorShare;
  const h = isIndoor && model !== "rma" ? 1.5 + 3 * random.below(4 + random.below(5)) : 1.5;
  const isOld = highLossShare === undefined && model !== "rma";
  const deepest = model === "rma" ? 10 : 25;
  const depth =
    isIndoor * deepest * (isOld ? random.uniform() : Math.min(random.uniform(), random.uniform()));
  const clutter = (d) =>
    model === "uma" && h > 13 && d > 18
      ? ((h - 13) / 10) ** 1.5 * 1.25 * (d / 100) ** 3 * Math.exp(-d / 150)
      : 0;
  const channel = channelModel({ ...propagation, userHeight: h });
  const los = random.uniform() < channel.losProbability(ground - depth) * (1 + clutter(ground - depth));
  let loss = channel.pathLoss(ground, los);
  if (random.uniform() > 1 / (1 + clutter(ground))) {
    const environment = 12 + 3 * random.below((h - 10.5) / 3);
    const breakpoint = (4 * (stationHeight - environment) * (h - environment) * f) / 0.3;
    const beyond =
      18 * Math.log10(Math.hypot(ground, stationHeight - h) / Math.hypot(breakpoint, stationHeight - h));
    loss = Math.max(loss, channel.pathLoss(ground, true) + Math.max(0, beyond));
  }
  if (!isIndoor) return loss + channel.shadowing(ground, los) * random.normal();
  const [glass, share, spread] =
    random.uniform() < (highLossShare ?? 0) ? [23 + 0.3 * f, 0.7, 6.5] : [2 + 0.2 * f, 0.3, 4.4];
  const wall =
    5 -
    decibels(share * 10 ** (-glass / 10) + (1 - share) * 10 ** (-(5 + 4 * f) / 10)) +
    spread * random.normal();
  return loss + (isOld ? 20 : wall) + 0.5 * depth + (model === "rma" ? 8 : 7) * random.normal();
}

// At 0.5 GHz and 450 m, leaving out either height term would move the 5th percentile by over 6 standard errors.
test.each([
  ["uma", 0.5, 450, { indoorShare: 1 }, 200_000],
  ["uma", 6, 120, { indoorShare: 0.8, highLossShare: 0.5 }],
  ["umi", 30, 45, { indoorShare: 0.5, highLossShare: 0.2 }],
  ["umi", 2, 40, { indoorShare: 1 }],
  ["rma", 0.7, 900, { indoorShare: 0.5 }],
])(
  "under %s at %d GHz and %d m, with %j, the loss has the mean and the tails of a plain draw",
  (model, carrierGhz, ground, users, count = 40_000) => {
    const propagation = { ...PROPAGATION_DEFAULTS[model], carrierGhz };
    const points = new Float64Array(2 * count).map((_, i) => (i % 2) * ground);
    const options = { radio: { propagation }, users: { ...users, demand: { points } } };
    const found = eachUser(oneSite({ azimuth: [Number.NaN] }), options, (_, gain) => -gain(0));
    const random = new Random(1, 0, "test");
    const plain = found.map(() => plainLoss(propagation, ground, users, random));
    expectAgreement(estimate(found), estimate(plain), "mean");
    const sorted = Float64Array.from(plain).sort();
    for (const share of [0.01, 0.05, 0.5, 0.95]) {
      const below = (losses) => estimate(losses.map((loss) => Number(loss < sorted[share * count])));
      expectAgreement(below(found), below(plain), `below the ${share} quantile`);
    }
  },
);

test("users are uniform over the rings' hexagons, and keep the least distance plus their depth from every site", () => {
  const topology = topologyOf({ ...RINGS, sectors: 1 });
  const users = eachUser(
    topology,
    urbanMacro({ users: { perStation: 1500, minDistance: 100 } }),
    ({ x, y, isIndoor }) => {
      const ranges = Array.from({ length: 19 }, (_, s) =>
        Math.hypot(x - topology.stations[2 * s], y - topology.stations[2 * s + 1]),
      );
      return { isIndoor, range: Math.min(...ranges), site: ranges.indexOf(Math.min(...ranges)) };
    },
  );
  const [inside, outside] = [true, false].map((kind) => users.filter(({ isIndoor }) => isIndoor === kind));
  expect(Math.min(...users.map(({ range }) => range))).toBeGreaterThan(100);
  expect(Math.max(...users.map(({ range }) => range))).toBeLessThan(500 / Math.sqrt(3));
  expectAgreement(estimate(users.map(({ isIndoor }) => Number(isIndoor))), 0.8);
  expectAgreement(estimate(users.map(({ site }) => Number(site === 18))), 1 / 19);
  const within125 = (depth) =>
    (Math.PI * (125 ** 2 - (100 + depth) ** 2)) / (250_000 * Math.sqrt(0.75) - Math.PI * (100 + depth) ** 2);
  // The lesser of two uniforms on 0 to 25 m has the quantile 25·(1 − √(1 − p)).
  const depths = Array.from({ length: 1000 }, (_, i) => 25 * (1 - Math.sqrt(1 - (i + 0.5) / 1000)));
  expectAgreement(estimate(outside.map(({ range }) => Number(range < 125))), within125(0), "outdoors");
  expectAgreement(
    estimate(inside.map(({ range }) => Number(range < 125))),
    mean(depths.map(within125)),
    "indoors",
  );
});

test("a map's best server is the sector that faces the place", () => {
  const points = Float64Array.from(
    [30, 150, 270].flatMap((a) => [120 * Math.sin((a * Math.PI) / 180), 120 * Math.cos((a * Math.PI) / 180)]),
  );
  const { radio } = trialOf(urbanMacro());
  expect([...bestServers(topologyOf(RINGS), radio, points).station]).toEqual([0, 1, 2]);
});

test("a table of the power law's gains gives the power law's own links", () => {
  const topology = topologyOf({
    kind: "grid",
    rows: 3,
    columns: 3,
    spacing: 200,
    perturbation: 150,
    margin: 0,
    wrapAround: false,
  });
  const random = new Random(1, 0, "test");
  const points = new Float64Array(200).map(() => 600 * random.uniform());
  const station = new Int32Array(900).map((_, entry) => entry % 9);
  const powerDbm = Float64Array.from(station, (s, entry) => {
    const at = 2 * Math.floor(entry / 9);
    return (
      40 -
      40 *
        Math.log10(
          Math.hypot(points[at] - topology.stations[2 * s], points[at + 1] - topology.stations[2 * s + 1]),
        )
    );
  });
  const gains = {
    first: new Int32Array(101).map((_, p) => 9 * p),
    station,
    powerDbm,
    noiseDbm: -45,
    transmitPowerDbm: 40,
  };
  const [table, law] = [{ points, gains }, { points }].map((demand) => {
    const options = {
      slots: 5,
      drops: 2,
      users: { demand },
      radio: { snrDb: 85, csiError: 0.1, scheduler: "fair" },
    };
    return run(plannedFor(topology, options), options, ["dynamic"])[0].rows;
  });
  expect(law).toHaveLength(90);
  expect(table).toEqual(
    law.map((row) => ({
      ...row,
      sinr: expect.any(Number),
      receivedPowerDbm: expect.any(Number),
      geometrySinrDb: expect.closeTo(row.geometrySinrDb, 3),
      rate: expect.closeTo(row.rate, 3),
    })),
  );
});
