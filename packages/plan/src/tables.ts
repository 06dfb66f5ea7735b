import { csvLine } from "@chromacell/text";
import { pairsOf, patternsWith } from "./pairs.ts";
import type { SitePlan } from "./types.ts";

const POWERS = Array.from({ length: 11 }, (_, decimals) => Number(`1e${decimals}`));

export function rounded(value: number, decimals: number): number {
  return Math.round(value * POWERS[decimals]) / POWERS[decimals];
}

/** To the square centimetre, with the digits of a sliver kept. */
export function roundedArea(area: number): number {
  return area < 1 ? Number(area.toPrecision(4)) : rounded(area, 4);
}

/** A row per pair and pattern. Under `balanced`, also one per pattern in which a station serves its cell alone. */
export function* pairsCsv({ plan, sites: { ids } }: SitePlan): Generator<string> {
  yield csvLine(["station_a", "station_b", "pattern", "area_m2"]);
  for (const { a, b, area, patterns } of pairsOf(plan))
    for (const pattern of patterns.length > 0 ? patterns : [null])
      yield csvLine([ids[a], ids[b], pattern, roundedArea(area)]);
  if (!plan.balanced) return;
  const { firstHalf, area } = plan.regions;
  for (const [station, id] of ids.entries()) {
    const cell = area
      .subarray(firstHalf[station], firstHalf[station + 1])
      .reduce((sum, half) => sum + half, 0);
    for (const pattern of patternsWith(plan, station, -1))
      yield csvLine([id, null, pattern, roundedArea(cell)]);
  }
}

/** A spreadsheet's cell holds 32,767 characters, so runs of lines are written as ranges. */
function ranges(lines: readonly number[]): string {
  const starts = lines.filter((line, i) => i === 0 || line > lines[i - 1] + 1);
  const ends = lines.filter((line, i) => i === lines.length - 1 || lines[i + 1] > line + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}..${ends[i]}`)).join(" ");
}

/** A row per station, in the order in which results number them. */
export function* stationsCsv({ sites }: SitePlan): Generator<string> {
  const { ids, names, lines, lonLat, topology } = sites;
  yield csvLine([
    "id",
    "x",
    "y",
    ...(lonLat ? ["lat", "lon"] : []),
    ...(names ? ["name"] : []),
    "rows",
    "lines",
  ]);
  for (const [i, id] of ids.entries()) {
    const plane = [topology.stations[2 * i], topology.stations[2 * i + 1]].map((metres) =>
      rounded(metres, 6),
    );
    const earth = lonLat ? [lonLat[2 * i + 1], lonLat[2 * i]].map((degrees) => rounded(degrees, 10)) : [];
    yield csvLine([id, ...plane, ...earth, ...(names ? [names[i]] : []), lines[i].length, ranges(lines[i])]);
  }
}
