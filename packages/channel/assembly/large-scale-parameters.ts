// Step 4: the large-scale parameters. src/reference has the equations of this and the other steps.
import { Floats } from "../../kernel/assembly/column";
import { add, all, log2Fast, mul, sum } from "../../kernel/assembly/math";
import { toUniform } from "../../kernel/assembly/random";
import { bitsOf, FOR_FIELD, FOR_WAVE, wordOf } from "./keyed";
import { cosTurns, exp10, firstOf, OCTAVES_PER_DECADE, TURNS_PER_RADIAN } from "./maths";
import { Condition, Model, Path, ZenithLaw, ZOD } from "./records";

/** The stock has this many sets of this many waves. */
export const FIELDS = 64;
export const WAVES = 32;

/** A standard normal whose correlation between two places is exp(−d). Lengths are correlation distances. */
function fieldAt(waves: Floats, key: u32, x: f32, y: f32): f32 {
  const own = waves.from(2 * WAVES * (key % FIELDS));
  let total = all(0);
  let b = 0;
  do {
    const along = add(mul(own.block(2 * b), all(x)), mul(own.block(2 * b + 1), all(y)));
    total = add(total, cosTurns(add(along, toUniform(bitsOf(key, FOR_WAVE, 4 * b)))));
  } while (++b < WAVES / 4);
  return sum(total) * sqrt<f32>(2 / f32(WAVES));
}

export function groundOf(path: Path): f32 {
  return sqrt(path.dx * path.dx + path.dy * path.dy);
}

function meanLgZsd(law: ZenithLaw, path: Path): f32 {
  const above = path.userHeight - path.stationHeight;
  const byHeights =
    law.perHeight * (path.userHeight - 1.5) + (above > 0 ? law.perMetreAbove : -law.perMetreBelow) * above;
  return max(law.floor, law.constant + (law.perKm * groundOf(path)) / 1000 + byHeights);
}

/** In turns. */
export function zodOffsetOf(law: ZenithLaw, path: Path): f32 {
  const ground = groundOf(path);
  if (law.hasRuralOffset) return (Mathf.atan2(31.5, ground) - Mathf.atan2(33.5, ground)) * TURNS_PER_RADIAN;
  if (!law.hasUrbanOffset) return 0;
  const lg = firstOf(log2Fast(all(max(law.offsetNearest, ground)))) / OCTAVES_PER_DECADE;
  const exponent = law.offsetSlope * lg + law.offsetLevel + law.offsetPerHeight * (path.userHeight - 1.5);
  return (law.offsetLimit - firstOf(exp10(all(exponent)))) / 360;
}

/** Fills the spreads and the K factor of `model.clusters`. */
export function drawLargeScaleParameters(model: Model, condition: Condition): void {
  const path = model.path;
  const mixing = condition.mixing;
  const lgZsd = meanLgZsd(condition.zenith, path);
  let angles = f32x4.replace_lane(condition.means.block(0), u8(ZOD), lgZsd);
  angles = add(angles, mul(mixing.block(0), all(path.shadowing)));
  let others = add(condition.means.block(1), mul(mixing.block(1), all(path.shadowing)));
  const layer = 3 * i32(path.userHeight) + (path.isIndoor ? 2 : i32(path.isInSight));
  // The first field is that of the K factor.
  for (let i = condition.hasDirectRay ? 0 : 1; i < 6; i++) {
    const key = wordOf(path.siteKey, FOR_FIELD, 6 * layer + i);
    const fineness = condition.fineness[i];
    const normal = all(fieldAt(model.waves, key, path.dx * fineness, path.dy * fineness));
    angles = add(angles, mul(mixing.block(2 * i + 2), normal));
    others = add(others, mul(mixing.block(2 * i + 3), normal));
  }
  const clusters = model.clusters;
  clusters.spreads.setBlock(0, mul(f32x4.pmin(exp10(angles), f32x4(104, 104, 52, 52)), all(1 / 360.0)));
  const linear = exp10(f32x4.replace_lane(others, 2, lgZsd));
  clusters.ds = f32x4.extract_lane(linear, 0);
  clusters.kDb = 10 * f32x4.extract_lane(others, 1);
  clusters.k = condition.hasDirectRay ? f32x4.extract_lane(linear, 1) : 0;
  clusters.widths.setBlock(0, condition.clusterSpreads.block(0));
  clusters.widths[ZOD] = (0.375 / 360) * f32x4.extract_lane(linear, 2);
}
