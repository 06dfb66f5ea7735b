// The mean powers of large networks, against the sum over every station.
import { Arena } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import { describe, expect, test } from "vitest";
import { loadScene, newGains } from "../src/large-scale/scene.ts";
import { Placement } from "../src/users/placement.ts";
import { decibels, eachUser, slotPowers } from "./large-scale-support.ts";
import { distances, estimate, mean, RINGS, sum, topologyOf, trialOf, urbanMacro } from "./support.ts";

const random = new Random(1, 0, "test");
const loadsOf = ({ stations }) =>
  Array.from({ length: stations.length / 2 }, () => Math.min(1, random.below(5) / 2));
const grid = (side) =>
  topologyOf({
    kind: "grid",
    rows: side,
    columns: side,
    spacing: 200,
    perturbation: 100,
    margin: 200,
    wrapAround: false,
  });

describe("the power law's tree", () => {
  const towns = Array.from({ length: 12 }, () => [0, 1].map(() => 18_000 * random.uniform() - 9000));
  const layouts = {
    grid: grid(39),
    "grid of 10,000": grid(100),
    "Poisson torus": topologyOf({
      kind: "poisson",
      density: 25,
      width: 8000,
      height: 8000,
      margin: 0,
      wrapAround: true,
    }),
    "towns and a road": {
      stations: Float64Array.from(
        [
          ...Array.from({ length: 1200 }, (_, i) =>
            towns[i % 12].map((centre) => centre + 400 * random.normal()),
          ),
          ...Array.from({ length: 101 }, (_, i) => [200 * i - 10_000, 50 * random.normal()]),
        ].flat(),
      ),
      window: Float64Array.of(-1, -1, 1, -1, 1, 1, -1, 1).map((sign) => 11_000 * sign),
      margin: 0,
      wrapAround: false,
    },
  };

  test.each(Object.keys(layouts).flatMap((name) => [2.5, 4, 6].map((exponent) => [name, exponent])))(
    "gives each user's mean interference within 1.5%: %s, exponent %d",
    (name, pathLossExponent) => {
      const topology = layouts[name];
      const loads = loadsOf(topology);
      const options = { users: { perStation: 150 / loads.length }, radio: { pathLossExponent } };
      const users = slotPowers(topology, options, loads);
      const errors = users.map((user) => {
        const powers = distances({ topology }, user).map((d, s) =>
          s === user.station ? 0 : loads[s] * Math.max(d, 1) ** -pathLossExponent,
        );
        return Math.abs(user.others / sum(powers) - 1);
      });
      expect(mean(users.map(({ entries }) => entries))).toBeLessThan(loads.length / 2);
      expect(Math.max(...errors)).toBeLessThan(0.015);
    },
  );

  test.each([
    [22, "approximate", false],
    [23, "approximate", true],
    [23, "exact", false],
  ])("on a grid of side %d, with a far field that is %s, is used: %s", (side, farField, isUsed) => {
    const users = slotPowers(
      grid(side),
      { users: { perStation: 0.1 }, radio: { farField } },
      Array(side * side).fill(1),
    );
    expect(users.some(({ far }) => far > 0)).toBe(isUsed);
  });
});

describe("tiles", () => {
  const topology = topologyOf({ ...RINGS, rings: 10, perturbation: 200 });
  const loads = loadsOf(topology);
  const byId = (users) => users.sort((a, b) => a.id - b.id);
  const both = (options) =>
    ["approximate", "exact"].map((farField) =>
      byId(slotPowers(topology, { ...options, radio: { ...options.radio, farField } }, loads)),
    );

  test("under the power law, give each user its station, and its mean interference within 0.3 dB", () => {
    const [tiled, exact] = both({ users: { perStation: 1 }, radio: { pathLossExponent: 3.5 } });
    expect(tiled.every(({ far }) => far > 0)).toBe(true);
    expect(tiled.map(({ station }) => station)).toEqual(exact.map(({ station }) => station));
    expect(
      Math.max(...tiled.map(({ others }, i) => Math.abs(decibels(others / exact[i].others)))),
    ).toBeLessThan(0.3);
  });

  test.each([
    ["uma", {}],
    ["rma", {}],
    ["uma", { lineOfSight: "always" }],
    ["umi", { lineOfSight: "never", shadowing: "correlated" }],
  ])("under %s with %j, give the law of the SIR that all the masts give", (model, radio) => {
    const [tiled, exact] = both(
      urbanMacro({ users: { perStation: 4 }, radio, propagation: { model, carrierGhz: 3.5 } }),
    );
    for (const threshold of [0, 6, 15]) {
      const above = ({ signal, others }) => Number(decibels(signal / others) > threshold);
      const { value, se } = estimate(tiled.map((user, i) => above(user) - above(exact[i])));
      expect(Math.abs(value), `${threshold} dB`).toBeLessThan(0.005 + 4 * se);
    }
    const { value, se } = estimate(tiled.map(({ signal }, i) => decibels(signal / exact[i].signal)));
    expect(Math.abs(value), "the signal").toBeLessThanOrEqual(4 * se);
  });

  test("give the same gains whether they are kept or worked out again", () => {
    const [kept, again] = ["kept", "ranked"].map((use) =>
      Arena.use((arena) => {
        const scene = loadScene(arena, topology, trialOf(urbanMacro()), "model");
        const placement = new Placement(scene, 200, new Random(1, 0, "users"), use);
        const { x, y, strongest } = placement;
        const gains = newGains(scene);
        placement.drawAll(0);
        return Array.from(x, (_, id) => {
          scene.call.fillGains(scene.scale.address, id, x[id], y[id], strongest[2 * id], gains.address);
          return [gains.list, gains.values].map((column) => [
            gains.farGain,
            ...column.subarray(0, 4 * gains.blocks),
          ]);
        });
      }),
    );
    expect(again).toEqual(kept);
    expect(Math.max(...kept.map(([stations]) => stations.length))).toBeGreaterThan(3 * 64 + 12);
  });

  test("rank a user's near stations and those in sight by their gains", () => {
    const options = urbanMacro({ users: { perStation: 0.3 }, patterns: { clusterSize: 5 } });
    const ranked = eachUser(topology, options, (_, gain, strongest) =>
      [0, 1, 2, 3, 4, 5, 6].map((rank) => gain(strongest(rank))),
    );
    for (const gains of ranked)
      for (let rank = 1; rank < 7; rank++) expect(gains[rank]).toBeLessThan(gains[rank - 1] + 0.002);
  });
});
