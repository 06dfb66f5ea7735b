import { describe, expect, it } from "vitest";
import { findLoads, meanUtilization, offeredOf } from "../src/gains/find-loads.ts";
import { studyOf } from "../src/gains/study.ts";
import { bestOf, verdictOf } from "../src/gains/verdict.ts";

describe("the verdict", () => {
  const gains = (scheme, ratios, unserved = 0) => {
    const [mean, edgeMean, p5] = ratios.map((ratio) => ({ ratio, ci: 0.02 }));
    return { scheme, mean, edgeMean, p5, unserved };
  };
  const [COLORING, COSITED, BALANCED, SLIGHT, CENTRIC] = [
    gains("coloring", [1.1, 0.7, 0], 0.4),
    gains("cosited", [1.08, 1.09, 0.55]),
    gains("balanced", [1.1, 1.25, 1]),
    gains("balanced", [1.03, 1.06, 1.03]),
    gains("user-centric", [1.2, 1.4, 1.5]),
  ];
  const at = (name, ...schemes) => ({ name, schemes, unserved: 0, baseline: {} });
  const judgeOf = (planned, more) => ({
    planned,
    isBound: false,
    choose: (scheme) => `--scheme ${scheme}`,
    ...more,
  });

  it.each([
    [
      [COLORING, COSITED, BALANCED],
      "balanced",
      /^At your busy hour, this plan is worse.*coloring loses 30% for edge users and 100% at the 5th percentile, but gains 10% on average\. It drops 40\.0%.*Use --scheme balanced/,
    ],
    [[COSITED, BALANCED], "balanced", /this plan is worse.*loses 45% at the 5th/],
    [
      [BALANCED, COSITED],
      "balanced",
      /this plan, balanced, gains 10% on average and 25% for edge users\. Use it/,
    ],
    [[BALANCED, CENTRIC], "user-centric", /Use it.*If your backhaul can carry it, user-centric gains 20%/],
    [[SLIGHT, CENTRIC], "user-centric", /No timetable is worth it.*user-centric gains 20%/],
    [[SLIGHT, COSITED], "uncoordinated", /gains 3% on average.*Coordination is not worth it/],
    [[gains("balanced", [1.01, 1.01, 0.99])], "uncoordinated", /makes no clear difference.*not worth it/],
    [
      [{ ...BALANCED, mean: { ratio: 1.1, ci: 0.2 }, edgeMean: { ratio: 1.25, ci: 0.3 } }],
      "uncoordinated",
      /too wide to tell/,
    ],
    [[gains("coloring", [1.5, 1.5, null], 0.03)], "uncoordinated", /this plan is worse.*drops 3\.0%/],
  ])("%#", (schemes, recommended, words) => {
    const [load, judge] = [at("busy hour", ...schemes), judgeOf(schemes[0].scheme)];
    expect(bestOf(load, judge)?.scheme ?? "uncoordinated").toBe(recommended);
    expect(verdictOf([load], 0, judge)).toMatch(words);
  });

  it("names the load at which the answer turns", () => {
    const loads = [at("busy hour", SLIGHT), at("1.5 x busy hour", SLIGHT), at("2 x busy hour", BALANCED)];
    expect(verdictOf(loads, 0, judgeOf("balanced"))).toMatch(/not worth it.*It pays at 2 x busy hour/);
    expect(verdictOf(loads, 2, judgeOf("balanced"))).toMatch(/Use it.*At busy hour, no scheme is worth it/);
  });

  it("advises no scheme that ignores the planner's rules", () =>
    expect(verdictOf([at("busy hour", SLIGHT, CENTRIC)], 0, judgeOf("balanced", { isBound: true }))).toMatch(
      /not worth it.*No other scheme keeps to your pairs or hubs\.$/,
    ));

  it("advises no scheme over a weak baseline", () => {
    const verdicts = [[BALANCED], [COSITED, BALANCED]].map((schemes) =>
      verdictOf([at("busy hour", ...schemes)], 0, judgeOf(schemes[0].scheme, { reservation: "Weak." })),
    );
    expect(verdicts).toEqual([
      expect.stringMatching(/for edge users\. Weak\.$/),
      expect.stringMatching(/The best timetable here is --scheme balanced.*Weak\.$/),
    ]);
    expect(verdicts.join()).not.toContain("Use ");
  });
});

describe("a study", () => {
  // A village of ten stations 1 km apart, and then a town of ten 100 m apart.
  const xs = Array.from({ length: 20 }, (_, i) => (i < 10 ? 1000 * i : 20_000 + 100 * i));
  const plan = {
    topology: { stations: Float64Array.from(xs.flatMap((x) => [x, 0])) },
    graph: { stations: 20 },
  };
  const setup = { traffic: {}, users: { demand: { cells: new Float64Array(20).fill(1) } } };
  const targets = Float64Array.from(xs, (_, i) => 0.1 + 0.03 * i);

  /** Stations of unlike rates, which fall by up to a half as the network fills. */
  function network(offered) {
    const rateAt = (station, busy) => (40 + 5 * station) / (1 + busy);
    let busy = 0;
    for (let i = 0; i < 100; i++)
      busy = offered.reduce((sum, mbps, s) => sum + Math.min(1, mbps / rateAt(s, busy)), 0) / 20;
    return Array.from(offered, (mbps, station) => {
      const [busyMbps, utilization] = [rateAt(station, busy), Math.min(1, mbps / rateAt(station, busy))];
      return { station, busyMbps, utilization, servedMbps: utilization * busyMbps };
    });
  }
  const pilot = async (study) => study.loads.map(({ mbps }) => network(offeredOf(study, mbps)));

  it("of a large network keeps the stations where traffic is densest", () => {
    const kept = (table) =>
      [...studyOf("", setup, plan, { simulatedStations: 10 }, table).weights].map(Math.sign).join("");
    expect(kept()).toBe("0".repeat(10) + "1".repeat(10));
    expect(kept({ of: "mbps", values: Float64Array.from(xs, (_, i) => (i < 10 ? 50 : 0.01)) })).toBe(
      "1".repeat(10) + "0".repeat(10),
    );
  });

  it("with no load finds those of 20 and 50%", async () => {
    const study = await findLoads(studyOf("", setup, plan, {}), 20, pilot);
    const found = study.loads.map(({ mbps }) =>
      meanUtilization(offeredOf(study, mbps), network(offeredOf(study, mbps))),
    );
    expect(found).toEqual([expect.closeTo(0.2, 1.5), expect.closeTo(0.5, 1.5)]);
  });

  it("finds the load that gives each cell its utilisation, and grows it", async () => {
    const study = await findLoads(
      studyOf("", setup, plan, {}, { of: "utilization", values: targets }),
      20,
      pilot,
    );
    const misses = network(offeredOf(study, study.loads[0].mbps)).map(({ utilization }, s) =>
      Math.abs(utilization - targets[s]),
    );
    expect(Math.max(...misses)).toBeLessThan(0.03);
    expect(study.loads.map(({ growth }) => growth)).toEqual([undefined, 1.5, 2]);
  });
});
