// Steps 4 to 10 for `model.path`, in two halves: a mean gain needs only the first.
import { add, all, mul, sub } from "../../kernel/assembly/math";
import { drawAngles, findMiddles } from "./angles";
import { drawClusters } from "./clusters";
import { drawLargeScaleParameters } from "./large-scale-parameters";
import { cosTurns, sinTurns } from "./maths";
import { drawPolarization } from "./polarization";
import { AOA, AOD, Condition, conditionOf, Model, RAYS_PER_CLUSTER, ZOA, ZOD } from "./records";

/** Where the rays of a block of delays end. Table 7.5-5 splits the first 20 into 10, 6 and 4. */
export function endOfTap(tap: i32, rays: i32): i32 {
  return min(rays, tap < 2 ? 10 + 6 * tap : RAYS_PER_CLUSTER * (tap - 1));
}

/** Draws the powers of the path's rays, and the directions in which they leave. */
export function drawDepartures(model: Model): void {
  const condition = conditionOf(model);
  const clusters = model.clusters;
  const rays = model.rays;
  drawLargeScaleParameters(model, condition);
  drawClusters(clusters, condition, model.path.key);
  findMiddles(model, condition);
  drawAngles(model, condition, AOD, rays.aod);
  drawAngles(model, condition, ZOD, rays.zod);
  const scattered = RAYS_PER_CLUSTER * clusters.blocks;
  const count = scattered + i32(condition.hasDirectRay);
  const power = rays.power;
  for (let b = 0, i = 0; b < clusters.blocks; b++) {
    const each = clusters.rayPowers.block(b);
    for (let m = 0; m < RAYS_PER_CLUSTER; m++) power.setBlock(i++, each);
  }
  power.setBlock(scattered, f32x4(clusters.k / (clusters.k + 1), 0, 0, 0));
  const zod = rays.zod;
  const cosZod = rays.cosZod;
  let i = 0;
  do cosZod.setBlock(i, cosTurns(zod.block(i)));
  while (++i < count);
  rays.count = count;
  model.aim.columnElements = 0;
}

/** (7.5-26): the sub-clusters of the two strongest clusters are 1.28 of a cluster's delay spread apart. */
function setTapDelays(model: Model, condition: Condition): void {
  const clusters = model.clusters;
  const taps = model.rays.tapDelays;
  const step: f32 = 1.28 * condition.clusterDs;
  for (let tap = 0; tap < 3; tap++)
    taps.setBlock(tap, add(clusters.delays.block(0), mul(f32x4(step, step, 0, 0), all(f32(tap)))));
  for (let b = 1; b < clusters.blocks; b++) taps.setBlock(b + 2, clusters.delays.block(b));
  taps.setBlock(clusters.blocks + 2, all(0));
}

/** Draws the rest of the rays whose departures were drawn last. */
export function drawArrivals(model: Model): void {
  const condition = conditionOf(model);
  const path = model.path;
  const rays = model.rays;
  setTapDelays(model, condition);
  drawAngles(model, condition, AOA, rays.aoa);
  drawAngles(model, condition, ZOA, rays.zoa);
  drawPolarization(model, condition);
  const greatestShift = all(f32(path.speed / model.wavelength));
  const heading = all(path.heading / 360);
  const bearing = all(path.bearing / 360);
  const hasTwoPairs = model.userAntennas > 2;
  let i = 0;
  do {
    const level = sinTurns(rays.zoa.block(i));
    const azimuth = rays.aoa.block(i);
    rays.doppler.setBlock(i, mul(mul(greatestShift, level), cosTurns(sub(azimuth, heading))));
    if (hasTwoPairs) rays.pairTurns.setBlock(i, mul(mul(all(0.5), level), sinTurns(sub(azimuth, bearing))));
  } while (++i < rays.count);
}
