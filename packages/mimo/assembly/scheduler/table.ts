// One array's known channels while it chooses. A column is a stream: first those of its own candidates, and then those
// that it would spare. Columns go four to a block, as four real and four imaginary parts for each antenna.
import { blocksOf, Doubles, Floats, Ints } from "../../../kernel/assembly/column";
import { add, all, mul, sub } from "../../../kernel/assembly/math";
import { innerImaginary, innerReal, productImaginary, productReal, squares } from "../complex";
import { realAt } from "../dimensions";

@unmanaged
export class Table {
  subbands: i32;
  /** The array's antennas, its columns and their blocks, and the most streams that it can hold. */
  width: i32 = 0;
  columns: i32 = 0;
  blocks: i32 = 0;
  mostHeld: i32;
  /** [column] The stream's pair and layer. Station m of the array has the columns from `firstColumn[m]`. */
  pair: Ints;
  layer: Ints;
  firstColumn: Ints;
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

/** Starts a table of this many columns, all of zeros. */
export function clearTable(table: Table, width: i32, columns: i32): void {
  table.width = width;
  table.columns = columns;
  table.blocks = blocksOf(columns);
  table.held = 0;
  const channels = table.channels;
  for (let b = 2 * width * table.subbands * table.blocks - 1; b >= 0; b--) channels.setBlock(b, all(0));
}

/** Writes a row of one station into a column, from the antenna `first` on. */
export function writeColumn(
  table: Table,
  column: i32,
  subband: i32,
  first: i32,
  row: Floats,
  antennas: i32,
  amplitude: f32,
): void {
  const out = channelsOf(table, subband, column >> 2).from(8 * first + (column & 3));
  for (let n = 0; n < antennas; n++) {
    out[8 * n] = amplitude * row[realAt(n)];
    out[8 * n + 4] = amplitude * row[realAt(n) + 4];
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
