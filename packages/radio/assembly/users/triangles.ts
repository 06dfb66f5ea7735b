// Turns the half-regions' polygons into the triangles in which users.ts places users.
import { Doubles, Ints } from "../column";
import {
  firstTriangle,
  halfMeasured,
  halfRegions,
  sidePairs,
  sides,
  triangleBounds,
  triangles,
} from "./users";

/** Whether all `count` vertices lie beyond one side of the measured area. */
function liesInMargin(vertices: Doubles, count: i32): bool {
  let beyondAny = 0;
  for (let i = 0, pair = sides; i < sidePairs; i++, pair = pair.from(6)) {
    let beyond = i32x4.splat(-1);
    for (let v = 0; v < count; v++) {
      const east = f64x2.mul(pair.block(0), f64x2.splat(vertices[2 * v]));
      const north = f64x2.mul(pair.block(1), f64x2.splat(vertices[2 * v + 1]));
      beyond = v128.and(beyond, f64x2.lt(f64x2.add(east, north), pair.block(2)));
    }
    beyondAny |= i64x2.bitmask(beyond);
  }
  return beyondAny !== 0;
}

/**
 * Cuts each piece into a fan, and fills `halfMeasured` too. The first three are as in the type Regions of the package
 * `geometry`. `running` [triangle] is scratch space.
 */
export function cutIntoTriangles(
  firstPiece: Ints,
  firstVertex: Ints,
  vertices: Doubles,
  running: Doubles,
): void {
  let next = 0;
  for (let half = 0; half < halfRegions; half++) {
    let area: f64 = 0;
    for (let piece = firstPiece[half]; piece < firstPiece[half + 1]; piece++) {
      const corner = vertices.block(firstVertex[piece]);
      for (let v = firstVertex[piece] + 1, last = firstVertex[piece + 1] - 1; v < last; v++, next++) {
        const along = f64x2.sub(vertices.block(v), corner);
        const across = f64x2.sub(vertices.block(v + 1), corner);
        const triangle = triangles.from(6 * next);
        triangle.setBlock(0, corner);
        triangle.setBlock(1, along);
        triangle.setBlock(2, across);
        const products = f64x2.mul(along, v128.shuffle<f64>(across, across, 1, 0));
        area += abs(f64x2.extract_lane(products, 0) - f64x2.extract_lane(products, 1));
        running[next] = area;
      }
    }
    for (let t = firstTriangle[half]; t < next - 1; t++)
      triangleBounds[t] = i32((running[t] / area) * 2147483648 - 1);
    triangleBounds[next - 1] = i32.MAX_VALUE;
    firstTriangle[half + 1] = next;
    const first = firstVertex[firstPiece[half]];
    halfMeasured[half] = u8(
      !liesInMargin(vertices.from(2 * first), firstVertex[firstPiece[half + 1]] - first),
    );
  }
}
