import { expect, test } from "vitest";
import { Random } from "../src/index.ts";

const draws = (random, count = 4) => Array.from({ length: count }, () => random.uniform());
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test("a drop's stream does not depend on what was drawn before", () => {
  const [used, fresh] = [new Random(1, 2, "users"), new Random(1, 2, "users")];
  draws(used, 100);
  used.startDrop(7);
  fresh.startDrop(7);
  expect(draws(used)).toEqual(draws(fresh));
});

test("every part of the key changes the stream", () => {
  const keys = [
    [1, 2, "a"],
    [2, 1, "a"],
    [1 + 2 ** 32, 2, "a"],
    [1, 3, "a"],
    [1, 2, "b"],
    [1, 2, "aa"],
  ];
  expect(new Set(keys.map((key) => draws(new Random(...key)).join())).size).toBe(keys.length);
});

test("the first draws of consecutive drops are uniform and uncorrelated", () => {
  const random = new Random(1, 0, "test");
  const count = 100_000;
  const first = Array.from({ length: count }, (_, drop) => {
    random.startDrop(drop);
    return random.uniform() - 0.5;
  });
  expect(Math.abs(mean(first))).toBeLessThan(4 / Math.sqrt(12 * count));
  expect(Math.abs(mean(first.slice(1).map((u, i) => u * first[i])))).toBeLessThan(4 / 12 / Math.sqrt(count));
});

test("normal draws have mean 0 and variance 1", () => {
  const random = new Random(1, 0, "test");
  const values = Array.from({ length: 100_000 }, () => random.normal());
  expect(Math.abs(mean(values))).toBeLessThan(4 / Math.sqrt(values.length));
  expect(Math.abs(mean(values.map((z) => z * z)) - 1)).toBeLessThan(4 * Math.sqrt(2 / values.length));
});
