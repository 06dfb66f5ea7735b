// Steps 7 and 8: the angles of the clusters, and of their rays, coupled at random.
import { blocksOf, Floats } from "../../kernel/assembly/column";
import { add, all, mul } from "../../kernel/assembly/math";
import { bitsOf, FOR_ANGLE, FOR_COUPLING, FOR_SIGNS, normalOf, wordOf } from "./keyed";
import { groundOf, zodOffsetOf } from "./large-scale-parameters";
import { TURNS_PER_RADIAN, wrap } from "./maths";
import { AOA, AOD, Condition, Model, RAYS_PER_CLUSTER, ZOA, ZOD } from "./records";

/** The stock has this many couplings for the four strongest clusters, and as many for any other four. */
export const COUPLINGS = 32;

/** The angles about which the clusters gather. With a direct ray they are its own. */
export function findMiddles(model: Model, condition: Condition): void {
  const path = model.path;
  const middles = model.clusters.middles;
  const zod = Mathf.atan2(groundOf(path), path.userHeight - path.stationHeight) * TURNS_PER_RADIAN;
  middles[AOD] = Mathf.atan2(path.dy, path.dx) * TURNS_PER_RADIAN;
  middles[AOA] = middles[AOD] + 0.5;
  middles[ZOD] = zod + zodOffsetOf(condition.zenith, path);
  middles[ZOA] = path.isIndoor ? 0.25 : 0.5 - zod;
}

/** C of (7.5-10) or (7.5-15). */
function scalingOf(condition: Condition, k: f32, angle: i32): f32 {
  if (!condition.hasDirectRay) return angle < ZOD ? condition.azimuthScaling : condition.zenithScaling;
  return angle < ZOD
    ? condition.azimuthScaling * max<f32>(0.01, 1.1035 + k * (-0.028 + k * (-0.002 + k * 0.0001)))
    : condition.zenithScaling * max<f32>(0.01, 1.3086 + k * (0.0339 + k * (-0.0077 + k * 0.0002)));
}

/** Fills `centres` with how far each cluster lies from the middle, in one of the four angles. */
function drawCentres(model: Model, condition: Condition, angle: i32): void {
  const clusters = model.clusters;
  const key = model.path.key;
  const scale = all((angle < ZOD ? f32(2 / 1.4) : 1) / scalingOf(condition, clusters.kDb, angle));
  for (let b = 0; b < blocksOf(condition.clusters); b++) {
    const depth = clusters.depths.block(b);
    const sign = i32x4.shl(i32x4.shr_u(bitsOf(key, FOR_SIGNS, 4 * b), angle), 31);
    const aside = v128.xor(mul(angle < ZOD ? f32x4.sqrt(depth) : depth, scale), sign);
    const jitter = mul(normalOf(bitsOf(key, FOR_ANGLE + angle, 4 * b)), all(1 / 7.0));
    clusters.centres.setBlock(b, mul(add(aside, jitter), clusters.spreads.splat(angle)));
  }
}

/** Fills `out` with one of the four angles of every ray. An azimuth is within ±½ turn, and a zenith angle from 0 to ½. */
export function drawAngles(model: Model, condition: Condition, angle: i32, out: Floats): void {
  drawCentres(model, condition, angle);
  const clusters = model.clusters;
  const shift = all(
    clusters.middles[angle] - (condition.hasDirectRay ? clusters.centres[clusters.first] : 0),
  );
  const width = clusters.widths.splat(angle);
  const kept = i32x4.splat(angle < ZOD ? -1 : 0x7fffffff);
  for (let b = 0; b < clusters.blocks; b++) {
    const entry = (b === 0 ? 0 : COUPLINGS) + (wordOf(model.path.key, FOR_COUPLING, b) % COUPLINGS);
    const offsets = model.couplings.from(4 * RAYS_PER_CLUSTER * (4 * entry + angle));
    const centre = add(clusters.centres.block(b), shift);
    const to = out.from(4 * RAYS_PER_CLUSTER * b);
    let m = 0;
    do to.setBlock(m, v128.and(wrap(add(centre, mul(width, offsets.block(m)))), kept));
    while (++m < RAYS_PER_CLUSTER);
  }
  out.setBlock(RAYS_PER_CLUSTER * clusters.blocks, clusters.middles.splat(angle));
}
