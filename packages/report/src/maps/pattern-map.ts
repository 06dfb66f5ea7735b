import { polygonArea } from "@chromacell/geometry";
import { textAt } from "../draw/svg.ts";
import { count } from "../numbers.ts";
import type { Drawing, Figure, LegendItem } from "../types.ts";
import { type MapFrame, mapFrame, mapLegend, tipAttribute } from "./map-frame.ts";
import { isInView, type Point } from "./map-view.ts";
import type { Region, Scene } from "./scene.ts";

/** Tints of Okabe and Ito's and Paul Tol's colours, light enough for a number to read on. Past twelve they repeat. */
const FILLS = [
  "#89cbf0",
  "#f0bc4d",
  "#5cc1a5",
  "#f7f08e",
  "#dba1c1",
  "#5c9fce",
  "#e48f55",
  "#d3def4",
  "#b57791",
  "#bdbd7c",
  "#ffdcc4",
  "#9188c1",
];
const MOST_IN_LEGEND = 24;

/** Square pixels that a number needs. */
const LABEL_AREA = 130;

const fillOf = (pattern: number): string => FILLS[pattern % FILLS.length];

/** The pattern's number, which tells the regions apart in grey too. */
function label({ pattern, pieces }: Region, { view }: Scene, frame: MapFrame): string {
  const areas = pieces.map((ring) => -polygonArea(Float64Array.from(ring.flatMap(frame.pixel))));
  const ring = pieces[areas.indexOf(Math.max(...areas))];
  const mean = (axis: number): number => ring.reduce((sum, corner) => sum + corner[axis], 0) / ring.length;
  const centre: Point = [mean(0), mean(1)];
  if (pattern < 0 || 2 * Math.max(...areas) < LABEL_AREA || !isInView(view, centre)) return "";
  const [x, y] = frame.pixel(centre);
  return textAt(x, y + 2.8, String(pattern));
}

function draw(scene: Scene, width: number): Drawing {
  const frame = mapFrame(scene, "patterns", width, 14);
  const shapes = scene.regions.map(({ stations, area, pattern, pieces }) => {
    const tip = tipAttribute(
      pattern < 0 ? "Not served" : `Pattern ${pattern}`,
      `Stations ${stations.map(scene.name).join(" and ")}`,
      `${count(Math.round(area))} m²`,
    );
    const paint = pattern < 0 ? frame.hatch : fillOf(pattern);
    return `<path d="${frame.path(pieces)}" fill="${paint}" ${tip}/>`;
  });
  const labels = scene.regions.map((region) => label(region, scene, frame));
  const content = `<g stroke="#fff" stroke-width="0.4" stroke-linejoin="round">${shapes.join("")}</g><g font-size="8" text-anchor="middle" pointer-events="none">${labels.join("")}</g>`;
  return { markup: frame.finish(content), height: frame.height, targets: [] };
}

/** The regions, coloured by the pattern that serves them. */
export function patternMap(scene: Scene): Pick<Figure, "legend" | "panels"> {
  const patterns = Array.from(
    { length: Math.min(MOST_IN_LEGEND, scene.plan.coloring.count) },
    (_, pattern): LegendItem => ({
      label: `pattern ${pattern}`,
      swatch: `<rect y="-5" width="12" height="10" fill="${fillOf(pattern)}"/>`,
      width: 12,
    }),
  );
  return {
    legend: [...patterns, ...mapLegend(scene, true)],
    panels: [{ title: [], draw: (width) => draw(scene, width) }],
  };
}
