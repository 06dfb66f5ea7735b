import { plural } from "@chromacell/text";
import { describeColumn } from "../columns/find-column.ts";
import type { Source } from "../source.ts";
import type { SiteRow } from "../stations/site-row.ts";
import type { Table } from "../table/types.ts";
import { lineList, quote } from "../wording.ts";
import { AZIMUTH, BEAMWIDTH, quantityReader } from "./quantities.ts";
import type { SectorColumns } from "./sector-columns.ts";

/** The rows of one site and azimuth, which are one station. */
export interface Sector {
  readonly site: number;
  /** Degrees clockwise from true north, from 0 up to 360. It is NaN for an omnidirectional station. */
  readonly azimuth: number;
  readonly rows: readonly SiteRow[];
}

export const cellsOf = (row: SiteRow): readonly string[] => row.extra.cells ?? [];

/**
 * A site's azimuths as directions. Sheets write 360 for an omnidirectional cell, but beside other sectors, none
 * of them at 0, it is north. A site with nothing but 0 has had its azimuths left out.
 */
function directionsOf(written: readonly number[]): number[] {
  const hasOthers = written.some((azimuth) => azimuth % 360 !== 0 && !Number.isNaN(azimuth));
  const isNorth360 = hasOthers && !written.includes(0);
  return written.map((azimuth) => {
    if (azimuth === 360) return isNorth360 ? 0 : Number.NaN;
    if (azimuth === 0) return hasOthers ? 0 : Number.NaN;
    return azimuth < 0 ? azimuth + 360 : azimuth;
  });
}

/** Splits each site's rows into stations, in the order of their first rows. */
export function splitSectors(
  source: Source,
  table: Table,
  columns: SectorColumns,
  sites: readonly (readonly SiteRow[])[],
): Sector[] {
  const column = columns.azimuth;
  if (column === undefined) return sites.map((rows, site) => ({ site, azimuth: Number.NaN, rows }));
  const read = quantityReader(source, table, column, AZIMUTH);
  const width =
    columns.beamwidth === undefined ? undefined : quantityReader(source, table, columns.beamwidth, BEAMWIDTH);
  const absurd: SiteRow[] = [];
  const unaimed: SiteRow[] = [];
  const azimuthOf = (row: SiteRow): number => {
    const cells = cellsOf(row);
    if (/^(omni|全向|nd$)/i.test(cells[column] ?? "") || (width?.(cells) ?? 0) > 180) return Number.NaN;
    const azimuth = read(cells);
    if (Number.isNaN(azimuth)) absurd.push(row);
    return azimuth ?? Number.NaN;
  };
  const sectors = sites.flatMap((rows, site) => {
    const written = rows.map(azimuthOf);
    const directions = directionsOf(written);
    const zero = rows.find((_, i) => written[i] === 0 && Number.isNaN(directions[i]));
    if (zero) unaimed.push(zero);
    const groups = new Map<number, SiteRow[]>(directions.map((azimuth) => [azimuth, []]));
    for (const [i, row] of rows.entries()) groups.get(directions[i])?.push(row);
    return [...groups].map(([azimuth, own]) => ({ site, azimuth, rows: own }));
  });

  const omni = sectors.filter(({ azimuth }) => Number.isNaN(azimuth)).length;
  const lines = (rows: readonly SiteRow[]): string =>
    lineList(
      table.unit,
      rows.map(({ line }) => line),
    );
  source.notes.push(
    `Azimuths are from ${describeColumn(table, column)}.${omni > 0 ? ` Omnidirectional: ${plural(omni, "station")}.` : ""}`,
  );
  if (absurd.length > 0)
    source.warnings.push(
      `The azimuth is absurd in ${plural(absurd.length, "row")}, such as ${quote(cellsOf(absurd[0])[column])} (${lines(absurd)}). ` +
        "An omnidirectional antenna stands in.",
    );
  if (unaimed.length > 0)
    source.warnings.push(
      `Every azimuth is 0 at ${plural(unaimed.length, "site")} (${lines(unaimed)}), which usually means that none is known. ` +
        "One omnidirectional station stands in at each. For a lone sector that does face north, write 0.1.",
    );
  return sectors;
}
