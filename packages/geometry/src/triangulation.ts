import { Delaunay } from "d3-delaunay";

/** A determinant nearer to 0 than this share of its terms' size may owe its sign to rounding. */
const DOUBT = 1e-12;

const next = (halfedge: number): number => (halfedge % 3 === 2 ? halfedge - 2 : halfedge + 1);

/**
 * The stations' Delaunay neighbours. d3-delaunay drops near-duplicates, moves collinear stations and
 * rounds its circle test, so its answer is checked, and is only a first guess unless `certain`.
 */
export class Triangulation {
  readonly certain: boolean;
  private readonly mesh?: Delaunay<unknown>;

  constructor(private readonly stations: Float64Array) {
    // A copy, since collinear points are moved in place.
    const mesh = stations.length >= 6 ? new Delaunay(stations.slice()) : undefined;
    if (mesh && !("collinear" in mesh)) this.mesh = mesh;
    this.certain = this.mesh !== undefined && this.isDelaunay(this.mesh);
  }

  /** Calls `visit` with each neighbour of a station, in order around it. */
  eachNeighbor(station: number, visit: (neighbor: number) => void): void {
    if (!this.mesh) return;
    const { inedges, halfedges, triangles } = this.mesh;
    const first = inedges[station];
    if (first === -1) return;
    let incoming = first;
    do {
      visit(triangles[incoming]);
      const outgoing = next(incoming);
      incoming = halfedges[outgoing];
      if (incoming === -1) visit(triangles[next(outgoing)]);
    } while (incoming !== first && incoming !== -1);
  }

  /** True if every station is in the mesh, no triangle is folded over, and every edge is locally Delaunay. */
  private isDelaunay({ inedges, halfedges, triangles }: Delaunay<unknown>): boolean {
    if (inedges.includes(-1)) return false;
    for (let edge = 0; edge < triangles.length; edge++) {
      const twin = halfedges[edge];
      const a = triangles[edge];
      const b = triangles[next(edge)];
      const c = triangles[next(next(edge))];
      if (edge % 3 === 0 && !this.isClockwise(a, b, c)) return false;
      if (twin > edge && !this.isOutsideCircle(a, b, c, triangles[next(next(twin))])) return false;
    }
    return true;
  }

  private isClockwise(a: number, b: number, c: number): boolean {
    const xy = this.stations;
    const left = (xy[2 * b] - xy[2 * a]) * (xy[2 * c + 1] - xy[2 * a + 1]);
    const right = (xy[2 * b + 1] - xy[2 * a + 1]) * (xy[2 * c] - xy[2 * a]);
    return right - left > DOUBT * (Math.abs(left) + Math.abs(right));
  }

  /** True if station p is clearly outside the circle through the clockwise triangle a, b, c. */
  private isOutsideCircle(a: number, b: number, c: number, p: number): boolean {
    const xy = this.stations;
    const ax = xy[2 * a] - xy[2 * p];
    const ay = xy[2 * a + 1] - xy[2 * p + 1];
    const bx = xy[2 * b] - xy[2 * p];
    const by = xy[2 * b + 1] - xy[2 * p + 1];
    const cx = xy[2 * c] - xy[2 * p];
    const cy = xy[2 * c + 1] - xy[2 * p + 1];
    const aa = ax * ax + ay * ay;
    const bb = bx * bx + by * by;
    const cc = cx * cx + cy * cy;
    const determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
    return determinant > DOUBT * (aa * bb + bb * cc + cc * aa);
  }
}
