import { graphOfWeights } from "@chromacell/geometry";
import { count, plural } from "@chromacell/text";
import { checkOptions } from "../check-options.ts";
import { describeColumn, valuesIn } from "../columns/find-column.ts";
import { numberReader } from "../columns/number-reader.ts";
import { checkWidth } from "../columns/row-reader.ts";
import { Source } from "../source.ts";
import { readTable } from "../table/read-table.ts";
import type { Table } from "../table/types.ts";
import type { NeighborFile, NeighborOptions, OptionStyle, Sites } from "../types.ts";
import { lineList, percent } from "../wording.ts";
import { isNeighborHeader, type NeighborColumns, neighborColumns } from "./neighbor-columns.ts";
import { StationFinder } from "./station-finder.ts";

/** Adds up the weight of each pair, in both directions, and reports the rows that give none. */
function sumPairs(
  source: Source,
  table: Table,
  { ends, weight }: NeighborColumns,
  finder: StationFinder,
  stations: number,
): Map<number, number> {
  const toNumber = weight === undefined ? undefined : numberReader(source, table, valuesIn(table, weight));
  const pairs = new Map<number, number>();
  const incomplete: number[] = [];
  let [total, lost, lostRows] = [0, 0, 0];
  table.each(({ line, cells }) => {
    checkWidth(source, table, { line, cells });
    const names = ends.map((end) => end.nameIn(cells));
    const value = toNumber ? toNumber(cells[weight ?? 0] ?? "") : 1;
    if (names.includes("") || !(value >= 0 && value < 1e18)) return void incomplete.push(line);
    const a = ends[0].find(cells);
    const b = ends[1].find(cells, a < 0 ? undefined : finder.placeOf(a));
    total += value;
    if (a < 0 || b < 0) {
      lost += value;
      lostRows++;
    } else if (a !== b && value > 0) {
      const key = Math.min(a, b) * stations + Math.max(a, b);
      pairs.set(key, (pairs.get(key) ?? 0) + value);
    }
  });
  if (pairs.size === 0)
    throw finder.noMatch(source, "no row joins two stations of the site file with a weight above 0");
  if (incomplete.length > 0)
    source.warnings.push(
      `Skipped in the table of neighbours: ${plural(incomplete.length, "row")} with no cell, no neighbour or no weight of 0 or more ` +
        `(${lineList(table.unit, incomplete)}).`,
    );
  if (lostRows > 0)
    source.warnings.push(
      `Left out of the table of neighbours: ${plural(lostRows, "row")} with ${percent(lost / total)} of the weight, for ${finder.describeUnknown()}.`,
    );
  return pairs;
}

/** A table of cells and their neighbours, whose header is known by their ids. */
export async function openNeighbors(
  file: string,
  finder: StationFinder,
  options: NeighborOptions,
  style: OptionStyle,
): Promise<[Source, Table]> {
  const given = options.columns?.split(/[,+]/).map((name) => name.trim());
  const source = new Source(file, options, style, {
    isHeader: (names) =>
      given?.every((name) => Number.isNaN(Number(name)) && names.includes(name)) ||
      isNeighborHeader(names, finder),
    isData: (cells) => cells.some((cell) => finder.peek(cell) >= 0 || /^\d[\d.,]*$/.test(cell)),
  });
  checkOptions(source);
  return [source, await readTable(source)];
}

/**
 * Reads a table of cell, neighbour and weight, such as handover counts, into a graph of the site file's stations.
 * Rejects with an InputError whose message spells options in the given style.
 */
export async function readNeighbors(
  file: string,
  sites: Sites,
  options: NeighborOptions = {},
  style: OptionStyle = "library",
): Promise<NeighborFile> {
  const finder = new StationFinder(sites);
  const [source, table] = await openNeighbors(file, finder, options, style);
  const columns = neighborColumns(source, table, finder);
  const graph = graphOfWeights(sites.ids.length, sumPairs(source, table, columns, finder, sites.ids.length));
  const [cell, neighbor] = columns.ends.map(({ description }) => description);
  const weighted =
    columns.weight === undefined
      ? "each row counting once"
      : `weighted by ${describeColumn(table, columns.weight)}`;
  source.notes.push(
    `Cells are ${cell}, and their neighbours are ${neighbor}, ${weighted}: ${plural(graph.area.length, "pair")} among ` +
      `${plural(new Set(graph.pairs).size, "station")} of ${count(sites.ids.length)}.`,
  );
  return { graph, notes: source.notes, warnings: source.warnings };
}
