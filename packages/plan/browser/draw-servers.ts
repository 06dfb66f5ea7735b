import { INK, patternPaint, SERVER_TINTS } from "../src/page/palette.ts";
import { type Network, partnerIn, type Station } from "./network.ts";
import { type Context, drawLink, drawWedge, inBatches, trace, wedgeRadius } from "./shapes.ts";
import type { View } from "./view.ts";

const DIMMED = ["#eceef1", "#a3aab5"] as const;

/** Per station, the number of its tint, or -1 for none. */
type Tints = ReadonlyMap<Station, number>;

const tintsByPattern = new Map<number, Tints>();
let neighbours: Map<Station, Station[]> | undefined;

/** The stations whose lands touch. Two outlines run through the same points, to within their rounding. */
function neighboursOf({ stations }: Network): Map<Station, Station[]> {
  const found = new Map(stations.map((station): [Station, Station[]] => [station, []]));
  const owners = new Map<number, Station>();
  for (const station of stations)
    for (const ring of station.area?.rings ?? [])
      for (let i = 0; i < ring.length; i += 2) {
        const spot = Math.round(ring[i] / 4) * 1e7 + Math.round(ring[i + 1] / 4);
        const other = owners.get(spot) ?? station;
        owners.set(spot, station);
        if (other === station) continue;
        found.get(station)?.push(other);
        found.get(other)?.push(station);
      }
  return found;
}

/** Gives each station, or each cluster of the pattern shown, the tint that it has least along its borders. */
function tintsOf(network: Network, shown: number): Tints {
  neighbours ??= neighboursOf(network);
  const tints = new Map<Station, number>();
  for (const [index, station] of network.stations.entries()) {
    if (tints.has(station)) continue;
    const partners = station.pairs.filter(({ patterns }) => patterns.includes(shown));
    const group = [station, ...partners.map((pair) => partnerIn(pair, station))];
    const uses = SERVER_TINTS.map((_, tint) => ((tint + index) % SERVER_TINTS.length) / 100);
    for (const other of group.flatMap((member) => neighbours?.get(member) ?? [])) {
      const tint = tints.get(other) ?? -1;
      if (tint >= 0) uses[tint]++;
    }
    const tint = shown >= 0 && partners.length === 0 ? -1 : uses.indexOf(Math.min(...uses));
    for (const member of group) tints.set(member, tint);
  }
  return tints;
}

export const inView = ({ stations }: Network, view: View): Station[] =>
  stations.filter(({ area }) => area && view.shows(area));

export function* drawLands(
  context: Context,
  view: View,
  network: Network,
  fillOf: (station: Station) => string,
  border: string,
): Generator<void> {
  Object.assign(context, { strokeStyle: border, lineWidth: 0.8, lineJoin: "round" });
  yield* inBatches(inView(network, view), (station) => {
    context.fillStyle = fillOf(station);
    trace(context, view, station.area?.rings ?? []);
    context.fill("evenodd");
    if (wedgeRadius(view, station) > 4) context.stroke();
  });
}

export function* drawPartners(
  context: Context,
  view: View,
  network: Network,
  shown: number,
): Generator<void> {
  const pairs = network.pairs.filter(
    (pair) => view.shows(pair) && (shown < 0 || pair.patterns.includes(shown)),
  );
  yield* inBatches(pairs, (pair) => {
    const full = Math.max(0.5, Math.min(2.4, wedgeRadius(view, pair.a) / 7));
    const isByShare = shown < 0 && network.servesAlone;
    // A pair that shares a third of the frame or more has the full width.
    const strength = isByShare ? Math.min(1, (3 * pair.patterns.length) / network.patterns) : 1;
    context.strokeStyle = shown < 0 && !isByShare ? patternPaint(pair.patterns[0]).fill : INK;
    Object.assign(context, {
      lineWidth: full * (0.3 + 0.7 * strength),
      globalAlpha: isByShare ? 0.15 + 0.6 * strength : 1,
    });
    drawLink(context, view, pair);
  });
  context.globalAlpha = 1;
}

/** Each station's land and wedge in one tint, and a line between each two partners. */
export function* drawServers(context: Context, view: View, network: Network, shown: number): Generator<void> {
  const tints = tintsByPattern.get(shown) ?? tintsOf(network, shown);
  tintsByPattern.set(shown, tints);
  const tintOf = (station: Station): readonly string[] => SERVER_TINTS[tints.get(station) ?? -1] ?? DIMMED;
  yield* drawLands(context, view, network, (station) => tintOf(station)[0], "#fff");
  yield* drawPartners(context, view, network, shown);
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 1 });
  yield* inBatches(inView(network, view), (station) => {
    context.fillStyle = tintOf(station)[1];
    drawWedge(context, view, station);
  });
}
