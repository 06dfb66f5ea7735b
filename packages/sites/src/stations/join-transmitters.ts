import { plural } from "@chromacell/text";
import { describeColumn, listColumns, valuesIn } from "../columns/find-column.ts";
import { hasMeaning } from "../columns/known-names.ts";
import { labelColumns } from "../columns/label-columns.ts";
import { keyOf } from "../columns/row-filter.ts";
import { Source, type TableKind } from "../source.ts";
import { shareOf } from "../statistics.ts";
import { findHeader } from "../table/find-header.ts";
import { mapRows } from "../table/map-rows.ts";
import { readTable } from "../table/read-table.ts";
import type { Table } from "../table/types.ts";
import { quote, shortList } from "../wording.ts";

// Planning tools keep the sites, with their positions, apart from the transmitters, which name their sites.

const namesAzimuths = (names: readonly string[]): boolean =>
  names.some((name) => hasMeaning(name, "azimuth"));

const TRANSMITTERS: TableKind = {
  isHeader: namesAzimuths,
  isData: (cells) => cells.some((cell) => /^\d[\d.,]*$/.test(cell)),
};

/** The table of transmitters that the options name, or else the one other sheet of the workbook that has azimuths. */
async function readTransmitters(source: Source, sites: Table): Promise<[Source, Table] | undefined> {
  const { transmitters, transmittersSheet: sheet, encoding } = source.options;
  const own = new Source(transmitters ?? source.file, { sheet, encoding }, source.style, TRANSMITTERS);
  own.spelling = { sheet: "transmittersSheet" };
  if ((transmitters ?? sheet) !== undefined) return [own, await readTable(own)];
  if (namesAzimuths(sites.names)) return undefined;
  const sheets = (sites.otherSheets ?? []).filter(({ sample }) =>
    sample.slice(0, 20).some(({ cells }) => namesAzimuths(cells)),
  );
  if (sheets.length > 1)
    throw source.error(
      `${sheets.map(({ format }) => format).join(" and ")} could each hold the transmitters. Choose one with ${source.spell("transmittersSheet")}.`,
    );
  return sheets.length === 1 ? [own, findHeader(own, sheets[0])] : undefined;
}

/** Each site's row by its value in a column. A value that several rows have names none of them. */
function rowsByKey(sites: Table, column: number): Map<string, readonly string[] | undefined> {
  const rows = new Map<string, readonly string[] | undefined>();
  sites.each(({ cells }) => {
    const key = keyOf(cells[column] ?? "");
    const isRepeat = rows.has(key) && rows.get(key)?.join() !== cells.join();
    rows.set(key, isRepeat || key === "" ? undefined : cells);
  });
  return rows;
}

/** A row for each transmitter, with its site's columns after its own. With no table of transmitters, the sites. */
export async function joinTransmitters(source: Source, sites: Table): Promise<Table> {
  const found = await readTransmitters(source, sites);
  if (!found) return sites;
  const [own, table] = found;
  const [siteKeys, references] = [sites, table].map((each) => {
    const { id, name } = labelColumns(own, each);
    return [id, name].filter((column) => column !== undefined);
  });
  // Only a column that is named for the site may point to it, since sectors are often numbered as sites are.
  const named = [...table.names.keys()].filter((i) => /site|station|node|站/i.test(table.names[i]));
  const [best] = [...new Set([...siteKeys, 0])]
    .flatMap((key) => {
      const rows = rowsByKey(sites, key);
      return [...named, ...references].map((column) => ({
        key,
        column,
        rows,
        share: shareOf(valuesIn(table, column), (value) => rows.get(keyOf(value)) !== undefined),
      }));
    })
    .sort((a, b) => b.share - a.share);
  if (!best?.share)
    throw own.error(
      `no column of the transmitters names the sites. ${listColumns(table)} Head one "site", and fill it with the sites' ids or names.`,
    );
  const siteOf = (cells: readonly string[]): readonly string[] | undefined =>
    best.rows.get(keyOf(cells[best.column] ?? ""));
  const unknown = new Set<string>();
  table.each(({ cells }) => siteOf(cells) ?? unknown.add(quote(cells[best.column] ?? "")));
  source.notes.push(
    ...own.notes.map((note) => `Transmitters: ${note}`),
    `Each transmitter's ${describeColumn(table, best.column)} names its site's ${describeColumn(sites, best.key)}. ` +
      `From here on, ${table.unit}s are those of the transmitters.`,
  );
  source.warnings.push(...own.warnings);
  if (unknown.size > 0)
    source.warnings.push(
      `The transmitters name ${plural(unknown.size, "site")} that the table of sites lacks, or has twice: ${shortList([...unknown])}.`,
    );
  const joined = mapRows(table, [...table.names, ...sites.names], (cells) => [
    [...cells, ...sites.names.map((_, column) => siteOf(cells)?.[column] ?? "")],
  ]);
  const { crs, geometryColumn } = sites;
  return {
    ...joined,
    crs,
    geometryColumn: geometryColumn === undefined ? undefined : table.names.length + geometryColumn,
  };
}
