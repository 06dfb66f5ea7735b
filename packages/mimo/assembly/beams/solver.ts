// Unit beams for rows A. Zero-forcing ones (the paper's Section II-G) are the columns of Aᴴ(AAᴴ)⁻¹. Regularised ones,
// (I + AᴴA)⁻¹Aᴴ = Aᴴ(AAᴴ + I)⁻¹, are the first parts of the zero-forcing beams of the longer rows [A I].
// The rows are orthogonalised in double precision, and AAᴴ is never formed, since its condition number is the square
// of theirs. A block here is one complex number.
import { Doubles } from "../../../kernel/assembly/column";
import { addScaled, innerProduct, realOf, scaled } from "../complex";

@unmanaged
export class Solver {
  isRegularized: bool;
  /** The antennas, and the rows so far. */
  width: i32 = 0;
  count: i32 = 0;
  /** The rows that there is room for. */
  most: i32 = 0;
  /** [row][width + most] The caller writes conj(a_i). They become orthonormal rows q_j, with conj(a_i) = Σ c_ij·q_j. */
  rows: Doubles;
  /** [row][most] The lower-triangular c. Its diagonal holds the reciprocals. */
  factors: Doubles;
  /** [width] The beam last formed, and [row] its coefficients on the q_j. */
  beam: Doubles;
  mix: Doubles;
}

function rowOf(solver: Solver, row: i32): Doubles {
  return solver.rows.from(2 * (solver.width + solver.most) * row);
}

/** The part of a row that can be other than 0. */
function lengthOf(solver: Solver, row: i32): i32 {
  return solver.isRegularized ? solver.width + row + 1 : solver.width;
}

/** Adds a row of zeros, for the caller to fill. */
export function addRow(solver: Solver): Doubles {
  const index = solver.count++;
  const row = rowOf(solver, index);
  const length = lengthOf(solver, index);
  for (let n = 0; n < length; n++) row.setBlock(n, f64x2.splat(0));
  if (solver.isRegularized) row[2 * length - 2] = 1;
  return row;
}

/** Scales a row to unit norm, and returns the factor. A row of zeros stays as it is. */
function normalise(row: Doubles, length: i32): f64 {
  const square = realOf(innerProduct(row, row, length));
  const factor = square > 0 ? 1 / sqrt(square) : 0;
  for (let n = 0; n < length; n++) row.setBlock(n, scaled(row.block(n), factor));
  return factor;
}

/** The modified Gram-Schmidt method. Each finished row is taken out of all later ones, which need not wait for each other. */
export function orthogonalise(solver: Solver): void {
  const count = solver.count;
  const most = solver.most;
  const factors = solver.factors;
  for (let j = 0; j < count; j++) {
    const done = rowOf(solver, j);
    const length = lengthOf(solver, j);
    factors[2 * (most * j + j)] = normalise(done, length);
    for (let i = j + 1; i < count; i++)
      factors.setBlock(most * i + j, innerProduct(done, rowOf(solver, i), length));
    for (let i = j + 1; i < count; i++)
      addScaled(rowOf(solver, i), done, f64x2.neg(factors.block(most * i + j)), length);
  }
}

/**
 * Leaves the unit beam of row `own` in `beam`. With v = Σ m_j·q_j, a_i·v = Σ conj(c_ij)·m_j, so forward substitution
 * gives the m that nulls the other rows. It is quickest for the last rows. Under zero-forcing it returns |a·v|.
 */
export function formBeam(solver: Solver, own: i32): f64 {
  const beam = solver.beam;
  const mix = solver.mix;
  for (let n = 0; n < solver.width; n++) beam.setBlock(n, f64x2.splat(0));
  for (let i = own; i < solver.count; i++) {
    const factors = solver.factors.from(2 * solver.most * i);
    const rest = i === own ? f64x2(1, 0) : f64x2.neg(innerProduct(factors.from(2 * own), mix, i - own));
    mix.setBlock(i - own, scaled(rest, factors[2 * i]));
    addScaled(beam, rowOf(solver, i), mix.block(i - own), solver.width);
  }
  return normalise(beam, solver.width);
}
