import { count, plural } from "@chromacell/text";
import { checkOptions } from "./check-options.ts";
import { choosePlane, type Plane } from "./plane/choose-plane.ts";
import { namedCrs } from "./plane/file-crs.ts";
import type { Crs } from "./plane/load-crs.ts";
import { project, roundedDegrees } from "./plane/project.ts";
import { flatten, type Point, pointOf } from "./points.ts";
import { rowPerSector } from "./sectors/row-per-sector.ts";
import { hasAzimuths } from "./sectors/sector-columns.ts";
import { Source } from "./source.ts";
import { buildTopology } from "./stations/build-topology.ts";
import { carrierGhzOf, namesChannels } from "./stations/carrier-of.ts";
import { joinTransmitters } from "./stations/join-transmitters.ts";
import { type Cluster, mergePoints } from "./stations/merge-points.ts";
import { readSiteRows, type SiteRows } from "./stations/read-site-rows.ts";
import { siteIds } from "./stations/station-ids.ts";
import { stationsOf } from "./stations/stations-of.ts";
import { tally } from "./statistics.ts";
import { readTable } from "./table/read-table.ts";
import type { Table } from "./table/types.ts";
import type { Box, OptionStyle, SiteOptions, Sites } from "./types.ts";
import { lengthText } from "./wording.ts";

const MAX_STATIONS = 500_000;
const MERGE_RADIUS = 10;

/** From the file's x and y, or its system's, to metres in the plane. */
function toMetres({ x, y }: Point, plane: Plane | undefined, crs: Crs | undefined): Point {
  if (!plane || !crs?.projected) return { x, y };
  return plane.isNamed
    ? { x: x * crs.unit, y: y * crs.unit }
    : project(plane.projection, ...crs.toLonLat(x, y));
}

function windowOf([x0, y0, x1, y1]: Box, plane: Plane | undefined, crs: Crs | undefined): Float64Array {
  const corners = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ].map((corner) => toMetres(pointOf(corner), plane, crs));
  return flatten(corners);
}

function mergeRows(source: Source, rows: SiteRows, points: readonly Point[]): Cluster[] {
  const { mergeRadius = MERGE_RADIUS } = source.options;
  const stations = mergePoints(points, mergeRadius);
  const fewer = `${source.spell("where")} or ${source.spell("bbox")}`;
  if (stations.length > MAX_STATIONS)
    throw source.error(
      `it is over the limit of ${plural(MAX_STATIONS, "station")}. Keep fewer with ${fewer}.`,
    );
  if (stations.length < 2)
    throw source.error(
      points.length === 1
        ? "only one row is left, and a network needs two stations. Add sites, or keep more rows."
        : `all ${plural(points.length, "row")} merge into one station, and a network needs two. ` +
            `${rows.coordinates.description} Check that, or lower ${source.spell("mergeRadius")}.`,
    );
  const widest = stations.reduce((most, station) => (station.reach > most.reach ? station : most));
  if (widest.reach > 3 * mergeRadius)
    source.warnings.push(
      `Rows ${lengthText(mergeRadius)} apart or less form chains: one station gathers ${plural(widest.members.length, "row")} ` +
        `from up to ${lengthText(widest.reach)} away. If they are separate sites, lower ${source.spell("mergeRadius")}.`,
    );
  return stations;
}

/** Accounts for every row. */
function describeRows(source: Source, rows: SiteRows, sites: number, stations: number): string {
  const { mergeRadius = MERGE_RADIUS, sectors = 1 } = source.options;
  const near =
    mergeRadius > 0 ? `within ${lengthText(mergeRadius)} of another` : "at the position of another";
  const how = sectors === "file" ? "with the site and azimuth of another" : near;
  const left = sectors === "file" ? stations : sites;
  const [filtered, skipped, merged] = [rows.filtered, rows.skipped.length, rows.kept.length - left].map(
    count,
  );
  return (
    `Of ${plural(rows.rows, "row")}, ${filtered} filtered out, ${skipped} skipped and ${merged} merged (${how}) ` +
    `leave ${plural(stations, "station")}${sectors === 1 ? "" : ` on ${plural(sites, "site")}`}.`
  );
}

/** The file's table, with a row for each sector where sectors are wanted. It settles whether they are. */
async function readSiteTable(source: Source, prefersSectors: boolean): Promise<Table> {
  const table = await readTable(source);
  const { sectors, transmitters, transmittersSheet } = source.options;
  const wantsSectors = sectors === "file" || (sectors === undefined && prefersSectors);
  if (!wantsSectors && (transmitters ?? transmittersSheet) === undefined) return table;
  const joined = await joinTransmitters(source, table);
  if (!wantsSectors) return joined;
  const split = rowPerSector(source, joined);
  if (hasAzimuths(split)) source.options = { ...source.options, sectors: "file" };
  return split;
}

function carrierOf(table: Table, { columns, kept }: SiteRows): Pick<Sites, "channels" | "carrierGhz"> {
  const name = table.names[columns.carrier ?? -1] ?? "";
  const values = tally(kept.map(({ extra }) => extra.carrier).filter(Boolean)).map(([value]) => value);
  return {
    channels: namesChannels(name) ? values : [],
    carrierGhz: values.length > 0 ? carrierGhzOf(values[0], name) : undefined,
  };
}

/**
 * Reads a site file of any format into stations in a plane. Rejects with an InputError whose message
 * spells options in the given style. With `prefersSectors`, a file that has azimuths is read as if `sectors` were "file".
 */
export async function readSites(
  file: string,
  { prefersSectors = false, ...options }: SiteOptions & { readonly prefersSectors?: boolean } = {},
  style: OptionStyle = "library",
): Promise<Sites> {
  const source = new Source(file, options, style);
  checkOptions(source);
  const table = await readSiteTable(source, prefersSectors);
  const crs = await namedCrs(source, table);
  const rows = readSiteRows(source, table, crs);
  const { kept, columns } = rows;
  const plane = rows.onEarth
    ? await choosePlane(
        source,
        kept.map(({ place }) => place),
        crs,
      )
    : undefined;
  const points = kept.map((row) =>
    plane && rows.coordinates.kind === "degrees"
      ? project(plane.projection, row.place.x, row.place.y)
      : toMetres(row, plane, crs),
  );
  const stations = mergeRows(source, rows, points);
  const firsts = stations.map(({ members }) => kept[members[0]]);
  const lonLatOf = ({ x, y, reach }: Cluster, index: number): number[] => {
    if (plane && reach > 0) return roundedDegrees(plane.projection.toLonLat(x, y));
    const own = [firsts[index].place.x, firsts[index].place.y];
    return rows.coordinates.kind === "degrees" ? own : roundedDegrees(own);
  };
  const notesSoFar = source.notes.length;
  const labelled = stationsOf(source, table, columns, {
    ids: siteIds(source, table, columns, firsts),
    topology: buildTopology(source, stations, options.window && windowOf(options.window, plane, crs)),
    rows: stations.map(({ members }) => members.map((index) => kept[index])),
    lonLat: plane && Float64Array.from(stations.flatMap(lonLatOf)),
    projection: plane?.projection,
  });
  source.notes.splice(notesSoFar, 0, describeRows(source, rows, stations.length, labelled.ids.length));
  return {
    ...labelled,
    ...carrierOf(table, rows),
    doubts: source.doubts,
    projection: plane?.projection,
    crs: crs?.name,
    distortion: plane?.distortion,
    rows: rows.rows,
    filtered: rows.filtered,
    merged: kept.length - (source.options.sectors === "file" ? labelled.ids.length : stations.length),
    skipped: rows.skipped,
    notes: source.notes,
    warnings: source.warnings,
  };
}
