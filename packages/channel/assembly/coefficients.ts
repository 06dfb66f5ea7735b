// Step 11, second half: a link's rays, added up for a time t.
//
//     h[place, slants](t, f) = Σ over delays exp(−2πj·f·τ) · Σ over their rays term[slants]·exp(2πj·ν·t)·steering[place]
//
// A place is a column, a row and a pair of the user. Places lie in mirror image about their middle, and so do the
// sub-bands. The phasors of two images are conjugate, so the four real products of one sum give the other too.
import { Floats, Ints } from "../../kernel/assembly/column";
import { add, all, mul, sub } from "../../kernel/assembly/math";
import { cosTurns, setPair, setProduct, sinTurns, sumsOf } from "./maths";
import { endOfTap } from "./rays";
import { MOST_RAYS, MOST_TAPS, RAYS_PER_CLUSTER } from "./records";

/**
 * A link's floats: each tap's phasor in the first sub-band and its step to the next, then each ray's shift ν, its
 * phasors and its terms. A complex number is a block of real parts and one of imaginary parts.
 */
export const LINK_STEPS = 8 * MOST_TAPS;
export const LINK_SHIFTS = 16 * MOST_TAPS;
export const LINK_PHASORS = LINK_SHIFTS + 4 * MOST_RAYS;
/** The floats of one phasor for all of a link's rays, and for those of one tap. */
export const PHASOR_FLOATS = 8 * MOST_RAYS;
export const STEERING_FLOATS = 8 * RAYS_PER_CLUSTER;
/** The floats of `tapSums` for one of the user's antennas and four ports. */
export const GROUP_FLOATS = 32 * MOST_TAPS;

/** How a link is laid out and summed, for the model's antennas and sub-bands. */
@unmanaged
export class Layout {
  subbands: i32;
  subbandHz: f32;
  places: i32;
  /** The pairs of a slant of the user and one of the station: 2 or 4, with padding. Terms are [ray][pair]. */
  slantPairs: i32;
  /** Where a link's terms start. */
  terms: i32;
  /** [place of the first half] An earlier neighbour, and where in a link the phasors from there start. */
  neighbours: Ints;
  phasors: Ints;
  /** [place][pair of slants] Where its sum for the first tap goes in `tapSums`. */
  targets: Ints;
  /** The user's antennas times the blocks of ports. */
  groups: i32;
  /** Scratch space for one tap's rays: [ray][pair of slants] and [place][ray]. */
  turnedTerms: Floats;
  steering: Floats;
  /** Scratch space: [group, and one for padding][tap][port], [tap], and the results of `sumMirrored`. */
  tapSums: Floats;
  tapPhasors: Floats;
  mirrored: Floats;
}

/** The part of ν·t that is not whole turns, for the two low lanes. A long drop has too many turns for single precision. */
function turnsAt(shifts: v128, seconds: v128): v128 {
  const turns = f64x2.mul(f64x2.promote_low_f32x4(shifts), seconds);
  return f32x4.demote_f64x2_zero(f64x2.sub(turns, f64x2.nearest(turns)));
}

/** Fills `turnedTerms` with some rays' terms, each turned by its Doppler shift. */
function turnTerms(layout: Layout, link: Floats, first: i32, count: i32, seconds: f64): void {
  const time = f64x2.splat(seconds);
  const shifts = link.from(LINK_SHIFTS + 4 * first);
  const pairs = layout.slantPairs;
  let from = link.from(layout.terms + 8 * pairs * first);
  let to = layout.turnedTerms;
  let i = 0;
  do {
    const four = shifts.block(i);
    const turns = v128.shuffle<f64>(
      turnsAt(four, time),
      turnsAt(v128.shuffle<f64>(four, four, 1, 1), time),
      0,
      2,
    );
    const re = cosTurns(turns);
    const im = sinTurns(turns);
    setProduct(to, from, re, im);
    setProduct(to.from(8), from.from(8), re, im);
    if (pairs === 4) {
      setProduct(to.from(16), from.from(16), re, im);
      setProduct(to.from(24), from.from(24), re, im);
    }
    from = from.from(8 * pairs);
    to = to.from(8 * pairs);
  } while (++i < count);
}

/** The products of `count` complex numbers with as many others. */
function multiply(numbers: Floats, others: Floats, count: i32, out: Floats): void {
  for (let at = 0; at < 8 * count; at += 8)
    setProduct(out.from(at), numbers.from(at), others.from(at).block(0), others.from(at).block(1));
}

/** For two numbers x and y that recur every `stride` floats, and `count` phasors w: Σ x·w, Σ y·w, Σ x·w* and Σ y·w*. */
function sumMirrored(
  numbers: Floats,
  stride: i32,
  phasors: Floats,
  count: i32,
  xw: Floats,
  yw: Floats,
  xv: Floats,
  yv: Floats,
): void {
  let xRealReal = all(0);
  let xRealImaginary = xRealReal;
  let xImaginaryReal = xRealReal;
  let xImaginaryImaginary = xRealReal;
  let yRealReal = xRealReal;
  let yRealImaginary = xRealReal;
  let yImaginaryReal = xRealReal;
  let yImaginaryImaginary = xRealReal;
  let two = numbers;
  let by = phasors;
  const end = phasors.from(8 * count);
  do {
    const re = by.block(0);
    const im = by.block(1);
    let part = two.block(0);
    xRealReal = add(xRealReal, mul(part, re));
    xRealImaginary = add(xRealImaginary, mul(part, im));
    part = two.block(1);
    xImaginaryReal = add(xImaginaryReal, mul(part, re));
    xImaginaryImaginary = add(xImaginaryImaginary, mul(part, im));
    part = two.block(2);
    yRealReal = add(yRealReal, mul(part, re));
    yRealImaginary = add(yRealImaginary, mul(part, im));
    part = two.block(3);
    yImaginaryReal = add(yImaginaryReal, mul(part, re));
    yImaginaryImaginary = add(yImaginaryImaginary, mul(part, im));
    two = two.from(stride);
    by = by.from(8);
  } while (by !== end);
  setPair(xw, sub(xRealReal, xImaginaryImaginary), add(xImaginaryReal, xRealImaginary));
  setPair(yw, sub(yRealReal, yImaginaryImaginary), add(yImaginaryReal, yRealImaginary));
  setPair(xv, add(xRealReal, xImaginaryImaginary), sub(xImaginaryReal, xRealImaginary));
  setPair(yv, add(yRealReal, yImaginaryImaginary), sub(yImaginaryReal, yRealImaginary));
}

/** Adds up one tap's turned terms for every place, into that tap's `sums`. */
function sumPlaces(layout: Layout, link: Floats, first: i32, count: i32, sums: Floats): void {
  const pairs = layout.slantPairs;
  const corner = link.from(LINK_PHASORS + 8 * first);
  for (let place = 0, image = layout.places - 1; place <= image; place++, image--) {
    const steering = place === 0 ? corner : layout.steering.from(STEERING_FLOATS * place);
    const neighbour = layout.neighbours[place];
    const from = neighbour === 0 ? corner : layout.steering.from(STEERING_FLOATS * neighbour);
    if (place > 0) multiply(from, link.from(layout.phasors[place] + 8 * first), count, steering);
    for (let pair = 0; pair < pairs; pair += 2) {
      const own = layout.targets.from(pairs * place + pair);
      const other = layout.targets.from(pairs * image + pair);
      const terms = layout.turnedTerms.from(8 * pair);
      sumMirrored(
        terms,
        8 * pairs,
        steering,
        count,
        sums.from(own[0]),
        sums.from(own[1]),
        sums.from(other[0]),
        sums.from(other[1]),
      );
    }
  }
}

/** Adds up the lanes of four complex numbers, which makes them one. */
function setTotals(to: Floats, four: Floats): void {
  to.setBlock(0, sumsOf(four.block(0), four.block(2), four.block(4), four.block(6)));
  to.setBlock(1, sumsOf(four.block(1), four.block(3), four.block(5), four.block(7)));
}

/** Adds up the taps for one sub-band and its image. */
function sumTaps(layout: Layout, phasors: Floats, taps: i32, band: Floats, image: Floats): void {
  const own = layout.mirrored;
  const other = own.from(32);
  for (let group = 0; group < layout.groups; group++) {
    const sums = layout.tapSums.from(GROUP_FLOATS * group);
    sumMirrored(sums, 32, phasors, taps, own, own.from(8), other, other.from(8));
    sumMirrored(sums.from(16), 32, phasors, taps, own.from(16), own.from(24), other.from(16), other.from(24));
    setTotals(band.from(8 * group), own);
    setTotals(image.from(8 * group), other);
  }
}

/** Fills `out`, which is [sub-band][user's antenna][block of ports], from a link with so many blocks of rays. */
export function sumRays(layout: Layout, link: Floats, rays: i32, seconds: f64, out: Floats): void {
  let taps = 0;
  for (let first = 0; first < rays; first = endOfTap(taps++, rays)) {
    const count = endOfTap(taps, rays) - first;
    turnTerms(layout, link, first, count, seconds);
    sumPlaces(layout, link, first, count, layout.tapSums.from(32 * taps));
  }
  const size = 8 * layout.groups;
  let phasors = link;
  for (let band = 0, image = layout.subbands - 1; band <= image; band++, image--) {
    sumTaps(layout, phasors, taps, out.from(size * band), out.from(size * image));
    multiply(phasors, link.from(LINK_STEPS), taps, layout.tapPhasors);
    phasors = layout.tapPhasors;
  }
}
