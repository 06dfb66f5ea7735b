import { it } from "vitest";
import { playSequence } from "./sequences.ts";

// In 57, a run is killed while it renames an edited module's results, and its log is then lost.
it.each([1, 57])(
  "random sequence %i of runs, kills, merges, removals and copies loses and doubles nothing",
  (seed) => playSequence(seed),
);
