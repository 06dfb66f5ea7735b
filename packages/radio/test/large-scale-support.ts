import { Arena, addressOf } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import { gainSourceOf } from "../src/choices.ts";
import { loadScene, newGains } from "../src/large-scale/scene.ts";
import { usersOf } from "../src/users/users-of.ts";
import { trialOf } from "./support.ts";

export const decibels = (ratio) => 10 * Math.log10(ratio);

const WINDOW = Float64Array.of(-9000, -9000, 9000, -9000, 9000, 9000, -9000, 9000);

/** Stations that all stand on one site at the origin. */
export function oneSite(columns) {
  const count = columns.azimuth.length;
  const deployment = Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]),
  );
  return {
    stations: new Float64Array(2 * count),
    deployment: { ...deployment, site: new Int32Array(count) },
    window: WINDOW,
    margin: 0,
    wrapAround: false,
  };
}

/** What `look` makes of each drop's users, with no scheme and no link. */
export function eachDrop(topology, options, look) {
  // This is the campaign's default.
  const edge = topology.deployment ? "gain" : "distance";
  const trial = trialOf({ drops: 1, ...options, users: { edge, ...options.users } });
  return Arena.use((arena) => {
    const scene = loadScene(arena, topology, trial, gainSourceOf(topology, trial));
    const patterns = { count: 0, mates: new Int32Array() };
    const users = usersOf(scene, new Random(1, trial.replicate, "users"), patterns);
    return Array.from({ length: trial.drops }, (_, drop) => {
      Array.from(users.draw(drop));
      return look(users, scene);
    });
  });
}

const everyUser = (users) => [...Array(users.total).keys()];

/** What `look` makes of each user's place, its gains in decibels and its ranked stations, as a scheme sees them. */
export const eachUser = (topology, options, look) =>
  eachDrop(topology, options, (users) =>
    everyUser(users).map((user) =>
      look(
        {
          id: users.id(user),
          x: users.x(user),
          y: users.y(user),
          isIndoor: users.isIndoor(user),
          isEdge: users.isEdge(user),
        },
        (station) => decibels(users.gain(user, station)),
        (rank) => users.strongest(user, rank),
      ),
    ),
  ).flat();

/** Each user's mean powers in a slot whose stations radiate these shares: its signal, its far mean, and all others. */
export const slotPowers = (topology, options, radiated) =>
  eachDrop(topology, options, (users, scene) => {
    const { arena, call, scale } = scene;
    const gains = newGains(scene);
    call.setLoads(scale.address, addressOf(arena.column(Float32Array, radiated)));
    return everyUser(users).map((user) => {
      const [x, y, station] = [users.x(user), users.y(user), users.strongest(user, 0)];
      call.fillSlotGains(scale.address, user, x, y, station, gains.address);
      const { values, list, isListed, blocks, serving, farGain } = gains;
      let others = farGain;
      for (let entry = 0; entry < 4 * blocks; entry++)
        if (entry !== serving && values[entry] > 0)
          others += values[entry] * radiated[isListed ? list[entry] : entry];
      const signal = 2 ** gains.logServing;
      const place = { id: users.id(user), x, y, isIndoor: users.isIndoor(user), station };
      return { ...place, signal, far: farGain * signal, others: others * signal, entries: 4 * blocks };
    });
  }).flat();
