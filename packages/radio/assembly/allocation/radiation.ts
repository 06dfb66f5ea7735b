// What each station radiates, once the users are picked.
import { blocksOf, exists } from "../../../kernel/assembly/column";
import { div, mul } from "../../../kernel/assembly/math";
import { Allocation } from "./allocation";
import { ACTIVE_RADIATE, areScheduled, Schedule } from "./schedule";

/** Fills the allocation's `beams`, `beamPower` and `radiated`, four stations at a time. Their padding is silent. */
export function setBeams(allocation: Allocation, schedule: Schedule): void {
  const one = i32x4.splat(1);
  let mostBeams = i32x4.splat(0);
  for (let b = 0; b < blocksOf(schedule.stations); b++) {
    const first = allocation.firstPick.from(4 * b);
    const streams = exists(allocation.streams)
      ? allocation.streams.block(b)
      : i32x4.max_s(i32x4.sub(first.from(1).block(0), first.block(0)), i32x4.splat(0));
    // A station's power is split among its streams or else K ways. One that must radiate fills the split with beams.
    const split = i32x4.max_s(allocation.sharesPower ? streams : schedule.mostUsers.block(b), one);
    const beams =
      schedule.radiation === ACTIVE_RADIATE ? streams : v128.and(split, areScheduled(schedule, b));
    const power = div(schedule.power.block(b), f32x4.convert_i32x4_s(split));
    allocation.beams.setBlock(b, f32x4.convert_i32x4_s(beams));
    allocation.beamPower.setBlock(b, power);
    allocation.radiated.setBlock(b, mul(f32x4.convert_i32x4_s(beams), power));
    mostBeams = i32x4.max_s(mostBeams, beams);
  }
  mostBeams = i32x4.max_s(mostBeams, v128.shuffle<i32>(mostBeams, mostBeams, 2, 3, 0, 1));
  allocation.mostBeams = max(i32x4.extract_lane(mostBeams, 0), i32x4.extract_lane(mostBeams, 1));
}
