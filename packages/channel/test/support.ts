import { Arena } from "@chromacell/kernel";
import { conditionsOf, Links, Multipath, matrixFloatsOf } from "../src/index.ts";
import { drawStock } from "../src/stock.ts";

export const stock = drawStock();

export const PANEL = { bearing: 0, mechanicalTilt: 0, elements: 1, tilt: 0, beamwidth: 65, gainDbi: 8 };

export function setupOf({ scenario = "uma", carrierGhz = 3.5, array = {}, terminal = {}, ...rest } = {}) {
  return {
    conditions: conditionsOf(scenario, carrierGhz),
    carrierGhz,
    array: { rows: 1, columns: 1, slants: 1, across: 1, spacing: [0.5, 0.5], ...array },
    terminal: { antennas: 1, downtilt: 0, ...terminal },
    subbands: 1,
    bandwidthMhz: 10,
    ...rest,
  };
}

/** A path with keys, shadowing and a user of its own. Its numbers are those that single precision holds. */
export function drawPath(random, given = {}) {
  return {
    key: random.bits() >>> 0,
    siteKey: random.bits() >>> 0,
    dx: random.below(600) - 300,
    dy: random.below(600) - 300,
    stationHeight: 25,
    userHeight: 1.5,
    isIndoor: false,
    isInSight: false,
    shadowing: Math.fround(random.normal()),
    bearing: random.below(360),
    heading: Math.fround(360 * random.uniform()),
    speed: 0,
    ...given,
  };
}

/** Lends the kernel, with a function that gives a link's channel as [sub-band][antenna][port] of [re, im]. */
export function withKernel(setup, panels, work, usage = { users: 1, links: 1 }) {
  return Arena.use((arena) => {
    const multipath = new Multipath(arena, setup, panels);
    const links = new Links(multipath, usage);
    const out = arena.column(Float32Array, matrixFloatsOf(setup));
    const ports = setup.array.rows * setup.array.columns * setup.array.slants;
    const list = (length, item) => Array.from({ length }, (_, i) => item(i));
    const channel = (link, seconds) => {
      links.fill(link, seconds, out);
      return list(setup.subbands, (band) =>
        list(setup.terminal.antennas, (antenna) =>
          list(ports, (port) => {
            const at = 8 * ((band * setup.terminal.antennas + antenna) * Math.ceil(ports / 4) + (port >> 2));
            return [out[at + (port & 3)], out[at + 4 + (port & 3)]];
          }),
        ),
      );
    };
    return work({ multipath, links, channel, out });
  });
}

/** The greatest distance between the entries of two channels. */
export function gapBetween(a, b) {
  const others = b.flat(2);
  return Math.max(...a.flat(2).map(([re, im], i) => Math.hypot(re - others[i][0], im - others[i][1])));
}

export const scaled = (channel, factor) =>
  channel.map((band) => band.map((row) => row.map(([re, im]) => [factor * re, factor * im])));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function covariance(a, b) {
  const [meanA, meanB] = [mean(a), mean(b)];
  return mean(a.map((value, i) => (value - meanA) * (b[i] - meanB)));
}

export const correlation = (a, b) => covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
