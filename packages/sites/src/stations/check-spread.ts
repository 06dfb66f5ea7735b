import { plural } from "@chromacell/text";
import { arc, inBox, medianPlace, unwrap } from "../plane/globe.ts";
import { boundsOf, medianPoint, type Point } from "../points.ts";
import type { Source } from "../source.ts";
import { quantile, tally } from "../statistics.ts";
import type { Box } from "../types.ts";
import { lengthText, lineList } from "../wording.ts";
import type { SiteRow } from "./site-row.ts";

const MAX_EXTENT = 5_000_000;

/** How to measure among places: on the globe, or in a plane. */
export interface Space {
  distance(a: Point, b: Point): number;
  median(places: readonly Point[]): Point;
  /** A box around places near `centre`, rounded outward. */
  box(places: readonly Point[], centre: Point): Box;
  /** About 500 km, in the places' unit. */
  readonly cell: number;
}

function roundOutward([x0, y0, x1, y1]: Box, steps: number): Box {
  const [down, up] = [
    (v: number) => Math.ceil(v * steps - 1) / steps,
    (v: number) => Math.floor(v * steps + 1) / steps,
  ];
  return [down(x0), down(y0), up(x1), up(y1)];
}

export const GLOBE: Space = {
  distance: arc,
  median: medianPlace,
  box(places, centre) {
    const [west, south, east, north] = roundOutward(
      boundsOf(places.map(({ x, y }) => ({ x: unwrap(x, centre.x), y }))),
      100,
    );
    return [
      Number(unwrap(west).toFixed(2)),
      Math.max(-90, south),
      Number(unwrap(east).toFixed(2)),
      Math.min(90, north),
    ];
  },
  cell: 5,
};

export const PLANE: Space = {
  distance: (a, b) => Math.hypot(a.x - b.x, a.y - b.y),
  median: medianPoint,
  box: (places) => roundOutward(boundsOf(places), 1),
  cell: 500_000,
};

/** The distance between two far ends, each the furthest from the last. It is the diameter, or a little under. */
function extentOf(space: Space, places: readonly Point[]): number {
  const furthest = (from: Point): Point =>
    places.reduce((far, place) => (space.distance(from, place) > space.distance(from, far) ? place : far));
  const end = furthest(furthest(places[0]));
  return space.distance(end, furthest(end));
}

/** Refuses rows too far apart for one plane, with filters that would do: the densest area, or the largest operator. */
export function checkExtent(
  source: Source,
  space: Space,
  rows: readonly SiteRow[],
  unit: string,
  where: (operator: string) => string | undefined,
): void {
  const places = rows.map(({ place }) => place);
  const extent = extentOf(space, places);
  if (extent <= MAX_EXTENT) return;
  const cellOf = ({ x, y }: Point): string => `${Math.floor(x / space.cell)} ${Math.floor(y / space.cell)}`;
  const [[densest]] = tally(places.map(cellOf));
  const centre = space.median(places.filter((place) => cellOf(place) === densest));
  const box = space.box(
    places.filter((place) => space.distance(centre, place) < 1e6),
    centre,
  );
  const outside = rows.filter(({ place }) => !inBox(box, place)).map(({ line }) => line);
  const culprits = outside.length <= 5 ? `, without ${lineList(unit, outside)}` : "";
  const mends = [`${source.spell("bbox", box)} (${plural(rows.length - outside.length, "row")}${culprits})`];
  const [[largest, times]] = tally(rows.map(({ extra }) => extra.operator));
  const own = rows.filter(({ extra }) => extra.operator === largest).map(({ place }) => place);
  if (where(largest) && extentOf(space, own) <= MAX_EXTENT)
    mends.unshift(`${where(largest)} (${plural(times, "row")})`);
  throw source.error(
    `the sites span ${lengthText(extent)}, and one plane holds at most ${lengthText(MAX_EXTENT)}. ` +
      `Keep a part of them, as with ${mends.join(" or ")}.`,
  );
}

/** Warns of rows that lie many times further out than three in four of the distinct places do. */
export function warnOfStrays(source: Source, space: Space, rows: readonly SiteRow[], unit: string): void {
  const places = [...new Map(rows.map(({ place }) => [`${place.x} ${place.y}`, place])).values()];
  if (places.length < 4) return;
  const centre = space.median(places);
  const away = (place: Point): number => space.distance(centre, place);
  const limit = Math.max(1000, 6 * quantile(places.map(away), 0.75));
  const strays = rows
    .filter(({ place }) => away(place) > limit)
    .sort((a, b) => away(b.place) - away(a.place));
  if (strays.length === 0) return;
  const lines = strays.map(({ line }) => line);
  const box = space.box(
    places.filter((place) => away(place) <= limit),
    centre,
  );
  source.doubts.push("strays");
  source.warnings.push(
    `Strays far from the rest: ${plural(strays.length, "row")}, up to ${lengthText(away(strays[0].place))} from the middle ` +
      `(${lineList(unit, lines)}). They are kept, and stretch the plan. ` +
      `${source.spell("bbox", box)} leaves out ${plural(strays.filter(({ place }) => !inBox(box, place)).length, "row")}.`,
  );
}
