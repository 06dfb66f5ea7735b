import { it } from "vitest";
import { playSequence } from "./sequences.ts";

it.each([1, 2, 3])(
  "random sequence %i of runs, kills, merges, removals and copies loses and doubles nothing",
  (seed) => playSequence(seed),
);
