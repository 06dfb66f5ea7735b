import { csvLine } from "@chromacell/text";
import type { CellGains } from "../gains/types.ts";
import { pairedStations, pairsOf, partnersOf } from "../pairs.ts";
import { factsOf } from "../station-facts.ts";
import type { SitePlan } from "../types.ts";

const POWERS = Array.from({ length: 11 }, (_, decimals) => Number(`1e${decimals}`));

export function rounded(value: number, decimals: number): number {
  return Math.round(value * POWERS[decimals]) / POWERS[decimals];
}

/** Rounds m² to the square centimetre. An area under 1 m² keeps four significant digits, so that it never reads as 0. */
export function roundedArea(area: number): number {
  return area < 1 ? Number(area.toPrecision(4)) : rounded(area, 4);
}

/** A row per pair and pattern, and where stations serve alone, a row per pattern in which one does. */
export function* pairsCsv(sitePlan: SitePlan): Generator<string> {
  const { sites, timetable, summary } = sitePlan;
  const { ids } = sites;
  yield csvLine(["station_a", "station_b", "pattern", "area_m2"]);
  for (const { a, b, area, patterns } of pairsOf(sitePlan))
    for (const pattern of patterns.length > 0 ? patterns : [null])
      yield csvLine([ids[a], ids[b], pattern, sitePlan.weighsLand ? roundedArea(area) : null]);
  if (summary.scheme === "coloring") return;
  for (const [station, id] of ids.entries())
    for (let pattern = 0; pattern < timetable.count; pattern++)
      if (timetable.mates[pattern * ids.length + station] < 0) yield csvLine([id, null, pattern, null]);
}

export const TIMETABLE_HEADER: string = csvLine(["station", "pattern", "role", "cluster", "partners"]);

/** A row per station and pattern. A cluster goes by the id of its first station. */
export function* timetableCsv({ sites: { ids }, plan, timetable, summary }: SitePlan): Generator<string> {
  const inGraph = pairedStations(plan.graph);
  yield TIMETABLE_HEADER;
  for (const [station, id] of ids.entries())
    for (let pattern = 0; pattern < timetable.count; pattern++) {
      const partners = partnersOf(timetable, station, pattern);
      if (partners.length === 0)
        yield csvLine([
          id,
          pattern,
          summary.scheme === "coloring" && inGraph[station] ? "idle" : "alone",
          null,
          null,
        ]);
      else
        yield csvLine([
          id,
          pattern,
          "coordinated",
          ids[Math.min(station, partners[0])],
          partners.map((each) => ids[each]).join(" + "),
        ]);
    }
}

export const NEIGHBORS_HEADER: string = csvLine(["station_a", "station_b", "weight"]);

/** The whole coordination graph. A weight is a share of the users, or the weight in the user's own table. */
export function* neighborsCsv({ sites: { ids }, plan: { graph }, summary }: SitePlan): Generator<string> {
  const total = graph.area.reduce((sum, weight) => sum + weight, 0);
  yield NEIGHBORS_HEADER;
  for (const [edge, weight] of graph.area.entries()) {
    const written = summary.from === "neighbors" ? weight : Number((weight / total).toPrecision(6));
    yield csvLine([ids[graph.pairs[2 * edge]], ids[graph.pairs[2 * edge + 1]], written]);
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
  const { ids, names, lines, lonLat, topology, sectors } = sites;
  const facts = factsOf(sites);
  yield csvLine([
    "id",
    "x",
    "y",
    ...(lonLat ? ["lat", "lon"] : []),
    ...(names ? ["name"] : []),
    "rows",
    "lines",
    ...(sectors ? ["site", ...facts.map(({ column }) => column)] : []),
  ]);
  for (const [i, id] of ids.entries()) {
    const plane = [topology.stations[2 * i], topology.stations[2 * i + 1]].map((metres) =>
      rounded(metres, 6),
    );
    const earth = lonLat ? [lonLat[2 * i + 1], lonLat[2 * i]].map((degrees) => rounded(degrees, 10)) : [];
    const antenna = facts.map(({ values }) => (Number.isNaN(values[i]) ? null : rounded(values[i], 2)));
    const sector = sectors ? [sectors.siteIds[topology.deployment?.site[i] ?? i], ...antenna] : [];
    yield csvLine([
      id,
      ...plane,
      ...earth,
      ...(names ? [names[i]] : []),
      lines[i].length,
      ranges(lines[i]),
      ...sector,
    ]);
  }
}

export const CELLS_HEADER: string = csvLine([
  ...["station", "offered_mbps", "utilization", "utilization_ci"],
  ...["files", "mean_mbps", "gain", "gain_ci"],
]);

/** A row per station. One that was not simulated has only its id. A gain is a share, so that 0.1 is 10% more. */
export function* cellsCsv({ sites: { ids } }: SitePlan, cells: readonly CellGains[]): Generator<string> {
  const byStation = new Map(cells.map((cell) => [cell.station, cell]));
  yield CELLS_HEADER;
  for (const [station, id] of ids.entries()) {
    const { offeredMbps, utilization, utilizationCi, files, mbps, gain } = byStation.get(station) ?? {};
    const change = typeof gain?.ratio === "number" ? gain.ratio - 1 : null;
    const figures = [offeredMbps, utilization, utilizationCi, files, mbps, change, gain?.ci];
    yield csvLine([id, ...figures.map((figure) => (typeof figure === "number" ? rounded(figure, 3) : null))]);
  }
}
