import { describe, expect, test } from "vitest";
import * as R from "./reference.ts";
import { range, sum } from "./reference.ts";
import { networkOf, usersOf } from "./support.ts";

/** The weighted sum of the rates that one array's `streams` expect. With `ownsLeak`, a stream's share of its leak is signal. */
function worthOf(network, users, array, streams, rowOf, ownsLeak = false) {
  const busiest = Math.max(...array.map((s) => streams.filter(({ i }) => users[i].station === s).length));
  const ownShare = streams.map(({ i }) => (ownsLeak ? network.leakOf(users[i]) / streams.length : 0));
  const impairments = streams.map(
    ({ i }, j) => network.outsideOf(users[i]) + network.leakOf(users[i]) - ownShare[j],
  );
  const ridges = impairments.map((impairment) => impairment * busiest);
  return sum(
    range(network.options.subbands).flatMap((subband) =>
      R.expectedSinrs(
        streams.map((stream) => rowOf(stream, subband)),
        ridges,
        network.options.precoder === "regularized",
      ).map((sinr, j) => users[streams[j].i].weight * Math.log2(1 + sinr + ownShare[j] / impairments[j])),
    ),
  );
}

/** The greedy choice of one array that is tied to no other, by trying every addition in full. */
function referenceChoice(network, users, array, most, slot) {
  const rows = range(network.options.subbands).map((subband) =>
    users.map((_, i) =>
      range(network.options.layers).map((layer) =>
        array.flatMap((s) => network.known(i, layer, s, slot, subband)),
      ),
    ),
  );
  const rowOf = ({ i, layer }, subband) => rows[subband][i][layer];
  const layers = users.map(() => 0);
  const held = [];
  for (let worth = 0; ; ) {
    const load = (station) => held.filter(({ i }) => users[i].station === station).length;
    const [best] = users
      .flatMap(({ station }, i) =>
        layers[i] < network.options.layers && load(station) < most ? [{ i, layer: layers[i] }] : [],
      )
      .map((stream) => ({ stream, worth: worthOf(network, users, array, [...held, stream], rowOf) }))
      .sort((a, b) => b.worth - a.worth);
    if (!best || best.worth <= worth) break;
    held.push(best.stream);
    layers[best.stream.i]++;
    worth = best.worth;
  }
  const alone = users.map((_, i) => worthOf(network, users, array, [{ i, layer: 0 }], rowOf, true));
  const bestAlone = Math.max(...alone);
  const prefersAlone =
    network.options.csiError > 0 && bestAlone > worthOf(network, users, array, held, rowOf, true);
  return prefersAlone ? alone.map((worth) => Number(worth === bestAlone)) : layers;
}

describe.each(["zero-forcing", "regularized"])("%s", (precoder) => {
  test.each([
    ["four antennas", [10], 4, {}],
    ["a limit under the antennas", [9], 3, { antennas: 8 }],
    ["small errors", [6], 4, { csiError: 0.03 }],
    ["errors so large that one user alone does best", [6], 4, { csiError: 0.4 }],
    ["64 antennas", [10], 6, { antennas: 64 }],
    ["layers and sub-bands", [3], 4, { antennas: 6, userAntennas: 2, layers: 2, subbands: 3 }],
    [
      "a joint array",
      [5, 0, 3],
      2,
      { antennas: 2, clusters: [[0, 1, 2]], csiError: 0.02, power: [1, 0.3, 1] },
    ],
  ])("the choice is that of a greedy search by full solves: %s", (_name, counts, most, options) => {
    const users = usersOf(counts);
    const network = networkOf(users, { ...options, precoder });
    for (const slot of range(options.antennas === 64 ? 2 : 6))
      expect(network.choose(slot, most)).toEqual(
        referenceChoice(network, users, network.arrayOf(0), most, slot),
      );
  });

  test("a station serves one user where noise rules, and all it can where there is none", () => {
    const served = (noise) =>
      sum(
        networkOf(
          usersOf([8], () => ({ noise, weight: 1 })),
          { precoder },
        ).choose(0, 4),
      );
    expect([100, 1e-10, 0].map(served)).toEqual([1, 4, 4]);
  });

  test("a station leaves out a user whom its neighbour could spare only at a great loss", () => {
    const near = { station: 0, gains: [1, 0.9], noise: 1e-3, sparers: [1], weight: 0.5 };
    const free = { station: 0, gains: [1, 0], noise: 1e-3, weight: 1 };
    const timesServed = (weight) => {
      const neighbour = { station: 1, gains: [0, 1], noise: 1e-3, weight };
      const network = networkOf([near, free, neighbour], { precoder, antennas: 2 });
      return sum(range(40).map((slot) => network.choose(slot, 2)[0]));
    };
    expect(timesServed(1e-3)).toBeGreaterThan(25);
    expect(timesServed(100)).toBeLessThan(5);
  });
});

test("under zero-forcing a cluster never has more streams than antennas, and each station has one", () => {
  const users = usersOf([6, 6, 6], (station) => ({
    sparers: range(3).filter((s) => s !== station),
    noise: 1e-6,
  }));
  const network = networkOf(users, { precoder: "zero-forcing", antennas: 7 });
  const loads = range(30).map((slot) => {
    const layers = network.choose(slot, 7);
    return range(3).map((station) => sum(layers.slice(6 * station, 6 * station + 6)));
  });
  expect(Math.max(...loads.map(sum))).toBe(7);
  expect(Math.min(...loads.flat())).toBeGreaterThan(0);
});

test("a station picks the user whose channel is clear of the one that it spares", () => {
  const spared = { station: 0, gains: [1, 1], noise: 1e-6, sparers: [1] };
  const users = [spared, ...range(6).map(() => ({ station: 1, gains: [0, 1], noise: 0.1 }))];
  const network = networkOf(users, { antennas: 2 });
  // In these slots the station of the spared user has the first turn.
  for (const slot of [0, 2, 4, 5, 7, 10]) {
    const rowOf = (i) => network.known(i, 0, 1, slot, 0);
    const gains = range(6).map((i) =>
      R.power(R.dot(rowOf(i + 1), R.zeroForcingBeam([rowOf(i + 1), rowOf(0)], 0))),
    );
    expect(network.choose(slot, 1).indexOf(1, 1) - 1).toBe(gains.indexOf(Math.max(...gains)));
  }
});

test("a capped rate makes room for more users, and a floor leaves out those under it", () => {
  const network = networkOf(usersOf([6], (_, i) => ({ noise: i ? 0.01 : 1e3, weight: [1e9, 100][i] ?? 1 })));
  const curve = { scale: 0.6, gap: 1, least: 0.1, most: 1 };
  expect(network.choose(0, 4)).toEqual([1, 0, 0, 0, 0, 0]);
  const layers = network.choose(0, 4, curve);
  expect([layers[0], layers[1], sum(layers)]).toEqual([0, 1, 4]);
});
