import { expect, it } from "vitest";
import { halfWidth, mean, ratio } from "../src/estimate.ts";
import { agrees, exceeds, holds } from "../src/verdict.ts";

const estimate = (value, error = 0.1) => ({ value, error, replicates: 41 });

it("estimates a mean and a ratio with their standard errors", () => {
  expect(mean([1, 2, 3, 6], Number)).toEqual({
    value: 3,
    error: expect.closeTo(Math.sqrt(14 / 3) / 2, 12),
    replicates: 4,
  });
  expect(ratio([1, 2, 5], (x) => 2 * x, Number)).toMatchObject({ value: 2, error: 0 });
});

it("widens an interval by Student's t", () => {
  expect(halfWidth(estimate(0, 1))).toBeCloseTo(2.0211, 3);
});

it("passes within 4 standard errors, on either side, combined with the reference's", () => {
  const verdicts = (expected, values) =>
    values.map((value) => agrees("", "", expected, estimate(value, 0.3)).passed);
  expect(verdicts(0, [-1.21, -1.19, 1.19, 1.21])).toEqual([false, true, true, false]);
  expect(verdicts({ value: 0, error: 0.4 }, [1.99, 2.01])).toEqual([true, false]);
});

it("holds a bound on its own side only", () => {
  expect([9, 0.59].map((value) => exceeds("", "", 1, estimate(value)).passed)).toEqual([true, false]);
  expect([0, 2].map((value) => holds("", "", value, "<=", 1).passed)).toEqual([true, false]);
});

it("fails a figure that is not a number, or has no finite error", () => {
  expect(agrees("", "", 1, estimate(NaN)).passed).toBe(false);
  expect(agrees("", "", 1, estimate(5, Infinity)).passed).toBe(false);
  expect(holds("", "", NaN, "<=", 1).passed).toBe(false);
});
