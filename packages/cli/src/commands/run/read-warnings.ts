import type { Campaign } from "@chromacell/campaign";
import { Store, type StoreError } from "@chromacell/store";
import * as Effect from "effect/Effect";
import { plural } from "../../services/quantities.ts";

// From the table, in one pass: the views would each take longer to plan than this takes to run.
const WORST = `
  SELECT sum(unbounded)::DOUBLE AS unbounded, max(uncolored) AS uncolored, max(unpaired) AS unpaired
  FROM (
    SELECT sum(unbounded_links) AS unbounded, avg(uncolored_area) AS uncolored,
      sum(unpaired_users) / nullif(sum(placed_users), 0) AS unpaired
    FROM summaries JOIN current_points USING (point_id) GROUP BY point_id)`;

const CAPPED = `
  SELECT count(*) AS capped FROM campaign_points
  WHERE revision = (SELECT max(revision) FROM campaigns) AND stopped_at IS NULL`;

/** The paper's own set-up leaves a little uncoloured, which is worth a note and no warning. */
const NOTABLE_AREA = 0.001;

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

function isFairForOneFrame({ points, schemes }: Campaign): boolean {
  const hasBalanced = schemes.some(({ scheme }) => scheme.name === "balanced");
  return points.some(
    ({ setup }) => setup.slots === undefined && (hasBalanced || setup.radio.scheduler === "fair"),
  );
}

/** What a reader of the results should know. */
export function readWarnings(campaign: Campaign): Effect.Effect<string[], StoreError, Store> {
  return Effect.gen(function* () {
    const store = yield* Store;
    const [worst] = yield* store.query(WORST);
    const [unbounded, uncolored, unpaired] = [worst.unbounded, worst.uncolored, worst.unpaired].map(Number);
    const hasColoring = campaign.schemes.some(({ scheme }) => scheme.name === "coloring");
    const upTo = campaign.points.length > 1 ? "up to " : "";
    const warnings: string[] = [];
    if (unbounded > 0)
      warnings.push(
        `${plural(unbounded, "link")} had neither noise nor an interferer, so no finite rate, and are left out. Set a finite radio.snrDb.`,
      );
    const leftOut = `coloring finds no pattern for ${upTo}${percent(uncolored)} of the area, beside what it cuts. See the view pattern_stats.`;
    if (hasColoring && uncolored >= NOTABLE_AREA) warnings.push(leftOut);
    else if (hasColoring && uncolored > 0) yield* Effect.logInfo(`Note: ${leftOut}`);
    if (hasColoring && unpaired > 0)
      warnings.push(
        `coloring never serves ${upTo}${percent(unpaired)} of the users, because it does not pair their two strongest stations. See unpaired_share in pattern_stats.`,
      );
    if (isFairForOneFrame(campaign))
      warnings.push(
        "The fair rule, which balanced always uses, evens out only over time. In a single frame it serves those who gain most, which flatters the scheme. Set trials.slots, for example to 1600.",
      );
    if (campaign.precision !== undefined) {
      const capped = Number((yield* store.query(CAPPED))[0].capped);
      if (capped > 0)
        warnings.push(
          `${plural(capped, "point")} did not reach the precision of ${percent(campaign.precision)} within ${plural(campaign.replicates, "replicate")}. Raise trials.replicates.`,
        );
    }
    return warnings;
  });
}
