import { polygonArea, type Topology } from "@chromacell/geometry";
import { type Plan, patternStats } from "@chromacell/patterns";
import { mean, total } from "../estimate.ts";
import { type Laboratory, PAPER_GRID } from "../laboratory.ts";
import type { Check } from "../types.ts";
import { agrees, agreesInPairs, holds } from "../verdict.ts";

const TRIANGLE = [0, 0, 1000, 0, 500, 866];

function inToyWindow(stations: readonly number[]): Topology {
  const window = Float64Array.of(-1000, -1000, 2000, -1000, 2000, 2000, -1000, 2000);
  return { stations: Float64Array.from(stations), window, margin: 0, wrapAround: false };
}

function patternCounts(lab: Laboratory): Check[] {
  const uncut = (topology: Topology): Plan => lab.plan(topology, "none");
  const lattice = (kind: "grid" | "hex"): Plan =>
    uncut(lab.topology({ ...PAPER_GRID, kind, perturbation: 0 }));
  const toy = uncut(inToyWindow([...TRIANGLE, 500, 289]));
  return [
    holds("L of a square grid", "paper, I-A", lattice("grid").coloring.count, "=", 4),
    holds("L of a hexagonal grid", "paper, II-E", lattice("hex").coloring.count, "=", 6),
    holds("L of a triangle", "Theorem 1", uncut(inToyWindow(TRIANGLE)).coloring.count, "=", 3),
    holds("regions of the toy example", "paper, II-D", toy.graph.area.length, "=", 6),
    holds("L of the toy example", "paper, II-D", toy.coloring.count, "=", 3),
  ];
}

/** Every station by its distance from a place, nearest first. */
function byDistance({ stations }: Topology, x: number, y: number): { station: number; distance: number }[] {
  return Array.from({ length: stations.length / 2 }, (_, station) => ({
    station,
    distance: Math.sqrt((stations[2 * station] - x) ** 2 + (stations[2 * station + 1] - y) ** 2),
  })).sort((a, b) => a.distance - b.distance);
}

/** The share of random places whose two nearest stations some pattern pairs. */
function servedPlaces(lab: Laboratory, { topology, graph, coloring }: Plan): number {
  const places = 250;
  const random = lab.random("places");
  const side = PAPER_GRID.rows * PAPER_GRID.spacing;
  let served = 0;
  for (let i = 0; i < places; i++) {
    const [first, second] = byDistance(topology, side * random.uniform(), side * random.uniform());
    for (let pattern = 0; pattern < coloring.count; pattern++)
      if (coloring.mates[pattern * graph.stations + first.station] === second.station) served++;
  }
  return served / places;
}

/** Stations whose partner in a pattern has another partner. */
function conflicts({ graph: { stations }, coloring: { mates } }: Plan): number {
  return mates.filter((mate, i) => mate >= 0 && mates[i - (i % stations) + mate] !== i % stations).length;
}

function planChecks(lab: Laboratory): Check[] {
  const plans = lab.plans(80, { ...PAPER_GRID, perturbation: 200 });
  const gaps = plans.map(({ graph, topology }) =>
    Math.abs(total(graph.area) / polygonArea(topology.window) - 1),
  );
  const counts = plans.map((plan) => plan.coloring.count);
  const sampled = plans.map((plan) => servedPlaces(lab, plan));
  const served = plans.map((plan) => patternStats(plan).servedArea);
  return [
    holds("regions' area against the window's, error", "definition", Math.max(...gaps), "<=", 1e-8),
    agreesInPairs("served area", "brute force", sampled, served),
    holds("stations in two pairs of a pattern", "definition", total(plans.map(conflicts)), "=", 0),
    holds("largest L after cutting to 4", "Algorithm 1", Math.max(...counts), "<=", 4),
  ];
}

const stationCount = ({ stations }: Topology): number => stations.length / 2;

/** Each station's distance to its nearest neighbour. */
function spacings(topology: Topology): number[] {
  const { stations } = topology;
  return Array.from(
    { length: stationCount(topology) },
    (_, i) => byDistance(topology, stations[2 * i], stations[2 * i + 1])[1].distance,
  );
}

function layoutChecks(lab: Laboratory): Check[] {
  const window = { density: 25, width: 1000, height: 2000, margin: 0, wrapAround: false };
  const poisson = Array.from({ length: 2000 }, () =>
    stationCount(lab.topology({ kind: "poisson", ...window })),
  );
  const hardcore = Array.from({ length: 80 }, () =>
    lab.topology({ kind: "hardcore", minDistance: 100, ...window }),
  );
  const variance = mean(poisson, (count) => (count - 50) ** 2);
  const hardcoreCount = mean(hardcore, stationCount);
  return [
    agrees("poisson: stations in 2 km², mean", "definition", 50, mean(poisson, Number)),
    agrees("poisson: stations in 2 km², variance", "definition", 50, variance),
    agrees("hardcore: stations in 2 km², mean", "definition", 50, hardcoreCount),
    holds("hardcore: least distance", "brute force", Math.min(...hardcore.flatMap(spacings)), ">=", 100),
  ];
}

/** Layouts, regions and patterns. */
export function geometryChecks(lab: Laboratory): Check[] {
  return [...patternCounts(lab), ...planChecks(lab), ...layoutChecks(lab)];
}
