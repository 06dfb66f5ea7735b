// How quickly TR 38.901's channels are drawn, and followed from slot to slot.
import { conditionsOf, Links, Multipath, matrixFloatsOf, type Path, type Setup } from "@chromacell/channel";
import { Arena } from "@chromacell/kernel";
import { channelModel, PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { Random } from "@chromacell/random";
import { type Figure, rounds } from "./figure.ts";

const SITES = Array.from({ length: 7 }, (_, i) =>
  i === 0 ? [0, 0] : [500 * Math.cos((i * Math.PI) / 3), 500 * Math.sin((i * Math.PI) / 3)],
);
const USERS = 210;
const WALKING = 3 / 3.6;
const LOSS = channelModel(PROPAGATION_DEFAULTS.uma);

const SMALL: Setup = {
  conditions: conditionsOf("uma", 3.5),
  carrierGhz: 3.5,
  array: { rows: 1, columns: 4, slants: 2, across: 1, spacing: [0.5, 0.5] },
  terminal: { antennas: 2, downtilt: 0 },
  subbands: 12,
  bandwidthMhz: 20,
};
const DENSE_URBAN: Setup = {
  ...SMALL,
  array: { rows: 2, columns: 8, slants: 2, across: 1, spacing: [0.5, 0.8] },
  terminal: { antennas: 4, downtilt: 0 },
  subbands: 4,
};

/** A user's paths from all sites, each with its gain in dB. Four users in five are indoors. */
function pathsOfUser(random: Random, drop: number): (Path & { gainDb: number })[] {
  const [x, y] = [1400 * (random.uniform() - 0.5), 1400 * (random.uniform() - 0.5)];
  const [isIndoor, bearing, heading] = [random.uniform() < 0.8, random.below(360), random.below(360)];
  return SITES.map(([siteX, siteY], site) => {
    const [dx, dy] = [x - siteX, y - siteY];
    const distance = Math.hypot(dx, dy);
    const [isInSight, shadowing] = [random.uniform() < LOSS.losProbability(distance), random.normal()];
    return {
      key: random.bits(),
      siteKey: SITES.length * drop + site,
      dx,
      dy,
      stationHeight: 25,
      userHeight: 1.5,
      isIndoor,
      isInSight,
      shadowing,
      bearing,
      heading,
      speed: WALKING,
      gainDb: shadowing * LOSS.shadowing(distance, isInSight) - LOSS.pathLoss(distance, isInSight),
    };
  });
}

/** Draws every link of some drops, and gives each one's channel in some slots. Returns the channels per CPU-second. */
function channelsPerSecond(setup: Setup, drops: number, slots: number, hasKnots = false): number {
  const random = new Random(1, 0, "bench");
  const antenna = { mechanicalTilt: 0, elements: 4, tilt: 12, beamwidth: 65, gainDbi: 8 };
  const panels = SITES.flatMap(() => [0, 120, 240].map((bearing) => ({ ...antenna, bearing })));
  const clock = hasKnots ? { slotSeconds: 0.001, lookBackSeconds: 0.005, speed: WALKING } : undefined;
  return Arena.use((arena) => {
    const began = process.cpuUsage();
    const multipath = new Multipath(arena, setup, panels);
    // A drop of one slot has no use for its rays afterwards.
    const links = new Links(
      multipath,
      slots > 1 ? { users: USERS, links: USERS * panels.length, clock } : { users: USERS, links: 1 },
    );
    const out = arena.column(Float32Array, matrixFloatsOf(setup));
    for (let drop = 0; drop < drops; drop++) {
      for (let user = 0; user < USERS; user++)
        for (const [site, path] of pathsOfUser(random, drop).entries()) {
          multipath.draw(path);
          for (let sector = 0; sector < 3; sector++) links.fill(links.keep(user, 3 * site + sector), 0, out);
        }
      for (let slot = 1; slot < slots; slot++)
        for (let link = 0; link < USERS * panels.length; link++) links.fill(link, slot / 1000, out);
    }
    const { user, system } = process.cpuUsage(began);
    return (1e6 * drops * slots * USERS * panels.length) / (user + system);
  });
}

export async function multipath(): Promise<Figure[]> {
  return [
    {
      what: "new links per CPU-second: 8 ports, 2 antennas, 12 frequencies",
      values: await rounds(() => channelsPerSecond(SMALL, 20, 1)),
    },
    {
      what: "channels per CPU-second over 20 slots: 32 ports, 4 antennas, 4 sub-bands, all rays summed",
      values: await rounds(() => channelsPerSecond(DENSE_URBAN, 1, 20)),
    },
    {
      what: "  over 100 slots at 3 km/h, between knots",
      values: await rounds(() => channelsPerSecond(DENSE_URBAN, 1, 100, true)),
    },
  ];
}
