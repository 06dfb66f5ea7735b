import { Random } from "@chromacell/random";
import { expect, it } from "vitest";
import { loadPredictor } from "../src/index.ts";
import { csv, logFile, mean, radioOf, rms, trueTown } from "./town.ts";

const { sites, offsets, places } = await trueTown(1500);
const unseen = (await trueTown(150, 2)).places;
const tuned = (measured) => loadPredictor(sites, radioOf(), { measured });

/** At places that no log has, the errors for the cells from one rank up to another. */
const errorsOf = (predictor, from, to) =>
  unseen.flatMap(({ x, y, means }) =>
    [...means.keys()]
      .sort((a, b) => means[b] - means[a])
      .slice(from, to)
      .map((station) => predictor.estimate(station, x, y).mean - means[station]),
  );

it.each([
  ["under a floor", (dbm) => dbm > -100, 1.2],
  // The fit takes sectors to be independent, which matters most where the cut follows the strongest.
  ["under a window", (dbm, ranked) => dbm > ranked[0] - 10, 2.5],
  ["after the third", (dbm, ranked) => dbm >= ranked[2], 1.2],
])("tuning recovers a town whose readings are cut off %s", async (_, isListed, tolerance) => {
  const { predictor, tuning } = await tuned(logFile(places, isListed));
  const [strong, weak] = [errorsOf(predictor, 0, 3), errorsOf(predictor, 3, 10)];
  const lucky = places.flatMap(({ powers, means }) => {
    const ranked = powers.toSorted((a, b) => b - a);
    const third = means.toSorted((a, b) => b - a)[2];
    return powers.flatMap((dbm, i) => (means[i] < third && isListed(dbm, ranked) ? dbm - means[i] : []));
  });
  const offsetErrors = sites.ids.map((id, i) => tuning.offsets[id] - offsets[i]);
  // The readings that are left of weak cells had luck, which a fit to them alone would take for the truth.
  expect(mean(lucky)).toBeGreaterThan(5);
  expect(rms(strong)).toBeLessThan(tolerance);
  expect(rms(weak)).toBeLessThan(tolerance);
  expect(rms(offsetErrors)).toBeLessThan(1);
  expect(Math.abs(tuning.deviation - 6)).toBeLessThan(0.5);
});

it("cells that a log drops whatever their power are not taken for weak", async () => {
  const random = new Random(1, 0, "dropped");
  const { predictor } = await tuned(
    logFile(places.slice(0, 600), (dbm) => dbm > -115 && random.uniform() < 0.5),
  );
  expect(Math.abs(mean(errorsOf(predictor, 0, 6)))).toBeLessThan(1);
});

it("learns a shadow from nearby readings, even where the cell is never heard in it", async () => {
  const inShadow = ({ x, y }) => Math.hypot(x - 2150, y - 2150) < 110;
  const shaded = places.map((place) => ({
    ...place,
    powers: place.means.map(
      (dbm, i) =>
        dbm -
        (i === 0 && inShadow(place) ? 40 : 0) +
        3 * Math.sin(place.x / 60 + i) * Math.cos(place.y / 70 - i),
    ),
  }));
  const { predictor } = await tuned(logFile(shaded, (dbm) => dbm > -105));
  expect(predictor.trend.at(0, 2150, 2150)).toBeGreaterThan(-95);
  expect(predictor.estimate(0, 2150, 2150).mean).toBeLessThan(-100);
  for (const { x, y } of unseen.slice(0, 20)) {
    const all = sites.ids.map((_, station) => [station, predictor.estimate(station, x, y).mean]);
    expect(predictor.strongest(x, y, 3)).toEqual(all.sort((a, b) => b[1] - a[1]).slice(0, 3));
  }
});

it("one reading moves the model, and leaves its error unknown", async () => {
  const { predictor, tuning, notes } = await tuned(csv("x,y,cell,RSRP", ["2100,2150,c0,-60"]));
  expect(predictor.estimate(0, 2100, 2150).mean).toBeCloseTo(-60, -1);
  expect([tuning.heldOut, notes.at(-1)]).toEqual([undefined, expect.stringContaining("not known")]);
});
