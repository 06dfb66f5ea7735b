import { Random } from "@chromacell/random";
import { expect, test } from "vitest";
import { zeroForcingBeams } from "../src/index.ts";
import { sum } from "./reference.ts";

/** |hᵀv|² */
function received(h, v) {
  let [re, im] = [0, 0];
  for (let n = 0; n < h.length; n += 2) {
    re += h[n] * v[n] - h[n + 1] * v[n + 1];
    im += h[n] * v[n + 1] + h[n + 1] * v[n];
  }
  return re * re + im * im;
}

test.each([
  [1, 0, 1],
  [3, 1, 1],
  [10, 5, 5],
  [64, 32, 32],
  [64, 0, 64],
])(
  "with %d antennas, %d users nulled and %d served, unit beams leak under 1e-10 of a Gamma signal",
  (antennas, nulled, served) => {
    const random = new Random(1, 0, "test");
    const row = (flat, i) => flat.subarray(2 * antennas * i, 2 * antennas * (i + 1));
    const gains = [];
    let worst = 0;
    for (let draw = 0; draw < Math.max(10, 1000 / antennas ** 1.5); draw++) {
      const channels = Float32Array.from(
        { length: 2 * antennas * (nulled + served) },
        () => Math.SQRT1_2 * random.normal(),
      );
      const beam = draw % served;
      const rows = Array.from({ length: nulled + served }, (_, user) => row(channels, user));
      const { beam: v, gain } = zeroForcingBeams(rows)[nulled + beam];
      const powers = Array.from({ length: nulled + served }, (_, user) => received(row(channels, user), v));
      const [signal] = powers.splice(nulled + beam, 1);
      expect(sum([...v].map((part) => part * part))).toBeCloseTo(1, 12);
      expect(gain / signal).toBeCloseTo(1, 9);
      worst = Math.max(worst, sum(powers) / signal);
      gains.push(signal);
    }
    expect(worst).toBeLessThan(1e-10);
    const shape = antennas - nulled - served + 1;
    expect(Math.abs(sum(gains) / gains.length - shape)).toBeLessThan(4 * Math.sqrt(shape / gains.length));
  },
);
