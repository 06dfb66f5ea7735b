// A user's geometry: its mean powers with every station at its whole power, and no beams or fading. `setLoads` must
// have been given those powers.
import { Doubles, Floats, Ints } from "../../../kernel/assembly/column";
import { add, all, log2Fast, OCTAVES_PER_DB, sum } from "../../../kernel/assembly/math";
import { Gains } from "../large-scale/gains";
import { fillSlotGains, LargeScale } from "../large-scale/large-scale";
import { firstLane } from "../large-scale/network";
import { Links } from "../links/links";
import { IS_MEASURED } from "../users/measuring";
import { firstInCell, Users } from "../users/users";
import { addLevel, addValue } from "./histograms";

@unmanaged
export class Geometry {
  scale: LargeScale;
  scratch: Gains;
  /** The drop at hand, from 1, and [user] the drop for which the user's figures were last worked out. */
  drop: i32 = 0;
  dropOfUser: Ints;
  /** [user] What it receives from its station, in dB over the campaign's transmit power, and its SINR in dB. */
  gainDb: Floats;
  sinrDb: Floats;
}

/** Works out a user's figures, and returns its interference over its signal. */
function describeUser(geometry: Geometry, user: i32, x: f64, y: f64, station: i32): f32 {
  const gains = geometry.scratch;
  fillSlotGains(geometry.scale, user, x, y, station, gains);
  gains.values[gains.serving] = 0;
  let others = all(0);
  for (let b = 0; b < gains.blocks; b++) others = add(others, gains.values.block(b));
  const interference = sum(others) + gains.farGain;
  const impairment = interference + gains.noise;
  geometry.dropOfUser[user] = geometry.drop;
  geometry.gainDb[user] = gains.logServing / OCTAVES_PER_DB;
  geometry.sinrDb[user] = impairment > 0 ? -firstLane(log2Fast(all(impairment))) / OCTAVES_PER_DB : Infinity;
  return interference;
}

export function describeLinks(geometry: Geometry, links: Links): void {
  for (let link = 0; link < links.count; link++) {
    const user = links.user[link];
    if (links.flags[link] & IS_MEASURED && geometry.dropOfUser[user] !== geometry.drop)
      describeUser(geometry, user, links.x[link], links.y[link], links.station[link]);
  }
}

/** Works out the figures of the measured users of the stations from `first` up to `end`, who must all be placed. */
export function describeCells(geometry: Geometry, users: Users, first: i32, end: i32): void {
  for (let station = first; station < end; station++)
    for (let user = firstInCell(users, station); user < firstInCell(users, station + 1); user++)
      if (users.flags[user] & IS_MEASURED && geometry.dropOfUser[user] !== geometry.drop)
        describeUser(geometry, user, users.x[user], users.y[user], station);
}

@unmanaged
export class GeometryHistograms {
  /** [station] log2 of its power over the campaign's, which a coupling loss leaves out. */
  logPowers: Floats;
  losses: Doubles;
  sirs: Doubles;
  sinrs: Doubles;
}

/** `describeCells`, which also bins each user's loss to its station, its SIR and its SINR. */
export function binCells(
  geometry: Geometry,
  users: Users,
  out: GeometryHistograms,
  first: i32,
  end: i32,
): void {
  for (let station = first; station < end; station++) {
    for (let user = firstInCell(users, station); user < firstInCell(users, station + 1); user++) {
      if (!(users.flags[user] & IS_MEASURED)) continue;
      const interference = describeUser(geometry, user, users.x[user], users.y[user], station);
      addLevel(out.losses, out.logPowers[station] - geometry.scratch.logServing, 1);
      addValue(out.sirs, 1 / interference, 1);
      addValue(out.sinrs, 1 / (interference + geometry.scratch.noise), 1);
    }
  }
}
