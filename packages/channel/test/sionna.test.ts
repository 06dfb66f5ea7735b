// The data file gives the set-up and defines each statistic.
import { readFileSync } from "node:fs";
import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { covariance, drawPath, mean, PANEL, setupOf, withKernel } from "./support.ts";

const { cases } = JSON.parse(
  readFileSync(new URL("data/sionna-channel-stats.json", import.meta.url), "utf8"),
);

const LINKS = Number(process.env.LINKS ?? 1000);
const [PORTS, FREQUENCIES] = [8, 50];
const PLACES = { UMa: { distance: 200, stationHeight: 25 }, UMi: { distance: 80, stationHeight: 10 } };
const STATES = { LOS: { isInSight: true }, NLOS: {}, O2I: { isIndoor: true } };

/** Where an entry's real part is. Its imaginary part is four further. */
const indexOf = (frequency, port) => 16 * frequency + 8 * (port >> 2) + (port & 3);

/** |Σ a·conj(b)| / √(Σ|a|²·Σ|b|²), with b shifted by some frequencies and ports. */
function coherence(a, b, frequencies, ports) {
  let [re, im, powerA, powerB] = [0, 0, 0, 0];
  for (let f = 0; f + frequencies < FREQUENCIES; f++)
    for (let p = 0; p + ports < PORTS; p++) {
      const i = indexOf(f, p);
      const j = indexOf(f + frequencies, p + ports);
      re += a[i] * b[j] + a[i + 4] * b[j + 4];
      im += a[i + 4] * b[j] - a[i] * b[j + 4];
      powerA += a[i] ** 2 + a[i + 4] ** 2;
      powerB += b[j] ** 2 + b[j + 4] ** 2;
    }
  return Math.sqrt((re * re + im * im) / (powerA * powerB));
}

/** Adds weight·v·vᴴ to a matrix of [row][column][re, im]. `at` says where a port of v is. */
function addOuter(matrix, v, at, weight) {
  for (let p = 0; p < PORTS; p++)
    for (let q = 0; q < PORTS; q++) {
      const i = indexOf(at, p);
      const j = indexOf(at, q);
      matrix[2 * (PORTS * p + q)] += weight * (v[i] * v[j] + v[i + 4] * v[j + 4]);
      matrix[2 * (PORTS * p + q) + 1] += weight * (v[i + 4] * v[j] - v[i] * v[j + 4]);
    }
}

/** Finds the largest eigenvalue by the power method, and takes it out of the matrix. */
function removeLargest(matrix, start) {
  let [v, next] = [Float32Array.from(start), new Float32Array(2 * PORTS)];
  let value = 1;
  for (let step = 0; step < 40; step++) {
    let squares = 0;
    for (let p = 0; p < PORTS; p++) {
      let [re, im] = [0, 0];
      for (let q = 0, k = 2 * PORTS * p; q < PORTS; q++, k += 2) {
        const j = indexOf(0, q);
        re += matrix[k] * v[j] - matrix[k + 1] * v[j + 4];
        im += matrix[k] * v[j + 4] + matrix[k + 1] * v[j];
      }
      next[indexOf(0, p)] = re / value;
      next[indexOf(0, p) + 4] = im / value;
      squares += (re / value) ** 2 + (im / value) ** 2;
    }
    [v, next, value] = [next, v, Math.sqrt(squares)];
  }
  addOuter(matrix, v, 0, -1 / value);
  return value;
}

function statisticsOf([now, ...later], gain) {
  const matrix = new Float64Array(2 * PORTS * PORTS);
  for (let f = 0; f < FREQUENCIES; f++) addOuter(matrix, now, f, 1);
  const trace = now.reduce((sum, value) => sum + value * value, 0);
  const [largest, second] = [0, 49].map((f) => removeLargest(matrix, now.subarray(16 * f, 16 * f + 16)));
  return {
    gainDb: 10 * Math.log10((gain * trace) / (PORTS * FREQUENCIES)),
    largestEigenvalueShare: largest / trace,
    twoLargestShare: (largest + second) / trace,
    frequencyCorrelation360kHz: coherence(now, now, 1, 0),
    frequencyCorrelation1440kHz: coherence(now, now, 4, 0),
    frequencyCorrelation5760kHz: coherence(now, now, 16, 0),
    ...Object.fromEntries(later.map((then, i) => [`timeCorrelation${i + 1}ms`, coherence(now, then, 0, 0)])),
    portCorrelationLag1: coherence(now, now, 0, 1),
    portCorrelationLag4: coherence(now, now, 0, 4),
  };
}

/** The mean and three percentiles, each as [estimate, standard error]. */
function estimatesOf(values) {
  const sorted = Float64Array.from(values).sort();
  const percentile = (share) => {
    const at = (deviations) =>
      sorted[Math.round(LINKS * share + deviations * Math.sqrt(LINKS * share * (1 - share)))];
    return [at(0), (at(2) - at(-2)) / 4];
  };
  const error = Math.sqrt(covariance(values, values) / LINKS);
  return { mean: [mean(values), error], p10: percentile(0.1), p50: percentile(0.5), p90: percentile(0.9) };
}

/** How far each statistic of a case is from Sionna's, in combined standard errors. Gaps under 0.0001 count as none. */
function gapsOf(name, change = (conditions) => conditions) {
  const [scenario, state] = name.split(" ");
  const { distance, stationHeight } = PLACES[scenario];
  const [dx, dy] = [Math.cos, Math.sin].map((part) => distance * part(Math.PI / 9));
  const band = { subbands: FREQUENCIES, bandwidthMhz: 0.36 * FREQUENCIES };
  const setup = setupOf({ scenario: scenario.toLowerCase(), array: { columns: PORTS }, ...band });
  const random = new Random(7, 0, name);
  const all = withKernel(
    { ...setup, conditions: change(setup.conditions) },
    [PANEL],
    ({ multipath, links, out }) =>
      Array.from({ length: LINKS }, () => {
        multipath.draw(drawPath(random, { dx, dy, stationHeight, speed: 30 / 3.6, ...STATES[state] }));
        const link = links.keep(0, 0);
        const channels = [0, 1, 2, 3].map((ms) => {
          links.fill(link, ms / 1000, out);
          return out.slice();
        });
        return statisticsOf(channels, multipath.meanGain(0));
      }),
  );
  return Object.entries(cases[name]).flatMap(([statistic, theirs]) =>
    Object.entries(estimatesOf(all.map((one) => one[statistic]))).map(([part, [value, error]]) => {
      const gap = value - theirs[part][0];
      const z = Math.abs(gap) <= 1e-4 ? 0 : gap / Math.hypot(error, theirs[part][1]);
      return { name: `${name} ${statistic} ${part}`, z, gap };
    }),
  );
}

const missesAmong = (gaps) => gaps.filter(({ z }) => !(Math.abs(z) <= 4));

it("matches Sionna's statistics within four standard errors, but for two in a hundred", () => {
  const gaps = Object.keys(cases).flatMap((name) => gapsOf(name));
  const rms = Math.sqrt(mean(gaps.map(({ z }) => z * z)));
  if (process.env.LINKS) console.log({ rms, misses: missesAmong(gaps) });
  expect(gaps).toHaveLength(264);
  expect(missesAmong(gaps).length).toBeLessThanOrEqual(5);
});

it("does not with a cluster's ASD of urban macro under urban micro", () => {
  const gaps = gapsOf("UMi NLOS", (all) => ({ ...all, nlos: { ...all.nlos, clusterAsd: 2 } }));
  expect(missesAmong(gaps).length).toBeGreaterThan(5);
});
