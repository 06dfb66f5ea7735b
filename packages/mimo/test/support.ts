import { Arena } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import { onTestFinished } from "vitest";
import { AdaptiveScheduler, Downlink, Knowledge, RayleighChannels } from "../src/index.ts";
import { add, apply, conjugate, directionsOf, range, scale, transpose } from "./reference.ts";

const PLAIN = {
  antennas: 4,
  userAntennas: 1,
  layers: 1,
  subbands: 1,
  precoder: "regularized",
  csiError: 0,
  csiDelay: 0,
};
const SHANNON = { scale: 1, gap: 1, least: 0, most: Infinity };

const finish = (steps) => [...steps];

/** Random words that start alike for each name. */
export function bitsOf(name) {
  const random = new Random(1, 0, name);
  return () => random.bits();
}

export function testArena() {
  const arena = Arena.acquire();
  onTestFinished(() => arena.release());
  return arena;
}

/** One channel of a source, as [sub-band][user antenna][port]. */
export function readChannel(arena, source, { antennas, userAntennas, subbands }, user, station, slot) {
  const size = 8 * Math.ceil(antennas / 4);
  const out = arena.column(Float32Array, subbands * userAntennas * size);
  const pairs = { user: arena.column(Int32Array, [user]), station: arena.column(Int32Array, [station]) };
  source.fill(pairs, 0, 1, slot, out);
  const at = (row, n) => row * size + 8 * (n >> 2) + (n & 3);
  const rowOf = (row) => range(antennas).map((n) => [out[at(row, n)], out[at(row, n) + 4]]);
  return range(subbands).map((f) => range(userAntennas).map((r) => rowOf(f * userAntennas + r)));
}

/**
 * A small network with the kernel's parts on it. A user is `{ station, gains, sparers, layers, noise, weight }`, in the
 * order of their stations. `clusters` send as one array. J counts every other station.
 */
export function networkOf(users, { clusters = [], power, ...changes } = {}) {
  const arena = testArena();
  const options = { ...PLAIN, ...changes };
  const stations = users[0].gains.length;
  const column = (of) => arena.column(Float32Array, range(stations).map(of));
  const arrayOf = (station) => clusters.find((cluster) => cluster.includes(station)) ?? [station];
  const nextInCluster = arena.column(Int32Array, stations).fill(-1);
  for (const cluster of clusters)
    for (const [i, station] of cluster.entries()) nextInCluster[station] = cluster[(i + 1) % cluster.length];
  const powers = column((station) => power?.[station] ?? 1);
  const [source, errors] = ["channels", "errors"].map((name) => {
    const channels = new RayleighChannels(arena, options);
    channels.startDrop(bitsOf(name));
    return channels;
  });
  const knowledge = new Knowledge(arena, options, source, { stations, power: powers, nextInCluster });
  knowledge.startDrop(bitsOf("errors"));
  const { call, listeners } = knowledge;
  const { csiError, csiDelay } = options;

  const heard = (user, list) => list.reduce((total, s) => total + user.gains[s] * powers[s], 0);
  const leakOf = (user) => csiError * heard(user, arrayOf(user.station));
  function outsideOf(user) {
    const { sparers = [], station, noise } = user;
    const others = range(stations).filter((s) => !arrayOf(station).includes(s) && !sparers.includes(s));
    return noise + heard(user, others) + csiError * heard(user, sparers);
  }

  function list(layersOf) {
    for (const [i, user] of users.entries()) {
      call.addListener(listeners.address, i, user.station, layersOf(user), csiError);
      for (const s of [...(user.sparers ?? []), ...arrayOf(user.station).filter((s) => s !== user.station)])
        call.addPair(listeners.pairs.address, i, i, s, user.gains[s]);
      listeners.outside[i] = outsideOf(user);
      listeners.leak[i] = leakOf(user);
    }
  }

  const channel = (i, station, slot) => readChannel(arena, source, options, i, station, slot);
  const estimate = (i, station, slot, subband) => {
    const error = readChannel(arena, errors, options, i, station, slot)[subband];
    return channel(i, station, slot - csiDelay)[subband].map((row, r) =>
      add(scale(row, Math.sqrt(1 - csiError)), scale(error[r], Math.sqrt(csiError))),
    );
  };

  return {
    options,
    powers,
    arrayOf,
    outsideOf,
    leakOf,
    channel,
    /** The known channel of a layer from a station, with the mean gain and the station's power. */
    known(i, layer, station, slot, subband) {
      const direction = directionsOf(estimate(i, users[i].station, slot, subband), layer + 1)[layer];
      const row = apply(transpose(estimate(i, station, slot, subband)), conjugate(direction));
      return scale(row, Math.sqrt((1 - csiError) * users[i].gains[station] * powers[station]));
    },

    /** Serves all the users, with every station faded. `idle` adds beams with no user, by station. */
    serve(slot, { idle = {}, nulls = {} } = {}) {
      const own = (s) =>
        users.reduce((total, user) => total + (user.station === s ? (user.layers ?? 1) : 0), 0);
      const radiatedBeams = column((s) => own(s) + (idle[s] ?? 0));
      const beamPower = column((s) => powers[s] / Math.max(radiatedBeams[s], 1));
      const radiation = {
        radiatedBeams,
        beamPower,
        nulls: column((s) => nulls[s] ?? 0),
        radiated: column(() => -1),
      };
      const downlink = new Downlink(knowledge, radiation, users.length, stations);
      const { beams, reception } = downlink;
      knowledge.clear(users.length, users.length * stations);
      list((user) => user.layers ?? 1);
      finish(knowledge.learn(slot));
      finish(downlink.formBeams(slot));
      const leaders = knowledge.arrays.leader;
      const listFaded = (i) => {
        const home = arrayOf(users[i].station);
        const others = range(stations).filter((s) => !home.includes(s) && beams.count[leaders[s]] > 0);
        call.openList(reception.faded.address, i);
        for (const s of [...home, ...others.sort((a, b) => leaders[a] - leaders[b])])
          call.addPair(reception.faded.address, i, i, s, users[i].gains[s]);
        reception.unfaded[i] = users[i].noise;
        return i + 1;
      };
      finish(downlink.receive(slot, listFaded));
      downlink.expect();
      const ports = 4 * Math.ceil(options.antennas / 4);
      const at = (i, layer, subband) => (i * options.layers + layer) * options.subbands + subband;
      return {
        radiated: radiation.radiated,
        sinr: (...stream) => reception.sinr[at(...stream)],
        expected: (...stream) => reception.expected[at(...stream)],
        /** [beam][port] A station's part of its array's beams. */
        weights(station, subband) {
          const count = beams.count[leaders[station]];
          const first = beams.firstWeight[station] + subband * 8 * ports * Math.ceil(count / 4);
          const place = (beam, n) => first + 8 * (ports * (beam >> 2) + n) + (beam & 3);
          return range(count).map((beam) =>
            range(options.antennas).map((n) => [
              beams.weights[place(beam, n)],
              beams.weights[place(beam, n) + 4],
            ]),
          );
        },
      };
    },

    /** The layers that the adaptive scheduler gives each user. */
    choose(slot, most, curve = SHANNON) {
      const mostStreams = arena.column(Int32Array, stations).fill(most);
      const scheduler = new AdaptiveScheduler(
        knowledge,
        curve,
        mostStreams,
        most,
        clusters.length > 0 ? 8 : 1,
      );
      scheduler.clear(users.length, users.length * stations);
      list(() => 0);
      scheduler.selection.weight.set(users.map((user) => user.weight ?? 1));
      finish(scheduler.choose(slot));
      return [...listeners.layers.subarray(0, users.length)];
    },
  };
}

/** `counts[s]` users of each station s, who hear the others 0 to 20 dB below their own. */
export function usersOf(counts, describe = () => ({})) {
  const random = new Random(1, 0, "users");
  return counts.flatMap((count, station) =>
    range(count).map((i) => ({
      station,
      gains: counts.map((_, s) => (s === station ? 1 : 10 ** (-2 * random.uniform()))),
      noise: 10 ** (-1 - random.uniform()),
      weight: 0.5 + random.uniform(),
      ...describe(station, i),
    })),
  );
}
