import { patternStats } from "@chromacell/patterns";
import type { Scheme, UserTotals } from "@chromacell/radio";
import { ergodicRate } from "@chromacell/theory";
import { mean, ratio } from "../estimate.ts";
import { FIXED_LINK, simulateLink, stationsAround } from "../fixed-user.ts";
import { type Laboratory, type Outcome, PAPER_GRID, sumRows } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, agreesInPairs, holds } from "../verdict.ts";

/** The fixed user at the origin, and three more in its cell, with better links. */
const FOUR_USERS = { demand: { points: Float64Array.of(0, 0, 30, 10, 60, -20, 75, 0) } };

/** A column of the fixed user's totals. */
function atOrigin({ totals }: Outcome, column: keyof UserTotals): number {
  return sumRows(totals, (rows, i) => (rows.x[i] === 0 ? rows[column][i] : 0));
}

/** Where expected rates never change, the fair rule gives equal shares of the slots, as chance does in the mean. */
function schedulerChecks(lab: Laboratory): Check[] {
  return (["random", "fair"] as const).flatMap((scheduler) => {
    const outcomes = simulateLink(lab, FIXED_LINK, {
      drops: 1,
      slots: 1600,
      keepRows: true,
      users: FOUR_USERS,
      radio: { scheduler },
    });
    const share = mean(outcomes, (outcome) => atOrigin(outcome, "timeShare"));
    const rate = ratio(
      outcomes,
      (outcome) => atOrigin(outcome, "throughput"),
      (outcome) => atOrigin(outcome, "timeShare"),
    );
    return [
      agrees(`${scheduler}: throughput over share of slots`, "Theorem 3", ergodicRate(FIXED_LINK), rate),
      agrees(`${scheduler}: share of slots among 4 users`, "definition", 1 / 4, share),
    ];
  });
}

/**
 * A station pairs with its left and right neighbours in turn, and has a user toward each.
 * The fair rule should serve each user in just the slots that null its neighbour.
 */
function partnerCheck(lab: Laboratory): Check {
  const stations = Float64Array.of(-90, 0, 110, 0, -290, 0);
  const plan = lab.plan({ ...stationsAround([300]), stations });
  const inTurn: Scheme = {
    name: "in-turn",
    prepare: () => ({
      frame: 2,
      schedule(slot) {
        slot.pair(0, 1 + slot.index);
        slot.serve(0, "cell");
      },
    }),
  };
  const outcomes = lab.run(new Array(80).fill(plan), {
    scheme: inTurn,
    drops: 1,
    slots: 800,
    keepRows: true,
    users: { demand: { points: Float64Array.of(0, 0, -180, 0) } },
    radio: { scheduler: "fair", interference: "all", snrDb: Infinity },
  });
  const expected = ergodicRate({ ...FIXED_LINK, serving: 90, interferers: [290], patterns: 2 });
  return agrees(
    "fair: throughput with its best partner",
    "Theorem 3",
    expected,
    mean(outcomes, (outcome) => atOrigin(outcome, "throughput")),
  );
}

/** Under the fair rule, `coloring` serves everyone but the users of regions that no pattern has, and `balanced` everyone. */
function unservedChecks(lab: Laboratory): Check[] {
  const plans = lab.plans(60, { ...PAPER_GRID, perturbation: 200, margin: 0 });
  const longRun = { drops: 1, slots: 160, users: { perStation: 8 } };
  const unserved = ({ longRun }: Outcome): number =>
    longRun ? longRun.unserved / longRun.users : Number.NaN;
  const leftOut = plans.map((plan) => 1 - patternStats(plan).servedArea);
  const coloring = lab.run(plans, { ...longRun, scheme: "coloring", radio: { scheduler: "fair" } });
  const balanced = lab.run(plans.slice(0, 10), { ...longRun, scheme: "balanced" });
  const lost = balanced.map(({ longRun, sumThroughput }) =>
    Math.abs((longRun?.throughput ?? 0) / sumThroughput - 1),
  );
  return [
    agreesInPairs("coloring: share never served", "unserved area", leftOut, coloring.map(unserved)),
    holds("balanced: share never served", "definition", Math.max(...balanced.map(unserved)), "=", 0),
    holds("users' throughputs against the sum's, error", "definition", Math.max(...lost), "<=", 1e-5),
  ];
}

/** Checks the long runs of `trials.slots`, and the schedulers. */
export function longRunChecks(lab: Laboratory): Check[] {
  return [...schedulerChecks(lab), partnerCheck(lab), ...unservedChecks(lab)];
}
