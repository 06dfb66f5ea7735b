// Complex arithmetic: in double precision, where a block is one number, and on four single-precision numbers at once.
import { Doubles } from "../../kernel/assembly/column";
import { add, mul, sub } from "../../kernel/assembly/math";

function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function realOf(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

export function squareOf(z: v128): f64 {
  const squares = f64x2.mul(z, z);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

export function scaled(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

/** Σ conj(a)·b over the first `count`, which is at least one. */
export function innerProduct(a: Doubles, b: Doubles, count: i32): v128 {
  let straight = f64x2.splat(0);
  let crossed = f64x2.splat(0);
  let n = 0;
  do {
    straight = f64x2.add(straight, f64x2.mul(a.block(n), b.block(n)));
    crossed = f64x2.add(crossed, f64x2.mul(a.block(n), swapped(b.block(n))));
  } while (++n < count);
  return f64x2.add(
    v128.shuffle<f64>(straight, crossed, 0, 2),
    v128.shuffle<f64>(straight, f64x2.neg(crossed), 1, 3),
  );
}

/** Adds `factor` times the first `count` of `row`, which is at least one, to `target`. */
export function addScaled(target: Doubles, row: Doubles, factor: v128, count: i32): void {
  const real = v128.shuffle<f64>(factor, factor, 0, 0);
  const imaginary = v128.shuffle<f64>(f64x2.neg(factor), factor, 1, 3);
  let n = 0;
  do {
    const term = f64x2.add(f64x2.mul(real, row.block(n)), f64x2.mul(imaginary, swapped(row.block(n))));
    target.setBlock(n, f64x2.add(target.block(n), term));
  } while (++n < count);
}

/** Inverts a Hermitian, positive definite matrix in place, by Gauss-Jordan elimination, which then needs no pivoting. */
export function invert(matrix: Doubles, size: i32): void {
  for (let i = 0; i < size; i++) {
    const row = matrix.from(2 * size * i);
    const scale = 1 / row[2 * i];
    row.setBlock(i, f64x2(1, 0));
    for (let n = 0; n < size; n++) row.setBlock(n, scaled(row.block(n), scale));
    for (let j = 0; j < size; j++) {
      if (j === i) continue;
      const other = matrix.from(2 * size * j);
      const factor = f64x2.neg(other.block(i));
      other.setBlock(i, f64x2.splat(0));
      addScaled(other, row, factor, size);
    }
  }
}

/** The parts of four products a·b. */
export function productReal(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return sub(mul(ar, br), mul(ai, bi));
}

export function productImaginary(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return add(mul(ar, bi), mul(ai, br));
}

/** The parts of four products a·conj(b). */
export function innerReal(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return add(mul(ar, br), mul(ai, bi));
}

export function innerImaginary(ar: v128, ai: v128, br: v128, bi: v128): v128 {
  return sub(mul(ai, br), mul(ar, bi));
}

export function squares(real: v128, imaginary: v128): v128 {
  return add(mul(real, real), mul(imaginary, imaginary));
}
