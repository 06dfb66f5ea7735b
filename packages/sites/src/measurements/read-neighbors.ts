import type { Graph } from "@chromacell/geometry";
import { count, plural } from "@chromacell/text";
import { checkOptions } from "../check-options.ts";
import { columnsLike } from "../columns/column-names.ts";
import { describeColumn, findColumn, listColumns, referTo, valuesIn } from "../columns/find-column.ts";
import { labelOf } from "../columns/label-columns.ts";
import { numberReader } from "../columns/number-reader.ts";
import { checkWidth } from "../columns/row-reader.ts";
import { parseNumber } from "../coordinates/parse-number.ts";
import { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import { readTable } from "../table/read-table.ts";
import type { Table } from "../table/types.ts";
import type { NeighborFile, NeighborOptions, OptionStyle, Sites } from "../types.ts";
import { lineList, percent } from "../wording.ts";
import { StationFinder } from "./station-finder.ts";

// Each pattern is matched against the `joinedWords` of a column's name.
const CELL =
  /^(s|src|source|serving|server|from|local|origin)?(cell|sector|station|site)?(id|name|a|1)?$|^(源|本|主|服务)小区/;
const NEIGHBOR =
  /^((n|nbr|ngh|neighbou?r|target|tgt|t|to|dest|destination|adj|adjacent|voisine?|nachbar)(cell|sector|station|site)?(id|name)?|(cell|sector|station|site)?(b|2))$|^(邻|目标)/;
/** Names of the weight, the best first. Attempts say where users go, whether or not the handover then works. */
const WEIGHTS = [
  /^(weight|权重)$/,
  /att(empts?)?$|attempt|尝试|请求/,
  /^(ho|handovers?|count|samples|hocount|handovercount)$|次数/,
];

interface Columns {
  readonly ends: readonly [cell: number, neighbor: number];
  readonly weight?: number;
}

/** The two columns of ids: by their names, or else the only two that hold stations' ids. */
function endColumns(source: Source, table: Table, finder: StationFinder): Columns["ends"] {
  const matched = table.names.map((_, i) => shareOf(valuesIn(table, i), (id) => finder.peek(id) >= 0));
  const best = (pattern: RegExp): number | undefined =>
    columnsLike(table.names, pattern).sort((a, b) => matched[b] - matched[a])[0];
  const [cell, neighbor] = [best(CELL), best(NEIGHBOR)];
  if (cell !== undefined && neighbor !== undefined && cell !== neighbor) return [cell, neighbor];
  const holding = [...matched.keys()].filter((i) => matched[i] > 0.2);
  if (holding.length === 2 || (!table.headed && holding[1] === 1)) return [holding[0], holding[1]];
  throw source.error(
    `the columns of cells and their neighbours were not found. ${listColumns(table)} ` +
      `Name the cell, the neighbour and the weight, as in ${source.spell("columns", "cell,neighbor,weight")}.`,
  );
}

function weightColumn(source: Source, table: Table, ends: Columns["ends"]): number | undefined {
  const isNumber = (value: string): boolean => parseNumber(value, () => "point") >= 0;
  const numeric = [...table.names.keys()].filter(
    (i) => !ends.includes(i) && shareOf(valuesIn(table, i), isNumber) > 0.5,
  );
  const named = WEIGHTS.map((pattern) =>
    columnsLike(table.names, pattern).filter((i) => numeric.includes(i)),
  );
  const [first, second] = named.find((columns) => columns.length > 0) ?? numeric;
  if (second === undefined) return first;
  const example = [...ends, first].map((column) => referTo(table, column)).join(",");
  throw source.error(
    `${describeColumn(table, first)} and ${describeColumn(table, second)} could both be the weight. ` +
      `Choose one, as in ${source.spell("columns", example)}.`,
  );
}

function columnsOf(source: Source, table: Table, finder: StationFinder): Columns {
  const given = source.options.columns?.split(",");
  if (!given) {
    const ends = endColumns(source, table, finder);
    return { ends, weight: weightColumn(source, table, ends) };
  }
  if (given.length < 2 || given.length > 3)
    throw source.error(
      `${source.spell("columns")} names two or three columns: the cell, the neighbour and any weight.`,
    );
  const [cell, neighbor, weight] = given.map((name) =>
    findColumn(source, table, name, source.spell("columns")),
  );
  return { ends: [cell, neighbor], weight };
}

function graphOf(stations: number, weights: ReadonlyMap<number, number>): Graph {
  const keys = Float64Array.from(weights.keys()).sort();
  const pairs = new Int32Array(2 * keys.length).map((_, at) =>
    at % 2 === 0 ? Math.floor(keys[at >> 1] / stations) : keys[at >> 1] % stations,
  );
  return { stations, pairs, area: keys.map((key) => weights.get(key) ?? 0) };
}

/** Adds up the weight of each pair, in both directions, and reports the rows that give none. */
function sumPairs(
  source: Source,
  table: Table,
  { ends, weight }: Columns,
  finder: StationFinder,
  stations: number,
): Map<number, number> {
  const toNumber = weight === undefined ? undefined : numberReader(source, table, valuesIn(table, weight));
  const pairs = new Map<number, number>();
  const incomplete: number[] = [];
  let [total, lost, lostRows] = [0, 0, 0];
  table.each(({ line, cells }) => {
    checkWidth(source, table, { line, cells });
    const names = ends.map((column) => labelOf(cells[column]));
    const value = toNumber ? toNumber(cells[weight ?? 0] ?? "") : 1;
    if (names.includes("") || !(value >= 0 && value < 1e18)) return void incomplete.push(line);
    const [a, b] = names.map((name) => finder.find(name));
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
  const given = options.columns?.split(",").map((name) => name.trim());
  const source = new Source(file, options, style, {
    isHeader: (names) =>
      given?.every((name) => Number.isNaN(Number(name)) && names.includes(name)) ||
      [CELL, NEIGHBOR].every((pattern) => columnsLike(names, pattern).some((i) => finder.peek(names[i]) < 0)),
    isData: (cells) => cells.some((cell) => finder.peek(cell) >= 0 || /^\d[\d.,]*$/.test(cell)),
  });
  checkOptions(source);
  const table = await readTable(source);
  const columns = columnsOf(source, table, finder);
  const graph = graphOf(sites.ids.length, sumPairs(source, table, columns, finder, sites.ids.length));
  const [cell, neighbor] = columns.ends.map((column) => describeColumn(table, column));
  const weighted =
    columns.weight === undefined
      ? "each row counting once"
      : `weighted by ${describeColumn(table, columns.weight)}`;
  source.notes.push(
    `Neighbours are ${cell} and ${neighbor}, ${weighted}: ${plural(graph.area.length, "pair")} among ` +
      `${plural(new Set(graph.pairs).size, "station")} of ${count(sites.ids.length)}.`,
  );
  return { graph, notes: source.notes, warnings: source.warnings };
}
