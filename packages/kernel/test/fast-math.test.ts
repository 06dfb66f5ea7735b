import { expect, test } from "vitest";
import { kernel } from "../generated/kernel.ts";
import { Arena } from "../src/index.ts";

const COUNT = 200_000;
const spread = (from, to) => Array.from({ length: COUNT }, (_, i) => from + ((to - from) * i) / (COUNT - 1));
const powers = (from, to) => spread(from, to).map((e) => 2 ** e);

const relative = (value, exact) => (value === exact ? 0 : Math.abs(value / exact - 1));
const absolute = (value, exact) => Math.abs(value - exact);

/** P(|Z| < z) with the sign of z, by the series of the error function that has only positive terms. */
function twiceNormalArea(z) {
  let total = 0;
  for (let term = z, n = 1; Math.abs(term) > 1e-13; n += 2, term *= (z * z) / n) total += term;
  return Math.sqrt(2 / Math.PI) * Math.exp((-z * z) / 2) * total;
}

/** Its inverse, by Newton's method from a first guess that is a little low. */
function normalQuantile(x) {
  let z = Math.sign(x) * Math.sqrt(-(Math.PI / 2) * Math.log1p(-x * x));
  for (let step = 0; step < 6; step++)
    z += (x - twiceNormalArea(z)) * Math.sqrt(Math.PI / 2) * Math.exp((z * z) / 2);
  return z;
}

test.each([
  ["log2", 0, [...powers(-125, 125), ...spread(0.5, 2).fill(1, 0, 1)], Math.log2, relative, 6e-5],
  [
    "log2(1 + x)",
    1,
    [...powers(-100, 120), ...spread(0, 4)],
    (x) => Math.log1p(x) / Math.LN2,
    relative,
    4e-7,
  ],
  ["2^x", 2, spread(-120, 120), (x) => 2 ** x, relative, 3e-6],
  ["sin", 3, spread(-Math.PI / 2, Math.PI / 2), Math.sin, absolute, 4e-6],
  ["2·arctan in turns", 4, spread(-1, 1), (t) => Math.atan(t) / Math.PI, absolute, 3e-5],
  ["normal quantile", 5, spread(-5, 5).map(twiceNormalArea), normalQuantile, absolute, 1e-3],
  ["log2 of a distance", 6, powers(-30, 60), Math.log2, absolute, 2e-4],
  ["decay", 7, spread(-60, 0), (x) => 2 ** x, relative, 1e-4],
])("the fast %s keeps to its stated bound", (_name, which, inputs, exact, error, bound) => {
  const arena = Arena.acquire();
  const values = arena.column(Float32Array, inputs);
  arena.functions(kernel).probeMath(which, values.byteOffset, inputs.length / 4);
  const worst = inputs.reduce((most, x, i) => Math.max(most, error(values[i], exact(Math.fround(x)))), 0);
  arena.release();
  expect(worst).toBeGreaterThan(0);
  expect(worst).toBeLessThan(bound);
});

test("the scaled log2 equals the plain one for every uniform that can be drawn", () => {
  const count = 2 ** 23;
  Arena.use((arena) => {
    const [plain, scaled] = [arena.column(Float32Array, count), arena.column(Float32Array, count)];
    for (let i = 0; i < count; i++) [plain[i], scaled[i]] = [(2 * i + 1) / 2 ** 24, 2 * i + 1];
    arena.functions(kernel).probeMath(0, plain.byteOffset, count / 4);
    arena.functions(kernel).probeMath(8, scaled.byteOffset, count / 4);
    expect(plain[0]).toBe(-24);
    expect(plain.findIndex((value, i) => value * 2 ** 23 !== scaled[i])).toBe(-1);
  });
});
