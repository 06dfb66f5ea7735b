import { insetPolygon, StationIndex, sitesWindow, type Topology } from "@chromacell/geometry";
import { plural } from "@chromacell/text";
import { boundsOf, flatten, type Point } from "../points.ts";
import type { Source } from "../source.ts";
import { quantile, shareOf } from "../statistics.ts";
import { lengthText, percent } from "../wording.ts";
import { mergePoints } from "./merge-points.ts";
import { inWindow, spreadOver } from "./polygons.ts";

/** Metres within which antennas may well be one site's. */
const ROOF_RADIUS = 50;

/**
 * `reach` is twice the 90th percentile of the points' spacing, and `empty` the share of the window beyond
 * that from them all.
 */
function emptiness(points: readonly Point[], window: Float64Array): { reach: number; empty: number } {
  const index = new StationIndex({ stations: flatten(points), window, wrapAround: false });
  const measure = ({ x, y }: Point, which: "nearestSquared" | "secondSquared"): number => {
    index.find(x, y);
    return Math.sqrt(index[which]);
  };
  const spacings = points.map((point) => measure(point, "secondSquared"));
  const reach = Math.max(1, Number((2 * quantile(spacings, 0.9)).toPrecision(2)));
  const probes = [...spreadOver([window], 2000)];
  return { reach, empty: shareOf(probes, (probe) => measure(probe, "nearestSquared") > reach) };
}

/**
 * The stations' range: the one given, or else one that leaves out the fields and the sea between towns, where most
 * users would otherwise stand there.
 */
function rangeOf(source: Source, stations: readonly Point[], window: Float64Array): number {
  const { maxRange } = source.options;
  if (Number.isFinite(maxRange)) return Number(maxRange);
  const ofStations = emptiness(stations, window);
  // Between sectors that were left unmerged, the spacing is that of a roof and not of the network.
  const roofs = ofStations.reach < 2 * ROOF_RADIUS ? mergePoints(stations, ROOF_RADIUS) : [];
  const areRoofs = roofs.length > 1 && roofs.every(({ reach }) => reach <= ROOF_RADIUS);
  const { reach, empty } = areRoofs ? emptiness(roofs, window) : ofStations;
  if (empty <= 0.5) return Infinity;
  const emptyLand = `The window is mostly empty land: ${percent(Math.min(empty, 0.99))} of it${empty > 0.99 ? " or more" : ""} is over ${lengthText(reach)} from any station`;
  if (maxRange === undefined && source.options.window === undefined) {
    source.notes.push(`${emptyLand}, and is left out. ${source.spell("maxRange")} sets another range.`);
    return reach;
  }
  source.warnings.push(
    `${emptyLand}, and counts as much as the rest. Bound each station's reach, as with ${source.spell("maxRange", reach)}.`,
  );
  return Infinity;
}

function checkWindow(source: Source, window: Float64Array, stations: readonly Point[]): void {
  const outside = stations.filter((station) => !inWindow(window, station)).length;
  if (outside === stations.length) {
    const [x0, y0, x1, y1] = boundsOf(stations).map(Math.round);
    throw source.error(
      `${source.spell("window")} holds no station. In the plane they lie from (${x0}, ${y0}) to (${x1}, ${y1}). ` +
        `To choose sites by degrees, use ${source.spell("bbox")}.`,
    );
  }
  if (outside > 0)
    source.notes.push(
      `Outside the window: ${plural(outside, "station")}, kept to interfere and to serve land inside it.`,
    );
}

/** The stations in the given window, or in their own. */
export function buildTopology(source: Source, points: readonly Point[], given?: Float64Array): Topology {
  const { margin = 0 } = source.options;
  const stations = flatten(points);
  if (given) checkWindow(source, given, points);
  const window = given ?? sitesWindow(stations);
  if (margin > 0 && insetPolygon(window, margin).length === 0)
    throw source.error(
      `${source.spell("margin", margin)} leaves nothing of the window to measure. Lower it.`,
    );
  const topology = { stations, window, margin, wrapAround: false };
  const maxRange = rangeOf(source, points, window);
  return Number.isFinite(maxRange) ? { ...topology, maxRange } : topology;
}
