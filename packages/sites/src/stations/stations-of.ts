import { type Topology, withSectors } from "@chromacell/geometry";
import type { LabelColumns } from "../columns/label-columns.ts";
import { keyOf } from "../columns/row-filter.ts";
import { RADIAN } from "../plane/globe.ts";
import { readEquipment, readSignals } from "../sectors/read-equipment.ts";
import { noteUnusedColumns, sectorColumns } from "../sectors/sector-columns.ts";
import { sectorIds } from "../sectors/sector-ids.ts";
import { splitSectors } from "../sectors/split-sectors.ts";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import type { Projection, Sites } from "../types.ts";
import type { SiteRow } from "./site-row.ts";

/** The places that a file's rows merge into, each with the rows that it has. */
export interface Masts {
  readonly topology: Topology;
  readonly ids: readonly string[];
  readonly rows: readonly (readonly SiteRow[])[];
  readonly lonLat?: Float64Array;
  readonly projection?: Projection;
}

type Stations = Pick<
  Sites,
  | "topology"
  | "ids"
  | "names"
  | "lines"
  | "lonLat"
  | "aliases"
  | "pcis"
  | "hubs"
  | "sectors"
  | "referencePowerDbm"
  | "antennas"
>;

const FIRST_AZIMUTH = 30;

/** Each station's point, from its site's. */
const spread = (points: Float64Array, site: Int32Array): Float64Array =>
  new Float64Array(2 * site.length).map((_, at) => points[2 * site[at >> 1] + (at & 1)]);

/** The direction of true north at a site, in degrees clockwise from the plane's y axis. A grid's north differs. */
function northAt({ lonLat, projection }: Masts, site: number): number {
  if (!lonLat || !projection) return 0;
  const [lon, lat] = [lonLat[2 * site], Math.min(lonLat[2 * site + 1], 89.99)];
  const [[x0, y0], [x1, y1]] = [lat, lat + 1e-3].map((each) => projection.toPlane(lon, each));
  return Math.atan2(x1 - x0, y1 - y0) / RADIAN;
}

/** All that another table might call a station, beside its id. */
function aliasesOf(rows: readonly SiteRow[]): string[] {
  const names = rows.flatMap(({ extra: { id, name, cell, cellName, otherIds } }) => [
    id,
    name,
    cellName,
    ...[cell, ...otherIds].flatMap((own) => [own, id && own && `${id}-${own}`]),
  ]);
  return [...new Set(names)].filter(Boolean);
}

function labelsOf(
  columns: LabelColumns,
  rows: Masts["rows"],
  hasOwnNames: boolean,
): Pick<Stations, "names" | "lines" | "aliases" | "pcis" | "hubs"> {
  const name = hasOwnNames && columns.cellName !== undefined ? "cellName" : "name";
  return {
    names: columns[name] === undefined ? undefined : rows.map(([{ extra }]) => extra[name]),
    lines: rows.map((own) => own.map(({ line }) => line)),
    aliases: (station) => aliasesOf(rows[station]),
    pcis: (station) => rows[station].map(({ extra }) => extra.pci).filter(Boolean),
    ...(columns.hub !== undefined && {
      hubs: rows.map((own) => keyOf(own.find(({ extra }) => extra.hub)?.extra.hub ?? "")),
    }),
  };
}

function fileSectors(source: Source, table: Table, labels: LabelColumns, masts: Masts): Stations {
  const columns = sectorColumns(source, table);
  const sectors = splitSectors(source, table, columns, masts.rows);
  const site = Int32Array.from(sectors, (sector) => sector.site);
  const written = Float64Array.from(sectors, ({ azimuth }) => azimuth);
  const azimuth = written.map(
    (degrees, i) => (Math.round(100 * (degrees + northAt(masts, site[i]) + 360)) % 36_000) / 100,
  );
  const deployment = { site, azimuth, ...readEquipment(source, table, columns, sectors) };
  return {
    ids: sectorIds(source, table, labels, sectors, masts.ids),
    topology: { ...masts.topology, stations: spread(masts.topology.stations, site), deployment },
    lonLat: masts.lonLat && spread(masts.lonLat, site),
    sectors: { siteIds: masts.ids, azimuth: written },
    ...readSignals(source, table, columns, sectors),
    ...labelsOf(
      labels,
      sectors.map(({ rows }) => rows),
      true,
    ),
  };
}

function equalSectors(labels: LabelColumns, masts: Masts, count: number, firstAzimuth: number): Stations {
  const topology = withSectors(masts.topology, count, firstAzimuth);
  const site = Int32Array.from({ length: count * masts.ids.length }, (_, station) =>
    Math.floor(station / count),
  );
  const azimuth = Float64Array.from(
    site,
    (own, i) => ((topology.deployment?.azimuth[i] ?? 0) - northAt(masts, own) + 360) % 360,
  );
  return {
    ids: Array.from(site, (own, station) => `${masts.ids[own]}-${(station % count) + 1}`),
    topology,
    lonLat: masts.lonLat && spread(masts.lonLat, site),
    sectors: { siteIds: masts.ids, azimuth },
    ...labelsOf(
      labels,
      Array.from(site, (own) => masts.rows[own]),
      false,
    ),
  };
}

/** The stations on the masts: one each, the file's own sectors, or equal sectors. */
export function stationsOf(source: Source, table: Table, labels: LabelColumns, masts: Masts): Stations {
  const { sectors = 1, azimuth = FIRST_AZIMUTH } = source.options;
  if (sectors === "file") return fileSectors(source, table, labels, masts);
  noteUnusedColumns(source, table);
  if (sectors > 1) return equalSectors(labels, masts, sectors, azimuth);
  return {
    ids: masts.ids,
    topology: masts.topology,
    lonLat: masts.lonLat,
    ...labelsOf(labels, masts.rows, false),
  };
}
