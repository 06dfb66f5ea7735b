import { insetPolygon } from "@chromacell/geometry";
import type * as Plot from "@observablehq/plot";
import { axisLabels, type Box, frameMarks } from "../draw/axes.ts";
import { renderPlot } from "../draw/render-plot.ts";
import { fitted, type Ticked, ticked } from "../draw/scales.ts";
import { fontSize, INK, round, textWidth } from "../draw/svg.ts";
import { extent, plain } from "../numbers.ts";
import type { LegendItem } from "../types.ts";
import { type Point, pointsOf } from "./map-view.ts";
import type { Scene } from "./scene.ts";
import { stationLegend, stationMarks } from "./station-marks.ts";

/** A map's axes, at one scale in both directions. */
export interface MapFrame {
  readonly box: Box;
  readonly height: number;
  /** For a plot that is to lie on the map. */
  readonly options: Plot.PlotOptions;
  pixel(point: Point): Point;
  path(rings: readonly (readonly Point[])[]): string;
  /** Draws a path hatched, as not served. Call it at most once for a map, because its clip path has a fixed id. */
  hatched(path: string): string;
  /** The content, cut to the land in view, with the stations, the measured area and the axes over it. */
  finish(content: string): string;
}

const HATCH_LINES = 'stroke="#444" stroke-width="0.7"';
const MEASURED = `fill="none" stroke="${INK}" stroke-width="0.9" stroke-dasharray="4 2"`;
const HALO = 'fill="none" stroke="#fff" stroke-width="0.9"';
const HATCH_STEP = 4;

/** The legend items that all maps share. `hasGaps` says that some of the map is hatched. */
export function mapLegend(scene: Scene, hasGaps: boolean): LegendItem[] {
  const hatched = `<path d="M0,-5h12v10h-12ZM0,-1l4,-4M0,3l8,-8M2,5l10,-10M6,5l6,-6" fill="#fff" ${HATCH_LINES}/>`;
  const measured = { label: "measured area", swatch: `<path d="M0,0h12" ${MEASURED}/>`, width: 12 };
  return [
    ...(hasGaps ? [{ label: "not served", swatch: hatched, width: 12 }] : []),
    ...stationLegend(scene),
    ...(scene.plan.topology.margin > 0 ? [measured] : []),
  ];
}

/** Hatches a shape with clipped lines, because PDF viewers draw a pattern fill unevenly. */
function hatching(id: string, shape: string, { left, top, width, height }: Box): string {
  const lines = Array.from(
    { length: Math.ceil((width + height) / HATCH_STEP) },
    (_, i) => `M${round(left + i * HATCH_STEP)},${top}l${-round(height)},${round(height)}`,
  );
  return `<clipPath id="${id}"><path d="${shape}"/></clipPath><path d="${shape}" fill="#fff"/><path d="${lines.join("")}" clip-path="url(#${id})" fill="none" pointer-events="none" ${HATCH_LINES}/>`;
}

/** The outline of pieces that lie side by side, without the sides that they share, which would show as seams. */
function outlineOf(pieces: readonly (readonly Point[])[]): string {
  const sides = new Map<string, Set<string>>();
  for (const ring of pieces)
    for (const [i, corner] of ring.entries()) {
      const [from, to] = [String(corner), String(ring[(i + 1) % ring.length])];
      if (from !== to && !sides.get(to)?.delete(from))
        sides.set(from, (sides.get(from) ?? new Set<string>()).add(to));
    }
  let path = "";
  for (const [start, ends] of sides)
    while (ends.size > 0) {
      path += `M${start}`;
      for (let open: Set<string> | undefined = ends; open?.size; ) {
        const [next]: Set<string> = open;
        open.delete(next);
        path += `L${next}`;
        open = next === start ? undefined : sides.get(next);
      }
      path += "Z";
    }
  return path;
}

/** `id` must differ between the panels of a page. `aside` is room to keep free at the right. */
export function mapFrame(scene: Scene, id: string, width: number, aside: number): MapFrame {
  const { view, plan } = scene;
  const size = fontSize(width);
  const [unit, metres] = [...view.x, ...view.y].some((end) => Math.abs(end) >= 5000)
    ? ["km", 1000]
    : ["m", 1];
  const axis = (domain: Point, length: number): Ticked => {
    const scale = { name: "", domain };
    return fitted(
      scale,
      { ...ticked(scale, [], Math.max(2, length / 50)), format: (at) => plain(at / metres) },
      length,
      size,
    );
  };
  const [spanX, spanY] = [view.x[1] - view.x[0], view.y[1] - view.y[0]];
  const rough = axis(view.y, width);
  const labels = size + 12 + extent(rough.ticks.map((tick) => textWidth(rough.format(tick), size)))[1];
  const room = width - labels - aside;
  const zoom = room / Math.max(spanX, spanY);
  const shift = (room - zoom * spanX) / 2;
  const box = { left: labels + shift, top: 6, width: zoom * spanX, height: zoom * spanY };
  const height = Math.max(box.height, 60) + 2 * size + 20;
  const options = {
    width,
    height,
    marginLeft: box.left,
    marginRight: width - box.left - box.width,
    marginTop: box.top,
    marginBottom: height - box.top - box.height,
    x: { domain: view.x, axis: null },
    y: { domain: view.y, axis: null },
  };
  const axes = renderPlot({
    ...options,
    marks: frameMarks(axis(view.x, box.width), axis(view.y, box.height)),
  });
  const pixel = ([x, y]: Point): Point => [round(axes.x(x)), round(axes.y(y))];
  const path: MapFrame["path"] = (rings) => rings.map((ring) => `M${ring.map(pixel).join("L")}Z`).join("");
  const { window, margin } = plan.topology;
  const measured = margin > 0 ? pointsOf(insetPolygon(window, margin)) : [];
  // An inner SVG and a white cover do the work of two clip paths, which the PDFs would get as slow, soft masks.
  const [left, wide, high] = [box.left, box.width, box.height].map(round);
  const inView = `<svg x="${left}" y="${box.top}" width="${wide}" height="${high}" viewBox="${left} ${box.top} ${wide} ${high}" overflow="hidden">`;
  const offLandCover = `<path d="M0,0H${width}V${round(height)}H0Z${outlineOf(scene.land.map((ring) => ring.map(pixel)))}" fill="#fff" fill-rule="evenodd" pointer-events="none"/>`;
  return {
    box,
    height,
    options,
    pixel,
    path,
    hatched: (shape) => (shape ? hatching(`${id}-hatch`, shape, box) : ""),
    finish: (content) =>
      [
        inView + content + offLandCover,
        measured.length > 0
          ? `<g pointer-events="none">${[HALO, MEASURED].map((style) => `<path d="${path([measured])}" ${style}/>`).join("")}</g>`
          : "",
        `</svg>${axes.markup}${stationMarks(scene, pixel)}`,
        axisLabels(box, height, `x (${unit})`, `y (${unit})`, size),
      ].join(""),
  };
}
