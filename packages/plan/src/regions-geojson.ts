import { pairsOf } from "./pairs.ts";
import { type Point, type Ring, regionOutline } from "./region-outline.ts";
import { ringsOnEarth } from "./rings-on-earth.ts";
import { rounded, roundedArea } from "./tables.ts";
import type { SitePlan } from "./types.ts";

function twiceArea(ring: Ring): number {
  const [x0, y0] = ring[0];
  return ring.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return sum + (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  }, 0);
}

/** A polygon's coordinates: closed and counter-clockwise, and rounded unless that would harm a sliver. */
function polygonOf(ring: Ring, decimals: number): Ring[] {
  const area = twiceArea(ring);
  const short = ring.map(([x, y]): Point => [rounded(x, decimals), rounded(y, decimals)]);
  const fit = Math.abs(twiceArea(short) / area - 1) < 0.01 ? short : ring;
  const closed = [...fit, fit[0]];
  // A system whose axes point south and west mirrors the ring.
  return [area < 0 ? closed.reverse() : closed];
}

/** A feature per region, a line each. With no known place on the Earth, coordinates are the file's x and y. */
export function* regionsGeojson({ plan, sites: { ids, projection }, summary }: SitePlan): Generator<string> {
  yield '{"type":"FeatureCollection","features":[';
  let separator = "\n";
  for (const { a, b, area, patterns, status } of pairsOf(plan)) {
    const outline = regionOutline(plan, a, b);
    const rings = projection ? outline.flatMap((ring) => ringsOnEarth(ring, projection)) : outline;
    const polygons = rings.map((ring) => polygonOf(ring, projection ? 8 : 3));
    const geometry =
      polygons.length === 1
        ? { type: "Polygon", coordinates: polygons[0] }
        : { type: "MultiPolygon", coordinates: polygons };
    const timetable = plan.balanced
      ? { patterns, share: patterns.length / summary.patterns }
      : { pattern: patterns[0] ?? null };
    const properties = {
      station_a: ids[a],
      station_b: ids[b],
      ...timetable,
      status,
      area_m2: roundedArea(area),
    };
    yield separator + JSON.stringify({ type: "Feature", properties, geometry });
    separator = ",\n";
  }
  yield "\n]}\n";
}
