import { wordsOf } from "../columns/column-names.ts";
import { describeColumn, findColumn, valuesIn } from "../columns/find-column.ts";
import { columnsWithMeaning, hasMeaning } from "../columns/known-names.ts";
import { labelOf } from "../columns/label-columns.ts";
import type { Source } from "../source.ts";
import { mapRows } from "../table/map-rows.ts";
import type { Table } from "../table/types.ts";

// Some sheets have a row for each site, with its sectors side by side: in numbered columns, or as lists in one.

/** Gives a row for each of a row's sectors, with the sector's label in a last column. */
type Splitter = Pick<Table, "names"> & {
  readonly where: string;
  split(cells: readonly string[]): (readonly string[])[];
};

const SECTOR_LABEL = /^([1-9]|[a-f]|alpha|beta|gamma)$/;

/** "Azimuth 2" and "Sector 2 Azimuth (°)" are the azimuth of the sector 2. */
function partOfSector(name: string): { label: string; stem: string } | undefined {
  const words = wordsOf(name);
  const at = words.findLastIndex((word) => SECTOR_LABEL.test(word));
  const stem = words.filter((word, i) => i !== at && !/^(s|sec|sector)$/.test(word)).join(" ");
  return at < 0 ? undefined : { label: words[at].toUpperCase(), stem };
}

function byColumns({ names }: Table): Splitter | undefined {
  const parts = names.map(partOfSector);
  const azimuths = [...parts.keys()].filter((i) => parts[i] && hasMeaning(parts[i].stem, "azimuth"));
  const labels = azimuths.map((i) => parts[i]?.label ?? "");
  if (new Set(labels).size < 2) return undefined;
  // Per column and label, the column that holds that sector's value, or -1.
  const siblings = parts.map((part) =>
    labels.map((label) => parts.findIndex((other) => other?.stem === part?.stem && other?.label === label)),
  );
  const isOfSectors = (column: number): boolean => siblings[column].filter((i) => i >= 0).length > 1;
  const isFirst = (column: number): boolean => siblings[column].find((i) => i >= 0) === column;
  return {
    where: `the ${labels.length} numbered columns of azimuths`,
    // Columns keep their numbers: the first of a family holds each sector's value, and the others are left empty.
    names: names.map((name, i) => (!isOfSectors(i) ? name : isFirst(i) ? (parts[i]?.stem ?? "") : "")),
    split(cells) {
      const present = [...labels.keys()].filter((sector) => labelOf(cells[azimuths[sector]]) !== "");
      return (present.length > 0 ? present : [0]).map((sector) => [
        ...cells.map((cell, i) =>
          !isOfSectors(i) ? cell : isFirst(i) ? (cells[siblings[i][sector]] ?? "") : "",
        ),
        labels[sector],
      ]);
    },
  };
}

function byLists(source: Source, table: Table): Splitter | undefined {
  const { azimuthColumn } = source.options;
  const column =
    azimuthColumn === undefined
      ? columnsWithMeaning(table, "azimuth")[0]
      : findColumn(source, table, azimuthColumn, source.spell("azimuthColumn"));
  if (column === undefined) return undefined;
  const values = valuesIn(table, column);
  // One comma with no space after it is a decimal mark, unless other values show that commas separate.
  const commas = values.some((value) => /\d,\d+,\d|\d, \d/.test(value));
  const separator = commas ? /\s*[,/;|、，]\s*/ : /\s*[/;|、，]\s*|(?<=[\d°])[\s-]+(?=\d)/;
  if (!values.some((value) => /\d/.test(value.split(separator)[1] ?? ""))) return undefined;
  const isListed = table.names.map((name, i) => i === column || hasMeaning(name, ...LISTED));
  return {
    where: `the lists in ${describeColumn(table, column)}`,
    names: table.names,
    split(cells) {
      const sectors = (labelOf(cells[column]) || "").split(separator).length;
      const lists = cells.map((cell, i) => (isListed[i] ? cell.split(separator) : []));
      return Array.from({ length: sectors }, (_, sector) => [
        ...cells.map((cell, i) => (lists[i].length === sectors ? lists[i][sector] : cell)),
        String(sector + 1),
      ]);
    },
  };
}

/** What may be a list beside a list of azimuths. */
const LISTED = [
  "height",
  "tilt",
  "electricalTilt",
  "mechanicalTilt",
  "power",
  "gain",
  "beamwidth",
  "pci",
] as const;

/** The table with a row for each sector. One that has that already is returned as it is. */
export function rowPerSector(source: Source, table: Table): Table {
  const { azimuthColumn } = source.options;
  if (azimuthColumn === "none") return table;
  const splitter = (azimuthColumn === undefined ? byColumns(table) : undefined) ?? byLists(source, table);
  if (!splitter) return table;
  source.notes.push(`Each sector in ${splitter.where} counts as a row.`);
  return mapRows(table, [...splitter.names, "sector"], splitter.split);
}
