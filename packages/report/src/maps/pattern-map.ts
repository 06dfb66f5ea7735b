import { count } from "@chromacell/text";
import { textAt } from "../draw/svg.ts";
import type { Drawing, Figure, LegendItem } from "../types.ts";
import { fillItem, fillOf } from "./fills.ts";
import { type MapFrame, mapFrame, mapLegend } from "./map-frame.ts";
import type { Point } from "./map-view.ts";
import type { Region, Scene } from "./scene.ts";
import { tipAttribute } from "./station-marks.ts";

const MOST_IN_LEGEND = 24;

/** A region needs this many square pixels to be labelled with its pattern's number. */
const LABEL_AREA = 130;

type Side = readonly [from: Point, to: Point];

/** A region's sides in pixels: those of its outline, and the seams along which its two halves meet. */
function sidesOf({ pieces }: Region, frame: MapFrame): { outline: Side[]; seams: Side[] } {
  const sides = pieces
    .map((ring) => ring.map(frame.pixel))
    .flatMap((ring) => ring.map((corner, i): Side => [corner, ring[(i + 1) % ring.length]]));
  const reversed = new Set(sides.map(([from, to]) => `${to},${from}`));
  const isSeam = (side: Side): boolean => reversed.has(`${side}`);
  return { outline: sides.filter((side) => !isSeam(side)), seams: sides.filter(isSeam) };
}

/** The pattern's number, which tells the regions apart in grey too. It sits on the seam, clear of both stations. */
function label(
  { pattern, area }: Region,
  seams: readonly Side[],
  { view }: Scene,
  { box }: MapFrame,
): string {
  const length = ([[ax, ay], [bx, by]]: Side): number => Math.hypot(bx - ax, by - ay);
  const isInBox = ([x, y]: Point): boolean =>
    x > box.left + 4 && x < box.left + box.width - 4 && y > box.top + 5 && y < box.top + box.height - 5;
  const middle = seams
    .filter((seam) => length(seam) > 6)
    .map(([[ax, ay], [bx, by]]): Point => [(ax + bx) / 2, (ay + by) / 2])
    .find(isInBox);
  const pixels = area * (box.width / (view.x[1] - view.x[0])) ** 2;
  return middle && pattern >= 0 && pixels >= LABEL_AREA
    ? textAt(middle[0], middle[1] + 2.8, String(pattern))
    : "";
}

export const unservedPieces = (regions: readonly Region[]): Point[][] =>
  regions.flatMap(({ pattern, pieces }) => (pattern < 0 ? pieces : []));

function draw(scene: Scene, regions: readonly Region[], width: number): Drawing {
  const frame = mapFrame(scene, "patterns", width, 14);
  const shapes = regions.map(({ stations, area, pattern, pieces }) => {
    const tip = tipAttribute(
      pattern < 0 ? "Not served" : `Pattern ${pattern}`,
      `Stations ${stations.map(scene.name).join(" and ")}`,
      `${count(Math.round(area))} m²`,
    );
    const paint = pattern < 0 ? 'fill="none" pointer-events="all"' : `fill="${fillOf(pattern)}"`;
    return `<path d="${frame.path(pieces)}" ${paint} ${tip}/>`;
  });
  const hatched = frame.hatched(frame.path(unservedPieces(regions)));
  const sides = regions.map((region) => sidesOf(region, frame));
  const outlines = sides.flatMap(({ outline }) => outline).map(([from, to]) => `M${from}L${to}`);
  const labels = regions.map((region, i) => label(region, sides[i].seams, scene, frame));
  const content = `${hatched}${shapes.join("")}<g pointer-events="none" font-size="8" text-anchor="middle">
<path d="${outlines.join("")}" fill="none" stroke="#666" stroke-width="0.3"/>${labels.join("")}</g>`;
  return { markup: frame.finish(content), height: frame.height, targets: [] };
}

export const patternLegend = ({ plan }: Scene): LegendItem[] =>
  Array.from({ length: Math.min(MOST_IN_LEGEND, plan.coloring.count) }, (_, pattern) =>
    fillItem(`pattern ${pattern}`, fillOf(pattern)),
  );

/** The exact regions, coloured by the pattern that serves them. */
export function patternMap(scene: Scene, regions: readonly Region[]): Pick<Figure, "legend" | "panels"> {
  return {
    legend: [...patternLegend(scene), ...mapLegend(scene, unservedPieces(regions).length > 0)],
    panels: [{ title: [], draw: (width) => draw(scene, regions, width) }],
  };
}
