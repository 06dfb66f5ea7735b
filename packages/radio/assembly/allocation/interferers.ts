// What a station knows of each of its users: the strongest interferers one by one, the sum of the others, and the
// noise. All are mean powers over that of the user's own station.
import { Floats, Ints } from "../../../kernel/assembly/column";
import { all, log2OnePlus, sum } from "../../../kernel/assembly/math";
import { Gains } from "../large-scale/gains";
import { fillSlotGains, LargeScale } from "../large-scale/large-scale";
import { firstLane } from "../large-scale/network";
import { firstInCell, Users } from "../users/users";

/** A place that holds no station has this, and the gain 0. */
export const NO_INTERFERER = -2;

@unmanaged
export class Interferers {
  scale: LargeScale;
  scratch: Gains;
  /** How many interferers are kept: a multiple of 4. */
  kept: i32;
  /** [user][kept] From the strongest down. */
  stations: Ints;
  gains: Floats;
  /** [user] */
  weak: Floats;
  noise: Floats;
}

/** Inserts a station into lists that fall by gain, and returns the gain that drops off their end. */
export function insertByGain(stations: Ints, gains: Floats, length: i32, station: i32, gain: f32): f32 {
  const last = gains[length - 1];
  if (gain <= last) return gain;
  let at = length - 1;
  for (; at > 0 && gains[at - 1] < gain; at--) {
    gains[at] = gains[at - 1];
    stations[at] = stations[at - 1];
  }
  gains[at] = gain;
  stations[at] = station;
  return last;
}

/** Records, in the place `row`, a user at (x, y) of a station's cell. The others send what `setLoads` last said. */
export function rankInterferers(out: Interferers, row: i32, user: i32, x: f64, y: f64, station: i32): void {
  const gains = out.scratch;
  const radiated = out.scale.radiated;
  fillSlotGains(out.scale, user, x, y, station, gains);
  gains.values[gains.serving] = 0;
  const kept = out.kept;
  const who = out.stations.from(kept * row);
  const strong = out.gains.from(kept * row);
  for (let b = 0; b < kept >> 2; b++) {
    who.setBlock(b, i32x4.splat(NO_INTERFERER));
    strong.setBlock(b, all(0));
  }
  let weak = gains.farGain;
  for (let entry = 0; entry < 4 * gains.blocks; entry++) {
    const source = gains.stations[entry];
    weak += insertByGain(who, strong, kept, source, gains.values[entry] * radiated[source]);
  }
  out.weak[row] = weak;
  out.noise[row] = gains.noise;
}

/** Records the users of the stations from `first` up to `end`, who must all be placed. */
export function rankCells(out: Interferers, users: Users, first: i32, end: i32): void {
  for (let station = first; station < end; station++)
    for (let user = firstInCell(users, station); user < firstInCell(users, station + 1); user++)
      rankInterferers(out, user, user, users.x[user], users.y[user], station);
}

export function strongSum(interferers: Interferers, user: i32): f32 {
  const gains = interferers.gains.from(interferers.kept * user);
  let total: f32 = 0;
  for (let b = 0; b < interferers.kept >> 2; b++) total += sum(gains.block(b));
  return total;
}

/** log2(1 + SINR) with no beam and no fading, in bit/s/Hz. A user with neither noise nor an interferer gets 100. */
export function geometryRate(interferers: Interferers, user: i32): f32 {
  const impairment = strongSum(interferers, user) + interferers.weak[user] + interferers.noise[user];
  return firstLane(log2OnePlus(all(1 / max<f32>(impairment, 1e-30))));
}
