import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadCampaign } from "@chromacell/campaign";
import { planNetwork } from "@chromacell/radio";
import { describe, expect, it, onTestFinished } from "vitest";
import { refusal, save } from "../../sites/test/files.ts";
import { planSites, writePlan } from "../src/index.ts";
import { pairsOf } from "../src/pairs.ts";

// Six sites in two rows. The western three share a hub, two more another, and the last has none.
const HUBS = ["West", "west", "West", "East", "East", ""];
const CELLS = save(
  [
    "site,cell,x,y,azimuth,BBU",
    ...HUBS.flatMap((hub, site) =>
      [30, 150, 270].map((azimuth, k) =>
        [`S${site}`, `S${site}-${k}`, 1000 + 400 * (site >> 1), 1000 + 400 * (site & 1), azimuth, hub].join(),
      ),
    ),
  ].join("\n"),
);
const QUICK = { surveyUsers: 100, antennas: 8, set: ["radio.fading=explicit"] };
const table = (...pairs) => save(["station_a,station_b", ...pairs].join("\n"));
const partners = (plan) =>
  new Map(
    [...pairsOf(plan)].flatMap(({ a, b, patterns }) =>
      patterns.length ? [[`${plan.sites.ids[a]},${plan.sites.ids[b]}`, patterns]] : [],
    ),
  );
const planned = async (options) => partners(await planSites(CELLS, { ...QUICK, ...options }));
const sitesOf = (pair) => pair.match(/(?<=S)\d/g).map(Number);

describe.each([{ scheme: "balanced" }, { scheme: "balanced", clusterSize: 3 }, { scheme: "coloring" }])(
  "%j",
  (scheme) => {
    it("joins no forbidden pair, and a site stands for its sectors", async () => {
      const free = [...(await planned(scheme)).keys()];
      const across = free.find((pair) => new Set(sitesOf(pair)).size > 1);
      const bound = [
        ...(
          await planned({
            ...scheme,
            forbid: table(
              free[0],
              sitesOf(across)
                .map((site) => `S${site}`)
                .join(),
            ),
          })
        ).keys(),
      ];
      expect(bound.length).toBeGreaterThan(5);
      expect(bound.filter((pair) => pair === free[0] || `${sitesOf(pair)}` === `${sitesOf(across)}`)).toEqual(
        [],
      );
    });

    it("joins forced pairs, however far apart", async () => {
      const bound = await planned({ ...scheme, maxDistance: 500, force: table("S5-0,S0-2", "S0-2,S4-1") });
      const shares = ["S0-2,S5-0", "S0-2,S4-1"].map((pair) => bound.get(pair).length);
      expect(shares).toEqual(scheme.scheme === "balanced" ? [4, 4] : [1, 1]);
    });

    it("keeps within hubs", async () => {
      const crossings = async (options) =>
        [...(await planned({ ...scheme, ...options })).keys()]
          .map(sitesOf)
          .filter(([a, b]) => a !== b)
          .map(([a, b]) => HUBS[a].toLowerCase() === HUBS[b].toLowerCase());
      expect(await crossings({})).toContain(false);
      expect(await crossings({ hubColumn: "BBU" })).not.toContain(false);
    });

    it("is run by its campaign at every load", async () => {
      const folder = mkdtempSync(join(tmpdir(), "chromacell-rules-"));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const plan = await planSites(CELLS, {
        ...QUICK,
        ...scheme,
        hubColumn: "BBU",
        force: table("S0-0,S2-1"),
      });
      await writePlan(plan, folder);
      const { points } = await loadCampaign(join(folder, "campaign.yaml"));
      expect(points.map(({ parameters }) => parameters.case_name)).toEqual([
        "20% busy",
        "50% busy",
        "ideal radio",
      ]);
      for (const { setup } of points)
        expect(planNetwork(setup.layout.topology, setup, 0, { balanced: true })[scheme.scheme].mates).toEqual(
          plan.timetable.mates,
        );
      const path = join(folder, "timetable.csv");
      writeFileSync(path, readFileSync(path, "utf8").replace(/coordinated,[^,]+/, "alone,"));
      expect((await loadCampaign(join(folder, "campaign.yaml"))).points[0].id).not.toBe(points[0].id);
    });
  },
);

it.each([
  [
    { force: table("S0-0,S1-0"), forbid: table("S1,S0") },
    '--force joins "S0-0" and "S1-0", which --forbid keeps apart',
  ],
  [{ force: table("S0-0,S5-0"), hubColumn: "BBU" }, "which --hub-column keeps apart"],
  [{ force: table("S0-0,S1"), maxDegree: 2 }, "raise --max-degree"],
  [{ force: table("S0-0,S1"), frame: 2 }, "raise --frame"],
  [{ forbid: table("A,B") }, "2 ids that no station has"],
  [{ forbid: table("S0,S1", "S2,") }, "line 3 lacks one of its two cells"],
  [{ hubColumn: "BUU" }, 'Did you mean "BBU"'],
  [{ hubColumn: "BBU", scheme: "cosited" }, "cosited has no choice"],
])("refuses rules that cannot hold: %#", async (options, cause) =>
  expect(await refusal(planSites(CELLS, { ...QUICK, ...options }, "flag"))).toContain(cause),
);
