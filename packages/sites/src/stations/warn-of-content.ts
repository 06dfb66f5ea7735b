import { describeColumn, referTo } from "../columns/find-column.ts";
import type { LabelColumns } from "../columns/label-columns.ts";
import type { Point } from "../points.ts";
import type { Source } from "../source.ts";
import { shareOf, tally } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { shortList } from "../wording.ts";
import type { SiteRow } from "./site-row.ts";

/** Each UTM zone has its own origin. It is only a warning, as a planner's own zones can be numbered alike. */
export function warnOfZones(
  source: Source,
  table: Table,
  { zone }: LabelColumns,
  rows: readonly SiteRow[],
): void {
  if (zone === undefined || !rows.every(({ x }) => x > 1e5 && x < 9e5)) return;
  const values = tally(rows.map(({ extra }) => extra.zone)).map(([value]) => value);
  const zones = new Set(values.flatMap((value) => /^0?(\d\d?) ?[a-z]?$/i.exec(value)?.[1] ?? []));
  if (zones.size > 1)
    source.warnings.push(
      `${describeColumn(table, zone)} has the zones ${shortList([...zones])}, but x and y were read as one plane. ` +
        "If those are UTM zones, distances between them are wrong: give latitude and longitude, " +
        `or keep one zone, as with ${source.spell("where", { [referTo(table, zone)]: values[0] })}.`,
    );
}

/**
 * Whether degrees look like DD.MMSS: both pairs of decimals always stay under 60, as each does by chance only
 * 6 times in 10.
 */
function looksPacked(points: readonly Point[]): boolean {
  const digits = points
    .slice(0, 2000)
    .flatMap(({ x, y }) => [x, y].map((value) => Math.floor(Math.abs(value) * 1e4 + 1e-6) % 1e4));
  const seconds = new Set(digits.map((each) => each % 100));
  return seconds.size >= 30 && digits.every((each) => each < 6000 && each % 100 < 60);
}

/** Warns of numbers that were read as their columns say, yet look like something else. */
export function warnOfUnits(source: Source, kind: "degrees" | "planar", points: readonly Point[]): void {
  if (kind === "degrees" && looksPacked(points))
    source.warnings.push(
      "The decimals look like minutes and seconds (DD.MMSS), as none reaches 60, but were read as decimal degrees. " +
        "If they are minutes and seconds, write them as 48 51 50.",
    );
  if (kind === "degrees" && points.every(({ x, y }) => Number.isInteger(x) && Number.isInteger(y)))
    source.warnings.push(
      "Every position is in whole degrees, which are 111 km long. Check that no decimals or minutes are missing.",
    );
  const isSmall = ({ x, y }: Point): boolean => Math.abs(x) <= 180 && Math.abs(y) <= 90;
  const share = shareOf(points, isSmall);
  if (kind === "planar" && share >= 0.9 && share < 1)
    source.warnings.push(
      `x and y were read as metres, though nearly all could be degrees. If they are, use ${source.spell("lonColumn")} ` +
        `and ${source.spell("latColumn")}.`,
    );
}
