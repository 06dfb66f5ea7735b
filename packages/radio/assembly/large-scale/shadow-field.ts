// Shadowing that nearby users share (TR 38.901, 7.4.4): each site has a Gaussian field over the plane,
//     z(r) = Σₙ (aₙ·cos θₙ + bₙ·sin θₙ) / √N,    θₙ = kₙ·r / d + layer·φₙ,
// with N waves. The standard normals a and b are the site's own, so each z is exactly normal and sites are independent.
// The wave vectors k are the drop's, drawn so that E cos(k·r) = e^−|r|, and so places Δ apart have the correlation
// e^(−Δ / d). A layer is outdoors in sight, outdoors out of it, or a floor. The uniform φ leaves layers uncorrelated.
import { cosTurns, sinTurns } from "../../../channel/assembly/maths";
import { Floats } from "../../../kernel/assembly/column";
import { add, all, div, mul, normalQuantile, sub } from "../../../kernel/assembly/math";
import { nextUniform, Stream } from "../../../kernel/assembly/random";
import { isInSight } from "./line-of-sight";
import { firstPath, nextPath, Paths } from "./paths";

/** N. */
export const WAVES = 32;

@unmanaged
export class ShadowField {
  /** d in metres: in sight, out of sight, and indoors. */
  clearDistance: f32;
  blockedDistance: f32;
  indoorDistance: f32;
  /** [wave] k and φ, in whole turns. */
  waveX: Floats;
  waveY: Floats;
  phases: Floats;
  sites: i32;
  /** [site][wave][2] a / √N and b / √N. */
  amplitudes: Floats;
  /** Scratch space: [wave][2] a block of four users' cos θ and sin θ, for their paths in sight and out of it. */
  clearTerms: Floats;
  blockedTerms: Floats;
}

/** Draws a drop's field. */
export function drawShadowField(field: ShadowField, stream: Stream): void {
  for (let b = 0; b < WAVES / 4; b++) {
    // The spectrum of e^−|r| in the plane has P(|k| > κ) = 1 / √(1 + κ²), in radians.
    const tail = nextUniform(stream);
    const length = div(f32x4.sqrt(sub(all(1), mul(tail, tail))), mul(tail, all(2 * Mathf.PI)));
    const direction = nextUniform(stream);
    field.waveX.setBlock(b, mul(length, cosTurns(direction)));
    field.waveY.setBlock(b, mul(length, sinTurns(direction)));
    field.phases.setBlock(b, nextUniform(stream));
  }
  for (let b = 0; b < (field.sites * WAVES) / 2; b++) {
    const normal = normalQuantile(sub(mul(nextUniform(stream), all(2)), all(1)));
    field.amplitudes.setBlock(b, div(normal, all(sqrt<f32>(f32(WAVES)))));
  }
}

/** Fills `terms` for the four users, whose paths have this correlation distance and layer if they are outdoors. */
function findTerms(
  field: ShadowField,
  paths: Paths,
  outdoorDistance: f32,
  outdoorLayer: f32,
  terms: Floats,
): void {
  const users = paths.users;
  const distance = v128.bitselect(all(field.indoorDistance), all(outdoorDistance), users.isIndoor);
  const layer = v128.bitselect(
    add(f32x4.convert_i32x4_s(users.floor), all(1)),
    all(outdoorLayer),
    users.isIndoor,
  );
  const x = div(users.x, distance);
  const y = div(users.y, distance);
  for (let wave = 0; wave < WAVES; wave++) {
    const along = add(mul(x, field.waveX.splat(wave)), mul(y, field.waveY.splat(wave)));
    // Whole turns go first, so that single precision has room for the phase.
    const turns = add(sub(along, f32x4.nearest(along)), mul(layer, field.phases.splat(wave)));
    terms.setBlock(2 * wave, cosTurns(turns));
    terms.setBlock(2 * wave + 1, sinTurns(turns));
  }
}

/** Gives each path the `shadowing` of its site's field. */
export function readShadowField(field: ShadowField, paths: Paths): void {
  const clearTerms = field.clearTerms;
  const blockedTerms = field.blockedTerms;
  findTerms(field, paths, field.clearDistance, 0, clearTerms);
  findTerms(field, paths, field.blockedDistance, 1, blockedTerms);
  for (let path = firstPath(paths); path !== paths.end; path = nextPath(path)) {
    const amplitudes = field.amplitudes.from(2 * WAVES * path.mast.site);
    let clear = all(0);
    let blocked = all(0);
    for (let term = 0; term < 2 * WAVES; term++) {
      clear = add(clear, mul(amplitudes.splat(term), clearTerms.block(term)));
      blocked = add(blocked, mul(amplitudes.splat(term), blockedTerms.block(term)));
    }
    path.shadowing = v128.bitselect(clear, blocked, isInSight(path));
  }
}
