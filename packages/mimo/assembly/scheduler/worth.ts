// What a set of streams is worth: the weighted sum of their expected rates. With G the Gram matrix of their channels,
// and r = J / p the ridge of each, stream j expects under regularised beams the SINR
//     1 / (r_j·[(G + diag r)⁻¹]_jj) − 1        and under zero-forcing        1 / (r_j·[G⁻¹]_jj)
// (Peel, Hochwald and Swindlehurst, 2005, by the duality of uplink and downlink). The inverse for the held streams gives that for each further one, by its Schur complement.
import { add, all, div, mul, sub } from "../../../kernel/assembly/math";
import { innerReal, invert, productImaginary, productReal, squares } from "../complex";
import { LEAST_IMPAIRMENT } from "../listeners";
import { RateCurve, ratesOf } from "./rate-curve";
import { productsOf, Table } from "./table";

/** The Gram matrix is in single precision, so no channel counts as clearer of the others than this share of it. */
const ROUNDING: f32 = 1e-6;
const TINY: f32 = 1e-24;

/** How an array would serve. */
@unmanaged
export class Service {
  curve: RateCurve;
  /** 1 under regularised beams, and 0 under zero-forcing. */
  softness: f32;
  /** A stream's share of a station's power, and the share of its leak that counts as its own signal. */
  power: f32 = 0;
  ownShare: f32 = 0;
}

/** J for four streams, without the leak of their own beams. */
function impairments(service: Service, outside: v128, leak: v128): v128 {
  return f32x4.pmax(add(outside, mul(leak, all(1 - service.ownShare))), all(LEAST_IMPAIRMENT));
}

/** Sets the ridges of the array's own columns, in the blocks from `first` up to `end`. */
export function setRidges(table: Table, service: Service, first: i32, end: i32): void {
  for (let b = first; b < end; b++) {
    const impairment = impairments(service, table.outside.block(b), table.leak.block(b));
    table.ridge.setBlock(b, mul(impairment, all(1 / service.power)));
  }
}

/** Fills `inverse`, and for each held stream the `terms` of its rate: its weight, 1 / r, and what adds to its SINR. */
function invertHeld(table: Table, service: Service, subband: i32): void {
  const held = table.held;
  const matrix = table.matrix;
  for (let i = 0; i < held; i++) {
    const column = table.heldColumn[i];
    const products = productsOf(table, subband, column >> 2).from(column & 3);
    for (let j = 0; j < held; j++) matrix.setBlock(i * held + j, f64x2(products[8 * j], products[8 * j + 4]));
    const impairment = f32x4.extract_lane(
      impairments(service, table.outside.splat(column), table.leak.splat(column)),
      0,
    );
    const ridge = impairment / service.power;
    matrix.setBlock(
      i * held + i,
      f64x2(f64(products[8 * i]) * (1 + f64(ROUNDING)) + service.softness * ridge + TINY, 0),
    );
    table.terms[4 * i] = table.weight[column];
    table.terms[4 * i + 1] = 1 / ridge;
    table.terms[4 * i + 2] = (table.leak[column] * service.ownShare) / impairment - service.softness;
  }
  invert(matrix, held);
  for (let i = 0; i < 2 * held * held; i++) table.inverse[i] = f32(matrix[i]);
}

function heldWorth(table: Table, service: Service, stream: i32, diagonal: v128): v128 {
  const terms = table.terms.from(4 * stream);
  return mul(terms.splat(0), ratesOf(service.curve, add(div(terms.splat(1), diagonal), terms.splat(2))));
}

/** The worth of the held streams with each of a block's columns. */
function worthOfBlock(table: Table, service: Service, subband: i32, block: i32): v128 {
  const held = table.held;
  const products = productsOf(table, subband, block);
  const norms = table.norms.block(subband * table.blocks + block);
  let clear = norms;
  for (let j = 0; j < held; j++) {
    // The inverse is Hermitian, so the conjugate of its row j is its column j.
    const row = table.inverse.from(2 * held * j);
    let real = all(0);
    let imaginary = all(0);
    for (let i = 0; i < 2 * held; i += 2) {
      const turned = f32x4.neg(row.splat(i + 1));
      real = add(real, productReal(products.block(i), products.block(i + 1), row.splat(i), turned));
      imaginary = add(
        imaginary,
        productImaginary(products.block(i), products.block(i + 1), row.splat(i), turned),
      );
    }
    clear = sub(clear, innerReal(real, imaginary, products.block(2 * j), products.block(2 * j + 1)));
    table.solved.setBlock(j, squares(real, imaginary));
  }
  clear = f32x4.pmax(clear, add(mul(norms, all(ROUNDING)), all(TINY)));
  const ridge = table.ridge.block(block);
  const signal = add(clear, mul(table.leak.block(block), all(service.ownShare / service.power)));
  let worth = mul(table.weight.block(block), ratesOf(service.curve, div(signal, ridge)));
  const overSchur = div(all(1), add(clear, mul(ridge, all(service.softness))));
  for (let j = 0; j < held; j++) {
    const diagonal = add(table.inverse.splat(2 * j * (held + 1)), mul(table.solved.block(j), overSchur));
    worth = add(worth, heldWorth(table, service, j, diagonal));
  }
  return worth;
}

/** Fills `worth` for the blocks from `first` up to `end`, whose ridges are set. */
export function weighColumns(table: Table, service: Service, first: i32, end: i32): void {
  for (let subband = 0; subband < table.subbands; subband++) {
    invertHeld(table, service, subband);
    for (let b = first; b < end; b++) {
      const worth = worthOfBlock(table, service, subband, b);
      table.worth.setBlock(b, subband === 0 ? worth : add(table.worth.block(b), worth));
    }
  }
}

/** The worth of the held streams alone. */
export function weighHeld(table: Table, service: Service): f32 {
  let worth = all(0);
  for (let subband = 0; subband < table.subbands; subband++) {
    invertHeld(table, service, subband);
    for (let j = 0; j < table.held; j++)
      worth = add(worth, heldWorth(table, service, j, table.inverse.splat(2 * j * (table.held + 1))));
  }
  return f32x4.extract_lane(worth, 0);
}
