// From channels to what the stations know of them.
import { Floats } from "../../kernel/assembly/column";
import { add, all, mul, sub, sum } from "../../kernel/assembly/math";
import { innerImaginary, innerReal, productImaginary, productReal, squares } from "./complex";
import { channelSize, rowSize } from "./dimensions";
import { knownRow, Listeners } from "./listeners";

/** Rows count as orthogonal when their squared correlation is under this. Four rows need about three sweeps. */
const ORTHOGONAL: f32 = 1e-4;
const MOST_SWEEPS = 8;

/**
 * Replaces channels h by e = √(1 − ε)·h + √ε·z. Then h = √(1 − ε)·e + √ε·z′ with z′ independent of e, so the true
 * channel does not depend on ε.
 */
export function addErrors(channels: Floats, errors: Floats, size: i32, csiError: f32): void {
  const kept = all(sqrt<f32>(1 - csiError));
  const lost = all(sqrt(csiError));
  for (let b = 0; 4 * b < size; b++)
    channels.setBlock(b, add(mul(channels.block(b), kept), mul(errors.block(b), lost)));
}

/** Replaces rows (x, y) by (c·x + s·y, c·y − conj(s)·x). */
function rotate(x: Floats, y: Floats, size: i32, c: v128, sr: v128, si: v128): void {
  for (let b = 0; 4 * b < size; b += 2) {
    const xr = x.block(b);
    const xi = x.block(b + 1);
    const yr = y.block(b);
    const yi = y.block(b + 1);
    x.setBlock(b, add(mul(c, xr), productReal(yr, yi, sr, si)));
    x.setBlock(b + 1, add(mul(c, xi), productImaginary(yr, yi, sr, si)));
    y.setBlock(b, sub(mul(c, yr), innerReal(xr, xi, sr, si)));
    y.setBlock(b + 1, sub(mul(c, yi), innerImaginary(xr, xi, sr, si)));
  }
}

/**
 * Makes two rows of a user's own channel orthogonal, with the stronger first, and turns the same rows of its other
 * channels alike. Those follow at steps of `stride`, up to `end`. Returns whether it turned anything.
 */
function separate(x: Floats, y: Floats, size: i32, stride: i32, end: i32): bool {
  let real = all(0);
  let imaginary = all(0);
  let xSquares = all(0);
  let ySquares = all(0);
  for (let b = 0; 4 * b < size; b += 2) {
    xSquares = add(xSquares, squares(x.block(b), x.block(b + 1)));
    ySquares = add(ySquares, squares(y.block(b), y.block(b + 1)));
    real = add(real, innerReal(x.block(b), x.block(b + 1), y.block(b), y.block(b + 1)));
    imaginary = add(imaginary, innerImaginary(x.block(b), x.block(b + 1), y.block(b), y.block(b + 1)));
  }
  const pr = f64(sum(real));
  const pi = f64(sum(imaginary));
  const first = f64(sum(xSquares));
  const second = f64(sum(ySquares));
  const product = pr * pr + pi * pi;
  if (first >= second && product <= ORTHOGONAL * first * max(second, 1e-6 * first)) return false;
  // (c, conj(s)) is the leading eigenvector of the rows' Gram matrix.
  const half = (first - second) / 2;
  const root = sqrt(half * half + product);
  const rise = half >= 0 ? half + root : product / (root - half);
  const norm = sqrt(rise * rise + product);
  const c = all(norm > 0 ? f32(rise / norm) : 0);
  const sr = all(norm > 0 ? f32(pr / norm) : 1);
  const si = all(norm > 0 ? f32(pi / norm) : 0);
  for (let at = 0; at < end; at += stride) rotate(x.from(at), y.from(at), size, c, sr, si);
  return true;
}

/** Turns the rows of one sub-band to the left singular vectors of the user's own channel, by Hestenes's method. */
function separateAll(rows: Floats, count: i32, size: i32, stride: i32, end: i32): void {
  for (let sweep = 0, isTurning = true; isTurning && sweep < MOST_SWEEPS; sweep++) {
    isTurning = false;
    for (let i = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++)
        if (separate(rows.from(i * size), rows.from(j * size), size, stride, end)) isTurning = true;
    }
  }
}

/**
 * Fills `known` for the listeners from `first` up to `end`, whose pairs' estimates are `channels`. A layer's direction
 * is a left singular vector of the estimate from the user's own station, from the strongest on.
 */
export function findLayers(listeners: Listeners, first: i32, end: i32, channels: Floats): void {
  const dimensions = listeners.dimensions;
  const size = rowSize(dimensions);
  const stride = channelSize(dimensions);
  const firstPair = listeners.pairs.first;
  for (let listener = first; listener < end; listener++) {
    const pairs = firstPair[listener + 1] - firstPair[listener];
    for (let subband = 0; subband < dimensions.subbands; subband++) {
      const rows = channels.from(
        (firstPair[listener] - firstPair[first]) * stride + subband * dimensions.userAntennas * size,
      );
      separateAll(rows, dimensions.userAntennas, size, stride, pairs * stride);
      for (let i = 0; i < pairs; i++) {
        const known = knownRow(listeners, firstPair[listener] + i, subband, 0);
        const turned = rows.from(i * stride);
        for (let b = 0; 4 * b < dimensions.layers * size; b++) known.setBlock(b, turned.block(b));
      }
    }
  }
}
