import type { Campaign } from "@chromacell/campaign";
import { MODEL_VERSION } from "@chromacell/radio";
import { plural } from "@chromacell/text";
import type { WriterThread } from "./writer-thread.ts";

/**
 * Says why a run does not build on what an earlier release stored, until all its points have results of their own.
 * `stored` is a relation of the points that have results.
 */
export async function earlierModelWarnings(
  writer: WriterThread,
  { points }: Campaign,
  stored: string,
): Promise<string[]> {
  const held = await writer.query<{ point_id: string; model_version: number; release: string }>(
    `SELECT point_id, model_version, chromacell_version AS release
     FROM point_parameters JOIN campaigns USING (revision) WHERE point_id IN (SELECT point_id FROM ${stored})`,
  );
  const earlier = held.filter(({ model_version }) => model_version < MODEL_VERSION);
  const ids = new Set(held.map(({ point_id }) => point_id));
  const fresh = points.filter(({ id }) => !ids.has(id)).length;
  if (earlier.length === 0 || fresh === 0) return [];
  const releases = [...new Set(earlier.map(({ release }) => release))].sort().join(" and ");
  return [
    `These results hold ${plural(earlier.length, "point")} from release ${releases}. The model and some defaults have ` +
      `changed since, as CHANGELOG.md explains, so this run computes ${plural(fresh, "point")} anew, under new ids. ` +
      "The earlier results stay; the view current_points lists the new ones.",
  ];
}
