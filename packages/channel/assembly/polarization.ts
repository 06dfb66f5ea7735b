// Steps 9 and 10, and the user's side of step 11: what each slant of the user receives of a ray's two polarisations.
import { Floats } from "../../kernel/assembly/column";
import { add, all, div, exp2, mul, OCTAVES_PER_DB, sub } from "../../kernel/assembly/math";
import { bitsOf, FOR_PHASES, FOR_XPR, highOf, lowOf, normalOf } from "./keyed";
import { cosTurns, lengthOf, setPhasor, sinTurns } from "./maths";
import { Condition, MOST_CLUSTERS, Model, RAYS_PER_CLUSTER } from "./records";

/** The floats of `received` for one ray, and for one slant of the user. */
export const PER_RAY = 32;
export const PER_SLANT = 16;

/** Fills `received` for the scattered rays of a user who is upright. */
function drawScattered(model: Model, condition: Condition): void {
  const key = model.path.key;
  const mean = all(-0.5 * OCTAVES_PER_DB * condition.xprMeanDb);
  const deviation = all(-0.5 * OCTAVES_PER_DB * condition.xprDeviationDb);
  const hasPairs = model.userAntennas > 1;
  for (let b = 0; b < model.clusters.blocks; b++) {
    const along = f32x4.sqrt(model.clusters.rayPowers.block(b));
    const block = model.rays.received.from(PER_RAY * RAYS_PER_CLUSTER * b);
    // A ray's fifth block holds first its normal, and then its amplitude across the polarisations.
    let m = 0;
    do block.from(PER_RAY * m).setBlock(4, normalOf(bitsOf(key, FOR_XPR, MOST_CLUSTERS * m + 4 * b)));
    while (++m < RAYS_PER_CLUSTER);
    m = 0;
    do {
      const ray = block.from(PER_RAY * m);
      ray.setBlock(4, mul(along, exp2(add(mean, mul(deviation, ray.block(4))))));
    } while (++m < RAYS_PER_CLUSTER);
    m = 0;
    do {
      const ray = block.from(PER_RAY * m);
      const first = bitsOf(key, FOR_PHASES, MOST_CLUSTERS * m + 4 * b);
      setPhasor(ray, along, highOf(first));
      setPhasor(ray.from(8), ray.block(4), lowOf(first));
    } while (++m < RAYS_PER_CLUSTER);
    if (!hasPairs) continue;
    m = 0;
    do {
      const ray = block.from(PER_RAY * m);
      const across = ray.block(4);
      const second = bitsOf(key, FOR_PHASES + 1, MOST_CLUSTERS * m + 4 * b);
      setPhasor(ray.from(16), across, highOf(second));
      setPhasor(ray.from(24), along, lowOf(second));
    } while (++m < RAYS_PER_CLUSTER);
  }
}

/** (7.5-29). The path is thousands of wavelengths long, so its phase needs double precision. */
function setDirect(model: Model): void {
  const path = model.path;
  const last = model.rays.count - 1;
  const rise = f64(path.stationHeight) - path.userHeight;
  const length = sqrt(f64(path.dx) * path.dx + f64(path.dy) * path.dy + rise * rise) / model.wavelength;
  const turns = all(f32(nearest(length) - length));
  const size = f32x4.sqrt(model.rays.power.block(last));
  const ray = model.rays.received.from(PER_RAY * last);
  ray.clear(PER_RAY);
  setPhasor(ray, size, turns);
  setPhasor(ray.from(24), f32x4.neg(size), turns);
}

/** (7.1-15): leaning the user down by β turns its slants by ψ = arg(cos β·sin θ − sin β·cos θ·cos φ + j·sin β·sin φ). */
function leanUser(model: Model): void {
  const rays = model.rays;
  const cosLean = cosTurns(all(model.userDowntilt));
  const sinLean = sinTurns(all(model.userDowntilt));
  for (let i = 0; i < rays.count; i++) {
    const aside = sub(rays.aoa.block(i), all(model.path.bearing / 360));
    const zenith = rays.zoa.block(i);
    const x = sub(mul(cosLean, sinTurns(zenith)), mul(mul(sinLean, cosTurns(zenith)), cosTurns(aside)));
    const y = mul(sinLean, sinTurns(aside));
    const length = add(lengthOf(x, y), all(1e-20));
    turn(rays.received.from(PER_RAY * i), div(x, length), div(y, length));
  }
}

function turn(ray: Floats, cosine: v128, sine: v128): void {
  for (let b = 0; b < 4; b++) {
    const theta = ray.block(b);
    const phi = ray.block(b + 4);
    ray.setBlock(b, add(mul(cosine, theta), mul(sine, phi)));
    ray.setBlock(b + 4, sub(mul(cosine, phi), mul(sine, theta)));
  }
}

export function drawPolarization(model: Model, condition: Condition): void {
  drawScattered(model, condition);
  if (condition.hasDirectRay) setDirect(model);
  if (model.userAntennas > 1 && model.userDowntilt !== 0) leanUser(model);
}
