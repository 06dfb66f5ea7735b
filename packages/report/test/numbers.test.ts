import { expect, it } from "vitest";
import { ticked } from "../src/draw/scales.ts";
import { estimate } from "../src/numbers.ts";

it.each([
  [9.8821, 0.0997, "9.88 ± 0.10"],
  [9.8821, 0.0949, "9.882 ± 0.095"],
  [98.821, 0.998, "98.8 ± 1.0"],
  [98.821, null, "98.8"],
])("writes %s with an interval of %s as %s", (value, ci, text) => {
  expect(estimate(value, ci)).toBe(text);
});

it("draws a log axis only over a range that gives it enough ticks", () => {
  const scale = { name: "Outage", log: true };
  expect(ticked(scale, [0.11, 0.19], 5)).toMatchObject({
    type: "linear",
    ticks: [0.1, 0.12, 0.14, 0.16, 0.18, 0.2],
  });
  expect(ticked(scale, [0.01, 0.19], 5)).toMatchObject({ type: "log", ticks: [0.01, 0.02, 0.05, 0.1, 0.2] });
});
