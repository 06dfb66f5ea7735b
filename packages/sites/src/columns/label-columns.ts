import type { Source } from "../source.ts";
import type { Table } from "../table/types.ts";
import { anyOf, axisOfName, joinedWords, wordsOf } from "./column-names.ts";
import { findColumn, indexOfName, valuesIn } from "./find-column.ts";
import { columnsWithMeaning } from "./known-names.ts";

const isSite =
  anyOf(`site station support tower mast bts bs enodeb enb gnodeb gnb standort sitio emplazamiento estación
  estação sito stazione stacji stacja locatie`);
const isId = anyOf(
  "id code no nr num number numéro nummer ref key codigo codice kennung identifiant identifier",
);
const isJoinedId = anyOf("siteid sitecode siteno stationid towerid idstacji standortnummer");
const isName = anyOf("name nom nombre nome naam nazwa navn namn bezeichnung label sitename название");
const isOperator =
  anyOf(`operator operators opérateur opérateurs operador operadores operadora operadoras operatore
  betreiber netzbetreiber operatora exploitant licensee provider company mno plmn mnc beneficiario entidade оператор 运营商`);
const isZone = anyOf("zone utmzone zoneutm mgazone gridzone zona zonautm huso husoutm fuso fuseau");
const isIndoorWord = anyOf(
  "indoor indoors inbuilding ibs ibc das intérieur interior innen 室分 室内 室内分布 室内站",
);
const OFF_AIR =
  /^(planned|plan|proposed|candidate|inactive|deactivated|disabled|decommissioned|dismantled|locked|offair|offline|notactive|notonair|underconstruction|geplant|projet|projetapprouve|规划|未开通|退网|去激活)$/;
const isNo = anyOf("0 n no false non nein faux falsch 否");
const isYes = anyOf("1 y yes true x ja oui si 是");

/** The columns that say what a row is. */
export interface LabelColumns {
  /** The site's id and name. */
  readonly id?: number;
  readonly name?: number;
  /** The cell's or sector's id and name. */
  readonly cell?: number;
  readonly cellName?: number;
  /** Any further columns of cells' ids, by which other tables may know them. */
  readonly otherIds: readonly number[];
  readonly pci?: number;
  readonly hub?: number;
  /** The columns whose values together name the operator. */
  readonly operator: readonly number[];
  /** The frequency, the band or failing those the technology. */
  readonly carrier?: number;
  /** The column that tells indoor cells from outdoor ones. */
  readonly setting?: number;
  /** The column that tells the cells on the air from those that are planned or switched off. */
  readonly status?: number;
  /** The column that may hold the UTM zone of x and y. */
  readonly zone?: number;
  readonly isOpenCellId: boolean;
}

/** A label's text, which is empty where the file has only a stand-in for none. */
export function labelOf(cell = ""): string {
  return /^([-–—_?./\\]+|#?n\/a|null|nan|#ref!)$/i.test(cell) ? "" : cell.normalize();
}

/** Whether a value marks an indoor cell. Under a header that says "indoor", a yes does too. */
export function isIndoor(table: Table, column: number, value: string): boolean {
  const words = wordsOf(value);
  const asks = /^(is)?indoor$/.test(joinedWords(table.names[column]));
  return (asks && isYes(words.join(""))) || (words.some(isIndoorWord) && !words.includes("outdoor"));
}

/** Whether a value marks a cell that is not on the air. Under a header such as "active", a no does too. */
export function isOffAir(table: Table, column: number, value: string): boolean {
  const asks = !/stat|etat|estado|状态/.test(joinedWords(table.names[column]));
  return OFF_AIR.test(joinedWords(value)) || (asks && isNo(joinedWords(value)));
}

/** Tries the tests in order on the words of each name, and returns the first column that passes one. */
function firstNamed(table: Table, tests: readonly ((words: string[]) => boolean)[]): number | undefined {
  const names = table.names.map((name) => (axisOfName(name) ? [] : wordsOf(name)));
  return tests.map((test) => names.findIndex((words) => words.length > 0 && test(words))).find((i) => i >= 0);
}

const only = (test: (word: string) => boolean) => (words: string[]) => test(words.join(""));

function siteIdColumn(table: Table): number | undefined {
  const general = firstNamed(table, [
    only((word) => word === "id"),
    only(isJoinedId),
    (words) => words.length === 2 && words.some(isSite) && words.some(isId),
    only(isSite),
    only((word) => word === "code"),
  ]);
  return (
    general ?? columnsWithMeaning(table, "siteId").find((column) => valuesIn(table, column).some(labelOf))
  );
}

/** The column "carrier", if it names operators, as it does in America. Digits in its values show it to be a frequency. */
function carrierAsOperator(table: Table): number | undefined {
  const column = indexOfName(table.names, "carrier");
  return column >= 0 && !valuesIn(table, column).some((value) => /\d/.test(value)) ? column : undefined;
}

/** Of the columns that may tell indoor cells, the first that shows one. They may all come late in the file. */
function settingColumn(table: Table): number | undefined {
  const columns = columnsWithMeaning(table, "setting");
  return columns.find((i) => valuesIn(table, i).some((value) => isIndoor(table, i, value))) ?? columns[0];
}

function statusColumn(table: Table): number | undefined {
  const columns = columnsWithMeaning(table, "status");
  return columns.find((i) => valuesIn(table, i).some((value) => isOffAir(table, i, value))) ?? columns[0];
}

/** The column that an option names, if it is given. */
export function givenColumn(
  source: Source,
  table: Table,
  option: keyof Source["options"] & `${string}Column`,
): number | undefined {
  const given = source.options[option];
  return given === undefined ? undefined : findColumn(source, table, given, source.spell(option));
}

export function labelColumns(source: Source, table: Table): LabelColumns {
  const name = firstNamed(table, [only(isName), (words) => words.some(isName) && words.some(isSite)]);
  const [mcc, net, mnc, samples] = ["mcc", "net", "mnc", "samples"].map((each) =>
    indexOfName(table.names, each),
  );
  const network = mcc >= 0 && Math.max(net, mnc) >= 0 ? [mcc, Math.max(net, mnc)] : undefined;
  const operatorCarrier = carrierAsOperator(table);
  const operator =
    firstNamed(table, [only(isOperator), (words) => words.some(isOperator)]) ?? operatorCarrier;
  return {
    id: givenColumn(source, table, "idColumn") ?? siteIdColumn(table),
    name: name ?? columnsWithMeaning(table, "siteName")[0],
    cell: givenColumn(source, table, "cellColumn") ?? columnsWithMeaning(table, "cellId")[0],
    cellName: columnsWithMeaning(table, "cellName")[0],
    otherIds: [
      ...columnsWithMeaning(table, "cellId").slice(1),
      ...columnsWithMeaning(table, "cellName").slice(1),
    ],
    pci: columnsWithMeaning(table, "pci")[0],
    hub: givenColumn(source, table, "hubColumn"),
    operator: network ?? (operator === undefined ? [] : [operator]),
    carrier:
      givenColumn(source, table, "carrierColumn") ??
      columnsWithMeaning(table, "carrier").find((column) => column !== operatorCarrier),
    setting: givenColumn(source, table, "indoorColumn") ?? settingColumn(table),
    status: statusColumn(table),
    zone: firstNamed(table, [only(isZone)]),
    isOpenCellId: network !== undefined && samples >= 0,
  };
}
