import { expect, it } from "vitest";
import { CELLS, csv, logFile, mean, msiLines, rms, trueTown } from "../../prediction/test/town.ts";
import { save } from "../../sites/test/files.ts";
import { planSites } from "../src/index.ts";
import { georeferenceOf } from "../src/page/georeference.ts";
import { LEVELS_PER_DB, LOWEST_DB, PATCH_STEPS } from "../src/page/map-data.ts";
import { landsOnPage, modelLayers } from "../src/page/map-records.ts";
import { predictPower } from "../src/predict/predict-power.ts";

const QUICK = { surveyUsers: 20, simulate: false };
const toDb = (ratio) => 10 * Math.log10(ratio);
const sinrOf = ([best, ...others], noise) =>
  best - toDb([...others, noise].reduce((sum, db) => sum + 10 ** (db / 10), 0));
const worst = (values) => Math.max(...values.map(Math.abs));

/** Every 97th sample of a plan's rasters, with its place in the plan's plane. */
function samplesOf(plan) {
  const reference = georeferenceOf(plan.sites);
  const { rasters } = modelLayers(plan, reference, landsOnPage(plan, reference));
  const [rsrp, sinr] = [rasters.rsrp, rasters.sinr].map((text) => text && Buffer.from(text, "base64"));
  const row = PATCH_STEPS + 1;
  return Array.from({ length: Math.floor(sinr.length / 97) }, (_, i) => {
    const at = 97 * i;
    const [x0, y0, x1] = rasters.patches[Math.floor(at / row ** 2)];
    const step = (x1 - x0) / PATCH_STEPS;
    const [x, y] = reference.toPlane(x0 + step * (at % row), y0 + step * (Math.floor(at / row) % row));
    return {
      x,
      y,
      rsrp: rsrp && LOWEST_DB.rsrp + rsrp[at] / LEVELS_PER_DB,
      sinr: LOWEST_DB.sinr + sinr[at] / LEVELS_PER_DB,
    };
  });
}

/** What `predict` gives at each sample, from the strongest of `top` cells down. */
async function predictedAt(file, samples, top, options) {
  const at = csv(
    "x,y",
    samples.map(({ x, y }) => `${x},${y}`),
  );
  const { rows } = await predictPower(file, { ...options, at, top });
  return samples.map((_, i) => rows.slice(top * i, top * (i + 1)).map((row) => row.at(-1)));
}

/** The noise of one subcarrier of 15 kHz, of which 1,200 share the noise of 20 MHz. */
const RADIO = { propagation: "uma", bandwidthMhz: 20 };
const NOISE = -174 + toDb(20e6 / 1200) + 9;
const NOISY = { ...RADIO, noiseFigureDb: 9, ...QUICK };

it("has the power law's SINR and no RSRP, in a plane that is turned against north", async () => {
  const file = csv("id,lat,lon", ["A,54,11", "B,54.01,11.01", "C,54,11.03"]);
  const plan = await planSites(file, {
    ...QUICK,
    crs: "EPSG:32633",
    propagation: "power-law",
    pathLossExponent: 4,
    snrDb: 120,
  });
  const { stations } = plan.sites.topology;
  const errors = samplesOf(plan).flatMap(({ x, y, rsrp, sinr }) => {
    expect(rsrp).toBeUndefined();
    const metres = [0, 2, 4]
      .map((at) => Math.hypot(x - stations[at], y - stations[at + 1]))
      .sort((a, b) => a - b);
    const powers = metres.map((distance) => -4 * toDb(distance));
    return metres[0] < 30 ? [] : sinr - sinrOf(powers, -120);
  });
  expect(errors.length).toBeGreaterThan(200);
  // A level is half a decibel.
  expect(worst(errors)).toBeLessThan(0.3);
});

it("has the RSRP and SINR that predict gives omnidirectional stations of unlike powers", async () => {
  const file = csv("id,x,y,height,power_dbm", [
    "A,1000,1000,25,46",
    "B,2500,1000,35,40",
    "C,1600,2400,25,43",
  ]);
  const samples = samplesOf(await planSites(file, NOISY));
  const powers = await predictedAt(file, samples, 3, RADIO);
  expect(worst(samples.map(({ rsrp }, i) => rsrp - powers[i][0]))).toBeLessThan(0.4);
  expect(worst(samples.map(({ sinr }, i) => sinr - sinrOf(powers[i], NOISE)))).toBeLessThan(0.4);
});

it.each([
  ["3GPP's", undefined],
  ["a vendor's", save(msiLines(8).join("\n"))],
])("takes its layers and its land from %s pattern, as the rays spread it", async (_, antennaPattern) => {
  const plan = await planSites(CELLS, { ...NOISY, antennaPattern });
  const samples = samplesOf(plan);
  const powers = await predictedAt(CELLS, samples, 21, { ...RADIO, antennaPattern });
  expect(worst(samples.map(({ rsrp }, i) => rsrp - powers[i][0]))).toBeLessThan(0.4);
  expect(rms(samples.map(({ sinr }, i) => sinr - sinrOf(powers[i], NOISE)))).toBeLessThan(0.25);
  expect(plan.bestServers.filter((rings) => rings.length > 0)).toHaveLength(21);
  expect(plan.coverage.errors).toBeUndefined();
});

it("follows a tuned model, and has the error of a place that was measured 20 dB too strong", async () => {
  const { places } = await trueTown(150);
  const [odd, ...others] = places.map((place) => ({ ...place, powers: place.means }));
  const measured = logFile(
    [{ ...odd, powers: odd.means.map((dbm) => dbm + 20) }, ...others],
    (dbm, ranked) => dbm >= ranked[3],
  );
  const { coverage } = await planSites(CELLS, { ...NOISY, measured, window: [1800, 1800, 2200, 2200] });
  const errors = coverage.errors(1000);
  const isOdd = ([x, y]) => x === odd.x && y === odd.y;
  expect(Math.abs(errors.find(isOdd)[2] - 20)).toBeLessThan(3);
  expect(Math.abs(mean(errors.filter((error) => !isOdd(error)).map(([, , db]) => db)))).toBeLessThan(0.5);
  const { rsrp } = coverage.signalsAt(Float64Array.from(others.flatMap(({ x, y }) => [x, y])));
  // The untuned model is 6 dB too strong.
  expect(rms(others.map(({ means }, i) => rsrp[i] - Math.max(...means)))).toBeLessThan(1.5);
});
