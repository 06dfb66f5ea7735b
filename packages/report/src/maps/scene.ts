import { buildRegions } from "@chromacell/geometry";
import type { StoredPlan } from "@chromacell/store";
import { mapView, type Point, piecesInView, type View } from "./map-view.ts";

/** A pair's region, as far as it is in view. */
export interface Region {
  readonly stations: readonly [number, number];
  readonly area: number;
  /** -1 if it is not served. */
  readonly pattern: number;
  readonly pieces: Point[][];
}

/** What both maps draw. */
export interface Scene {
  readonly plan: StoredPlan;
  readonly view: View;
  readonly regions: readonly Region[];
  /** All the land in view that belongs to a station, which a range limit makes less than the window. */
  readonly land: readonly Point[][];
  name(station: number): string;
  /** The pattern that serves a pair, or -1. */
  patternOf(a: number, b: number): number;
}

export function sceneOf(plan: StoredPlan, ids: readonly string[] | undefined): Scene {
  const { topology, graph, coloring } = plan;
  const view = mapView(topology);
  const keyOf = (a: number, b: number): number => Math.min(a, b) * graph.stations + Math.max(a, b);
  const regions = new Map<number, Region>();
  for (const [edge, area] of graph.area.entries()) {
    const [a, b] = graph.pairs.subarray(2 * edge);
    regions.set(keyOf(a, b), { stations: [a, b], area, pattern: coloring.pattern[edge], pieces: [] });
  }
  const halves = buildRegions(topology);
  const land: Point[][] = [];
  for (let station = 0; station < graph.stations; station++)
    for (let half = halves.firstHalf[station]; half < halves.firstHalf[station + 1]; half++) {
      const pieces = piecesInView(topology, halves, half, view);
      regions.get(keyOf(station, halves.partner[half]))?.pieces.push(...pieces);
      land.push(...pieces);
    }
  return {
    plan,
    view,
    regions: [...regions.values()].filter(({ pieces }) => pieces.length > 0),
    land,
    name: (station) => ids?.[station] ?? String(station),
    patternOf: (a, b) => (b < 0 ? -1 : (regions.get(keyOf(a, b))?.pattern ?? -1)),
  };
}
