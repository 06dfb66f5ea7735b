// What each station radiates, once the users are picked.
import { Allocation, picksOf } from "./allocation";
import { ACTIVE_RADIATE, isScheduled, Schedule } from "./schedule";

/** Fills the allocation's `beams`, `beamPower` and `radiated`. */
export function setBeams(allocation: Allocation, schedule: Schedule): void {
  // Beams that share all the power have users, unless the station has none and must radiate all the same.
  const sharesPower = allocation.sharesPower;
  const isActive = schedule.radiation === ACTIVE_RADIATE;
  let mostBeams = 0;
  for (let station = 0; station < schedule.stations; station++) {
    const most = schedule.mostUsers[station];
    let beams = picksOf(allocation, station);
    if (!isActive && isScheduled(schedule, station)) beams = sharesPower ? max(beams, 1) : most;
    const power = schedule.power[station] / f32(sharesPower ? max(beams, 1) : most);
    allocation.beams[station] = f32(beams);
    allocation.beamPower[station] = power;
    allocation.radiated[station] = f32(beams) * power;
    mostBeams = max(mostBeams, beams);
  }
  allocation.mostBeams = mostBeams;
}
