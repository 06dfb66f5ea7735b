import { count } from "@chromacell/text";
import { axisOfName, columnsLike, isPositionName, joinedWords } from "../columns/column-names.ts";
import { describeColumn, listColumns, valuesIn } from "../columns/find-column.ts";
import { hasKnownMeaning } from "../columns/known-names.ts";
import { givenColumn } from "../columns/label-columns.ts";
import { splitUnit } from "../sectors/quantities.ts";
import type { Source } from "../source.ts";
import { shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import type { StationFinder } from "./station-finder.ts";

// Each pattern is matched against the `joinedWords` of a column's name.
const POINT =
  /^((point|pt|user|ue|rx|receiver|sample|location|pixel|bin|grid|measurement)(id|no|index|name)?|id|index)$|^(采样点|栅格|测试点)/;
const STATION =
  /^((serving|measured)?(station|cell|sector|site|tx|transmitter|bs)(id|name)?|eci|ecgi|cgi|nci)$|^(服务)?小区/;
const POWER =
  /^(rx|received|receive|signal|mean|ss|serving|lte|nr)*(power|level|lev|strength|signal|rsrp|rscp|rss|rssi|prx)?(dbm)?$|电平|接收功率/;

const isPower = (cell: string): boolean => splitUnit(cell)[0] < 0;

/** In a long table a row is one point and one station. In a wide one a row is a point, and a column a station. */
export type GainColumns = {
  readonly point?: number;
  readonly description: string;
  readonly isRsrp: boolean;
} & (
  | { readonly shape: "long"; readonly station: number; readonly power: number }
  | { readonly shape: "wide"; readonly stations: readonly (readonly [column: number, station: number])[] }
);

/** A wide table's header may put the quantity beside the id, as in "RSRP 7001-0" or "7001-0 (dBm)". */
function stationInHeader(name: string, finder: StationFinder): number {
  const bare = name.replace(/^(rsrp|power|rx|dbm)[\s_:.-]+|[\s_:.-]*[([]?(rsrp|dbm)[)\]]?$/gi, "");
  return Math.max(finder.peek(name), finder.peek(bare));
}

/** Whether a row of names heads a table of gains, of either shape. */
export function isGainHeader(names: readonly string[], finder: StationFinder): boolean {
  if (names.some(isPower)) return false;
  const isLong = [STATION, POWER].every((pattern) => columnsLike(names, pattern).length > 0);
  return isLong || names.filter((name) => stationInHeader(name, finder) >= 0).length > 1;
}

function longColumns(
  source: Source,
  table: Table,
  finder: StationFinder,
): [station: number, power: number] | undefined {
  const matched = (i: number): number => shareOf(valuesIn(table, i), (id) => finder.peek(id) >= 0);
  const station =
    givenColumn(source, table, "stationColumn") ??
    columnsLike(table.names, STATION).sort((a, b) => matched(b) - matched(a))[0];
  const named = columnsLike(table.names, POWER).filter((column) => column !== station);
  // Beside RSRP, a drive test's RSSI is the sum of all stations.
  const own = named.filter((column) => named.length === 1 || !/rssi/.test(joinedWords(table.names[column])));
  const given = givenColumn(source, table, "powerColumn");
  if (given === undefined && station !== undefined && own.length > 1)
    throw source.error(
      `${describeColumn(table, own[0])} and ${describeColumn(table, own[1])} could both be the received power. ` +
        `Choose one, as in ${source.spell("powerColumn", table.names[own[0]])}.`,
    );
  const power = given ?? own[0];
  return station === undefined || power === undefined ? undefined : [station, power];
}

export function gainColumns(source: Source, table: Table, finder: StationFinder): GainColumns {
  const point = givenColumn(source, table, "pointColumn") ?? columnsLike(table.names, POINT)[0];
  const saysRsrp = (columns: readonly number[]): boolean => columns.some((i) => /rsrp/i.test(table.names[i]));
  const long = longColumns(source, table, finder);
  if (long) {
    const [station, power] = long;
    const description = `Stations are ${describeColumn(table, station)} and received powers are ${describeColumn(table, power)}.`;
    return { shape: "long", point, station, power, description, isRsrp: saysRsrp([power]) };
  }
  const isOther = (name: string): boolean =>
    axisOfName(name) !== undefined || isPositionName(name) || hasKnownMeaning(name);
  const stations = table.names.flatMap((name, column) => {
    const station = column === point ? -1 : stationInHeader(name, finder);
    // A column of powers under an unknown id is a station that the site file lacks.
    if (station < 0 && !isOther(name) && shareOf(valuesIn(table, column), isPower) > 0.5) finder.find(name);
    return station < 0 ? [] : [[column, station] as const];
  });
  if (stations.length === 0)
    throw finder.noMatch(
      source,
      `no received powers found. ${listColumns(table)} For a row per point and station, name ${source.spell("pointColumn")}, ` +
        `${source.spell("stationColumn")} and ${source.spell("powerColumn")}. For a row per point, head each column with a station's id`,
    );
  const description = `Each of ${count(stations.length)} columns is a station's received power.`;
  return {
    shape: "wide",
    point,
    stations,
    description,
    isRsrp: saysRsrp(stations.map(([column]) => column)),
  };
}
