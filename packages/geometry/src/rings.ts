// 3GPP's layout: a hexagonal cell at (0, 0), and rings of cells around it. Rows of sites run from west to east.
import type { Topology } from "./types.ts";

type Rings = NonNullable<Topology["rings"]>;

/** The distance between the rows of a hexagonal lattice, as a share of its spacing. */
export const ROW_PITCH = Math.sqrt(3) / 2;

export const sitesInRings = (count: number): number => 3 * count * (count + 1) + 1;

/** The cells' centres, from the middle outward. */
export function ringCentres({ count, spacing }: Rings): Float64Array {
  const centres = [0, 0];
  for (let ring = 1; ring <= count; ring++) {
    // Walk around the ring in the lattice's own coordinates, turning by 60° at each corner.
    let [a, b, stepA, stepB] = [ring, 0, -1, 1];
    for (let side = 0; side < 6; side++, [stepA, stepB] = [-stepB, stepA + stepB]) {
      for (let step = 0; step < ring; step++, a += stepA, b += stepB)
        centres.push((a + b / 2) * spacing, b * ROW_PITCH * spacing);
    }
  }
  return Float64Array.from(centres);
}

/** Each cell's hexagon, counter-clockwise. */
export function ringHexagons(rings: Rings): Float64Array[] {
  const [half, reach] = [rings.spacing / 2, rings.spacing / Math.sqrt(3)];
  const corners = [
    half,
    reach / 2,
    0,
    reach,
    -half,
    reach / 2,
    -half,
    -reach / 2,
    0,
    -reach,
    half,
    -reach / 2,
  ];
  const centres = ringCentres(rings);
  return Array.from({ length: centres.length / 2 }, (_, cell) =>
    Float64Array.from(corners, (offset, at) => centres[2 * cell + (at & 1)] + offset),
  );
}

/** The convex hull of the hexagons: two corners of each of the six outermost cells, counter-clockwise. */
export function ringsWindow({ count, spacing }: Rings): Float64Array {
  const [x, y] = [(count + 0.5) * spacing, spacing / Math.sqrt(12)];
  return Float64Array.from(
    [0, 1, 2, 3, 4, 5].flatMap((turn) => {
      const [cos, sin] = [[1, 0.5, -0.5, -1, -0.5, 0.5][turn], [0, 1, 1, 0, -1, -1][turn] * ROW_PITCH];
      return [x * cos + y * sin, x * sin - y * cos, x * cos - y * sin, x * sin + y * cos];
    }),
  );
}

/** The shift from the layout to one of its six images. The others are this, turned by multiples of 60°. */
export function ringsImage({ count, spacing }: Rings): [x: number, y: number] {
  return [(count + 1 + count / 2) * spacing, count * ROW_PITCH * spacing];
}
