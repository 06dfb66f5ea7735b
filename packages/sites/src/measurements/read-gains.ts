import { plural } from "@chromacell/text";
import { checkOptions } from "../check-options.ts";
import { isPositionName, namesBothAxes } from "../columns/column-names.ts";
import { valuesIn } from "../columns/find-column.ts";
import { labelOf } from "../columns/label-columns.ts";
import { RowFilter } from "../columns/row-filter.ts";
import { checkWidth, TOTAL_LABEL } from "../columns/row-reader.ts";
import { weightColumn } from "../columns/weight-column.ts";
import { parsePair } from "../coordinates/parse-pair.ts";
import { flatten } from "../points.ts";
import { type DemandPoint, readPoints, weightReader, withinReach } from "../read-demand.ts";
import { splitUnit } from "../sectors/quantities.ts";
import { Source } from "../source.ts";
import { readTable } from "../table/read-table.ts";
import type { Row, Table } from "../table/types.ts";
import type { GainFile, GainOptions, OptionStyle, Sites } from "../types.ts";
import { lineList, quote } from "../wording.ts";
import { type GainColumns, gainColumns, isGainHeader } from "./gain-columns.ts";
import { StationFinder } from "./station-finder.ts";

const MAX_POWERS = 10_000_000;

/**
 * The plausible powers, in dBm. Ray tracers write a far lower value for no signal, and no receiver hears a
 * higher one.
 */
const [FAINTEST, STRONGEST] = [-250, 10];

/** A point's first row, and what it hears: a station and a power in dBm, in turn. */
interface MeasuredPoint {
  readonly row: Row;
  readonly place?: DemandPoint;
  readonly entries: number[];
}

function hasPositions({ options }: Source, table: Table): boolean {
  const isTold =
    (options.latColumn ?? options.xColumn ?? options.positionColumn ?? table.geometryColumn) !== undefined;
  const holdsPairs = (name: string, i: number): boolean =>
    isPositionName(name) && valuesIn(table, i).some(parsePair);
  return isTold || namesBothAxes(table.names) || table.names.some(holdsPairs);
}

/** Gathers the rows by point: by its id, else by its place, else, in a wide table, a point for each row. */
function gatherPoints(
  source: Source,
  table: Table,
  columns: GainColumns,
  finder: StationFinder,
  places?: Map<number, DemandPoint>,
): MeasuredPoint[] {
  const points = new Map<string, MeasuredPoint>();
  const filter = places ? undefined : new RowFilter(source, table);
  const absurd: Row[] = [];
  let [powers, example] = [0, ""];
  const hear = (point: MeasuredPoint, row: Row, station: number, column: number): void => {
    const text = labelOf(row.cells[column]);
    const [dbm, unit] = splitUnit(text);
    if (station < 0 || text === "" || dbm < FAINTEST || /^-inf/i.test(text)) return;
    // An exact 0 is what a program writes where it has no value.
    if (!(dbm <= STRONGEST) || dbm === 0 || (unit !== "" && unit !== "dbm")) {
      example ||= text;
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
    const key = id || (place && columns.shape === "long" ? `\n${place.x} ${place.y}` : `\n${row.line}`);
    const point = points.get(key) ?? { row, place, entries: [] };
    points.set(key, point);
    if (columns.shape === "long")
      hear(point, row, finder.find(row.cells[columns.station] ?? ""), columns.power);
    else for (const [column, station] of columns.stations) hear(point, row, station, column);
  });
  filter?.finish();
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
 * Rejects with an InputError whose message spells options in the given style.
 */
export async function readGains(
  file: string,
  sites: Sites,
  options: GainOptions = {},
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
  const weight = weightColumn(source, table);
  const placed =
    hasPositions(source, table) &&
    withinReach(source, table, await readPoints(source, table, sites, weight), sites);
  if (!placed && columns.shape === "long" && columns.point === undefined)
    throw source.error(
      `nothing shows which rows are of one point. Give each row a position, or name the ${source.spell("pointColumn")}.`,
    );
  const all = gatherPoints(
    source,
    table,
    columns,
    finder,
    placed ? new Map(placed.map((place) => [place.line, place])) : undefined,
  );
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
    `${plural(points.length, weight === undefined ? "user" : "weighted point")}, hearing ${Number(heard.toFixed(1))} stations on average.` +
      (placed ? "" : " With no positions, each is shown at its strongest station."),
  );
  if (heard < 3 && sites.ids.length > 3)
    source.warnings.push(
      "Most points hear under three stations. What a point does not hear cannot interfere, so the results will be too good.",
    );
  const places = points.map(({ place, powers }) => {
    const [strongest] = powers.reduce((best, each) => (each[1] > best[1] ? each : best));
    return (
      place ?? { x: sites.topology.stations[2 * strongest], y: sites.topology.stations[2 * strongest + 1] }
    );
  });
  return {
    demand: {
      points: flatten(places),
      ...(weight !== undefined && { weights: Float64Array.from(points, (point) => point.weight) }),
    },
    powers: {
      first,
      station: Int32Array.from(entries, ([station]) => station),
      powerDbm: Float64Array.from(entries, ([, dbm]) => dbm),
    },
    isPerSubcarrier: (options.powerOf ?? (columns.isRsrp ? "subcarrier" : "carrier")) === "subcarrier",
    notes: source.notes,
    warnings: source.warnings,
  };
}
