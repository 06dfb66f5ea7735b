// The mean from beyond a random layout's window.
import { expect, test } from "vitest";
import { decibels, slotPowers } from "./large-scale-support.ts";
import { estimate, expectAgreement, mean, planOf, run, topologyOf, urbanMacro } from "./support.ts";

const POISSON = {
  kind: "poisson",
  density: 25,
  width: 3000,
  height: 2000,
  margin: 0,
  wrapAround: false,
  beyond: "plane",
};

/** ∫ λ·r^−β over the outside of the window, by rays: one that leaves it at R gives λ·R^(2 − β) / (β − 2). */
function plainMean({ width, height, density, wrapAround }, place, exponent) {
  const { x, y } = wrapAround ? { x: width / 2, y: height / 2 } : place;
  const rays = Array.from({ length: 2000 }, (_, i) => {
    const [cos, sin] = [Math.cos((Math.PI * (i + 0.5)) / 1000), Math.sin((Math.PI * (i + 0.5)) / 1000)];
    const reach = Math.min((cos > 0 ? width - x : -x) / cos, (sin > 0 ? height - y : -y) / sin);
    return reach ** (2 - exponent) / (exponent - 2);
  });
  return (density / 1e6) * 2 * Math.PI * mean(rays);
}

const powersIn = (layout, options, load = 1) => {
  const topology = topologyOf(layout);
  const loads = Array(topology.stations.length / 2).fill(load);
  return slotPowers(topology, { layout, users: { perStation: 1 }, ...options }, loads);
};

const isInside = ({ x, y }) => Math.min(x, y, 3000 - x, 2000 - y) > 100;

test.each([
  [2.05, {}],
  [2.5, {}],
  [4, {}],
  [6, {}],
  [3, { wrapAround: true }],
])("at exponent %d, with %j, it is the integral over the rest of the plane", (pathLossExponent, changes) => {
  const layout = { ...POISSON, ...changes };
  const users = powersIn(layout, { radio: { pathLossExponent } }).filter(isInside);
  expect(users.length).toBeGreaterThan(80);
  for (const user of users)
    expect(Math.abs(user.far / plainMean(layout, user, pathLossExponent) - 1)).toBeLessThan(0.03);
});

test("it has each tier's antennas and power", () => {
  const layout = {
    ...POISSON,
    sectors: 3,
    smallCells: { density: 50, powerDb: -10 },
    width: 1500,
    height: 1500,
    wrapAround: true,
  };
  const sector = mean(
    Array.from({ length: 360 }, (_, i) => 10 ** (-Math.min(12 * ((i - 180) / 65) ** 2, 30) / 10)),
  );
  const [user] = powersIn(layout, { radio: { pathLossExponent: 3 } });
  expect(decibels(user.far / plainMean(layout, user, 3))).toBeCloseTo(decibels(3 * sector + 2 * 0.1), 1);
});

test("it follows the load, and only a layout that stands for the plane has it", () => {
  const far = (layout, load) => powersIn(layout, {}, load)[0].far;
  expect(far(POISSON, 0.25) / far(POISSON, 1)).toBeCloseTo(0.25, 4);
  expect(far({ ...POISSON, beyond: "nothing" }, 1)).toBe(0);
});

test.each([
  ["four links at a time", {}, {}],
  ["link by link", { wrapAround: true }, { csiError: 1e-9 }],
  ["modelled gains", { wrapAround: true }, {}, { minDistance: 1e-3 }],
])(
  "%s, a small window has the coverage of the whole plane at exponent 2.5",
  (_name, changes, radio, users = {}) => {
    const layout = { ...POISSON, width: 2000, margin: 500, ...changes };
    const options = {
      layout,
      drops: 10,
      users,
      radio: { antennas: 1, pathLossExponent: 2.5, snrDb: Infinity, interference: "all", ...radio },
    };
    const replicates = Array.from(
      { length: 60 },
      (_, replicate) =>
        run(
          planOf(topologyOf(layout, replicate), replicate),
          { ...options, replicate },
          ["uncoordinated"],
          false,
        )[0].summary,
    );
    // Andrews, Baccelli and Ganti (2011), Theorem 2, at 0 dB, which is 1 bit/s/Hz.
    expectAgreement(
      estimate(
        replicates.map((one) => one.typicalAbove[4]),
        replicates.map((one) => one.typicalUsers),
      ),
      0.2196,
    );
  },
);

test("under a 3GPP scenario, it is the mean that a wider window gives, indoors and out", () => {
  // A lattice of the same density stands for the rest of the plane, whose mean it has on so large a scale.
  const lattice = (side) =>
    topologyOf({
      kind: "grid",
      rows: side,
      columns: side,
      spacing: 200,
      perturbation: 0,
      margin: 0,
      wrapAround: false,
      sectors: 3,
    });
  const powersAmong = (side, beyond) => {
    const layout = { ...POISSON, width: 200 * side, height: 200 * side, sectors: 3, beyond };
    const demand = { points: new Float64Array(80).fill(100 * side) };
    const options = urbanMacro({
      layout,
      users: { indoorShare: 0.5, demand },
      radio: { farField: "exact", lineOfSight: "never", shadowing: "none" },
    });
    return slotPowers(lattice(side), options, Array(3 * side * side).fill(1)).sort((a, b) => a.id - b.id);
  };
  const [small, wide] = [powersAmong(12, "plane"), powersAmong(40, "plane")];
  expect(new Set(small.map(({ isIndoor }) => isIndoor)).size).toBe(2);
  for (const [i, { others, far }] of small.entries())
    expect(Math.abs(decibels((wide[i].others - (others - far)) / far))).toBeLessThan(0.3);
});
