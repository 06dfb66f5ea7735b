import { plural } from "@chromacell/text";
import { checkOptions } from "../check-options.ts";
import { labelOf } from "../columns/label-columns.ts";
import { RowFilter } from "../columns/row-filter.ts";
import { checkWidth, TOTAL_LABEL } from "../columns/row-reader.ts";
import { weightColumn } from "../columns/weight-column.ts";
import { flatten, type Point } from "../points.ts";
import { splitUnit } from "../sectors/quantities.ts";
import { Source } from "../source.ts";
import { readTable } from "../table/read-table.ts";
import type { Row, Table } from "../table/types.ts";
import type { GainFile, GainOptions, OptionStyle, Sites } from "../types.ts";
import { lineList, quote } from "../wording.ts";
import { type DemandPoint, hasPositions, readPoints, weightReader, withinReach } from "./demand-points.ts";
import { type GainColumns, gainColumns, isGainHeader } from "./gain-columns.ts";
import { LayerFilter } from "./layer-filter.ts";
import { PowerScale } from "./power-scale.ts";
import { StationFinder } from "./station-finder.ts";

const MAX_POWERS = 10_000_000;

/** A point's first row, and what it hears: a station and a power in dBm, in turn. */
interface MeasuredPoint {
  readonly row: Row;
  readonly place?: DemandPoint;
  readonly entries: number[];
}

/** What turns a row's cells into stations and powers. */
interface Readers {
  readonly columns: GainColumns;
  readonly finder: StationFinder;
  readonly scale: PowerScale;
  readonly layer?: LayerFilter;
  readonly isLog: boolean;
}

/** A row's stations, each with the column of its power. */
function stationsIn(
  { columns, finder, layer }: Readers,
  { cells }: Row,
  place?: DemandPoint,
): readonly (readonly [column: number, station: number])[] {
  if (columns.shape === "wide") return columns.stations;
  let near: Point | undefined = place;
  return columns.readings.flatMap((reading) => {
    if (reading.station.nameIn(cells) === "" || !layer?.keeps(cells, reading)) return [];
    const station = reading.station.find(cells, near);
    // In a log with no positions, the serving cell shows where its neighbours are.
    if (station >= 0) near ??= finder.placeOf(station);
    return station < 0 ? [] : [[reading.power, station] as const];
  });
}

/** Whether a row holds only one of its point's readings. */
const hasRowPerReading = (columns: GainColumns): boolean =>
  columns.shape === "long" && columns.readings.length === 1;

/** Gathers the rows by point: by its id, else by its place where a row is one reading, else a point for each row. */
function gatherPoints(
  source: Source,
  table: Table,
  readers: Readers,
  places?: Map<number, DemandPoint>,
): MeasuredPoint[] {
  const { columns, finder, scale, layer, isLog } = readers;
  const points = new Map<string, MeasuredPoint>();
  const filter = places ? undefined : new RowFilter(source, table);
  const absurd: Row[] = [];
  let [powers, example] = [0, ""];
  const hear = (point: MeasuredPoint, row: Row, station: number, column: number): void => {
    const dbm = scale.dbm(row.cells[column]);
    if (dbm === undefined) return;
    if (Number.isNaN(dbm)) {
      example ||= row.cells[column];
      return void absurd.push(row);
    }
    point.entries.push(station, dbm);
    if (++powers > MAX_POWERS)
      throw source.error(
        `it is over the limit of ${plural(MAX_POWERS, "power")}. Keep fewer points, or only the strongest stations of each.`,
      );
  };
  table.each((row) => {
    const place = places?.get(row.line);
    if (places ? !place : !filter?.keeps(row.cells)) return;
    const id = labelOf(row.cells[columns.point ?? -1]);
    checkWidth(source, table, row);
    if (TOTAL_LABEL.test(id))
      return void source.warnings.push(`Skipped ${table.unit} ${row.line}, which totals the rows above.`);
    const spot = place && hasRowPerReading(columns) ? `\n${place.x} ${place.y}` : undefined;
    // A log's id may number its rows, and the cells of one place would then pass for missing beside each other.
    const key = (isLog && source.options.pointColumn === undefined && spot) || id || spot || `\n${row.line}`;
    const point = points.get(key) ?? { row, place, entries: [] };
    points.set(key, point);
    for (const [column, station] of stationsIn(readers, row, place)) hear(point, row, station, column);
  });
  filter?.finish();
  layer?.finish(source, powers + absurd.length);
  const fault = `${plural(absurd.length, "value")}, such as ${quote(example)} (${lineList(table.unit, [...new Set(absurd.map(({ line }) => line))])})`;
  if (absurd.length > powers)
    throw source.error(
      `most values are no received power in dBm: ${fault}. If they are losses, subtract them from the transmit power.`,
    );
  if (absurd.length > 0) source.warnings.push(`Skipped for being no received power in dBm: ${fault}.`);
  if (powers === 0) throw finder.noMatch(source, "no received power is that of a station of the site file");
  return [...points.values()];
}

/** Point ids hash the means, and unlike `**`, Math.exp gives the same last digit on every Node. */
const milliwatts = (dbm: number): number => Math.exp((dbm / 10) * Math.LN10);

/** A point's stations in rising order. Several readings of one station are averaged in milliwatts, as fading is. */
function meanPowers({ entries }: MeasuredPoint): [station: number, dbm: number][] {
  const readings = new Map<number, number[]>();
  for (let i = 0; i < entries.length; i += 2)
    if (readings.get(entries[i])?.push(entries[i + 1]) === undefined)
      readings.set(entries[i], [entries[i + 1]]);
  const mean = (all: number[]): number =>
    all.length === 1
      ? all[0]
      : 10 * Math.log10(all.reduce((sum, dbm) => sum + milliwatts(dbm), 0) / all.length);
  return [...readings]
    .map(([station, all]): [number, number] => [station, mean(all)])
    .sort((a, b) => a[0] - b[0]);
}

function reportOnPoints(
  source: Source,
  table: Table,
  all: readonly MeasuredPoint[],
  finder: StationFinder,
): void {
  const withoutSignal = all.filter(({ entries }) => entries.length === 0).map(({ row }) => row.line);
  const unknown = finder.describeUnknown();
  if (unknown) source.warnings.push(`The table of gains has ${unknown}. Their interference is left out.`);
  if (withoutSignal.length > 0)
    source.warnings.push(
      `Left out for hearing no station: ${plural(withoutSignal.length, "point")} (${lineList(table.unit, withoutSignal)}).`,
    );
}

/**
 * Reads a table of the power that each point receives from each station, from a drive test or a ray tracer.
 * Rejects with an InputError whose message spells options in the given style. Its points are users, who must be on
 * the land, unless it `isLog` to tune a model to.
 */
export async function readGains(
  file: string,
  sites: Sites,
  { isLog = false, ...options }: GainOptions & { readonly isLog?: boolean } = {},
  style: OptionStyle = "library",
): Promise<GainFile> {
  const finder = new StationFinder(sites);
  const source = new Source(file, options, style, {
    isHeader: (names) => isGainHeader(names, finder),
    isData: (cells) => cells.some((cell) => splitUnit(cell)[0] < 0),
  });
  checkOptions(source);
  const table = await readTable(source);
  const columns = gainColumns(source, table, finder);
  source.notes.push(columns.description);
  const weight = isLog ? undefined : weightColumn(source, table);
  const read = (isLog || hasPositions(source, table)) && (await readPoints(source, table, sites, weight));
  const placed = read && (isLog ? read : withinReach(source, table, read, sites));
  if (!placed && hasRowPerReading(columns) && columns.point === undefined)
    throw source.error(
      `nothing shows which rows are of one point. Give each row a position, or name the ${source.spell("pointColumn")}.`,
    );
  const scale = new PowerScale(source, table, columns.powers);
  const layer =
    columns.shape === "long" ? new LayerFilter(table, columns.readings[0], sites.channels) : undefined;
  const places = placed ? new Map(placed.map((place) => [place.line, place])) : undefined;
  const all = gatherPoints(source, table, { columns, finder, scale, layer, isLog }, places);
  reportOnPoints(source, table, all, finder);

  const weightOf = weightReader(source, table, weight);
  const points = all.flatMap((point) => {
    const read = weightOf(point.row.cells);
    if (typeof read === "string") throw source.error(`${table.unit} ${point.row.line}: ${read}. Mend it.`);
    return point.entries.length > 0 && read.weight > 0
      ? { ...point, ...read, powers: meanPowers(point) }
      : [];
  });
  if (points.length === 0) throw source.error("every weight is 0. Give some point a weight above that.");
  const first = new Int32Array(points.length + 1);
  for (const [i, { powers }] of points.entries()) first[i + 1] = first[i] + powers.length;
  const entries = points.flatMap(({ powers }) => powers);
  const heard = entries.length / points.length;
  source.notes.push(
    `${plural(points.length, isLog ? "measured place" : weight === undefined ? "user" : "weighted point")}, hearing ${Number(heard.toFixed(1))} stations on average.` +
      (placed ? "" : " With no positions, each is shown at its strongest station."),
  );
  const strongest = points.map(({ powers }) =>
    powers.reduce((best, each) => (each[1] > best[1] ? each : best)),
  );
  return {
    demand: {
      points: flatten(points.map(({ place }, i) => place ?? finder.placeOf(strongest[i][0]))),
      ...(weight !== undefined && { weights: Float64Array.from(points, (point) => point.weight) }),
    },
    powers: {
      first,
      station: Int32Array.from(entries, ([station]) => station),
      powerDbm: Float64Array.from(entries, ([, dbm]) => dbm),
    },
    ...scale.settle(strongest.map(([, dbm]) => dbm)),
    hasPlaces: Boolean(placed),
    notes: source.notes,
    warnings: source.warnings,
  };
}
