// Steps 5 and 6: the clusters' delays and powers. A level is the log2 of a power.
import { blocksOf } from "../../kernel/assembly/column";
import { add, all, exp2, mul, OCTAVES_PER_DB, sub, sum } from "../../kernel/assembly/math";
import { toUniform } from "../../kernel/assembly/random";
import { bitsOf, FOR_DELAY, FOR_POWER, normalOf } from "./keyed";
import { firstOf, greatestOf, log2 } from "./maths";
import { Clusters, Condition, RAYS_PER_CLUSTER } from "./records";

/** The level of a lane that holds no cluster. */
const ABSENT: f32 = -100;

function indicesOf(block: i32): v128 {
  return i32x4.add(i32x4.splat(4 * block), i32x4(0, 1, 2, 3));
}

/** Fills `unsortedDelays` with the delays over r·DS·ln 2, and `levels` and `order`. */
function drawUnsorted(clusters: Clusters, condition: Condition, key: u32): void {
  const count = condition.clusters;
  const delays = clusters.unsortedDelays;
  let earliest = all(ABSENT);
  for (let b = 0; b < blocksOf(count); b++) {
    const exists = i32x4.lt_s(indicesOf(b), i32x4.splat(count));
    const logs = v128.bitselect(log2(toUniform(bitsOf(key, FOR_DELAY, 4 * b))), all(ABSENT), exists);
    delays.setBlock(b, logs);
    earliest = f32x4.pmax(earliest, logs);
  }
  earliest = greatestOf(earliest);
  for (let b = 0; b < blocksOf(count); b++) {
    const delay = sub(earliest, delays.block(b));
    const shadowing = mul(
      normalOf(bitsOf(key, FOR_POWER, 4 * b)),
      all(condition.clusterShadowingDb * OCTAVES_PER_DB),
    );
    const exists = i32x4.lt_s(indicesOf(b), i32x4.splat(count));
    const level = v128.bitselect(
      sub(mul(delay, all(1 - condition.delayScaling)), shadowing),
      all(ABSENT),
      exists,
    );
    delays.setBlock(b, delay);
    clusters.levels.setBlock(b, level);
    // The index in the low bits makes all of them differ.
    const steps = i32x4.trunc_sat_f32x4_s(mul(level, all(262144)));
    clusters.order.setBlock(b, i32x4.sub(i32x4.shl(steps, 5), indicesOf(b)));
  }
}

/** Copies the delays in seconds, and the levels into `depths`, with the strongest cluster first. */
function sortByPower(clusters: Clusters, blocks: i32, secondsPerUnit: f32): void {
  const order = clusters.order;
  for (let n = 0; n < 4 * blocks; n++) {
    let stronger = i32x4.splat(0);
    for (let b = 0; b < blocks; b++)
      stronger = i32x4.sub(stronger, i32x4.gt_s(order.block(b), order.splat(n)));
    stronger = i32x4.add(stronger, v128.shuffle<i32>(stronger, stronger, 2, 3, 0, 1));
    const rank = i32x4.extract_lane(stronger, 0) + i32x4.extract_lane(stronger, 1);
    clusters.delays[rank] = clusters.unsortedDelays[n] * secondsPerUnit;
    clusters.depths[rank] = clusters.levels[n];
    if (clusters.unsortedDelays[n] === 0) clusters.first = rank;
  }
}

/** Turns the levels in `depths` into the rays' powers, of which the removed clusters get none, and into depths. */
function sharePower(clusters: Clusters, blocks: i32): void {
  const levels = clusters.depths;
  let powers = all(0);
  for (let b = 0; b < blocks; b++) powers = add(powers, exp2(levels.block(b)));
  const total = sum(powers);
  const weakest = all(levels[0] - 25 * OCTAVES_PER_DB);
  const perRay = all(1 / (total * (clusters.k + 1) * f32(RAYS_PER_CLUSTER)));
  for (let b = 0; b < blocks; b++) {
    const isKept = f32x4.ge(levels.block(b), weakest);
    clusters.rayPowers.setBlock(b, v128.and(mul(exp2(levels.block(b)), perRay), isKept));
    if (v128.any_true(isKept)) clusters.blocks = b + 1;
  }
  const first = clusters.first;
  if (clusters.k > 0)
    levels[first] += firstOf(log2(add(all(1), mul(all(clusters.k * total), exp2(all(-levels[first]))))));
  const top = all(max(levels[0], levels[first]));
  for (let b = 0; b < blocks; b++) levels.setBlock(b, mul(sub(top, levels.block(b)), all(Mathf.LN2)));
}

export function drawClusters(clusters: Clusters, condition: Condition, key: u32): void {
  const k = clusters.kDb;
  const divisor: f32 = condition.hasDirectRay ? 0.7705 + k * (-0.0433 + k * (0.0002 + k * 0.000017)) : 1;
  const blocks = blocksOf(condition.clusters);
  drawUnsorted(clusters, condition, key);
  sortByPower(clusters, blocks, (condition.delayScaling * clusters.ds * Mathf.LN2) / divisor);
  sharePower(clusters, blocks);
}
