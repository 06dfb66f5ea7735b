/**
 * Unit-norm zero-forcing beams (the paper's Section II-G): v_k maximises |h_kᵀv| subject to h_iᵀv = 0 for i ≠ k.
 * It orthogonalises the channels and never forms HHᴴ, whose condition number is the square of theirs.
 * Complex vectors are flat: re, im, re, im, ...
 */
export class ZeroForcing {
  /** A row per beam, after `solve`. */
  readonly beams: Float64Array;
  /** Per beam, |h_kᵀv_k|². */
  readonly gains: Float64Array;
  /** Orthonormal rows q_j, and lower-triangular c with conj(h_i) = Σ c_ij·q_j. */
  private readonly basis: Float64Array;
  private readonly factors: Float64Array;
  private readonly mix: Float64Array;
  private readonly width: number;

  constructor(antennas: number) {
    this.width = 2 * antennas;
    this.beams = new Float64Array(antennas * this.width);
    this.gains = new Float64Array(antennas);
    this.basis = new Float64Array(antennas * this.width);
    this.factors = new Float64Array(antennas * this.width);
    this.mix = new Float64Array(this.width);
  }

  /** `channels` has a row for each of `nulled` users of the partner, and then for each of `served` own users. */
  solve(channels: Float32Array, nulled: number, served: number): void {
    for (let row = 0; row < nulled + served; row++) this.orthogonalise(channels, row);
    for (let beam = 0; beam < served; beam++) this.formBeam(beam, nulled + beam, nulled + served);
  }

  /** Modified Gram-Schmidt. */
  private orthogonalise(channels: Float32Array, row: number): void {
    const { basis, factors, width } = this;
    const at = row * width;
    for (let n = 0; n < width; n += 2) {
      basis[at + n] = channels[at + n];
      basis[at + n + 1] = -channels[at + n + 1];
    }
    for (let j = 0; j < row; j++) {
      const other = j * width;
      let re = 0;
      let im = 0;
      for (let n = 0; n < width; n += 2) {
        re += basis[other + n] * basis[at + n] + basis[other + n + 1] * basis[at + n + 1];
        im += basis[other + n] * basis[at + n + 1] - basis[other + n + 1] * basis[at + n];
      }
      this.addScaled(basis, at, other, -re, -im);
      factors[at + 2 * j] = re;
      factors[at + 2 * j + 1] = im;
    }
    factors[at + 2 * row] = this.normalise(basis, at);
  }

  /** With v = Σ m_j·q_j, h_iᵀv = Σ conj(c_ij)·m_j, so forward substitution gives the m that nulls the other rows. */
  private formBeam(beam: number, own: number, rows: number): void {
    const { beams, factors, mix, width } = this;
    for (let n = 0; n < width; n++) beams[beam * width + n] = 0;
    for (let row = own; row < rows; row++) {
      const at = row * width;
      let re = row === own ? 1 : 0;
      let im = 0;
      for (let j = 2 * own; j < 2 * row; j += 2) {
        re -= factors[at + j] * mix[j] + factors[at + j + 1] * mix[j + 1];
        im -= factors[at + j] * mix[j + 1] - factors[at + j + 1] * mix[j];
      }
      mix[2 * row] = re / factors[at + 2 * row];
      mix[2 * row + 1] = im / factors[at + 2 * row];
      this.addScaled(beams, beam * width, at, mix[2 * row], mix[2 * row + 1]);
    }
    const norm = this.normalise(beams, beam * width);
    this.gains[beam] = 1 / (norm * norm);
  }

  /** Adds a complex multiple of the basis row at `from`. */
  private addScaled(target: Float64Array, at: number, from: number, re: number, im: number): void {
    const { basis } = this;
    for (let n = 0; n < this.width; n += 2) {
      target[at + n] += re * basis[from + n] - im * basis[from + n + 1];
      target[at + n + 1] += re * basis[from + n + 1] + im * basis[from + n];
    }
  }

  /** Returns the norm that the row had. */
  private normalise(rows: Float64Array, at: number): number {
    let square = 0;
    for (let n = at; n < at + this.width; n++) square += rows[n] * rows[n];
    const norm = Math.sqrt(square);
    const scale = 1 / norm;
    for (let n = at; n < at + this.width; n++) rows[n] *= scale;
    return norm;
  }
}
