import { generateTopology } from "@chromacell/geometry";
import { Random } from "@chromacell/random";
import { buildPlan } from "../src/index.ts";

export const OPTIONS = { maxDegree: 4, maxSpread: 1, frame: 16 };

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

export const planOf = (topology, options = {}, replicate = 0) =>
  buildPlan(topology, { ...OPTIONS, ...options }, new Random(1, replicate, "patterns"));

export function lattice(rest = {}, replicate = 0) {
  const layout = {
    kind: "grid",
    rows: 7,
    columns: 7,
    spacing: 200,
    perturbation: 100,
    margin: 0,
    wrapAround: false,
  };
  return generateTopology({ ...layout, ...rest }, new Random(1, replicate, "topology"));
}

export function poisson(stations, replicate = 0, wrapAround = false) {
  const layout = { kind: "poisson", density: stations, width: 1000, height: 1000, margin: 0, wrapAround };
  return generateTopology(layout, new Random(1, replicate, "topology"));
}

export function placed(points, [x0, y0, x1, y1]) {
  const window = Float64Array.of(x0, y0, x1, y0, x1, y1, x0, y1);
  return { stations: new Float64Array(points.flat()), window, margin: 0, wrapAround: false };
}

export const edgesOf = ({ pairs, area }) =>
  times(area.length, (edge) => [pairs[2 * edge], pairs[2 * edge + 1]]);

/** Each station's number of edges, of those that `kept` marks. */
export function degrees(graph, kept = graph.area) {
  const degree = times(graph.stations, () => 0);
  for (const [end, station] of graph.pairs.entries()) if (kept[end >> 1]) degree[station]++;
  return degree;
}

/** A timetable's pairs as "pattern:i-j", with i < j. Throws if a station's partner has another partner. */
export function pairingsOf({ count, mates }, stations) {
  if (mates.length !== count * stations) throw new Error("The timetable has the wrong size");
  return [...mates].flatMap((mate, at) => {
    const station = at % stations;
    if (mate !== -1 && mates[at - station + mate] !== station)
      throw new Error(`Station ${mate} is in two pairs`);
    return mate > station ? [`${(at - station) / stations}:${station}-${mate}`] : [];
  });
}
