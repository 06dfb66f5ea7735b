import { listOf, plural, printable } from "@chromacell/text";
import type { Results } from "../types.ts";

/** Sentences on the points that the views show beside the last campaign's, and on those that they leave out. */
export async function otherPointsNotes(results: Pick<Results, "query">): Promise<string[]> {
  const [{ others, names, superseded }] = await results.query(
    `SELECT count(*) FILTER (superseded_by IS NULL) AS others, count(superseded_by) AS superseded,
       list_sort(list(DISTINCT campaign) FILTER (superseded_by IS NULL)) AS names
     FROM all_points ANTI JOIN current_points USING (point_id)`,
  );
  const campaigns = ((names ?? []) as string[]).map((name) => `"${name}"`);
  const named = listOf(campaigns.length > 4 ? [...campaigns.slice(0, 3), "others"] : campaigns, "and");
  return [
    Number(others) > 0 &&
      `The views also hold ${plural(Number(others), "point")} of earlier campaigns, named ${printable(named)}. ` +
        "For the last campaign alone, add JOIN current_points USING (point_id).",
    Number(superseded) > 0 &&
      `The views leave out ${plural(Number(superseded), "superseded point")}, which the tables keep. See the view all_points.`,
  ].filter((note) => note !== false);
}
