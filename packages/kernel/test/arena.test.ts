import { expect, test } from "vitest";
import { kernel } from "../generated/kernel.ts";
import { Arena, addressOf } from "../src/index.ts";

test("the build for tests traps outside a column", () => {
  Arena.use((arena) => {
    const { probeColumn } = arena.functions(kernel);
    const [, column] = [0, 1, 2].map(() => addressOf(arena.column(Int32Array, [5, 6, 7, 8])));
    expect(probeColumn(column, 3)).toBe(8);
    for (const index of [-1, 4, 16]) expect(() => probeColumn(column, index)).toThrow("unreachable");
    expect(() => probeColumn(0, 0)).toThrow("unreachable");
  });
});

test("columns outlast the memory's growth, and come back as zeros", () => {
  Arena.use((arena) => {
    const early = arena.column(Float64Array, [1, 2]);
    arena.column(Uint8Array, 5_000_000).fill(1);
    expect([...early]).toEqual([1, 2]);
    expect(arena.column(Float64Array, early)).toBe(early);
  });
  expect(Arena.use((arena) => arena.column(Uint8Array, 5_000_000).includes(1))).toBe(false);
});

test("more than 2 GiB is refused", () => {
  expect(() => Arena.use((arena) => arena.column(Float64Array, 2 ** 28))).toThrow("more than 2 GiB");
});
