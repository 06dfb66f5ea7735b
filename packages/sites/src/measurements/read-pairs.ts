import { plural, printable } from "@chromacell/text";
import { checkWidth } from "../columns/row-reader.ts";
import type { OptionStyle, PairFile, Sites } from "../types.ts";
import { endColumns } from "./neighbor-columns.ts";
import { openNeighbors } from "./read-neighbors.ts";
import { StationFinder } from "./station-finder.ts";

/** Reads a list of pairs of cells. A site's id stands for each of its sectors. */
export async function readPairs(
  file: string,
  sites: Sites,
  style: OptionStyle = "library",
): Promise<PairFile> {
  const finder = new StationFinder(sites);
  const [source, table] = await openNeighbors(file, finder, {}, style);
  const ends = endColumns(source, table, finder, "Head them station_a and station_b.");
  const pairs = new Map<string, [number, number]>();
  let lost = 0;
  table.each((row) => {
    checkWidth(source, table, row);
    const names = ends.map((end) => end.nameIn(row.cells));
    if (names.includes(""))
      throw source.error(`${table.unit} ${row.line} lacks one of its two cells. Add it, or delete the row.`);
    const [first, second] = names.map((name, end) => (ends[end].isPci ? [] : finder.all(name)));
    for (const [end, stations] of [first, second].entries())
      if (stations.length === 0) finder.miss(names[end]);
    if (first.length * second.length === 0) lost++;
    for (const a of first)
      for (const b of second) {
        const pair: [number, number] = [Math.min(a, b), Math.max(a, b)];
        if (a !== b) pairs.set(pair.join(), pair);
      }
  });
  if (pairs.size === 0) throw finder.noMatch(source, "no row joins two stations of the site file");
  const warnings =
    lost > 0
      ? [`Left out of ${printable(file)}: ${plural(lost, "row")}, for ${finder.describeUnknown()}.`]
      : [];
  return { pairs: [...pairs.values()].sort((p, q) => p[0] - q[0] || p[1] - q[1]), notes: [], warnings };
}
