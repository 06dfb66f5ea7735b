// Maps of a plan that comes from gains. Its cells have no exact outline, so they are drawn from a grid of places.
import { stationsBySite } from "@chromacell/geometry";
import { clustersOf, type Patterns } from "@chromacell/patterns";
import { listOf } from "@chromacell/text";
import type { Figure, Panel } from "../types.ts";
import { fillItem, fillOf } from "./fills.ts";
import { mapFrame, mapLegend } from "./map-frame.ts";
import { patternLegend } from "./pattern-map.ts";
import { areaPath, borderPath, gridTargets, neighbours, type PlaceGrid } from "./place-grid.ts";
import type { Scene } from "./scene.ts";

type Drawn = Pick<Figure, "legend" | "panels">;

/** How a map paints each place. */
interface Painting {
  /** Its colour, or undefined to hatch it. */
  fill(place: number): string | undefined;
  /** A line parts places with different owners. */
  owner(place: number): number;
  tip(place: number): string;
}

const ALONE = "#e8e8e8";

function paintedPanel(scene: Scene, grid: PlaceGrid, id: string, title: string[], painting: Painting): Panel {
  const fills = grid.places.map((_, place) => painting.fill(place));
  const draw: Panel["draw"] = (width) => {
    const frame = mapFrame(scene, id, width, 14);
    const areas = [...new Set(fills)].map((fill) => {
      const path = areaPath(grid, frame, (place) => fills[place] === fill);
      // The thin stroke closes the seams that a viewer would show between rows.
      return fill
        ? `<path d="${path}" fill="${fill}" stroke="${fill}" stroke-width="0.3"/>`
        : frame.hatched(path);
    });
    const borders = `<path d="${borderPath(grid, frame, painting.owner)}" fill="none" stroke="#555" stroke-width="0.4" stroke-linecap="square"/>`;
    return {
      markup: frame.finish(areas.join("") + borders),
      height: frame.height,
      targets: gridTargets(grid, frame, painting.tip),
    };
  };
  return { title, draw };
}

/** Each station's cluster in one pattern. A station that is in none has no entry. */
function clustersByStation(patterns: Patterns, pattern: number): Map<number, number[]> {
  return new Map(
    clustersOf(patterns, pattern).flatMap((cluster) => cluster.map((station) => [station, cluster])),
  );
}

const stationsText = ({ name }: Scene, cluster: readonly number[]): string =>
  `Station${cluster.length > 1 ? "s" : ""} ${listOf(cluster.map(name), "and")}`;

/** The cell of each station, coloured by the station's place among the sectors of its site. */
export function bestServerMap(scene: Scene, grid: PlaceGrid): Drawn {
  const { topology } = scene.plan;
  const { azimuth, powerOffsetDb } = topology.deployment ?? {};
  const kinds: string[] = [];
  for (const stations of stationsBySite(topology))
    for (const [i, station] of stations.entries()) {
      const isSector = azimuth !== undefined && !Number.isNaN(azimuth[station]);
      kinds[station] = powerOffsetDb?.[station] ? "small cell" : isSector ? `sector ${i + 1}` : "cell";
    }
  const shown = [...new Set(grid.reached.map((place) => kinds[grid.station[place]]))].sort();
  const fillFor = (kind: string): string => fillOf(Math.max(0, shown.indexOf(kind)));
  return {
    legend: [...shown.map((kind) => fillItem(kind, fillFor(kind))), ...mapLegend(scene, false)],
    panels: [
      paintedPanel(scene, grid, "servers", [], {
        fill: (place) => fillFor(kinds[grid.station[place]]),
        owner: (place) => grid.station[place],
        tip: (place) =>
          `Best server: station ${scene.name(grid.station[place])}${grid.second[place] < 0 ? "" : `\nSecond: station ${scene.name(grid.second[place])}`}`,
      }),
    ],
  };
}

/** Each place in the colour of the pattern in which `coloring` serves it. */
export function gridPatternMap(scene: Scene, grid: PlaceGrid): Drawn {
  const { coloring, graph } = scene.plan;
  const clusters = Array.from({ length: coloring.count }, (_, pattern) =>
    clustersByStation(coloring, pattern),
  );
  const clusterAt = (place: number): number[] | undefined =>
    clusters[grid.pattern[place]]?.get(grid.station[place]);
  const hasGaps = grid.reached.some((place) => grid.pattern[place] < 0);
  return {
    legend: [...patternLegend(scene), ...mapLegend(scene, hasGaps)],
    panels: [
      paintedPanel(scene, grid, "patterns", [], {
        fill: (place) => (grid.pattern[place] < 0 ? undefined : fillOf(grid.pattern[place])),
        owner: (place) => grid.pattern[place] * graph.stations + (clusterAt(place)?.[0] ?? 0),
        tip(place) {
          const cluster = clusterAt(place);
          return cluster ? `Pattern ${grid.pattern[place]}\n${stationsText(scene, cluster)}` : "Not served";
        },
      }),
    ],
  };
}

/** A colour for each owner that none of its neighbours has, as far as the colours last. */
function distinctFills(grid: PlaceGrid, ownerOf: (place: number) => number): Map<number, number> {
  const touching = new Map<number, Set<number>>();
  for (const [a, b] of neighbours(grid))
    for (const [own, other] of [
      [a, b],
      [b, a],
    ].map((pair) => pair.map(ownerOf)))
      touching.set(own, (touching.get(own) ?? new Set<number>()).add(other));
  const fills = new Map<number, number>();
  for (const [owner, others] of touching) {
    const taken = new Set([...others].map((other) => fills.get(other)));
    let fill = 0;
    while (taken.has(fill)) fill++;
    fills.set(owner, fill);
  }
  return fills;
}

/** The whole clusters of the first pattern of each timetable: the cells of a cluster share a colour. */
export function clusterMap(
  scene: Scene,
  grid: PlaceGrid,
  timetables: readonly (readonly [string, Patterns])[],
): Drawn {
  const panels = timetables.map(([title, patterns], i) => {
    const clusters = clustersByStation(patterns, 0);
    const clusterAt = (place: number): number[] => clusters.get(grid.station[place]) ?? [grid.station[place]];
    const fills = distinctFills(grid, (place) => (clusterAt(place).length > 1 ? clusterAt(place)[0] : -1));
    return paintedPanel(scene, grid, `clusters-${i}`, [title], {
      fill: (place) => (clusterAt(place).length > 1 ? fillOf(fills.get(clusterAt(place)[0]) ?? 0) : ALONE),
      owner: (place) => clusterAt(place)[0],
      tip: (place) =>
        `${clusterAt(place).length > 1 ? "A cluster" : "In no cluster"}\n${stationsText(scene, clusterAt(place))}`,
    });
  });
  return { legend: [fillItem("in no cluster", ALONE), ...mapLegend(scene, false)], panels };
}
