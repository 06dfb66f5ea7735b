import type { Regions, Topology } from "@chromacell/geometry";

export type Point = readonly [x: number, y: number];

/** A polygon's corners, with the first not repeated at the end. They run counter-clockwise, unless it is a hole. */
export type Ring = readonly Point[];

/** Twice the area, which is negative for a clockwise ring. */
export function twiceArea(ring: Ring): number {
  const [x0, y0] = ring[0];
  return ring.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return sum + (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  }, 0);
}

/** Metres within which two corners are one. */
const TOLERANCE = 1e-5;

function halfRegion(regions: Regions, station: number, partner: number): Ring | undefined {
  const { firstHalf, firstPiece, firstVertex, vertices } = regions;
  for (let half = firstHalf[station]; half < firstHalf[station + 1]; half++) {
    if (regions.partner[half] !== partner) continue;
    // Off a torus, a half-region is one piece.
    const piece = firstPiece[half];
    const ring: Point[] = [];
    for (let at = firstVertex[piece]; at < firstVertex[piece + 1]; at++)
      ring.push([vertices[2 * at], vertices[2 * at + 1]]);
    return withoutRepeats(ring);
  }
  return undefined;
}

function withoutRepeats(ring: Ring): Ring {
  const apart = ring.filter(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return Math.abs(nextX - x) + Math.abs(nextY - y) > TOLERANCE;
  });
  return apart.length >= 3 ? apart : ring;
}

/**
 * Rotates a ring so that its side on the line is the one from its last corner to its first. Undefined if it
 * has no such side.
 */
function openAt(ring: Ring, isOnLine: (point: Point) => boolean): Ring | undefined {
  const on = ring.map(isOnLine);
  const start = on.findIndex((here, i) => here && on.at(i - 1) && !on[(i + 1) % ring.length]);
  return start < 0 ? undefined : [...ring.slice(start), ...ring.slice(0, start)];
}

/** A pair's region: its two halves as one ring where they meet along the bisector, else a ring each. */
export function regionOutline({ stations }: Topology, regions: Regions, a: number, b: number): Ring[] {
  const halves = [halfRegion(regions, a, b), halfRegion(regions, b, a)].filter((half) => half !== undefined);
  const [ax, ay, bx, by] = [stations[2 * a], stations[2 * a + 1], stations[2 * b], stations[2 * b + 1]];
  const length = Math.hypot(bx - ax, by - ay);
  const onBisector = ([x, y]: Point): boolean =>
    Math.abs((x - (ax + bx) / 2) * (bx - ax) + (y - (ay + by) / 2) * (by - ay)) <= TOLERANCE * length;
  // Beside two stations that nearly coincide, one half can be too thin to draw.
  const broad = halves.filter((half) => !half.every(onBisector));
  if (broad.length === 1) return broad;
  const [first, second] = halves.map((half) => openAt(half, onBisector));
  if (!first || !second) return halves;
  // Under a range limit the two sides need not be equally long, nor even overlap.
  const along = ([x, y]: Point): number => (y - ay) * (bx - ax) - (x - ax) * (by - ay);
  const overlap =
    along(first[0]) > along(second[0]) && along(first[first.length - 1]) < along(second[second.length - 1]);
  return overlap ? [withoutRepeats([...first, ...second])] : halves;
}
