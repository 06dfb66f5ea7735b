// Several layers to one user. Each layer is a stream, with a beam of its own.
import { Allocation, picksOf } from "./allocation";
import { Schedule } from "./schedule";

/** Under a scheduler that does not see the channel, a station with fewer users than streams shares out the rest evenly. */
export function shareOutLayers(allocation: Allocation, schedule: Schedule, mostLayers: i32): void {
  for (let station = 0; station < schedule.stations; station++) {
    const picks = picksOf(allocation, station);
    const streams = min(schedule.mostUsers[station], picks * mostLayers);
    for (let i = 0; i < picks; i++)
      allocation.layers[allocation.firstPick[station] + i] = (streams + picks - 1 - i) / picks;
    allocation.streams[station] = streams;
  }
}
