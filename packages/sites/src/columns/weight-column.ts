import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { anyOf, wordsOf } from "./column-names.ts";
import { describeColumn, findColumn, indexOfName, referTo } from "./find-column.ts";

const isWeight =
  anyOf(`weight weights w demand traffic load users subscribers population pop inhabitants people
  count erlang erlangs gewicht nachfrage einwohner bevölkerung poids demande trafic habitants peso demanda tráfico
  población popolazione waga volume payload offered served carried`);

/** A lone w is a weight; beside another word it is more likely watts or west. */
const namesAmount = (name: string): boolean =>
  wordsOf(name).some((word, _, all) => isWeight(word) && (word !== "w" || all.length === 1)) ||
  /流量|话务量|用户数/.test(name);

/** A cell's share of busy resources follows its traffic, and serves where no volume is given. */
const namesUtilization = (name: string): boolean => /utili[sz]ation|prb|利用率/i.test(name);

export const isOfUplink = (name: string): boolean =>
  wordsOf(name).some((word) => /^(ul|uplink)$|上行/.test(word));

export const namesWeight = (name: string): boolean => namesAmount(name) || namesUtilization(name);

/** The column of a demand file's weights; undefined when each row is one user. */
export function weightColumn(source: Source, table: Table): number | undefined {
  const given = source.options.weightColumn;
  if (given === "none") return undefined;
  if (given !== undefined) return findColumn(source, table, given, source.spell("weightColumn"));
  if (indexOfName(table.names, "weight") >= 0) return indexOfName(table.names, "weight");
  const downlink = [...table.names.keys()].filter((column) => !isOfUplink(table.names[column]));
  const named = [namesAmount, namesUtilization].map((test) =>
    downlink.filter((column) => test(table.names[column])),
  );
  const [first, second] = named.find((columns) => columns.length > 0) ?? [];
  if (second === undefined) return first;
  throw source.error(
    `${describeColumn(table, first)} and ${describeColumn(table, second)} could both be the weight. ` +
      `Choose one, as in ${source.spell("weightColumn", referTo(table, first))}.`,
  );
}
