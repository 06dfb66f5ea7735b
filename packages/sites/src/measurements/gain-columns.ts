import { count, groupBy } from "@chromacell/text";
import { axisOfName, columnsLike, isPositionName, joinedWords } from "../columns/column-names.ts";
import { describeColumn, listColumns, valuesIn } from "../columns/find-column.ts";
import { hasKnownMeaning } from "../columns/known-names.ts";
import { givenColumn } from "../columns/label-columns.ts";
import { splitUnit } from "../sectors/quantities.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import { bestIdColumns, type IdColumns, idColumnsAt, namesIds, namesPcis } from "./id-columns.ts";
import type { StationFinder } from "./station-finder.ts";

// Each pattern is matched against the `joinedWords` of a column's name, and all but the first against its stem.
const POINT =
  /^((point|pt|user|ue|rx|receiver|sample|location|pixel|bin|grid|measurement)(id|no|index|name)?|id|index)$|^(采样点|栅格|测试点)/;
const POWER =
  /^(cell|rx|received|receive|signal|mean|ss|lte|nr)*(power|level|lev|strength|signal|rsrp|rscp|rss|rssi|prx|dbm)(dbm|index)?$|电平|接收功率|^rx$/;
const CHANNEL = /^(cell|dl|lte|nr)*[eu]?arfcn(dl)?$|频点/;
const TECHNOLOGY = /^(network|radio)?(tech|technology|rat|radio|system)$|^networktype$/;

const SERVING = /^(serving|server|measured|服务|主)/;
const NEIGHBOR = /^(neighbou?r(ing)?|nbr?|detected|邻区?|n)/;

const isPower = (cell: string): boolean => splitUnit(cell)[0] < 0;

/** The columns of one reading in a row. A log has one such set for the serving cell, and one for each neighbour. */
export interface Reading {
  readonly station: IdColumns;
  readonly power: number;
  readonly channel?: number;
  readonly technology?: number;
}

/** In a long table a row names its stations. In a wide one a row is a point, and a column a station. */
export type GainColumns = {
  readonly point?: number;
  readonly description: string;
  /** All the columns of powers. */
  readonly powers: readonly number[];
} & (
  | { readonly shape: "long"; readonly readings: readonly Reading[] }
  | { readonly shape: "wide"; readonly stations: readonly (readonly [column: number, station: number])[] }
);

const isKnownStem = (stem: string): boolean =>
  (stem !== "" && namesIds(stem)) || [POWER, CHANNEL, TECHNOLOGY].some((pattern) => pattern.test(stem));

/** Splits a name such as "NRxLev2" into whose reading it is of, here "n2", and its stem. The serving cell is "". */
function partsOf(name: string): { whose: string; stem: string } {
  const key = joinedWords(name).replace(SERVING, "");
  const [number = ""] = /\d+/.exec(key) ?? [];
  const stem = key.replace(/\d+/, "");
  const ofNeighbor = stem.replace(NEIGHBOR, "");
  const isOfNeighbor = ofNeighbor !== stem && !isKnownStem(stem);
  return { whose: number || (isOfNeighbor ? "n" : ""), stem: isOfNeighbor ? ofNeighbor : stem };
}

/** The stems of each reading's columns. */
function stemsByReading(names: readonly string[], point?: number): Map<number, string>[] {
  const parts = names.map(partsOf);
  const isOwn = (column: number): boolean =>
    column !== point && (parts[column].whose !== "" || !/^(id|name|no|)$/.test(parts[column].stem));
  const groups = groupBy([...names.keys()].filter(isOwn), (column) => parts[column].whose);
  return [...groups]
    .sort(([a], [b]) => a.length - b.length)
    .map(([, columns]) => new Map(columns.map((column) => [column, parts[column].stem])));
}

const matching = (stems: ReadonlyMap<number, string>, pattern: RegExp): number[] =>
  [...stems].flatMap(([column, stem]) => (pattern.test(stem) ? column : []));

/** A wide table's header may put the quantity beside the id, as in "RSRP 7001-0" or "7001-0 (dBm)". */
function stationInHeader(name: string, finder: StationFinder): number {
  const bare = name.replace(/^((ss-?)?rsrp|power|rx|dbm)[\s_:.-]+|[\s_:.-]*[([]?(rsrp|dbm)[)\]]?$/gi, "");
  return Math.max(finder.peek(name), finder.peek(bare));
}

/** Whether a row of names heads a table of gains, of either shape. */
export function isGainHeader(names: readonly string[], finder: StationFinder): boolean {
  if (names.some(isPower)) return false;
  const isLong = stemsByReading(names).some(
    (stems) => matching(stems, POWER).length > 0 && [...stems.values()].some(namesIds),
  );
  return isLong || names.filter((name) => stationInHeader(name, finder) >= 0).length > 1;
}

function powerAmong(source: Source, table: Table, named: readonly number[]): number | undefined {
  // Beside RSRP, a drive test's RSSI is the sum of all stations, and its RSCP is of another technology.
  const rsrp = named.filter((column) => /rsrp/.test(joinedWords(table.names[column])));
  const others = named.filter(
    (column) => named.length === 1 || !/rssi/.test(joinedWords(table.names[column])),
  );
  const [first, second] = rsrp.length > 0 ? rsrp : others;
  if (second === undefined) return first;
  throw source.error(
    `${describeColumn(table, first)} and ${describeColumn(table, second)} could both be the received power. ` +
      `Choose one, as in ${source.spell("powerColumn", table.names[first])}.`,
  );
}

/** The readings of a row, the serving cell's first. The options name the columns of that one. */
function readingsOf(source: Source, table: Table, finder: StationFinder, point?: number): Reading[] {
  const [givenStation, givenPower] = (["stationColumn", "powerColumn"] as const).map((option) =>
    givenColumn(source, table, option),
  );
  const [serving = new Map<number, string>(), ...others] = stemsByReading(table.names, point);
  const readings = [serving, ...others].flatMap((stems) => {
    const isServing = stems === serving;
    const station =
      isServing && givenStation !== undefined
        ? idColumnsAt(table, finder, [givenStation], namesPcis(partsOf(table.names[givenStation]).stem))
        : bestIdColumns(table, finder, stems);
    if (!station) return [];
    const named = matching(stems, POWER).filter((column) => !station.columns.includes(column));
    const power = (isServing ? givenPower : undefined) ?? powerAmong(source, table, named);
    const [channel, technology] = [CHANNEL, TECHNOLOGY].map(
      (pattern) => matching(stems, pattern)[0] ?? matching(serving, pattern)[0],
    );
    return power === undefined ? [] : { station, power, channel, technology };
  });
  return readings.filter(({ power }, i) => readings.findIndex((other) => other.power === power) === i);
}

/** The columns by which a row of a table with no powers names its one station, if it has any. */
export function stationColumns(source: Source, table: Table, finder: StationFinder): IdColumns | undefined {
  if (source.options.stationColumn === "none") return undefined;
  const given = givenColumn(source, table, "stationColumn");
  if (given !== undefined)
    return idColumnsAt(table, finder, [given], namesPcis(partsOf(table.names[given]).stem));
  const [stems = new Map<number, string>()] = stemsByReading(table.names);
  return bestIdColumns(table, finder, new Map([...stems].filter(([, stem]) => stem !== "")));
}

export function gainColumns(source: Source, table: Table, finder: StationFinder): GainColumns {
  const point = givenColumn(source, table, "pointColumn") ?? columnsLike(table.names, POINT)[0];
  const readings = readingsOf(source, table, finder, point);
  if (readings.length > 0) {
    const [{ station, power }, ...others] = readings;
    const more = others.length > 0 ? `, with up to ${count(others.length)} more in each row` : "";
    const description = `Stations are ${station.description}, and received powers are ${describeColumn(table, power)}${more}.`;
    return { shape: "long", point, readings, description, powers: readings.map((each) => each.power) };
  }
  const isOther = (name: string): boolean =>
    axisOfName(name) !== undefined || isPositionName(name) || hasKnownMeaning(name);
  const stations = table.names.flatMap((name, column) => {
    const station = column === point ? -1 : stationInHeader(name, finder);
    // A column of powers under an unknown id is a station that the site file lacks.
    if (station < 0 && !isOther(name) && shareOf(valuesIn(table, column), isPower) > 0.5) finder.miss(name);
    return station < 0 ? [] : [[column, station] as const];
  });
  if (stations.length === 0)
    throw finder.noMatch(
      source,
      `no received powers found. ${listColumns(table)} For a row per point and station, name ${source.spell("pointColumn")}, ` +
        `${source.spell("stationColumn")} and ${source.spell("powerColumn")}. For a row per point, head each column with a station's id`,
    );
  const description = `Each of ${count(stations.length)} columns is a station's received power.`;
  return { shape: "wide", point, stations, description, powers: stations.map(([column]) => column) };
}
