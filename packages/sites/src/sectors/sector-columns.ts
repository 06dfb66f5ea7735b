import { describeColumn, listColumns, valuesIn } from "../columns/find-column.ts";
import { columnsWithMeaning } from "../columns/known-names.ts";
import { givenColumn } from "../columns/label-columns.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { splitUnit } from "./quantities.ts";

const MEANINGS = [
  "azimuth",
  "height",
  "tilt",
  "electricalTilt",
  "mechanicalTilt",
  "power",
  "gain",
  "beamwidth",
  "referencePower",
] as const;

/** The columns that describe an antenna. */
export type SectorColumns = { readonly [Meaning in (typeof MEANINGS)[number]]?: number };

/** The first column with the meaning's name and mostly numbers: a "direction" may also be up or down. */
function namedColumn(table: Table, meaning: (typeof MEANINGS)[number]): number | undefined {
  const isNumber = (value: string): boolean => !Number.isNaN(splitUnit(value)[0]);
  return columnsWithMeaning(table, meaning).find((column) => {
    const values = valuesIn(table, column);
    return values.length === 0 || shareOf(values, isNumber) > 0.2;
  });
}

export function hasAzimuths(table: Table): boolean {
  const column = namedColumn(table, "azimuth");
  return column !== undefined && valuesIn(table, column).length > 0;
}

export function sectorColumns(source: Source, table: Table): SectorColumns {
  const { options } = source;
  const hasParts = (options.electricalTiltColumn ?? options.mechanicalTiltColumn) !== undefined;
  const entries = MEANINGS.map((meaning) => {
    const given = options[`${meaning}Column`];
    if (given !== undefined)
      return [meaning, given === "none" ? undefined : givenColumn(source, table, `${meaning}Column`)];
    // What the user says of the tilt, in either form, overrules what the header has in the other.
    const isOverruled =
      meaning === "tilt" ? hasParts : meaning.endsWith("Tilt") && options.tiltColumn !== undefined;
    return [meaning, isOverruled ? undefined : namedColumn(table, meaning)];
  });
  const columns: SectorColumns = Object.fromEntries(entries);
  if (columns.azimuth === undefined && options.azimuthColumn !== "none")
    throw source.error(
      `no azimuths found, which ${source.spell("sectors", "file")} needs. ${listColumns(table)} Name them with ` +
        `${source.spell("azimuthColumn")}, give every site three sectors with ${source.spell("sectors", 3)}, ` +
        `or keep the stations omnidirectional with ${source.spell("azimuthColumn", "none")}.`,
    );
  return columns;
}

/** Says which columns describe the antennas, where the sites are planned without them. */
export function noteUnusedColumns(source: Source, table: Table): void {
  const unused = MEANINGS.flatMap((meaning) => namedColumn(table, meaning) ?? []);
  if (unused.length > 0)
    source.notes.push(
      `Not used: ${unused.map((column) => describeColumn(table, column)).join(", ")}. ` +
        `To plan each sector with its own antenna, use ${source.spell("sectors", "file")}.`,
    );
}
