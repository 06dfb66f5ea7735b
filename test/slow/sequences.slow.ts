// CHROMACELL_SEQUENCES sets how many, and CHROMACELL_SEED the first.
import { afterAll, it } from "vitest";
import { playSequence } from "../cluster/sequences.ts";

const first = Number(process.env.CHROMACELL_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.CHROMACELL_SEQUENCES ?? 200) }, (_, i) => first + i);
const counts = {};

it.concurrent.each(seeds)("random sequence %i loses and doubles nothing", (seed) =>
  playSequence(seed, counts),
);

afterAll(() => console.log(counts));
