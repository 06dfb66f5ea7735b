import { expect, test } from "vitest";
import { RayleighChannels } from "../src/index.ts";
import { range } from "./reference.ts";
import { bitsOf, readChannel, testArena } from "./support.ts";

const SHAPE = { antennas: 6, userAntennas: 1, layers: 1, subbands: 1 };
const COUNT = 100_000;

/** [pair][16] The channels of many users from one station. */
function draw(arena, { drop = "a", slot = 0, station = 0, firstUser = 0 } = {}) {
  const source = new RayleighChannels(arena, SHAPE);
  source.startDrop(bitsOf(drop));
  const user = arena.column(
    Int32Array,
    range(COUNT).map((i) => firstUser + i),
  );
  const out = arena.column(Float32Array, 16 * COUNT);
  source.fill({ user, station: arena.column(Int32Array, COUNT).fill(station) }, 0, COUNT, slot, out);
  return out;
}

function meanOf(of) {
  let total = 0;
  for (let at = 0; at < 16 * COUNT; at += 16) total += of(at);
  return total / COUNT;
}

const REAL_PARTS = [0, 1, 2, 3, 8, 9];
const PARTS = REAL_PARTS.flatMap((at) => [at, at + 4]);

test("a channel's parts are uncorrelated, with the moments of CN(0, 1), and zeros pad it", () => {
  const h = draw(testArena());
  const bound = 4.5 / Math.sqrt(COUNT);
  for (const i of PARTS) {
    expect(Math.abs(meanOf((at) => h[at + i]))).toBeLessThan(bound * Math.SQRT1_2);
    expect(Math.abs(meanOf((at) => h[at + i] ** 2) - 0.5)).toBeLessThan(bound * Math.SQRT1_2);
    for (const j of PARTS.filter((j) => j > i)) {
      expect(Math.abs(meanOf((at) => h[at + i] * h[at + j]))).toBeLessThan(bound / 2);
      expect(Math.abs(meanOf((at) => (h[at + i] ** 2 - 0.5) * (h[at + j] ** 2 - 0.5)))).toBeLessThan(
        bound / 2,
      );
    }
  }
  expect(meanOf((at) => [10, 11, 14, 15].some((i) => h[at + i] !== 0))).toBe(0);
});

test.each([0.001, 0.1, 1, 7])("its power is under %d as often as an exponential one", (level) => {
  const h = draw(testArena());
  const share = meanOf(
    (at) => REAL_PARTS.filter((i) => h[at + i] ** 2 + h[at + i + 4] ** 2 < level).length / 6,
  );
  const chance = 1 - Math.exp(-level);
  expect(Math.abs(share - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / 6 / COUNT));
});

test.each([{ drop: "b" }, { slot: 1 }, { station: 1 }, { firstUser: 1 }])(
  "%j gives unrelated channels",
  (change) => {
    const arena = testArena();
    const [h, other] = [draw(arena), draw(arena, change)];
    for (const i of PARTS)
      expect(Math.abs(meanOf((at) => h[at + i] * other[at + i]))).toBeLessThan(2 / Math.sqrt(COUNT));
  },
);

test("a channel is the same whichever others are asked for with it", () => {
  const arena = testArena();
  const source = new RayleighChannels(arena, SHAPE);
  source.startDrop(bitsOf("a"));
  const all = draw(arena, { slot: 3, station: 5 });
  const [[row]] = readChannel(arena, source, SHAPE, 77, 5, 3);
  expect(row.flat()).toEqual(PARTS.map((i) => all[16 * 77 + i]));
});
