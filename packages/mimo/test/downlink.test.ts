import { describe, expect, test } from "vitest";
import * as R from "./reference.ts";
import { range, sum } from "./reference.ts";
import { networkOf, usersOf } from "./support.ts";

const SLOT = 7;
const others = (count) => (station) => ({ sparers: range(count).filter((s) => s !== station) });
const streamsOf = (users) =>
  users.flatMap((user, i) => range(user.layers ?? 1).map((layer) => ({ ...user, i, layer })));

/** [station][beam][port] The beams as docs/model.md defines them. */
function referenceWeights(network, users, subband) {
  const { antennas, precoder } = network.options;
  const streams = streamsOf(users);
  const servedBy = (array) => streams.filter(({ station }) => array.includes(station));
  return users[0].gains.map((_, station) => {
    const array = network.arrayOf(station);
    const rowOf = (stream, senders) => {
      const home = network.arrayOf(stream.station);
      const weight =
        home.length / servedBy(home).length / (network.outsideOf(stream) + network.leakOf(stream));
      const part = (s) => network.known(stream.i, stream.layer, s, SLOT, subband);
      return array.flatMap((s) => R.scale(part(s), senders.includes(s) ? Math.sqrt(weight) : 0));
    };
    const own = servedBy(array).map((stream) => rowOf(stream, array));
    const spared = array.flatMap((s) =>
      streams.filter((one) => one.sparers?.includes(s)).map((one) => rowOf(one, [s])),
    );
    const beamOf = precoder === "regularized" ? R.regularizedBeam : R.zeroForcingBeam;
    const beams = own.map((_, i) => beamOf([...own, ...spared], i));
    const partOf = (s) => beams.map((beam) => beam.slice(antennas * array.indexOf(s)).slice(0, antennas));
    const busiest = Math.max(...array.map((s) => R.squaredNorm(partOf(s).flat())));
    return partOf(station).map((part) => R.scale(part, Math.sqrt(network.powers[station] / busiest)));
  });
}

/** [stream][user antenna] What a user receives of every stream's beam. */
function received(network, users, weights, i, subband) {
  const streams = streamsOf(users);
  return streams.map((stream) => {
    const array = network.arrayOf(stream.station);
    const beam = streams.filter(({ station }) => array.includes(station)).indexOf(stream);
    const from = (s) =>
      R.scale(R.apply(network.channel(i, s, SLOT)[subband], weights[s][beam]), Math.sqrt(users[i].gains[s]));
    return array.map(from).reduce(R.add);
  });
}

const layered = (station, i) => ({ ...others(2)(station), layers: 2 - i });
const CASES = [
  ["stations alone", usersOf([3, 1, 4]), {}],
  [
    "a cluster with errors and a reduced power",
    usersOf([2, 2, 1], others(3)),
    { antennas: 6, csiError: 0.1, power: [1, 0.2, 1] },
  ],
  [
    "sparing on request",
    usersOf([2, 3, 1], (s, i) => ({ sparers: i ? [] : [(s + 1) % 3] })),
    { antennas: 5 },
  ],
  [
    "joint arrays",
    usersOf([2, 0, 1, 2, 2]),
    {
      clusters: [
        [0, 1, 3],
        [2, 4],
      ],
      antennas: 2,
      csiError: 0.05,
      power: [1, 0.5, 1, 1, 0.1],
    },
  ],
  [
    "an array that spares another's user",
    usersOf([1, 1, 2], (s, i) => ({ sparers: s === 2 && i ? [0, 1] : [] })),
    { clusters: [[0, 1]] },
  ],
  ["64 antennas", usersOf([2, 1], others(2)), { antennas: 64 }],
  ["sub-bands and old knowledge", usersOf([2, 2]), { subbands: 3, csiDelay: 2 }],
  [
    "two layers on two antennas",
    usersOf([2, 2], layered),
    { antennas: 8, userAntennas: 2, layers: 2, subbands: 2, csiError: 0.1 },
  ],
  [
    "two layers on four antennas, jointly",
    usersOf([2, 1, 1], (_, i) => ({ layers: 2 - i })),
    { clusters: [[0, 2]], antennas: 6, userAntennas: 4, layers: 2 },
  ],
];

describe.each(["zero-forcing", "regularized"])("%s", (precoder) => {
  test.each(CASES)("beams and SINRs are those of a double-precision solve: %s", (_name, users, options) => {
    const network = networkOf(users, { ...options, precoder });
    const slot = network.serve(SLOT);
    // The directions of four antennas' layers are found to a few parts in a hundred.
    const tolerance = options.userAntennas === 4 ? 1e-3 : 1e-9;
    for (const subband of range(network.options.subbands)) {
      const weights = users[0].gains.map((_, station) => slot.weights(station, subband));
      for (const [station, beams] of referenceWeights(network, users, subband).entries()) {
        expect(R.squaredNorm(weights[station].flat())).toBeLessThan(network.powers[station] * (1 + 1e-6));
        for (const [i, beam] of beams.entries()) {
          // A layer's direction leaves the phase of its beam open.
          const overlap = Math.sqrt(R.power(R.dot(R.conjugate(beam), weights[station][i])));
          expect(R.squaredNorm(beam) + R.squaredNorm(weights[station][i]) - 2 * overlap).toBeLessThan(
            tolerance,
          );
        }
      }
      for (const [at, { i, layer, noise }] of streamsOf(users).entries()) {
        const all = received(network, users, weights, i, subband);
        expect(slot.sinr(i, layer, subband) / R.mmseSinr(all[at], all.toSpliced(at, 1), noise)).toBeCloseTo(
          1,
          4,
        );
      }
    }
  });

  test("one station of a joint array is at its whole power, and each says what it radiates", () => {
    const slot = networkOf(usersOf([2, 0, 1]), { precoder, clusters: [[0, 1, 2]] }).serve(SLOT);
    const loads = range(3).map((station) => R.squaredNorm(slot.weights(station, 0).flat()));
    expect(Math.max(...loads)).toBeCloseTo(1, 5);
    expect([...slot.radiated]).toEqual(loads.map((load) => expect.closeTo(load, 5)));
  });

  test("a station that knows its channels, and hears no other, expects the SINR that its users get", () => {
    const slot = networkOf(usersOf([3]), { precoder, subbands: 2 }).serve(SLOT);
    for (const i of range(3)) expect(slot.expected(i, 0, 1) / slot.sinr(i, 0, 1)).toBeCloseTo(1, 4);
  });

  test("with errors, it expects the mean signal over the mean impairment", () => {
    const users = usersOf([2, 1]);
    const network = networkOf(users, { precoder, csiError: 0.2 });
    const slot = network.serve(SLOT);
    const [own, other] = slot
      .weights(0, 0)
      .map((beam) => R.power(R.dot(network.known(0, 0, 0, SLOT, 0), beam)) + 0.1);
    expect(slot.expected(0, 0, 0) / (own / (other + network.outsideOf(users[0])))).toBeCloseTo(1, 4);
  });

  test("with no noise and only beams that spare it, a user's SINR is unbounded", () => {
    const users = usersOf([2, 2], (station) => ({ ...others(2)(station), noise: 0 }));
    const slot = networkOf(users, { precoder }).serve(SLOT);
    expect(range(4).map((i) => slot.sinr(i, 0, 0))).toEqual(new Array(4).fill(Infinity));
  });
});

test("regularised beams become zero-forcing ones as the noise vanishes", () => {
  const gaps = [1e-2, 1e-4, 1e-6, 1e-10, 0].map((noise) => {
    const users = usersOf([2, 2], (station) => ({ ...others(2)(station), noise }));
    const [soft, hard] = ["regularized", "zero-forcing"].map((precoder) =>
      networkOf(users, { precoder }).serve(SLOT).weights(0, 0).flat(),
    );
    return Math.sqrt(R.squaredNorm(R.add(soft, R.scale(hard, -1))));
  });
  expect(gaps[0]).toBeGreaterThan(0.01);
  expect(gaps[1]).toBeLessThan(gaps[0] / 10);
  expect(gaps[2]).toBeLessThan(gaps[1] / 50);
  expect(Math.max(gaps[3], gaps[4])).toBeLessThan(1e-6);
});

test("at 100 dB, regularised beams give the SINRs of zero-forcing ones", () => {
  const users = usersOf([4], () => ({ noise: 1e-10 }));
  const [soft, hard] = ["regularized", "zero-forcing"].map((precoder) =>
    networkOf(users, { precoder }).serve(SLOT),
  );
  for (const i of range(4)) expect(soft.sinr(i, 0, 0) / hard.sinr(i, 0, 0)).toBeCloseTo(1, 2);
});

test("with no noise, regularised beams toward more users than antennas are still the solve's", () => {
  const users = usersOf([3, 3], (station) => ({ ...others(2)(station), noise: 1e-12 }));
  const network = networkOf(users);
  const [found, wanted] = [network.serve(SLOT).weights(0, 0), referenceWeights(network, users, 0)[0]];
  expect(R.squaredNorm(R.add(found.flat(), R.scale(wanted.flat(), -1)))).toBeLessThan(1e-6);
});

test("beams and nulls with no user each cost a zero-forcing beam one degree of freedom", () => {
  const network = networkOf(
    usersOf([1], () => ({ noise: 1 })),
    { precoder: "zero-forcing", antennas: 7 },
  );
  const gains = range(400).map((slot) => 3 * network.serve(slot, { idle: [2], nulls: [1] }).sinr(0, 0, 0));
  expect(Math.abs(sum(gains) / gains.length - 4)).toBeLessThan(4 * Math.sqrt(4 / gains.length));
});
