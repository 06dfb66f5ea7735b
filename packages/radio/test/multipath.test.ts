import { Arena } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { visitServingLinks } from "../src/index.ts";
import { MultipathChannels } from "../src/multipath/multipath-channels.ts";
import { loadReplicate } from "../src/replicate.ts";
import { finish } from "../src/steps.ts";
import { mean, percentileOf, plannedFor, RINGS, run, topologyOf, trialOf, urbanMacro } from "./support.ts";

const PANEL = { slants: 2, rows: 1, spacing: [0.5, 0.5], speedKmh: 3, subbands: 1, csiDelayMs: 0 };

const multipath = ({ radio, panel, ...rest } = {}) =>
  urbanMacro({
    patterns: { surveyUsers: 10 },
    ...rest,
    radio: { fading: "multipath", shadowing: "correlated", multipath: { ...PANEL, ...panel }, ...radio },
  });

const SEVEN_SITES = topologyOf({ ...RINGS, rings: 1 });
const PLAN = plannedFor(SEVEN_SITES, multipath());

/** What `read` makes of each user's serving link. */
function linksOf(topology, options, read, adjust = (setup) => setup) {
  const all = [];
  const visit = (link) => all.push(read(link));
  visitServingLinks(topology, trialOf(options), new Random(1, 0, "users"), { drops: 1, adjust, visit });
  return all;
}

const lossOf = (link) => link.couplingLossDb;

/** A K factor of 100 dB leaves only the direct ray. */
const directOnly = (setup) => ({
  ...setup,
  conditions: { ...setup.conditions, los: { ...setup.conditions.los, kDb: [100, 0] } },
});

it.each([
  ["on a turned torus", SEVEN_SITES],
  [
    "with leaning panels, small cells and powers of their own",
    (() => {
      const topology = topologyOf({
        ...RINGS,
        rings: 1,
        smallCells: { density: 5, powerDb: -10, height: 12 },
      });
      const mechanicalTilt = topology.deployment.azimuth.map((_, station) => station % 7);
      return { ...topology, deployment: { ...topology.deployment, mechanicalTilt } };
    })(),
  ],
])("with only the direct ray, a mean gain is the straight line's less half, %s", (_, topology) => {
  const common = { users: { indoorShare: 0 }, drops: 1, slots: 1 };
  const radio = {
    lineOfSight: "always",
    shadowing: "none",
    farField: "exact",
    sectorAntenna: { elements: 4 },
  };
  const options = multipath({ ...common, radio });
  const byRays = linksOf(topology, options, lossOf, directOnly);
  const straight = urbanMacro({ ...common, radio, patterns: { surveyUsers: 1 }, percentiles: true });
  const [{ summary }] = run(plannedFor(topology, straight), straight, ["uncoordinated"]);
  byRays.sort((a, b) => a - b);
  for (const percent of [10, 30, 50, 70, 90]) {
    const expected = percentileOf([summary], "coupling_loss_db", percent) + 10 * Math.log10(2);
    const rank = (percent / 100) * byRays.length;
    expect(expected).toBeGreaterThan(byRays[Math.ceil(rank) - 1] - 0.12);
    expect(expected).toBeLessThan(byRays[Math.floor(rank)] + 0.12);
  }
});

it("weak sites that count along their straight lines move the SIR by little", () => {
  const topology = topologyOf({ ...RINGS, rings: 3 });
  const [quick, exact] = ["approximate", "exact"].map((farField) =>
    linksOf(topology, multipath({ radio: { farField }, users: { perStation: 5 } }), (link) => link.sirDb),
  );
  const errors = quick.map((sir, i) => sir - exact[i]);
  expect(errors.some((error) => error !== 0)).toBe(true);
  expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeLessThan(0.1);
});

it("cars cost outdoor users 9 ± 5 dB, and indoor users nothing", () => {
  const losses = (cars) =>
    linksOf(SEVEN_SITES, multipath({ users: { cars, indoorShare: 0.5, perStation: 40 } }), lossOf);
  const without = losses(false);
  const added = losses(true)
    .map((loss, i) => loss - without[i])
    .filter((loss) => Math.abs(loss) > 1e-3);
  expect(added.length / without.length).toBeCloseTo(0.5, 1);
  expect(Math.abs(mean(added) - 9)).toBeLessThan(1);
  expect(Math.abs(Math.sqrt(mean(added.map((loss) => (loss - 9) ** 2))) - 5)).toBeLessThan(0.7);
});

it("channels have a power of 1, and age with their users' speeds about as the stations expect", () => {
  Arena.use((arena) => {
    const replicate = loadReplicate(
      arena,
      PLAN,
      trialOf(multipath({ users: { cars: true, indoorShare: 0.5 }, slots: 20 })),
    );
    const { users, scene } = replicate;
    finish(users.draw(0));
    const channels = new MultipathChannels(replicate, scene.multipath);
    const count = 4 * users.total;
    const user = arena.column(Int32Array, count).map((_, i) => i >> 2);
    const pairs = {
      user: arena.column(Int32Array, user),
      station: arena.column(
        Int32Array,
        user.map((_, i) => i % 21),
      ),
    };
    const [before, after] = [-1, 0].map((slot) => {
      const out = arena.column(Float32Array, 8 * count);
      channels.fill(pairs, 0, count, slot, out);
      return Array.from(out);
    });
    expect(2 * mean(after.map((part) => part * part))).toBeCloseTo(1, 0.7);
    // Over a short time, the mean of |Δh|² is the share that is new.
    const speeds = new Map();
    for (const [i, part] of after.entries()) {
      const expected = channels.staleness(user[i >> 3], 1);
      speeds.set(expected, [...(speeds.get(expected) ?? []), 2 * (part - before[i]) ** 2]);
    }
    const [walking, driving] = [...speeds].sort((a, b) => a[0] - b[0]);
    expect(speeds.size).toBe(2);
    expect(walking[0] / ((2 * Math.PI * (3 / 3.6) * 0.001) / 0.05) ** 2).toBeCloseTo(0.5, 2);
    for (const [expected, changes] of [walking, driving])
      expect(Math.abs(mean(changes) / expected - 1)).toBeLessThan(0.25);
  });
});

const SCHEMES = [
  "uncoordinated",
  "cosited",
  "user-centric",
  "coloring",
  "dynamic",
  "static",
  "balanced",
  "right-of-way",
];

it.each([
  ["zero-forcing beams", {}],
  ["joint transmission", { transmission: "joint" }],
  [
    "the adaptive radio",
    { scheduler: "adaptive", precoder: "regularized", usersPerSlot: 4, interference: "active" },
  ],
])("every scheme runs with %s, and meets the same channels in any company", (_, radio) => {
  const options = multipath({
    radio,
    users: { perStation: 4 },
    drops: 2,
    slots: 3,
    patterns: { surveyUsers: 10, frame: 3 },
  });
  const together = run(PLAN, options, SCHEMES);
  for (const { rows } of together) {
    expect(rows.length).toBeGreaterThan(20);
    expect(rows.every(({ sinr }) => sinr >= 0 && sinr < Infinity)).toBe(true);
  }
  expect(run(PLAN, options, ["dynamic"], [0, 2])[0].rows).toEqual(together[4].rows);
});

it("users who stand still have the same SINR whenever the same ones are served", () => {
  const sinrs = (speedKmh) => {
    const options = multipath({
      panel: { speedKmh },
      users: { perStation: 1 / 21 },
      radio: { interference: "active" },
      drops: 1,
      slots: 30,
    });
    return run(PLAN, options, ["uncoordinated"])[0].rows.map(({ sinr }) => 10 * Math.log10(sinr));
  };
  const range = (values) => Math.max(...values) - Math.min(...values);
  expect(range(sinrs(0))).toBeLessThan(1e-3);
  expect(range(sinrs(100))).toBeGreaterThan(1);
});

it.each(["ftp3", "ftp1"])("files are served under %s, alike for a scheme in any company", (model) => {
  const times = { timeout: 0.2, warmup: 0.02, seconds: 0.05 };
  const traffic = { ...times, model, offeredMbps: 10, fileMb: 0.02, fileSizes: "fixed", bandwidthMhz: 20 };
  const options = multipath({
    traffic,
    radio: { interference: "active" },
    users: { indoorShare: 0 },
    drops: 1,
  });
  const [alone, joined] = run(PLAN, options, ["uncoordinated", "user-centric"], false).map(
    ({ summary }) => summary.traffic,
  );
  expect(alone.files).toBeGreaterThan(30);
  expect(alone.mbps / alone.files).toBeGreaterThan(10);
  expect(run(PLAN, options, ["user-centric"], false)[0].summary.traffic).toEqual(joined);
});

it("a network in tiles gives its users the links that one worked out whole gives them", () => {
  const topology = topologyOf({ ...RINGS, rings: 8, spacing: 200 });
  const [tiled, whole] = ["approximate", "exact"].map((farField) =>
    linksOf(topology, multipath({ radio: { farField }, users: { perStation: 0.1 } }), (link) => [
      link.couplingLossDb,
      ...link.channel(),
    ]),
  );
  const alike = tiled.filter((link, user) =>
    link.every((value, i) => Math.abs(value - whole[user][i]) < 0.01),
  );
  expect(alike.length / tiled.length).toBeGreaterThan(0.9);
});
