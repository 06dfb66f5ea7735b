import type { Row } from "@chromacell/store";
import { listOf } from "@chromacell/text";
import { leastAndMost, sharePercent } from "../numbers.ts";
import { atPoint } from "../study/axes.ts";
import type { Axis } from "../study/axis.ts";
import { readRates } from "../study/read-figures.ts";
import type { Study } from "../study/read-study.ts";
import { hasTraffic } from "../study/traffic.ts";

/** A smaller share rounds to nothing. */
const LEAST_SHARE = 0.0005;

const shareOf = (row: Row): number => Number(row.never_served);

/** Where the worst share is, by the parameters that bear on it. */
function placeOf(axes: readonly Axis[], rows: readonly Row[], worst: Row): string {
  const others = rows.filter(
    (row) => row.scheme === worst.scheme && Math.abs(shareOf(row) - shareOf(worst)) > 1e-9,
  );
  const bearing = axes.filter((axis) =>
    others.some((row) => axes.every(({ column }) => column === axis.column || row[column] === worst[column])),
  );
  return atPoint(bearing.length > 0 ? bearing : axes, worst).trim();
}

/**
 * A sentence on the worst share of users that each scheme never serves, at the points with these ids or at all.
 * Throughput, coverage and outage do not see those users, so it goes wherever schemes are ranked.
 */
export async function readLeftOut(study: Study, ids?: readonly string[]): Promise<string | undefined> {
  const all = await readRates(study, "edge_throughput");
  const chosen = all.filter((row) => !ids || ids.includes(String(row.point_id)));
  const rows = chosen.filter((row) => row.never_served !== null);
  const worst = study.series
    .map(({ name }) =>
      leastAndMost(
        rows.filter(({ scheme }) => scheme === name),
        shareOf,
      ),
    )
    .filter((ends) => ends.length > 0 && shareOf(ends[1]) >= LEAST_SHARE)
    .sort((a, b) => shareOf(b[1]) - shareOf(a[1]));
  const clauses = worst.map(([least, most], i) => {
    const share = sharePercent(shareOf(most));
    const varies = share !== sharePercent(shareOf(least));
    const amount = `${varies ? "up to " : ""}${share}%`;
    const name = study.labels.of(String(most.scheme));
    if (i > 0) return `${name} ${amount}`;
    return `${name} never serves ${amount} of the users${varies ? ` (${placeOf(study.axes, rows, most)})` : ""}`;
  });
  // Under traffic, those whom a module leaves out show as dropped files.
  const counted = new Set(study.points.filter(hasTraffic).map(({ point_id }) => point_id));
  const unknown = new Set(
    chosen.flatMap((row) =>
      row.never_served === null && !counted.has(row.point_id) ? study.labels.of(String(row.scheme)) : [],
    ),
  );
  const sentences = [
    ...(clauses.length > 0 ? [`${listOf(clauses, "and")}.`] : []),
    ...(unknown.size > 0
      ? [`${listOf([...unknown], "and")} may leave users out, which only a run with trials.slots counts.`]
      : []),
  ];
  return sentences.join(" ") || undefined;
}
