import { StationIndex } from "@chromacell/geometry";
import { count, plural } from "@chromacell/text";
import { isPositionName, namesBothAxes } from "../columns/column-names.ts";
import { valuesIn } from "../columns/find-column.ts";
import { numberReader } from "../columns/number-reader.ts";
import { parsePair } from "../coordinates/parse-pair.ts";
import { expectationOf, namedCrs, placesOf } from "../plane/file-crs.ts";
import { loadCrs } from "../plane/load-crs.ts";
import { project } from "../plane/project.ts";
import { boundsOf } from "../points.ts";
import { type Position, readPositions } from "../read-positions.ts";
import type { Source } from "../source.ts";
import { cornersOf, inWindow } from "../stations/polygons.ts";
import type { Table } from "../table/types.ts";
import type { Sites } from "../types.ts";
import { lineList, percent, quote } from "../wording.ts";

interface Weighted {
  readonly weight: number;
}

export type DemandPoint = Position<Weighted>;

const withoutPercent = (text: string): string => text.replace(/\s*%$/, "");

export function weightReader(
  source: Source,
  table: Table,
  column?: number,
): (cells: readonly string[]) => Weighted | string {
  if (column === undefined) return () => ({ weight: 1 });
  const toNumber = numberReader(source, table, valuesIn(table, column).map(withoutPercent));
  return (cells) => {
    const weight = toNumber(withoutPercent(cells[column] ?? ""));
    return weight >= 0 && weight < 1e18
      ? { weight }
      : `the weight ${quote(cells[column] ?? "")} is not a number of 0 or more`;
  };
}

export function hasPositions({ options }: Source, table: Table): boolean {
  const isTold =
    (options.latColumn ?? options.xColumn ?? options.positionColumn ?? table.geometryColumn) !== undefined;
  const holdsPairs = (name: string, i: number): boolean =>
    isPositionName(name) && valuesIn(table, i).some(parsePair);
  return isTold || namesBothAxes(table.names) || table.names.some(holdsPairs);
}

/** The file's points in the stations' plane. Planar ones are in their own system, else in that of the sites. */
export async function readPoints(
  source: Source,
  table: Table,
  sites: Sites | undefined,
  column?: number,
): Promise<DemandPoint[]> {
  const projection = sites?.projection;
  const crs = (await namedCrs(source, table)) ?? (sites?.crs ? await loadCrs(source, sites.crs) : undefined);
  const expected = projection
    ? expectationOf(crs)
    : ({ kind: "planar", projected: false, unplaced: true } as const);
  const { coordinates, kept, rows, filtered } = readPositions(
    source,
    table,
    expected,
    weightReader(source, table, column),
  );
  if (filtered > 0)
    source.notes.push(`Of ${plural(rows, "row")}, ${source.spell("where")} keeps ${count(rows - filtered)}.`);
  const places = placesOf(source, table, coordinates, kept, crs);
  if (!places) {
    const [x0, y0, x1, y1] = boundsOf(kept);
    const span = Math.max(x1 - x0, y1 - y0);
    if (span > 0 && span < 2)
      source.warnings.push("Read as metres, the points all lie within 2 m. They may be degrees.");
    return kept;
  }
  if (!projection)
    throw source.error(
      sites
        ? "its positions are on the Earth, but the sites' x and y are not. Name the sites' system with their own crs."
        : "its positions are on the Earth, but a generated layout is not. Give x and y in metres, in the layout's window.",
    );
  return kept.map((point, index) => ({ ...point, ...project(projection, places[index].x, places[index].y) }));
}

function reachTest(into: Sites | Float64Array): (point: DemandPoint) => boolean {
  if (into instanceof Float64Array) return (point) => inWindow(into, point);
  const { window, maxRange } = into.topology;
  if (maxRange === undefined) return (point) => inWindow(window, point);
  const index = new StationIndex(into.topology);
  return (point) => {
    if (!inWindow(window, point)) return false;
    index.find(point.x, point.y);
    return index.nearestSquared <= maxRange ** 2;
  };
}

const totalOf = (points: readonly DemandPoint[]): number =>
  points.reduce((sum, { extra }) => sum + extra.weight, 0);

/** The points that a station could serve. The others are reported. */
export function withinReach(
  source: Source,
  table: Table,
  points: DemandPoint[],
  into: Sites | Float64Array,
): DemandPoint[] {
  const reached = points.map(reachTest(into));
  const [inside, outside] = [true, false].map((side) => points.filter((_, index) => reached[index] === side));
  const { window, maxRange } =
    into instanceof Float64Array ? { window: into, maxRange: undefined } : into.topology;
  const land = maxRange === undefined ? "the window" : "the window or every station's reach";
  if (inside.length === 0) {
    const [theirs, ours] = [points, cornersOf(window)].map((each) =>
      boundsOf(each).map(Math.round).join(", "),
    );
    throw source.error(
      `every point is outside ${land}. In the plane the points span (${theirs}) and the window (${ours}). ` +
        `Check the columns and ${source.spell("crs")}.`,
    );
  }
  const lines = outside.map(({ line }) => line);
  if (outside.length > 0)
    source.warnings.push(
      `Left out for lying outside ${land}: ${plural(outside.length, "point")}, ${percent(totalOf(outside) / totalOf(points))} ` +
        `of the demand (${lineList(table.unit, lines)}).`,
    );
  return inside;
}
