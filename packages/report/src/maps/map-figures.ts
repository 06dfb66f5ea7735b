import { radioOfPoint } from "@chromacell/campaign";
import { clustersOf, type Patterns } from "@chromacell/patterns";
import type { Row } from "@chromacell/store";
import { plural } from "@chromacell/text";
import { round } from "../draw/svg.ts";
import type { Study } from "../study/read-study.ts";
import { isAmong, isOneOf, literal } from "../study/sql.ts";
import type { Figure } from "../types.ts";
import { bestServerMap, clusterMap, gridPatternMap } from "./grid-maps.ts";
import { patternMap } from "./pattern-map.ts";
import { type PlaceGrid, placeGrid } from "./place-grid.ts";
import { rateMap } from "./rate-map.ts";
import type { Scene } from "./scene.ts";

/** All that the maps of one point are made from. */
interface Subject {
  readonly study: Study;
  readonly point: Row;
  readonly scene: Scene;
  readonly grid: PlaceGrid;
}

const sentences = (...all: (string | false)[]): string => all.filter((text) => text !== false).join(" ");

function topologyNote({ plan, sites, view }: Scene): string {
  const siteCount = sites.stations.length / 2;
  const onSites = siteCount < plan.graph.stations ? ` on ${plural(siteCount, "site")}` : "";
  return sentences(
    `The first replicate's topology: ${plural(plan.graph.stations, "station")}${onSites}.`,
    plan.topology.wrapAround && "The network wraps around.",
    view.isCropped && "Only its middle is drawn.",
  );
}

const userNote = (point: Row): string | false =>
  point.carrier_ghz !== null &&
  "The user is outdoors with no shadowing, and each loss is averaged in dB over line of sight and its absence.";

const shadowingNote = (point: Row): string | false =>
  point.carrier_ghz !== null &&
  "Simulated users are shadowed, which changes their strongest stations, so the hatching is not the share of them unserved.";

/** The SQL of a figure that is computed on the grid, whose CSV no query can give. */
const stationsSql = (point: Row): string => `FROM topologies
WHERE ${isAmong([point])} AND replicate = 0
ORDER BY station
-- These are the stations that the map is computed from. The CSV has the map.`;

function gridRows({ grid }: Subject, column: string, values: Int32Array): Row[] {
  return grid.reached.map((i) => ({
    x: round(grid.places[i][0]),
    y: round(grid.places[i][1]),
    [column]: values[i] < 0 ? null : values[i],
  }));
}

/** The pairs in view, with their stations' places. Each table is asked for the one plan, so no other is read. */
function pairsSql(planId: string, { view }: Scene): string {
  const within = (axis: "x" | "y", station: string): string =>
    `${station}.${axis} BETWEEN ${Math.floor(view[axis][0])} AND ${Math.ceil(view[axis][1])}`;
  const inView = ["a", "b"].map((station) => `${within("x", station)} AND ${within("y", station)}`);
  return `WITH stations AS (FROM plan_stations WHERE plan_id = ${literal(planId)})
SELECT station_a, station_b, pattern, area_m2, a.x AS x_a, a.y AS y_a, b.x AS x_b, b.y AS y_b
FROM plan_pairs p JOIN stations a ON a.station = station_a JOIN stations b ON b.station = station_b
WHERE p.plan_id = ${literal(planId)}${view.isCropped ? `\n  AND (${inView.join("\n    OR ")})` : ""}
ORDER BY ALL`;
}

function serverFigure(subject: Subject): Figure {
  const { point, scene, grid } = subject;
  return {
    id: "best-servers",
    title: "Best servers",
    caption: sentences(
      "Each place belongs to the station that it hears best.",
      userNote(point),
      topologyNote(scene),
    ),
    sql: stationsSql(point),
    rows: gridRows(subject, "station", grid.station),
    ...bestServerMap(scene, grid),
  };
}

function gridPatternFigure(subject: Subject): Figure {
  const { point, scene, grid } = subject;
  return {
    id: "patterns",
    title: "Regions by pattern",
    caption: sentences(
      `A region holds the places that share their ${scene.plan.sets?.size ?? 2} strongest stations; coloring serves it in one pattern.`,
      shadowingNote(point),
      topologyNote(scene),
    ),
    sql: stationsSql(point),
    rows: gridRows(subject, "pattern", grid.pattern),
    ...gridPatternMap(scene, grid),
  };
}

function clusterFigure({ study, point, scene, grid }: Subject, timetables: [string, Patterns][]): Figure {
  const schemes = timetables.map(([scheme]) => scheme);
  return {
    id: "clusters",
    title: "The clusters of one slot",
    caption: sentences(
      "The cells of the stations that coordinate in the first pattern share a colour.",
      topologyNote(scene),
    ),
    sql: `SELECT scheme, members::VARCHAR AS members FROM patterns
WHERE ${isAmong([point])} AND replicate = 0 AND pattern = 0
  AND ${isOneOf("scheme", schemes)} AND len(members) > 1
ORDER BY scheme, members[1]`,
    // The plan has these already, and the view would search every plan for them.
    rows: timetables.flatMap(([scheme, patterns]) =>
      clustersOf(patterns, 0).map((members) => ({ scheme, members: `[${members.join(", ")}]` })),
    ),
    ...clusterMap(
      scene,
      grid,
      timetables.map(([scheme, patterns]) => [study.labels.of(scheme), patterns]),
    ),
  };
}

function rateFigure({ study, point, scene, grid }: Subject, withColoring: boolean): Figure {
  return {
    id: "rate-map",
    title: "Mean rate by place",
    caption: sentences(
      "What a user can expect in a slot that serves it: computed on a grid, not simulated. The top colour has no upper end.",
      point.interference === "all"
        ? "All stations interfere, at full load."
        : "The stations that a slot schedules interfere, at full load.",
      userNote(point),
      withColoring && shadowingNote(point),
      topologyNote(scene),
    ),
    sql: stationsSql(point),
    ...rateMap(scene, grid, withColoring, study.labels),
  };
}

/** The maps of a point's first topology. `side` is the number of places across those that are computed on a grid. */
export async function mapFigures(
  study: Study,
  point: Row,
  scene: Scene,
  planId: string,
  side: number,
): Promise<Figure[]> {
  const { plan, regions } = scene;
  const subject = { study, point, scene, grid: placeGrid(scene, radioOfPoint(point), side) };
  if (regions) {
    if (plan.graph.area.length === 0) return [rateFigure(subject, false)];
    const sql = pairsSql(planId, scene);
    const caption = sentences(
      "A region holds the places that share their two nearest stations; coloring serves it in one pattern.",
      shadowingNote(point),
      topologyNote(scene),
    );
    const rows = await study.query(sql, [point], [0]);
    return [
      { id: "patterns", title: "Regions by pattern", caption, sql, rows, ...patternMap(scene, regions) },
      rateFigure(subject, true),
    ];
  }
  const timetables = Object.entries({ balanced: plan.balanced, coloring: plan.coloring }).filter(
    (entry): entry is [string, Patterns] =>
      Boolean(entry[1]?.count) && study.series.some(({ name }) => name === entry[0]),
  );
  const withColoring = timetables.some(([scheme]) => scheme === "coloring");
  return [
    serverFigure(subject),
    ...(withColoring ? [gridPatternFigure(subject)] : []),
    ...(timetables.length > 0 ? [clusterFigure(subject, timetables)] : []),
    rateFigure(subject, withColoring),
  ];
}
