// Step 11, first half: a link keeps all that is constant in each ray's term of (7.5-28).
import { Floats } from "../../kernel/assembly/column";
import { add, all, mul, sub } from "../../kernel/assembly/math";
import { findSideways, leans, meanGain, panelOf } from "./antennas";
import { Layout, LINK_PHASORS, LINK_SHIFTS, LINK_STEPS, PHASOR_FLOATS } from "./coefficients";
import { setPair, setPhasors } from "./maths";
import { PER_RAY, PER_SLANT } from "./polarization";
import { Model, PANEL_ELEMENTS } from "./records";

/** What the user's slant receives of a port's field, whose parts along θ and φ are given. */
function setTerm(to: Floats, received: Floats, theta: v128, phi: v128): void {
  const re = add(mul(received.block(0), theta), mul(received.block(2), phi));
  setPair(to, re, add(mul(received.block(1), theta), mul(received.block(3), phi)));
}

/** The terms of every ray, times `scale`. Slants of ±45° have the fields (1, ±1) here, so the scale has their √½. */
function keepTerms(model: Model, isTurned: bool, scale: f32, terms: Floats, slantPairs: i32): void {
  const aim = model.aim;
  const amplitudes = aim.amplitude;
  const hasPairs = model.userAntennas > 1;
  const isSlanted = model.slants > 1;
  let from = model.rays.received;
  let to = terms;
  for (let i = 0, count = model.rays.count; i < count; i++) {
    const size = mul(amplitudes.block(i), all(scale));
    // This is the field of a vertical element.
    const theta = isTurned ? mul(size, aim.cosPsi.block(i)) : size;
    const phi = isTurned ? mul(size, aim.sinPsi.block(i)) : all(0);
    if (isSlanted) {
      const less = sub(theta, phi);
      const more = add(theta, phi);
      setTerm(to, from, less, more);
      setTerm(to.from(8), from, more, f32x4.neg(less));
      if (hasPairs) setTerm(to.from(16), from.from(PER_SLANT), less, more);
      if (hasPairs) setTerm(to.from(24), from.from(PER_SLANT), more, f32x4.neg(less));
    } else {
      setTerm(to, from, theta, phi);
      if (hasPairs) setTerm(to.from(8), from.from(PER_SLANT), theta, phi);
    }
    from = from.from(PER_RAY);
    to = to.from(8 * slantPairs);
  }
}

/**
 * Takes in an axis of so many places, whose phases are `scale` times `turns` apart. Its phasors go to `to`, unless the
 * link has no room for them, and the place for the next axis's is returned.
 */
function keepAxis(model: Model, places: i32, turns: Floats, scale: f32, to: Floats, end: Floats): Floats {
  const count = model.rays.count;
  const corner = model.aim.corner;
  const toCorner = all((scale * (1 - f32(places))) / 2);
  for (let i = 0; i < count; i++) corner.setBlock(i, add(corner.block(i), mul(turns.block(i), toCorner)));
  if (to === end) return end;
  setPhasors(to, turns, scale, count);
  return to.from(PHASOR_FLOATS);
}

/** The steering of the first place, and then the phasors along a row, up the rows and between the user's pairs. */
function keepSteering(model: Model, panel: Floats, phasors: Floats, end: Floats): void {
  const aim = model.aim;
  const rays = model.rays;
  let next = phasors.from(PHASOR_FLOATS);
  aim.corner.clear(4 * rays.count);
  if (model.columns > 1) {
    findSideways(model, panel);
    next = keepAxis(model, model.columns, aim.y, f32(model.across) * model.horizontalSpacing, next, end);
  }
  const z = leans(panel) ? aim.z : rays.cosZod;
  if (model.rows > 1)
    next = keepAxis(model, model.rows, z, panel[PANEL_ELEMENTS] * model.verticalSpacing, next, end);
  if (model.userAntennas > 2) keepAxis(model, 2, rays.pairTurns, 1, next, end);
  setPhasors(phasors, aim.corner, 1, rays.count);
}

/** Fills `link` for a station and the rays last drawn, scaled to a mean power of 1. */
export function keepRays(model: Model, layout: Layout, station: i32, link: Floats): void {
  const panel = panelOf(model, station);
  const scale: f32 = 1 / sqrt(meanGain(model, station) * f32(model.slants));
  keepTerms(model, leans(panel), scale, link.from(layout.terms), layout.slantPairs);
  keepSteering(model, panel, link.from(LINK_PHASORS), link.from(layout.terms));
  const taps = model.clusters.blocks + 3;
  setPhasors(link, model.rays.tapDelays, (layout.subbandHz * (f32(layout.subbands) - 1)) / 2, taps);
  setPhasors(link.from(LINK_STEPS), model.rays.tapDelays, -layout.subbandHz, taps);
  const shifts = model.rays.doppler;
  for (let i = 0, count = model.rays.count; i < count; i++)
    link.from(LINK_SHIFTS).setBlock(i, shifts.block(i));
}
