// The half-regions as triangles, in which uniform users fall.
import { Bytes, Doubles, Ints } from "../../../kernel/assembly/column";
import { countUpTo } from "../../../kernel/assembly/search";
import { tabulateWords } from "./inversion";
import { liesBeyond, Measuring } from "./measuring";

@unmanaged
export class Triangles {
  /** Half-region h has the triangles from `first[h]` up to `first[h + 1]`. */
  first: Ints;
  /** [triangle] Three blocks of x and y: a corner, and the two sides from it. */
  shapes: Doubles;
  /** [triangle] The last 31-bit word that picks it within its half-region. */
  lastWords: Ints;
  /** [half-region] 0 if it lies wholly in the margin. */
  mayBeMeasured: Bytes;
}

/** A side is divided into 2^22 steps. */
const LAST_STEP = (1 << 22) - 1;

/** A uniform point of a triangle, as two doubles, from the low 44 bits of a random word. */
export function pointInTriangle(shape: Doubles, bits: u64): v128 {
  const u = i32(bits) & LAST_STEP;
  const v = i32(bits >> 22) & LAST_STEP;
  // A point of the unit square is mirrored into the half below the diagonal. The offsets keep it off the diagonal.
  const isAbove = u + v > LAST_STEP;
  const along = f64x2.splat((f64(select(LAST_STEP - u, u, isAbove)) + 0.25) * (1.0 / (LAST_STEP + 1)));
  const across = f64x2.splat((f64(select(LAST_STEP - v, v, isAbove)) + 0.25) * (1.0 / (LAST_STEP + 1)));
  return f64x2.add(
    shape.block(0),
    f64x2.add(f64x2.mul(along, shape.block(1)), f64x2.mul(across, shape.block(2))),
  );
}

/** A uniform point of a half-region. The word's top 20 bits, as the middle of their range of 31-bit words, pick the triangle. */
export function pointInHalf(triangles: Triangles, half: i32, bits: u64): v128 {
  const first = triangles.first[half];
  const triangle = first + countUpTo(triangles.lastWords.from(first), (i32(bits >> 44) << 11) + 1023);
  return pointInTriangle(triangles.shapes.from(6 * triangle), bits);
}

/** Whether all the `vertices` from `first` up to `end` lie beyond one side of the measured area. */
function liesInMargin(measuring: Measuring, vertices: Doubles, first: i32, end: i32): bool {
  for (let pair = 0; pair < measuring.sidePairs; pair++) {
    let beyond = i32x4.splat(-1);
    for (let v = first; v < end; v++)
      beyond = v128.and(beyond, liesBeyond(measuring, pair, vertices[2 * v], vertices[2 * v + 1]));
    if (v128.any_true(beyond)) return true;
  }
  return false;
}

/** Cuts each piece of the type Regions, of the package `geometry`, into a fan. `running` [triangle] is scratch space. */
export function cutIntoTriangles(
  triangles: Triangles,
  measuring: Measuring,
  halfRegions: i32,
  firstPiece: Ints,
  firstVertex: Ints,
  vertices: Doubles,
  running: Doubles,
): void {
  for (let half = 0; half < halfRegions; half++) {
    const first = triangles.first[half];
    let count = 0;
    let area: f64 = 0;
    for (let piece = firstPiece[half]; piece < firstPiece[half + 1]; piece++) {
      const corner = vertices.block(firstVertex[piece]);
      for (let v = firstVertex[piece] + 1; v < firstVertex[piece + 1] - 1; v++) {
        const shape = triangles.shapes.from(6 * (first + count));
        shape.setBlock(0, corner);
        shape.setBlock(1, f64x2.sub(vertices.block(v), corner));
        shape.setBlock(2, f64x2.sub(vertices.block(v + 1), corner));
        running[count++] = area += abs(shape[2] * shape[5] - shape[3] * shape[4]);
      }
    }
    tabulateWords(running, count, triangles.lastWords.from(first));
    triangles.first[half + 1] = first + count;
    triangles.mayBeMeasured[half] = u8(
      !liesInMargin(measuring, vertices, firstVertex[firstPiece[half]], firstVertex[firstPiece[half + 1]]),
    );
  }
}
