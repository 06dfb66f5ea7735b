import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { campaignFrom, loadCampaign } from "@chromacell/campaign";
import { expect, it, onTestFinished } from "vitest";
import { CELLS, csv, logFile, mean, msiLines, trueTown } from "../../prediction/test/town.ts";
import { refusal, save } from "../../sites/test/files.ts";
import { planSites, writePlan } from "../src/index.ts";

const { places } = await trueTown(500);
const CUT = logFile(places, (dbm, ranked) => dbm >= ranked[1]);
const USERS = csv(
  "x,y",
  places.map(({ x, y }) => `${x},${y}`),
);
const layout = { kind: "sites", file: CELLS, sectors: "file", window: [1300, 1300, 2700, 2700] };

const demandOf = async (users, radio = {}, more = {}) =>
  (
    await campaignFrom({
      name: "town",
      layout: { ...layout, ...more },
      users,
      radio,
      schemes: ["uncoordinated"],
    })
  ).points[0].setup.users.demand;

/** Each point's powers, from the strongest down. */
const rankedOf = ({ gains: { first, powerDbm } }) =>
  Array.from(first.subarray(1), (end, point) =>
    [...powerDbm.subarray(first[point], end)].sort((a, b) => b - a),
  );

const meanSirOf = (points) =>
  mean(
    points.map(
      ([own, ...others]) => own - 10 * Math.log10(others.reduce((sum, dbm) => sum + 10 ** (dbm / 10), 0)),
    ),
  );

const TRUTH = places.map(({ powers }) => powers.toSorted((a, b) => b - a));

it("a table of the two strongest cells keeps them, and gets the interference of the others", async () => {
  const filled = rankedOf(await demandOf({ gains: CUT }));
  const bare = rankedOf(await demandOf({ gains: CUT, unheard: "absent" }));
  expect(filled.map((powers) => powers.slice(0, 2))).toEqual(bare);
  expect(meanSirOf(bare) - meanSirOf(TRUTH)).toBeGreaterThan(2);
  expect(Math.abs(meanSirOf(filled) - meanSirOf(TRUTH))).toBeLessThan(0.3);
});

it("a plan from a drive test has the town's powers, its error on the page, and a campaign that finds the log", async () => {
  const planned = await planSites(CELLS, { measured: CUT, demand: USERS, window: layout.window });
  const [point] = planned.campaign.points;
  const drawn = rankedOf(point.setup.users.demand);
  expect(Math.abs(meanSirOf(drawn) - meanSirOf(TRUTH))).toBeLessThan(1);
  expect(Math.abs(mean(drawn.map(([own], i) => own - TRUTH[i][0])))).toBeLessThan(1);
  const folder = mkdtempSync(join(tmpdir(), "chromacell-measured-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await writePlan(planned, folder);
  const { after, sample } = planned.summary.tuning.heldOut;
  const page = readFileSync(join(folder, "plan.html"), "utf8");
  const [section] = /<section id="tuning">.*?<\/section>/s.exec(page);
  expect(section).toContain(`${after.rms.toFixed(1)} dB after`);
  expect(section.match(/h0/g)).toHaveLength(2 * sample.length);
  const [again] = (await loadCampaign(join(folder, "campaign.yaml"))).points;
  expect(again.setup.users.demand).toEqual(point.setup.users.demand);
});

it("a vendor's pattern and the walls reach the simulator's powers, at users who are spread evenly", async () => {
  const strongest = async (gain, users = {}) => {
    const antennaPattern = save(msiLines(8, gain).join("\n"));
    const demand = await demandOf(
      users,
      { propagation: "uma" },
      { antennaPattern, window: [1900, 1300, 2700, 2700] },
    );
    const total = demand.weights.reduce((sum, weight) => sum + weight);
    const meanOf = (values) => demand.weights.reduce((sum, weight, i) => sum + weight * values[i], 0) / total;
    expect(meanOf(demand.points.filter((_, at) => at % 2 === 0))).toBeCloseTo(2300, -1);
    return meanOf(rankedOf(demand).map(([own]) => own));
  };
  // The wall costs 20 dB, and the mean depth of 12.5 m another 6.25.
  expect((await strongest("20 dBi", { indoorShare: 1 })) - (await strongest("17 dBi"))).toBeCloseTo(
    3 - 26.25,
    0,
  );
});

it.each([
  [{ gains: CUT }, "takes the place of --measured"],
  [{ propagation: "power-law" }, "needs --propagation"],
  [{ set: ["radio.fading=multipath"] }, "multipath"],
])("a drive test is refused beside %j", async (options, cause) => {
  expect(await refusal(planSites(CELLS, { measured: CUT, ...options }, "flag"))).toContain(cause);
});
