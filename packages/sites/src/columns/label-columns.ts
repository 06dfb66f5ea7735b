import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { anyOf, axisOfName, wordsOf } from "./column-names.ts";
import { findColumn, indexOfName, valuesIn } from "./find-column.ts";

const isSite =
  anyOf(`site station support tower mast bts bs enodeb enb gnodeb gnb standort sitio emplazamiento estación
  estação sito stazione stacji stacja locatie`);
const isId = anyOf(
  "id code no nr num number numéro nummer ref key codigo codice kennung identifiant identifier",
);
const isJoinedId = anyOf("siteid sitecode siteno stationid towerid idstacji standortnummer");
const isName = anyOf("name nom nombre nome naam nazwa navn namn bezeichnung label sitename название");
const isOperator = anyOf(`operator opérateur operador operadora operatore betreiber netzbetreiber operatora
  exploitant licensee provider company mno plmn mnc оператор`);
const isZone = anyOf("zone utmzone zoneutm mgazone gridzone zona zonautm huso husoutm fuso fuseau");

/** The columns that say what a row is. */
export interface LabelColumns {
  readonly id?: number;
  readonly name?: number;
  /** Those whose values together name the operator. */
  readonly operator: readonly number[];
  /** What may be the UTM zone of x and y. */
  readonly zone?: number;
  readonly isOpenCellId: boolean;
}

/** The first column to pass the first test that any passes. */
function firstNamed(table: Table, tests: readonly ((words: string[]) => boolean)[]): number | undefined {
  const names = table.names.map((name) => (axisOfName(name) ? [] : wordsOf(name)));
  return tests.map((test) => names.findIndex((words) => words.length > 0 && test(words))).find((i) => i >= 0);
}

/** A carrier is an operator in America, unless figures show it to be a frequency. */
function carrierColumn(table: Table): number | undefined {
  const column = indexOfName(table.names, "carrier");
  return column >= 0 && !valuesIn(table, column).some((value) => /\d/.test(value)) ? column : undefined;
}

export function labelColumns(source: Source, table: Table): LabelColumns {
  const { idColumn } = source.options;
  const only = (test: (word: string) => boolean) => (words: string[]) => test(words.join(""));
  const id =
    idColumn === undefined
      ? firstNamed(table, [
          only((word) => word === "id"),
          only(isJoinedId),
          (words) => words.length === 2 && words.some(isSite) && words.some(isId),
          only(isSite),
          only((word) => word === "code"),
        ])
      : findColumn(source, table, idColumn, source.spell("idColumn"));
  const name = firstNamed(table, [only(isName), (words) => words.some(isName) && words.some(isSite)]);
  const [mcc, net, mnc, samples] = ["mcc", "net", "mnc", "samples"].map((each) =>
    indexOfName(table.names, each),
  );
  const network = mcc >= 0 && Math.max(net, mnc) >= 0 ? [mcc, Math.max(net, mnc)] : undefined;
  const operator =
    firstNamed(table, [only(isOperator), (words) => words.some(isOperator)]) ?? carrierColumn(table);
  return {
    id,
    name,
    operator: network ?? (operator === undefined ? [] : [operator]),
    zone: firstNamed(table, [only(isZone)]),
    isOpenCellId: network !== undefined && samples >= 0,
  };
}
