import { Delaunay } from "d3-delaunay";

/** A determinant nearer to 0 than this share of its terms' size may owe its sign to rounding. */
const SIGN_TOLERANCE = 1e-12;

const next = (halfedge: number): number => (halfedge % 3 === 2 ? halfedge - 2 : halfedge + 1);

/**
 * The stations' Delaunay neighbours. d3-delaunay drops near-duplicates, moves collinear stations and
 * rounds its circle test, so its answer is checked, and is only a first guess unless `certain`.
 */
export class Triangulation {
  readonly certain: boolean = false;
  /** Station i's neighbours, in order around it, are the entries from `spans[2i]` up to `spans[2i + 1]`. */
  readonly neighbors: Int32Array;
  readonly spans: Int32Array;

  constructor(private readonly stations: Float64Array) {
    this.neighbors = new Int32Array(3 * stations.length);
    this.spans = new Int32Array(stations.length);
    if (stations.length < 6) return;
    // It gets a copy, because it moves collinear points in place.
    const mesh = new Delaunay(stations.slice());
    if ("collinear" in mesh || mesh.hull.length < 3) return;
    this.listNeighbors(mesh);
    this.certain = this.isDelaunay(mesh);
  }

  /** Takes the stations in the mesh's order, which keeps a large mesh's walks within the cache. */
  private listNeighbors({ inedges, halfedges, triangles }: Delaunay<unknown>): void {
    const { neighbors, spans } = this;
    let length = 0;
    for (let first = 0; first < triangles.length; first++) {
      const station = triangles[next(first)];
      if (inedges[station] !== first) continue;
      spans[2 * station] = length;
      let incoming = first;
      do {
        neighbors[length++] = triangles[incoming];
        const outgoing = next(incoming);
        incoming = halfedges[outgoing];
        if (incoming === -1) neighbors[length++] = triangles[next(outgoing)];
      } while (incoming !== first && incoming !== -1);
      spans[2 * station + 1] = length;
    }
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
    return right - left > SIGN_TOLERANCE * (Math.abs(left) + Math.abs(right));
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
    // This is the in-circle determinant, with p as the origin.
    const determinant = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx);
    return determinant > SIGN_TOLERANCE * (aa * bb + bb * cc + cc * aa);
  }
}
