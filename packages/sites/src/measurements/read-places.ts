import { checkOptions } from "../check-options.ts";
import { RowFilter } from "../columns/row-filter.ts";
import { Source } from "../source.ts";
import { readTable } from "../table/read-table.ts";
import type { GainOptions, OptionStyle, PlaceFile, PlaceRow, Sites } from "../types.ts";
import { readPoints } from "./demand-points.ts";
import { stationColumns } from "./gain-columns.ts";
import { StationFinder } from "./station-finder.ts";

/**
 * Reads points into the plane of a site file, each with any station that its row names. Every row is kept, so that a
 * result lines up with the file. Rejects with an InputError whose message spells options in the given style.
 */
export async function readPlaces(
  file: string,
  sites: Sites,
  options: GainOptions = {},
  style: OptionStyle = "library",
): Promise<PlaceFile> {
  const source = new Source(file, options, style);
  checkOptions(source);
  const table = await readTable(source);
  const places = new Map((await readPoints(source, table, sites)).map((place) => [place.line, place]));
  const finder = new StationFinder(sites);
  const columns = stationColumns(source, table, finder);
  const filter = new RowFilter(source, table);
  const rows: PlaceRow[] = [];
  table.each(({ line, cells }) => {
    if (!filter.keeps(cells)) return;
    const place = places.get(line);
    const station = place && columns?.nameIn(cells) ? columns.find(cells, place) : -1;
    rows.push({ cells, place, station: station < 0 ? undefined : station });
  });
  const unknown = finder.describeUnknown();
  const namesStations = rows.some(({ station }) => station !== undefined);
  if (unknown && !namesStations)
    throw finder.noMatch(
      source,
      `no row names a station of the site file. For each point's strongest cells, give ${source.spell("stationColumn", "none")}`,
    );
  if (namesStations) source.notes.push(`Each row's cell is ${columns?.description}.`);
  if (unknown) source.warnings.push(`The points have ${unknown}. Those rows get no power.`);
  const names = table.names.map((name, column) => (table.headed ? name : `column_${column + 1}`));
  return { names, rows, namesStations, notes: source.notes, warnings: source.warnings };
}
