import type { Coordinates } from "../columns/coordinates.ts";
import { referTo } from "../columns/find-column.ts";
import type { Expectation } from "../columns/planar-columns.ts";
import { medianPoint, type Point } from "../points.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { inBox, unwrap } from "./globe.ts";
import { type Crs, loadCrs } from "./load-crs.ts";

/**
 * The system that a file declares: in its own format, or in the prefix that PostGIS gives to WKT, where SRID
 * 0 means none.
 */
function declaredCrs(table: Table): string | undefined {
  if (table.crs) return table.crs;
  const cells = table.sample.slice(0, 50).flatMap(({ cells }) => cells);
  const [srid, other] = new Set(cells.flatMap((cell) => /^SRID=([1-9]\d*);/i.exec(cell)?.[1] ?? []));
  return srid && !other ? `EPSG:${srid}` : undefined;
}

/** The system that the options name, else the one that the file declares. */
export async function namedCrs(source: Source, table: Table): Promise<Crs | undefined> {
  const declared = declaredCrs(table);
  const name = source.options.crs ?? (/(CRS:?84|\D4326)$/.test(declared ?? "") ? undefined : declared);
  return name === undefined ? undefined : loadCrs(source, String(name));
}

export function expectationOf(crs: Crs | undefined): Expectation {
  return crs
    ? { kind: crs.projected ? "planar" : "degrees", projected: crs.projected }
    : { projected: false };
}

/** Refuses x and y that fit their system only when swapped, as where X is the northing; warns if they fit neither way. */
function checkArea(
  source: Source,
  table: Table,
  coordinates: Coordinates,
  points: readonly Point[],
  crs: Crs,
): void {
  if (!crs.area) return;
  const [west, south, east, north] = crs.area;
  const fits = ([x, y]: number[]): boolean =>
    east - west > 350 || inBox([unwrap(west - 3), south - 1, unwrap(east + 3), north + 1], { x, y });
  const { x, y } = medianPoint(points);
  if (fits(crs.toLonLat(x, y))) return;
  const [yColumn, xColumn] = coordinates.columns.map((column) => referTo(table, column));
  if (xColumn !== undefined && fits(crs.toLonLat(y, x)))
    throw source.error(
      `the positions lie where ${crs.title} is used only if x and y are swapped. ` +
        `Use ${source.spellAll({ xColumn, yColumn })}.`,
    );
  source.warnings.push(
    `The positions lie outside the area where ${crs.title} is used. Check ${source.spell("crs")}.`,
  );
}

/** Where on the Earth the file's points are, as longitude and latitude; undefined if nothing says. */
export function placesOf(
  source: Source,
  table: Table,
  coordinates: Coordinates,
  points: readonly Point[],
  crs: Crs | undefined,
): readonly Point[] | undefined {
  const planar = coordinates.kind === "planar";
  if (!crs || crs.projected !== planar) return planar ? undefined : points;
  if (planar) checkArea(source, table, coordinates, points, crs);
  return points.map((point) => {
    const [x, y] = crs.toLonLat(point.x, point.y);
    if (Number.isFinite(x) && Math.abs(y) <= 90) return { x: unwrap(x), y };
    throw source.error(
      `(${point.x}, ${point.y}) has no place in ${crs.title}. Mend it, or check ${source.spell("crs")}.`,
    );
  });
}
