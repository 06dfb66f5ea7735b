import { count, groupBy } from "@chromacell/text";
import { indexOfName, listColumns } from "../columns/find-column.ts";
import { checkWidth } from "../columns/row-reader.ts";
import { parseNumber } from "../coordinates/parse-number.ts";
import { Source } from "../source.ts";
import { readTable } from "../table/read-table.ts";
import type { Sites, TimetableFile } from "../types.ts";
import { quote } from "../wording.ts";
import { StationFinder } from "./station-finder.ts";

const COLUMNS = ["station", "pattern", "cluster"];

/** Stations x patterns. */
const MOST_ENTRIES = 50_000_000;

/** Reads a plan's `timetable.csv`. The stations that have one `cluster` in a pattern are one, and any others are in none. */
export async function readTimetable(file: string, sites: Sites): Promise<TimetableFile> {
  const isHeader = (names: readonly string[]): boolean =>
    COLUMNS.every((name) => indexOfName(names, name) >= 0);
  const source = new Source(file, {}, "library", {
    isHeader,
    isData: (cells) => cells.some((cell) => /^\d+$/.test(cell)),
  });
  const table = await readTable(source);
  if (!isHeader(table.names))
    throw source.error(`a timetable needs the columns station, pattern and cluster. ${listColumns(table)}`);
  const columns = COLUMNS.map((name) => indexOfName(table.names, name));
  const finder = new StationFinder(sites);
  const stations = sites.ids.length;
  const lines = new Map<number, number>();
  const members: { station: number; pattern: number; cluster: string }[] = [];
  let patterns = 0;
  table.each((row) => {
    checkWidth(source, table, row);
    const [name, number, cluster] = columns.map((column) => row.cells[column] ?? "");
    const [station, pattern] = [finder.find(name), parseNumber(number, () => "point")];
    const place = `${table.unit} ${row.line}`;
    if (station < 0) throw finder.noMatch(source, `${place} names no station of the site file`);
    if (!Number.isInteger(pattern) || pattern < 0 || pattern * stations >= MOST_ENTRIES)
      throw source.error(
        `${place} has the pattern ${quote(number)}. Number them from 0, up to ${count(Math.floor(MOST_ENTRIES / stations) - 1)}.`,
      );
    const earlier = lines.get(pattern * stations + station);
    if (earlier)
      throw source.error(
        `${place} has ${quote(name)} in pattern ${pattern}, as ${table.unit} ${earlier} does. Keep one.`,
      );
    lines.set(pattern * stations + station, row.line);
    patterns = Math.max(patterns, pattern + 1);
    if (cluster !== "") members.push({ station, pattern, cluster });
  });
  const mates = new Int32Array(patterns * stations).fill(-1);
  members.sort((a, b) => a.station - b.station);
  for (const ring of groupBy(members, ({ pattern, cluster }) => `${pattern} ${cluster}`).values())
    for (const [i, { station, pattern }] of ring.entries())
      if (ring.length > 1) mates[pattern * stations + station] = ring[(i + 1) % ring.length].station;
  return { timetable: { count: patterns, mates }, notes: [], warnings: [] };
}
