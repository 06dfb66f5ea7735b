import { generateTopology } from "@chromacell/geometry";
import { addressOf } from "@chromacell/kernel";
import { buildPlan } from "@chromacell/patterns";
import { PROPAGATION_DEFAULTS } from "@chromacell/propagation";
import { Random } from "@chromacell/random";
import { expect } from "vitest";
import { newInterferers } from "../src/allocation/interferers.ts";
import { builtInSchemes, planNetwork, SECTOR_ANTENNA, simulate } from "../src/index.ts";
import { newForecast } from "../src/links/forecast.ts";

export const PAPER_SCHEMES = ["coloring", "dynamic", "static", "uncoordinated"];

const GRID = {
  kind: "grid",
  rows: 7,
  columns: 7,
  spacing: 200,
  perturbation: 100,
  margin: 200,
  wrapAround: false,
};
const RADIO = {
  antennas: 3,
  usersPerSlot: 1,
  layers: 1,
  pathLossExponent: 4,
  snrDb: 100,
  interference: "pattern",
  fading: "gamma",
  precoder: "zero-forcing",
  scheduler: "random",
  farField: "approximate",
  sectorAntenna: SECTOR_ANTENNA,
  csiError: 0,
  transmission: "nulling",
  rate: "shannon",
};

export function planOf(topology, replicate = 0, maxDegree = 4) {
  return buildPlan(topology, { maxDegree, maxSpread: 1, frame: 16 }, new Random(1, replicate, "patterns"));
}

/** The paper's grid, but for `layout`. */
export function gridPlan(layout = {}, replicate = 0) {
  return planOf(generateTopology({ ...GRID, ...layout }, new Random(1, replicate, "topology")), replicate);
}

/** Stations at `points`, in a square window about the origin. */
export function planAt(points, half = 1000, shift = [0, 0]) {
  const moved = (flat) => Float64Array.from(flat, (value, i) => value + shift[i % 2]);
  const window = moved([-half, -half, half, -half, half, half, -half, half]);
  return planOf({ stations: moved(points.flat()), window, margin: 0, wrapAround: false });
}

export function trialOf({ radio, users, patterns, coordinatedShare = 1, ...rest } = {}) {
  return {
    seed: 1,
    replicate: 0,
    drops: 10,
    ...rest,
    patterns: {
      maxDegree: 4,
      maxSpread: 1,
      frame: 16,
      from: "survey",
      surveyUsers: 200,
      clusterSize: 2,
      rangeDb: 10,
      coordinatedShare,
      ...patterns,
    },
    users: {
      perStation: 40,
      antennas: 1,
      edgeRatio: 2 / 3,
      edge: "distance",
      indoorShare: 0,
      minDistance: 0,
      ...users,
    },
    radio: { ...RADIO, ...radio, sectorAntenna: { ...SECTOR_ANTENNA, ...radio?.sectorAntenna } },
  };
}

/** 3GPP's 19 sites of three sectors. */
export const RINGS = {
  kind: "hex",
  rings: 2,
  spacing: 500,
  perturbation: 0,
  margin: 0,
  wrapAround: true,
  sectors: 3,
};

/** The options of 3GPP's urban macro set-up, but for `changes`. */
export function urbanMacro({ users, radio, propagation, ...rest } = {}) {
  const scenario = { ...PROPAGATION_DEFAULTS[propagation?.model ?? "uma"], carrierGhz: 6, ...propagation };
  return {
    ...rest,
    users: { perStation: 10, edge: "gain", indoorShare: 0.8, minDistance: 35, ...users },
    radio: { propagation: scenario, antennas: 4, interference: "all", ...radio },
  };
}

/** The same at 3.5 GHz behind low-loss walls, with the adaptive radio and clusters of three. */
export function adaptiveMacro({ users, radio, patterns, ...rest }) {
  const beams = { fading: "explicit", precoder: "regularized", usersPerSlot: Math.min(8, radio.antennas) };
  return urbanMacro({
    ...rest,
    propagation: { carrierGhz: 3.5 },
    users: { highLossShare: 0, ...users },
    patterns: { clusterSize: 3, ...patterns },
    radio: { interference: "active", scheduler: "adaptive", ...beams, ...radio },
  });
}

export const geometricMean = ({ summary: { longRun } }) => Math.exp(longRun.logThroughput / longRun.users);

export const topologyOf = (layout, replicate = 0) =>
  generateTopology(layout, new Random(1, replicate, "topology"));

/** The plan from a survey with these options. */
export function plannedFor(topology, options, balanced = false) {
  const trial = trialOf(options);
  return planNetwork(topology, trial, trial.replicate, { balanced });
}

const objectsOf = (columns) =>
  Array.from(columns.x, (_, i) =>
    Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, column[i]])),
  );

/** Per scheme (a name or a Scheme): its summary and, with `keep`, its rows and totals as objects. */
export function run(plan, options, schemes, keep = true) {
  const trial = trialOf(options);
  const [rowsFrom, rowsTo] = Array.isArray(keep) ? keep : [0, keep ? trial.drops : 0];
  const runs = schemes.map((scheme) => ({ scheme: builtInSchemes.get(scheme) ?? scheme, rowsFrom, rowsTo }));
  const results = schemes.map(() => ({ rows: [], totals: [], files: [] }));
  const events = simulate(plan, trial, runs);
  for (;;) {
    const { done, value } = events.next();
    if (done) return results.map((result, i) => ({ ...result, summary: value[i] }));
    if (value.kind !== "progress") results[value.run][value.kind].push(...objectsOf(value[value.kind]));
  }
}

export const schemeOf = (schedule, frame = 1) => ({ name: "mine", prepare: () => ({ frame, schedule }) });

/** The rate that the fair rule would expect for a user, pilots paid, in a slot as far as it is filled. */
export function expectedIn({ replicate, users }, user) {
  const { call, scene, model, schedule, fullLoad } = replicate;
  const interferers = newInterferers(scene, 1, 4);
  const station = users.strongest(user, 0);
  call.setLoads(scene.scale.address, addressOf(fullLoad));
  call.rankInterferers(interferers.address, 0, user, users.x(user), users.y(user), station);
  call.closeSchedule(schedule.address);
  const link = [newForecast(scene, model, interferers).address, schedule.address, 0, station];
  return call.expectedRate(...link) * call.expectedPrelog(...link);
}

export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (values) => sum(values) / values.length;

/** mean(top) / mean(bottom) and its standard error; with no `bottom`, the mean. */
export function estimate(top, bottom = top.map(() => 1)) {
  const value = sum(top) / sum(bottom);
  const spread = sum(top.map((t, i) => (t - value * bottom[i]) ** 2)) / (top.length - 1);
  return { value, se: Math.sqrt(spread / top.length) / mean(bottom) };
}

/** Within 4 combined standard errors. `expected` is a number or an estimate. */
export function expectAgreement(measured, expected, label = "") {
  const { value, se } = typeof expected === "number" ? { value: expected, se: 0 } : expected;
  const z = Math.abs(measured.value - value) / Math.hypot(measured.se, se);
  expect(z, `${label}: ${measured.value} ± ${measured.se} against ${value} ± ${se}`).toBeLessThan(4);
}

/** Each station's distance from a place, to its nearest image on a torus, in double precision. */
export function distances({ topology: { stations, window, wrapAround } }, { x, y }) {
  const along = (offset, side) => (wrapAround ? Math.min(Math.abs(offset), side - Math.abs(offset)) : offset);
  return Array.from({ length: stations.length / 2 }, (_, s) =>
    Math.hypot(along(x - stations[2 * s], window[4]), along(y - stations[2 * s + 1], window[5])),
  );
}

export const byDistance = (plan, place) =>
  distances(plan, place)
    .map((distance, station) => ({ distance, station }))
    .sort((a, b) => a.distance - b.distance);

/** A percentile, in decibels, of a quantity over some summaries' histograms. */
export function percentileOf(summaries, quantity, percent) {
  const histograms = summaries.map((summary) => summary.histograms.find((one) => one.quantity === quantity));
  const bins = new Map();
  for (const { firstBin, counts } of histograms)
    for (const [i, count] of counts.entries()) bins.set(firstBin + i, (bins.get(firstBin + i) ?? 0) + count);
  let left = (percent / 100) * sum(histograms.map(({ total }) => total));
  for (const [bin, count] of [...bins].sort((a, b) => a[0] - b[0])) {
    if (left < count) return (bin + left / count) / 10;
    left -= count;
  }
}
