// The model in plain double precision. A complex number is [re, im], a vector a list of those, and a matrix a list of rows.
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const range = (count) => Array.from({ length: count }, (_, i) => i);

const plus = ([a, b], [c, d]) => [a + c, b + d];
const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const conj = ([a, b]) => [a, -b];
export const power = ([a, b]) => a * a + b * b;

export const scale = (vector, factor) => vector.map(([a, b]) => [a * factor, b * factor]);
export const add = (x, y) => x.map((z, i) => plus(z, y[i]));
export const dot = (x, y) => x.reduce((total, z, i) => plus(total, times(z, y[i])), [0, 0]);
export const squaredNorm = (vector) => sum(vector.map(power));
export const unit = (vector) => scale(vector, 1 / Math.sqrt(squaredNorm(vector)));
export const conjugate = (vector) => vector.map(conj);
export const transpose = (matrix) => matrix[0].map((_, j) => matrix.map((row) => row[j]));
export const apply = (matrix, vector) => matrix.map((row) => dot(row, vector));

/** A·Aᴴ + diag(ridges) */
export const gram = (rows, ridges = []) =>
  rows.map((x, i) => rows.map((y, j) => plus(dot(x, conjugate(y)), [i === j ? (ridges[i] ?? 0) : 0, 0])));

/** By Gaussian elimination with partial pivoting. */
export function solve(matrix, vector) {
  const rows = matrix.map((row, i) => [...row, vector[i]]);
  for (const i of range(rows.length)) {
    const best = range(rows.length)
      .slice(i)
      .reduce((a, b) => (power(rows[b][i]) > power(rows[a][i]) ? b : a));
    [rows[i], rows[best]] = [rows[best], rows[i]];
    const [inverse] = scale([conj(rows[i][i])], 1 / power(rows[i][i]));
    rows[i] = rows[i].map((z) => times(z, inverse));
    for (const j of range(rows.length).filter((j) => j !== i)) {
      const [factor] = scale([rows[j][i]], -1);
      rows[j] = rows[j].map((z, n) => plus(z, times(factor, rows[i][n])));
    }
  }
  return rows.map((row) => row.at(-1));
}

const basis = (size, index) => range(size).map((i) => [Number(i === index), 0]);
export const inverseDiagonal = (matrix) => matrix.map((_, i) => solve(matrix, basis(matrix.length, i))[i][0]);

/** The unit vector along Aᴴ(AAᴴ)⁻¹e. */
export const zeroForcingBeam = (rows, own) =>
  unit(apply(transpose(rows.map(conjugate)), solve(gram(rows), basis(rows.length, own))));

/** The unit vector along (I + AᴴA)⁻¹aᴴ. */
export function regularizedBeam(rows, own) {
  const columns = transpose(rows.map(conjugate));
  return unit(
    solve(
      gram(
        columns,
        columns.map(() => 1),
      ),
      conjugate(rows[own]),
    ),
  );
}

/** A channel's leading left singular vectors, by power iteration with deflation. */
export function directionsOf(channel, count) {
  if (channel.length === 1) return [[[1, 0]]];
  const matrix = gram(channel);
  const found = [];
  while (found.length < count) {
    let vector = channel.map((_, i) => [1, i]);
    for (let step = 0; step < 200; step++) {
      vector = apply(matrix, vector);
      for (const earlier of found) {
        const [overlap] = scale([dot(conjugate(earlier), vector)], -1);
        vector = add(
          vector,
          earlier.map((z) => times(z, overlap)),
        );
      }
      vector = unit(vector);
    }
    found.push(vector);
  }
  return found;
}

/** The SINR of an MMSE receiver, for the vectors that its antennas receive of the wanted beam and of the others. */
export function mmseSinr(wanted, others, noise) {
  const antennas = wanted.map((_, r) => others.map((other) => other[r]));
  const covariance = gram(
    antennas,
    wanted.map(() => noise),
  );
  return dot(conjugate(wanted), solve(covariance, wanted))[0];
}

/** The SINRs that streams expect, where `rows` are their known channels and `ridges` their J / p. */
export function expectedSinrs(rows, ridges, isRegularized) {
  const diagonal = inverseDiagonal(gram(rows, isRegularized ? ridges : []));
  return diagonal.map((value, i) => 1 / (ridges[i] * value) - Number(isRegularized));
}
