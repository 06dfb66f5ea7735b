import { deploymentOf, StationIndex, siteTopology, stationsBySite } from "@chromacell/geometry";
import { plural } from "@chromacell/text";
import { joinedWords } from "../columns/column-names.ts";
import { describeColumn, listColumns } from "../columns/find-column.ts";
import { RowFilter } from "../columns/row-filter.ts";
import { checkWidth, TOTAL_LABEL } from "../columns/row-reader.ts";
import { namesWeight } from "../columns/weight-column.ts";
import type { Point } from "../points.ts";
import type { Source } from "../source.ts";
import { inWindow } from "../stations/polygons.ts";
import { quantile, shareOf } from "../statistics.ts";
import type { Table } from "../table/types.ts";
import type { DemandFile, Sites } from "../types.ts";
import { lineList, percent, quote, shortList } from "../wording.ts";
import { type DemandPoint, weightReader } from "./demand-points.ts";
import { bestIdColumns, namesIds, namesPcis } from "./id-columns.ts";
import { demandOfCells } from "./land-of-stations.ts";
import { StationFinder } from "./station-finder.ts";

// A network's counters give traffic by cell, and at most with the position of its mast, where no user stands.

/** Metres within which a position is that of a mast, and the same where the row also names it. */
const [AT_MAST, NEAR_MAST] = [15, 75];

/** Gives the stations whose traffic a row holds: one cell, or all those of a site. */
export interface Owners {
  readonly description: string;
  of(line: number, cells: readonly string[]): readonly number[];
  describeUnknown(): string | undefined;
}

/** Whether a row of names heads a table of cells' traffic. */
export function namesTraffic(names: readonly string[]): boolean {
  return names.some(namesWeight) && names.map(joinedWords).some((stem) => stem !== "" && namesIds(stem));
}

/** Per line, the stations of the mast that its point lies at. Undefined unless most points do lie at masts. */
function mastsAt(
  { topology }: Sites,
  points: readonly DemandPoint[],
): Map<number, readonly number[]> | undefined {
  const index = new StationIndex(siteTopology(topology));
  const stations = stationsBySite(topology);
  const mastAt = ({ x, y }: Point): readonly number[] => {
    index.find(x, y);
    return index.nearestSquared <= AT_MAST ** 2 ? stations[index.nearest] : [];
  };
  const masts = points.map(mastAt);
  // Counters may cover more sites than the plan, so only the points in its window count.
  const inside = masts.filter((_, i) => inWindow(topology.window, points[i]));
  const isOfMasts = shareOf(inside, (own) => own.length > 0) > 0.5;
  return isOfMasts ? new Map(points.map(({ line }, i) => [line, masts[i]])) : undefined;
}

/** Joins rows to stations by their ids. With positions, these must agree with the sites', since users have ids too. */
function ownersById(table: Table, sites: Sites, points?: readonly DemandPoint[]): Owners | undefined {
  const finder = new StationFinder(sites);
  const stems = [...table.names.map(joinedWords).entries()].filter(
    ([, stem]) => stem !== "" && !namesPcis(stem),
  );
  const ids = bestIdColumns(table, finder, new Map(stems));
  if (!ids || (ids.share === 0 && (points || !namesTraffic(table.names)))) return undefined;
  const { site } = deploymentOf(sites.topology);
  const named = (cells: readonly string[]): readonly number[] => {
    const stations = finder.all(ids.nameIn(cells));
    return stations.every((station) => site[station] === site[stations[0]]) ? stations : [];
  };
  const places = new Map(points?.map((point) => [point.line, point]));
  const offsets = table.sample.flatMap(({ line, cells }) => {
    const [point, [station]] = [places.get(line), named(cells)];
    const mast = station === undefined ? undefined : finder.placeOf(station);
    return point && mast ? Math.hypot(point.x - mast.x, point.y - mast.y) : [];
  });
  if (points && !(quantile(offsets, 0.5) <= NEAR_MAST)) return undefined;
  return {
    description: ids.description,
    of(_, cells) {
      const stations = named(cells);
      if (stations.length === 0) finder.miss(ids.nameIn(cells));
      return stations;
    },
    describeUnknown: () => finder.describeUnknown(),
  };
}

/** How the rows name their cells, if the table is one of cells. `points` are its positions, if it has any. */
export function ownersOf(table: Table, sites: Sites, points?: readonly DemandPoint[]): Owners | undefined {
  const byId = ownersById(table, sites, points);
  // Rows with neither ids nor weights are users, wherever they stand.
  const isWeighted = points?.some(({ extra }) => extra.weight !== 1);
  const masts = !byId && points && isWeighted ? mastsAt(sites, points) : undefined;
  if (!masts) return byId;
  return {
    description: "the positions of the masts",
    of: (line) => masts.get(line) ?? [],
    describeUnknown: () => "positions at no station",
  };
}

/** A row of a table of traffic, with the stations that it is of. */
export interface TrafficRow {
  readonly cells: readonly string[];
  readonly stations: readonly number[];
  readonly value: number;
}

/** The rows that name a station and have a number. The others are reported. */
export function trafficRows(
  source: Source,
  table: Table,
  sites: Sites,
  owners: Owners,
  column: number,
): TrafficRow[] {
  const weightOf = weightReader(source, table, column);
  const filter = new RowFilter(source, table);
  const rows: TrafficRow[] = [];
  const unreadable: number[] = [];
  let [total, lost, lostRows] = [0, 0, 0];
  table.each((row) => {
    checkWidth(source, table, row);
    if (!filter.keeps(row.cells) || row.cells.some((cell) => TOTAL_LABEL.test(cell))) return;
    const read = weightOf(row.cells);
    if (typeof read === "string") return void unreadable.push(row.line);
    const stations = owners.of(row.line, row.cells);
    total += read.weight;
    if (stations.length > 0) rows.push({ cells: row.cells, stations, value: read.weight });
    else [lost, lostRows] = [lost + read.weight, lostRows + 1];
  });
  filter.finish();
  if (!rows.some(({ value }) => value > 0))
    throw source.error(
      `no row gives a station of the site file any traffic in ${describeColumn(table, column)}. It has ` +
        `${owners.describeUnknown() ?? "no number above 0"}. The stations' ids are like ${sites.ids.slice(0, 3).map(quote).join(", ")}.`,
    );
  if (unreadable.length > 0)
    source.warnings.push(
      `Skipped in the table of traffic: ${plural(unreadable.length, "row")} with no number of 0 or more (${lineList(table.unit, unreadable)}).`,
    );
  if (lostRows > 0)
    source.warnings.push(
      `Left out of the table of traffic: ${plural(lostRows, "row")} with ${percent(lost / total)} of it, for ${owners.describeUnknown()}.`,
    );
  return rows;
}

/** Each station's sum over its rows, or their mean. A cell that the counters miss still has users, so it gets the median. */
export function byStation(
  source: Source,
  { ids }: Sites,
  rows: readonly TrafficRow[],
  how: "sum" | "mean",
): Float64Array {
  const [sums, counts] = [new Float64Array(ids.length), new Float64Array(ids.length)];
  for (const { stations, value } of rows)
    for (const station of stations) {
      sums[station] += how === "sum" ? value / stations.length : value;
      counts[station]++;
    }
  const values = how === "sum" ? sums : sums.map((sum, station) => sum / counts[station]);
  const usual = quantile(
    values.filter((_, station) => counts[station] > 0),
    0.5,
  );
  const missing = ids.filter((_, station) => counts[station] === 0);
  if (missing.length > 0)
    source.warnings.push(
      `The table of traffic has no row for ${plural(missing.length, "station")} (${shortList(missing.map(quote))}). ` +
        "The median of the others stands in. For a cell with no traffic, write 0.",
    );
  return values.map((value, station) => (counts[station] > 0 ? value : usual));
}

/** The demand of a table of cells' traffic: each cell's is spread evenly over its land. */
export function spreadTraffic(
  source: Source,
  table: Table,
  sites: Sites,
  owners: Owners,
  column: number | undefined,
): DemandFile["demand"] {
  if (column === undefined)
    throw source.error(
      `it lists cells, but their traffic was not found. ${listColumns(table)} Name it, as in ${source.spell("weightColumn", "traffic")}.`,
    );
  const traffic = byStation(source, sites, trafficRows(source, table, sites, owners, column), "sum");
  const demand = demandOfCells(sites.topology, traffic);
  if (demand.weights.length === 0)
    throw source.error("no cell that has traffic has land in the window. Widen that.");
  source.notes.push(
    `Traffic is ${describeColumn(table, column)}, joined by ${owners.description}. Each cell's is spread over its land.`,
  );
  return demand;
}
