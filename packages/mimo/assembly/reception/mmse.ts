// The MMSE receiver of a user with several antennas, which knows the covariance of all that it does not want. It works
// in double precision, since one interferer can be a million times the noise. A block here is one complex number.
import { Doubles, Floats } from "../../../kernel/assembly/column";
import { addScaled, innerProduct, invert, realOf } from "../complex";

/** The diagonal gains this share of the trace, so that a covariance with no noise can be inverted. */
const LOADING = 1e-14;

@unmanaged
export class Receiver {
  antennas: i32;
  /** [antenna][antenna] The covariance of the other users' beams, and room for another matrix. */
  covariance: Doubles;
  matrix: Doubles;
  /** [layer][antenna] What the user's own beams bring. */
  signals: Doubles;
}

export function clearCovariance(receiver: Receiver): void {
  for (let i = 0; i < receiver.antennas * receiver.antennas; i++)
    receiver.covariance.setBlock(i, f64x2.splat(0));
}

function twoAt(values: Floats, at: i32): v128 {
  return f64x2.promote_low_f32x4(values.from(at).block(0));
}

/** Adds Σ y·yᴴ to the lower triangle, for `received` as [antenna][block of beams] real and imaginary parts. */
export function addCovariance(receiver: Receiver, received: Floats, blocks: i32): void {
  const antennas = receiver.antennas;
  for (let i = 0; i < antennas; i++) {
    const a = received.from(8 * blocks * i);
    for (let j = 0; j <= i; j++) {
      const b = received.from(8 * blocks * j);
      let real = f64x2.splat(0);
      let imaginary = f64x2.splat(0);
      for (let half = 0; half < 2 * blocks; half++) {
        const at = 4 * half - 2 * (half & 1);
        const ar = twoAt(a, at);
        const ai = twoAt(a, at + 4);
        const br = twoAt(b, at);
        const bi = twoAt(b, at + 4);
        real = f64x2.add(real, f64x2.add(f64x2.mul(ar, br), f64x2.mul(ai, bi)));
        imaginary = f64x2.add(imaginary, f64x2.sub(f64x2.mul(ai, br), f64x2.mul(ar, bi)));
      }
      const total = f64x2.add(
        v128.shuffle<f64>(real, imaginary, 0, 2),
        v128.shuffle<f64>(real, imaginary, 1, 3),
      );
      receiver.covariance.setBlock(
        i * antennas + j,
        f64x2.add(receiver.covariance.block(i * antennas + j), total),
      );
    }
  }
}

/** The interference at an average antenna. */
export function meanInterference(receiver: Receiver): f64 {
  let trace: f64 = 0;
  for (let i = 0; i < receiver.antennas; i++) trace += receiver.covariance[2 * i * (receiver.antennas + 1)];
  return trace / receiver.antennas;
}

function conjugate(z: v128): v128 {
  return v128.shuffle<f64>(z, f64x2.neg(z), 0, 3);
}

/** yᴴ·C⁻¹·y for one of `layers`, where C adds the user's other layers and white `noise` to the covariance. */
export function mmseSinr(receiver: Receiver, layer: i32, layers: i32, noise: f64): f64 {
  const antennas = receiver.antennas;
  // It holds the conjugate of C, whose rows are then C's columns.
  const matrix = receiver.matrix;
  let trace: f64 = 0;
  for (let i = 0; i < antennas; i++) {
    const row = matrix.from(2 * antennas * i);
    for (let j = 0; j <= i; j++) row.setBlock(j, conjugate(receiver.covariance.block(i * antennas + j)));
    for (let j = i + 1; j < antennas; j++) row.setBlock(j, receiver.covariance.block(j * antennas + i));
    for (let other = 0; other < layers; other++) {
      const signal = receiver.signals.from(2 * antennas * other);
      if (other !== layer) addScaled(row, signal, conjugate(signal.block(i)), antennas);
    }
    trace += row[2 * i];
  }
  if (trace + noise === 0) return Infinity;
  for (let i = 0; i < antennas; i++) matrix[2 * i * (antennas + 1)] += noise + LOADING * trace;
  invert(matrix, antennas);
  const signal = receiver.signals.from(2 * antennas * layer);
  let sinr: f64 = 0;
  for (let i = 0; i < antennas; i++) {
    const filtered = innerProduct(matrix.from(2 * antennas * i), signal, antennas);
    sinr += realOf(filtered) * signal[2 * i] + f64x2.extract_lane(filtered, 1) * signal[2 * i + 1];
  }
  return max(sinr, 0);
}
