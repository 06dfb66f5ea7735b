import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { largeScaleParameters } from "../src/reference/large-scale-parameters.ts";
import { correlation, covariance, drawPath, mean, setupOf, stock } from "./support.ts";

const DRAWS = 4000;
/** Four standard errors of a correlation. */
const TOLERANCE = 4 / Math.sqrt(DRAWS);

const { conditions } = setupOf({ carrierGhz: 10 });

/** Without the caps on the spreads, which would bend the correlations. */
const narrow = (condition) => ({ ...condition, lgAsd: [0, 0.28], lgAsa: [0, 0.2], lgZsa: [0, 0.16] });

function draw(condition, paths) {
  const all = paths.map((path) => largeScaleParameters(stock, condition, path));
  const logs = (name) => all.map((one) => Math.log10(one[name]));
  const columns = Object.fromEntries(["ds", "asd", "asa", "zsd", "zsa"].map((name) => [name, logs(name)]));
  return { ...columns, sf: paths.map((path) => path.shadowing), k: all.map((one) => one.kDb) };
}

const random = new Random(1, 0, "parameters");
const PATHS = Array.from({ length: DRAWS }, () => drawPath(random, { dx: 120, dy: 160, isInSight: true }));

it("have the laws and the correlations of Table 7.5-6, for urban macro in sight", () => {
  const { sf, k, ds, asd, asa, zsd, zsa } = draw(narrow(conditions.los), PATHS);
  for (const [values, middle, deviation] of [
    [k, 9, 3.5],
    [ds, -6.955 - 0.0963, 0.66],
    [zsd, 0.75 - 2.1 * 0.2, 0.4],
  ]) {
    expect(Math.abs(mean(values) - middle)).toBeLessThan(TOLERANCE * deviation);
    expect(Math.abs(Math.sqrt(covariance(values, values)) / deviation - 1)).toBeLessThan(TOLERANCE);
  }
  for (const [a, b, expected] of [
    [sf, zsa, -0.8],
    [sf, k, 0],
    [ds, asa, 0.8],
    [ds, k, -0.4],
    [asd, zsd, 0.5],
    [asa, zsd, -0.3],
    [asd, asa, 0],
  ])
    expect(Math.abs(correlation(a, b) - expected)).toBeLessThan(TOLERANCE);
});

it.each([
  ["6 m apart", { dx: 126 }, Math.exp(-0.5)],
  ["12 m apart", { dy: 172 }, Math.exp(-1)],
  ["36 m apart", { dx: 84 }, Math.exp(-3)],
  ["on different floors", { userHeight: 4.5 }, 0],
  ["of different sites", { siteKey: 7 }, 0],
])("correlate the K factors of two users %s, by a distance of 12 m", (_, change, expected) => {
  const others = PATHS.map((path) => ({
    ...path,
    key: 1,
    ...change,
    siteKey: path.siteKey + (change.siteKey ?? 0),
  }));
  const [a, b] = [PATHS, others].map((paths) => draw(conditions.los, paths).k);
  expect(Math.abs(correlation(a, b) - expected)).toBeLessThan(TOLERANCE);
});

it.each([
  ["uma", 10, 100, 1.5, 1.7 - 10 ** (-0.574 * 2 + 1.9)],
  ["uma", 10, 10, 11.5, 1.7 - 10 ** (-0.574 * Math.log10(25) + 1.9 - 0.7)],
  ["umi", 10, 100, 1.5, -(10 ** 0.3)],
  ["rma", 1, 100, 1.5, -1.0364],
])(
  "offset the ZOD out of sight under %s at %d GHz, %d m away and %d m up",
  (scenario, carrierGhz, dx, userHeight, offset) => {
    const { nlos } = setupOf({ scenario, carrierGhz }).conditions;
    const path = drawPath(random, { dx, dy: 0, userHeight });
    expect(largeScaleParameters(stock, nlos, path).zodOffset).toBeCloseTo(offset, 3);
  },
);
