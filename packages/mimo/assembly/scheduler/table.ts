// One array's known channels while it chooses. A column is a stream: first those of its own candidates, and then those
// that it would spare. Columns go four to a block, as four real and four imaginary parts for each antenna.
import { blocksOf, Doubles, Floats, Ints } from "../../../kernel/assembly/column";
import { add, all, mul, sub } from "../../../kernel/assembly/math";
import { innerImaginary, innerReal, productImaginary, productReal, squares } from "../complex";

@unmanaged
export class Table {
  subbands: i32;
  /** N, the antennas of one station. */
  antennas: i32;
  /** The array's antennas, its columns and their blocks, and the most streams that it can hold. */
  width: i32 = 0;
  columns: i32 = 0;
  blocks: i32 = 0;
  mostHeld: i32;
  /** [column] The stream's pair and layer. Station m of the array has the columns from `firstColumn[m]`. */
  pair: Ints;
  layer: Ints;
  firstColumn: Ints;
  /** [station of the array][column, padded] Where the stream's known row starts, and the amplitude that it takes. */
  source: Ints;
  amplitude: Floats;
  /** [column] The weight of its rate, which is 0 for another array's user, and the two parts of its J. */
  weight: Floats;
  outside: Floats;
  leak: Floats;
  /** [column] J / p, and the array's weighted sum of rates if the column joined those that it holds. */
  ridge: Floats;
  worth: Floats;

  /** [sub-band][block][antenna] The channels x, and [sub-band][block] their squared norms. */
  channels: Floats;
  norms: Floats;
  /** The streams chosen so far, [held] their columns, and [sub-band][block][held] each column's x·conj(x_held). */
  held: i32 = 0;
  heldColumn: Ints;
  products: Floats;

  /** Room for one column as [antenna] re, im; for a matrix of held streams, twice; and for what each of them needs. */
  pivot: Floats;
  matrix: Doubles;
  inverse: Floats;
  terms: Floats;
  solved: Floats;
}

export function channelsOf(table: Table, subband: i32, block: i32): Floats {
  return table.channels.from(8 * table.width * (subband * table.blocks + block));
}

export function productsOf(table: Table, subband: i32, block: i32): Floats {
  return table.products.from(8 * table.mostHeld * (subband * table.blocks + block));
}

export function openTable(table: Table, stations: i32, columns: i32): void {
  table.width = stations * table.antennas;
  table.columns = columns;
  table.blocks = blocksOf(columns);
  table.held = 0;
}

/** Writes one part, real or imaginary, of four ports of four rows, as the same part of four antennas of a block. */
function transpose(a: v128, b: v128, c: v128, d: v128, amplitude: v128, out: Floats): void {
  const low = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowRest = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const high = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highRest = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  out.setBlock(0, mul(v128.shuffle<f64>(low, lowRest, 0, 2), amplitude));
  out.setBlock(2, mul(v128.shuffle<f64>(low, lowRest, 1, 3), amplitude));
  out.setBlock(4, mul(v128.shuffle<f64>(high, highRest, 0, 2), amplitude));
  out.setBlock(6, mul(v128.shuffle<f64>(high, highRest, 1, 3), amplitude));
}

/**
 * Writes the rows of `known` that `source` names, times `amplitude`, into a block, as the antennas of one station. Their
 * padding spills into what follows, so the table must be written in order.
 */
export function writeBlock(table: Table, subband: i32, block: i32, member: i32, known: Floats): void {
  const source = table.source.from(4 * (member * table.blocks + block));
  const amplitude = table.amplitude.block(member * table.blocks + block);
  const a = known.from(source[0]);
  const b = known.from(source[1]);
  const c = known.from(source[2]);
  const d = known.from(source[3]);
  let out = channelsOf(table, subband, block).from(8 * member * table.antennas);
  for (let at = 0; 2 * at < table.antennas; at += 2) {
    transpose(a.block(at), b.block(at), c.block(at), d.block(at), amplitude, out);
    transpose(a.block(at + 1), b.block(at + 1), c.block(at + 1), d.block(at + 1), amplitude, out.from(4));
    out = out.from(32);
  }
}

/** Copies a column to `pivot`, and returns its squared norm. */
function takePivot(table: Table, column: i32, subband: i32): f32 {
  const x = channelsOf(table, subband, column >> 2).from(column & 3);
  const pivot = table.pivot;
  let square: f32 = 0;
  for (let n = 0; n < table.width; n++) {
    const real = x[8 * n];
    const imaginary = x[8 * n + 4];
    pivot[2 * n] = real;
    pivot[2 * n + 1] = imaginary;
    square += real * real + imaginary * imaginary;
  }
  return square;
}

/** Writes x·conj(pivot) of one block's columns to `out`. */
function multiplyByPivot(x: Floats, pivot: Floats, width: i32, out: Floats): void {
  let real = all(0);
  let imaginary = all(0);
  let n = 0;
  do {
    real = add(real, innerReal(x.block(n), x.block(n + 1), pivot.splat(n), pivot.splat(n + 1)));
    imaginary = add(
      imaginary,
      innerImaginary(x.block(n), x.block(n + 1), pivot.splat(n), pivot.splat(n + 1)),
    );
    n += 2;
  } while (n < 2 * width);
  out.setBlock(0, real);
  out.setBlock(1, imaginary);
}

/**
 * Takes from every column what sparing the column b denies it. It multiplies them by (I + bᴴb / ridge)^−½, which is
 * Potter's square-root update, and with a ridge of 0 a projection.
 */
export function spareColumn(table: Table, column: i32, ridge: f32): void {
  const pivot = table.pivot;
  const width = table.width;
  for (let subband = 0; subband < table.subbands; subband++) {
    const total = ridge + takePivot(table, column, subband);
    if (total < 1e-30) continue;
    const factor = all(1 / (total + sqrt(ridge) * sqrt(total)));
    for (let block = 0; block < table.blocks; block++) {
      const x = channelsOf(table, subband, block);
      multiplyByPivot(x, pivot, width, table.solved);
      const real = mul(table.solved.block(0), factor);
      const imaginary = mul(table.solved.block(1), factor);
      for (let n = 0; n < 2 * width; n += 2) {
        x.setBlock(n, sub(x.block(n), productReal(real, imaginary, pivot.splat(n), pivot.splat(n + 1))));
        x.setBlock(
          n + 1,
          sub(x.block(n + 1), productImaginary(real, imaginary, pivot.splat(n), pivot.splat(n + 1))),
        );
      }
    }
  }
}

export function findNorms(table: Table): void {
  const width = table.width;
  for (let block = 0; block < table.subbands * table.blocks; block++) {
    const x = channelsOf(table, 0, block);
    let total = all(0);
    for (let n = 0; n < 2 * width; n += 2) total = add(total, squares(x.block(n), x.block(n + 1)));
    table.norms.setBlock(block, total);
  }
}

/** Adds a column to those that the array holds. */
export function hold(table: Table, column: i32): void {
  const held = table.held++;
  table.heldColumn[held] = column;
  for (let subband = 0; subband < table.subbands; subband++) {
    takePivot(table, column, subband);
    for (let block = 0; block < table.blocks; block++) {
      const out = productsOf(table, subband, block).from(8 * held);
      multiplyByPivot(channelsOf(table, subband, block), table.pivot, table.width, out);
    }
  }
}
