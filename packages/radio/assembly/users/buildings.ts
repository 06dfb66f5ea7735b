// Which users are indoors, on which floor and behind what wall (TR 38.901, 7.4.3). Losses are in octaves.
import { blocksOf } from "../../../kernel/assembly/column";
import { add, all, mul, normalQuantile, sub } from "../../../kernel/assembly/math";
import { nextUniform, nextWord, Stream } from "../../../kernel/assembly/random";
import { Population } from "../large-scale/population";

@unmanaged
export class Buildings {
  indoorShare: f32 = 0;
  highLossShare: f32 = 0;
  /** With `hasFloors`, buildings have 4 to 8 floors. Otherwise everyone is on the ground floor. */
  hasFloors: bool = false;
  /** A user's depth is the lesser of two uniforms up to this, in metres. */
  deepest: f32 = 0;
  /** The mean and the deviation of the two kinds of wall. */
  lowLoss: f32 = 0;
  lowSpread: f32 = 0;
  highLoss: f32 = 0;
  highSpread: f32 = 0;
  /** The same for the cars of users outdoors, if they have any. */
  carLoss: f32 = 0;
  carSpread: f32 = 0;
}

/** Draws the keys of this many users and their places in any buildings, four users at once. */
export function drawBuildings(
  population: Population,
  buildings: Buildings,
  users: i32,
  stream: Stream,
): void {
  for (let b = 0; b < blocksOf(users); b++)
    population.key.setBlock(b, i64x2(nextWord(stream), nextWord(stream)));
  if (buildings.indoorShare === 0 && buildings.carLoss === 0) return;
  for (let b = 0; b < blocksOf(users); b++) {
    const isIndoor = f32x4.lt(nextUniform(stream), all(buildings.indoorShare));
    const isHighLoss = f32x4.lt(nextUniform(stream), all(buildings.highLossShare));
    const floors = add(all(4), f32x4.floor(mul(nextUniform(stream), all(5))));
    const floor = buildings.hasFloors ? f32x4.ceil(mul(nextUniform(stream), floors)) : all(1);
    const depth = mul(f32x4.pmin(nextUniform(stream), nextUniform(stream)), all(buildings.deepest));
    const normal = normalQuantile(sub(mul(nextUniform(stream), all(2)), all(1)));
    const mean = v128.bitselect(all(buildings.highLoss), all(buildings.lowLoss), isHighLoss);
    const spread = v128.bitselect(all(buildings.highSpread), all(buildings.lowSpread), isHighLoss);
    const car = add(all(buildings.carLoss), mul(normal, all(buildings.carSpread)));
    population.floor.setBlock(b, v128.and(i32x4.trunc_sat_f32x4_s(floor), isIndoor));
    population.depth.setBlock(b, v128.and(depth, isIndoor));
    population.wallLoss.setBlock(b, v128.bitselect(add(mean, mul(normal, spread)), car, isIndoor));
  }
}
