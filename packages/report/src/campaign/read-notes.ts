import type { Results } from "@chromacell/store";
import { count, extent } from "../numbers.ts";
import type { Study } from "./read-study.ts";

/** Coverage and outage count served users only, which flatters a scheme that leaves some out. */
async function unservedNotes(results: Results, { points, series }: Study): Promise<string[]> {
  if (!series.some(({ name }) => name === "coloring")) return [];
  const chosen = new Set(
    points.filter((point) => point.coordinated_share === 1).map((point) => point.point_id),
  );
  const stats = await results.query(
    "SELECT point_id, 1 - served_area AS area, unpaired_share AS users FROM pattern_stats JOIN current_points USING (point_id)",
  );
  const rows = stats.filter(({ point_id }) => chosen.has(point_id));
  const measure = rows.every(({ users }) => users !== null) ? "users" : "area";
  const ends = extent(rows.map((row) => 100 * Number(row[measure])));
  if (!(ends[1] >= 0.05)) return [];
  const shares = new Set(ends.map((percent) => `${Math.max(0, percent).toFixed(1)}%`));
  return [
    `The patterns of coloring leave ${[...shares].join(" to ")} of the ${measure} unserved, which its coverage and outage do not count.`,
  ];
}

/** What a reader should know before the figures. */
export async function readNotes(results: Results, study: Study): Promise<string[]> {
  const [{ stored, unbounded }] = await results.query(
    `SELECT (SELECT count(*) FROM points) AS stored,
       (SELECT sum(unbounded_links)::DOUBLE FROM summaries JOIN current_points USING (point_id)) AS unbounded`,
  );
  const notes = await unservedNotes(results, study);
  const hasBalanced = study.series.some(({ name }) => name === "balanced");
  if (study.points.some(({ slots, scheduler }) => slots === null && (hasBalanced || scheduler === "fair")))
    notes.push(
      "Without trials.slots, a fair scheduler or balanced runs for one frame. That is too short for it to even out, and flatters it. Set trials.slots to compare schemes.",
    );
  const filter = study.conditions.length > 0 ? ` with ${study.conditions.join(" and ")}` : "";
  if (Number(stored) > study.points.length)
    notes.push(
      `This shows ${count(study.points.length)} of the file's ${count(Number(stored))} points: those of the campaign that was run last${filter}.`,
    );
  if (Number(unbounded) > 0)
    notes.push(
      `Links with neither noise nor an interferer have no finite rate, and are left out: ${count(Number(unbounded))} in this campaign.`,
    );
  return notes;
}
