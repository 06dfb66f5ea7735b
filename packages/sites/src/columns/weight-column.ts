import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { anyOf, wordsOf } from "./column-names.ts";
import { describeColumn, findColumn, indexOfName, referTo } from "./find-column.ts";

const isWeight =
  anyOf(`weight weights w demand traffic load users subscribers population pop inhabitants people
  count erlang erlangs gewicht nachfrage einwohner bevölkerung poids demande trafic habitants peso demanda tráfico
  población popolazione waga`);

/** The column of a demand file's weights; undefined when each row is one user. */
export function weightColumn(source: Source, table: Table): number | undefined {
  const given = source.options.weightColumn;
  if (given === "none") return undefined;
  if (given !== undefined) return findColumn(source, table, given, source.spell("weightColumn"));
  if (indexOfName(table.names, "weight") >= 0) return indexOfName(table.names, "weight");
  // A lone w is a weight; beside another word it is more likely watts or west.
  const names = table.names.map((name) =>
    wordsOf(name).filter((word, _, all) => word !== "w" || all.length === 1),
  );
  const [first, second] = [...names.keys()].filter((column) => names[column].some(isWeight));
  if (second === undefined) return first;
  throw source.error(
    `${describeColumn(table, first)} and ${describeColumn(table, second)} could both be the weight. ` +
      `Choose one, as in ${source.spell("weightColumn", referTo(table, first))}.`,
  );
}
