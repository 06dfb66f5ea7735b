import { columnsLike, joinedWords } from "../columns/column-names.ts";
import { describeColumn, findColumn, listColumns, referTo, valuesIn } from "../columns/find-column.ts";
import { parseNumber } from "../coordinates/parse-number.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { shortList } from "../wording.ts";
import { bestIdColumns, type IdColumns, idColumnsAt, namesIds, namesPcis } from "./id-columns.ts";
import type { StationFinder } from "./station-finder.ts";

// Each pattern is matched against the `joinedWords` of a column's name. These say which end of a relation it names.
const OF_CELL = [/^(source|src|serving|server|from|local|origin|源|本|主|服务)/, /^s/, /[a1]$/, /^/];
const OF_NEIGHBOR = [
  /^(neighbou?r|nbr|ngh|target|tgt|destination|dest|adjacent|adj|voisine?|nachbar|邻区?|目标)/,
  /^to/,
  /^[nt]/,
  /[b2]$/,
];

/** Names of the weight, the best first. Attempts say where users go, whether or not the handover then works. */
const WEIGHTS = [
  /^(weight|权重)$/,
  /att(empts?)?$|attempt|尝试|请求/,
  /^((num|number|no)(of)?|total)?(ho|hos|handovers?|samples)(count)?$|^(count|n|anzahl|nombre)$|次数/,
  /succ(ess(es)?)?(count)?$/,
];

/** Numbers that relations often have beside them, and that nobody takes for a weight. */
const NO_WEIGHT = /rank|prio|dist|arfcn|pci|offset|cio|rate|ratio|id$|lat|lon|date|time/;

export interface NeighborColumns {
  readonly ends: readonly [cell: IdColumns, neighbor: IdColumns];
  readonly weight?: number;
}

/** The columns that may name one end, each with its name less the word that says which. */
function stemsOf(names: readonly string[], marks: readonly RegExp[]): Map<number, string> {
  const stems = names.map(joinedWords).flatMap((key, column) => {
    const stem = marks
      .flatMap((mark) => (key !== "" && mark.test(key) ? key.replace(mark, "") : []))
      .find(namesIds);
    return stem === undefined ? [] : [[column, stem] as const];
  });
  return new Map(stems);
}

function stemsOfEnds(names: readonly string[]): Map<number, string>[] {
  const neighbor = stemsOf(names, OF_NEIGHBOR);
  const cell = [...stemsOf(names, OF_CELL)].filter(([column]) => !neighbor.has(column));
  return [new Map(cell), neighbor];
}

export function isNeighborHeader(names: readonly string[], finder: StationFinder): boolean {
  return stemsOfEnds(names).every((stems) => [...stems.keys()].some((i) => finder.peek(names[i]) < 0));
}

/** The columns of both ends: by their names, or else the only two that hold stations' ids. */
export function endColumns(
  source: Source,
  table: Table,
  finder: StationFinder,
  mend = `Name the cell, the neighbour and the weight, as in ${source.spell("columns", "cell,neighbor,weight")}.`,
): NeighborColumns["ends"] {
  const [cell, neighbor] = stemsOfEnds(table.names).map((stems) => bestIdColumns(table, finder, stems));
  if (cell && neighbor) return [cell, neighbor];
  const holding = table.names
    .map((_, i) => idColumnsAt(table, finder, [i], false))
    .filter(({ share }) => share > 0.2);
  if (holding.length === 2 || (!table.headed && holding[1]?.columns[0] === 1))
    return [holding[0], holding[1]];
  throw source.error(
    `the columns of cells and their neighbours were not found. ${listColumns(table)} ${mend}`,
  );
}

/** Only a known name is a weight: by a rank or a distance, the worst neighbour would count most. */
function weightColumn(source: Source, table: Table, ends: NeighborColumns["ends"]): number | undefined {
  const isNumber = (value: string): boolean => parseNumber(value, () => "point") >= 0;
  const numeric = [...table.names.keys()].filter(
    (i) => !ends.some(({ columns }) => columns.includes(i)) && shareOf(valuesIn(table, i), isNumber) > 0.5,
  );
  const option = (weight: number): string => {
    const own = [...ends.map(({ columns }) => columns), [weight]];
    return source.spell("columns", own.map((each) => each.map((i) => referTo(table, i)).join("+")).join());
  };
  const named = WEIGHTS.map((pattern) =>
    columnsLike(table.names, pattern).filter((i) => numeric.includes(i)),
  );
  const [first, second] = named.find((columns) => columns.length > 0) ?? [];
  if (second !== undefined)
    throw source.error(
      `${describeColumn(table, first)} and ${describeColumn(table, second)} could both be the weight. Choose one, as in ${option(first)}.`,
    );
  const unknown = numeric.filter((column) => !NO_WEIGHT.test(joinedWords(table.names[column])));
  if (first === undefined && unknown.length > 0)
    source.warnings.push(
      `Each row of neighbours counts once, and ${shortList(unknown.map((i) => describeColumn(table, i)))} went unused. ` +
        `To weigh by one, give ${option(unknown[0])}.`,
    );
  return first;
}

export function neighborColumns(source: Source, table: Table, finder: StationFinder): NeighborColumns {
  const given = source.options.columns?.split(",");
  if (!given) {
    const ends = endColumns(source, table, finder);
    return { ends, weight: weightColumn(source, table, ends) };
  }
  if (given.length < 2 || given.length > 3)
    throw source.error(
      `${source.spell("columns")} names two or three columns: the cell, the neighbour and any weight.`,
    );
  const find = (name: string): number => findColumn(source, table, name, source.spell("columns"));
  const [cell, neighbor] = [OF_CELL, OF_NEIGHBOR].map((marks, end) => {
    const columns = (table.names.includes(given[end]) ? [given[end]] : given[end].split("+")).map(find);
    return idColumnsAt(table, finder, columns, namesPcis(stemsOf(table.names, marks).get(columns[0]) ?? ""));
  });
  return { ends: [cell, neighbor], weight: given.length === 3 ? find(given[2]) : undefined };
}
