import { didYouMean } from "@chromacell/text";
import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import type { Column } from "../types.ts";
import { quote, shortList } from "../wording.ts";
import { joinedWords } from "./column-names.ts";

/** The index of the column with this name: spelt exactly so, else but for case, accents and punctuation. */
export function indexOfName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name.trim().normalize());
  const key = joinedWords(name);
  return exact >= 0 || key === "" ? exact : names.findIndex((other) => joinedWords(other) === key);
}

export function listColumns(table: Table): string {
  if (table.headed) return `Its columns are ${shortList(table.names.map(quote), 30)}.`;
  const cells = table.sample[0].cells.map((cell, index) => `${index + 1} (${quote(cell)})`);
  return `It has no header, so its columns go by number: ${shortList(cells, 30)}.`;
}

/** The index of a column that the user named or numbered, in the option spelt `option`. */
export function findColumn(source: Source, table: Table, column: Column, option: string): number {
  const index = indexOfName(table.names, String(column));
  if (index >= 0) return index;
  if (Number.isInteger(Number(column)) && table.names[Number(column) - 1] !== undefined)
    return Number(column) - 1;
  const near = table.headed ? didYouMean(String(column), table.names) : undefined;
  const mend = near === undefined ? listColumns(table) : `Did you mean ${quote(near)}?`;
  throw source.error(`${option} names the column ${quote(String(column))}, which the file lacks. ${mend}`);
}

/** A column as an option would name it: by its name where that is its own, else by its number. */
export function referTo(table: Table, index: number): Column {
  const name = table.names[index];
  return table.headed && name !== "" && table.names.indexOf(name) === index ? name : index + 1;
}

export function describeColumn(table: Table, index: number): string {
  const column = referTo(table, index);
  return typeof column === "string" ? quote(column) : `column ${column}`;
}

/** The sample's non-empty values in a column. */
export function valuesIn(table: Table, index: number): string[] {
  return table.sample.map(({ cells }) => cells[index] ?? "").filter((value) => value !== "");
}
