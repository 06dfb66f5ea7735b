import type { Regions, Topology } from "@chromacell/geometry";

/**
 * A plan is made before the radio is known, so gains are judged on a nominal one: four antennas, one user
 * a slot, a path-loss exponent of 4, and every station on the air.
 */
const FREEDOM_ALONE = 4;
const FREEDOM_PAIRED = 3;
/**
 * The stations beyond a cell's neighbours interfere with about this constant divided by the square of the cell's
 * area.
 */
const FAR_FIELD = 3;
/** The gain of a user far from the partner, who only loses a degree of freedom: its value at an SIR near 15 dB. */
export const BYSTANDER_GAIN = -0.06;

/** Per half-region, over its users: the log of the ratio of their rate with its pair to their rate alone. */
export interface PairingGains {
  readonly mean: Float64Array;
  readonly deviation: Float64Array;
  /** Per station, the area of its cell in m². */
  readonly cellArea: Float64Array;
}

export function pairingGains(topology: Topology, regions: Regions): PairingGains {
  const { firstHalf, area } = regions;
  const mean = new Float64Array(area.length);
  const deviation = new Float64Array(area.length);
  const cellArea = new Float64Array(firstHalf.length - 1);
  const integrator = new GainIntegrator(topology, regions);
  for (let station = 0; station < cellArea.length; station++) {
    cellArea[station] = integrator.moveTo(station);
    for (let half = firstHalf[station]; half < firstHalf[station + 1]; half++) {
      integrator.integrate(half);
      mean[half] = integrator.sum / area[half];
      deviation[half] = Math.sqrt(Math.max(0, integrator.sumOfSquares / area[half] - mean[half] ** 2));
    }
  }
  return { mean, deviation, cellArea };
}

/** Integrates the gain over one cell's half-regions, in coordinates relative to its station. */
class GainIntegrator {
  sum = Number.NaN;
  sumOfSquares = Number.NaN;
  private station = 0;
  private farField = Number.NaN;
  /** The positions of the cell's partners, in the order of its half-regions. */
  private readonly partners: number[] = [];

  constructor(
    private readonly topology: Topology,
    private readonly regions: Regions,
  ) {}

  /** Turns to a station's cell, and returns its area. */
  moveTo(station: number): number {
    const { stations, window, wrapAround } = this.topology;
    const { firstHalf, partner, area } = this.regions;
    let cellArea = 0;
    for (let half = firstHalf[station], at = 0; half < firstHalf[station + 1]; half++) {
      cellArea += area[half];
      for (let axis = 0; axis < 2; axis++) {
        const offset = stations[2 * partner[half] + axis] - stations[2 * station + axis];
        const period = window[4 + axis];
        this.partners[at++] = wrapAround ? offset - period * Math.round(offset / period) : offset;
      }
    }
    this.station = station;
    this.farField = FAR_FIELD / (cellArea * cellArea);
    return cellArea;
  }

  /**
   * Sets `sum` and `sumOfSquares` to the integrals of the gain and of its square over a half-region. Each piece is
   * cut into triangles, and each triangle takes Strang and Fix's three-point rule.
   */
  integrate(half: number): void {
    const { firstPiece, firstVertex, vertices } = this.regions;
    const x = this.topology.stations[2 * this.station];
    const y = this.topology.stations[2 * this.station + 1];
    this.sum = this.sumOfSquares = 0;
    for (let piece = firstPiece[half]; piece < firstPiece[half + 1]; piece++) {
      const first = 2 * firstVertex[piece];
      for (let at = first + 2; at < 2 * firstVertex[piece + 1] - 2; at += 2) {
        const ux = vertices[at] - vertices[first];
        const uy = vertices[at + 1] - vertices[first + 1];
        const vx = vertices[at + 2] - vertices[first];
        const vy = vertices[at + 3] - vertices[first + 1];
        const weight = (ux * vy - uy * vx) / 6;
        for (let point = 0; point < 3; point++) {
          const u = point === 1 ? 2 / 3 : 1 / 6;
          const v = point === 2 ? 2 / 3 : 1 / 6;
          const gain = this.gainAt(
            half,
            vertices[first] - x + u * ux + v * vx,
            vertices[first + 1] - y + u * uy + v * vy,
          );
          this.sum += weight * gain;
          this.sumOfSquares += weight * gain * gain;
        }
      }
    }
  }

  /**
   * The gain at a place is ln(ln(1 + 3S / I) / ln(1 + 4S / (I + P))). S, P and I are the path gains of the cell's
   * station, of the partner, and of all the others together. The factors are the degrees of freedom, paired and
   * alone.
   */
  private gainAt(half: number, x: number, y: number): number {
    const { partners, station } = this;
    const { firstHalf } = this.regions;
    let nulled = 0;
    let rest = this.farField;
    for (let other = firstHalf[station], at = 0; other < firstHalf[station + 1]; other++, at += 2) {
      const gain = pathGain(x - partners[at], y - partners[at + 1]);
      if (other === half) nulled = gain;
      else rest += gain;
    }
    const signal = pathGain(x, y);
    return Math.log(
      Math.log1p((FREEDOM_PAIRED * signal) / rest) / Math.log1p((FREEDOM_ALONE * signal) / (rest + nulled)),
    );
  }
}

/** The nominal path gain d^−4, kept finite at the station itself. */
function pathGain(dx: number, dy: number): number {
  const squared = dx * dx + dy * dy || Number.EPSILON;
  return 1 / (squared * squared);
}
