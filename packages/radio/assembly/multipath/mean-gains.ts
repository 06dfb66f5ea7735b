// Under multipath, a link's mean gain weights its antenna's pattern by the powers of its rays. The package channel
// draws those from what the large scale has settled: the path's geometry, line of sight and shadowing.
import { meanGain } from "../../../channel/assembly/antennas";
import { drawDepartures } from "../../../channel/assembly/rays";
import { Model as RayModel } from "../../../channel/assembly/records";
import { exists, Floats, Ints } from "../../../kernel/assembly/column";
import { all, log2Fast } from "../../../kernel/assembly/math";
import { scramble } from "../../../kernel/assembly/random";
import { Mast } from "../large-scale/masts";
import { firstPath, nextPath, Path, Paths } from "../large-scale/paths";

@unmanaged
export class Scattering {
  /** The address of the package channel's model. */
  rayModel: usize;
  /** [station] Its mast, and log2 of its power relative to the campaign's. */
  masts: Ints;
  powers: Floats;
  /** A path that is more octaves than this under its user's best keeps the gain along its straight line. */
  range: f32;
  /** The speeds of users indoors and outdoors, in m/s. */
  indoorSpeed: f32;
  outdoorSpeed: f32;
  dropKey: i32 = 0;
  /** The user, by its key, and the mast whose rays the model holds whole. The mast is 0 if there is none. */
  heldKey: i32 = 0;
  heldMast: i32 = 0;
}

export function rayModelOf(scattering: Scattering): RayModel {
  return changetype<RayModel>(scattering.rayModel);
}

function bitsIn(lanes: v128, lane: i32): i32 {
  const half = lane < 2 ? i64x2.extract_lane(lanes, 0) : i64x2.extract_lane(lanes, 1);
  return i32(half >> (32 * (lane & 1)));
}

function valueIn(lanes: v128, lane: i32): f32 {
  return reinterpret<f32>(bitsIn(lanes, lane));
}

/** Draws the departures of one user's path. */
export function drawPath(scattering: Scattering, paths: Paths, from: Path, lane: i32): void {
  const users = paths.users;
  const path = rayModelOf(scattering).path;
  const key = bitsIn(users.key, lane);
  // The path's own key also gave its shadowing, so the rays take a hash of it.
  const bits = scramble(i32x4(bitsIn(from.key, lane), scattering.dropKey + from.mast.site, key, ~key));
  path.key = i32x4.extract_lane(bits, 0);
  path.siteKey = i32x4.extract_lane(bits, 1);
  path.bearing = f32(i32x4.extract_lane(bits, 2)) * (180 / 2147483648.0);
  path.heading = f32(i32x4.extract_lane(bits, 3)) * (180 / 2147483648.0);
  path.dx = valueIn(from.dx, lane);
  path.dy = valueIn(from.dy, lane);
  path.stationHeight = from.mast.height;
  path.userHeight = valueIn(users.height, lane);
  path.isIndoor = bitsIn(users.isIndoor, lane) !== 0;
  path.isInSight = bitsIn(from.inSight, lane) !== 0;
  path.shadowing = valueIn(from.shadowing, lane);
  path.speed = path.isIndoor ? scattering.indoorSpeed : scattering.outdoorSpeed;
  drawDepartures(rayModelOf(scattering));
  scattering.heldMast = 0;
}

function greatestPower(scattering: Scattering, mast: Mast): f32 {
  let power = f32(-Infinity);
  for (let antenna = mast.antenna; exists(antenna); antenna = antenna.next)
    power = max(power, scattering.powers[antenna.station]);
  return power;
}

/**
 * Replaces the gains that `applyAntennas` left in `levels`, for the first `lanes` users. `byStation` is as it was
 * there.
 */
export function weighByRays(
  scattering: Scattering,
  paths: Paths,
  lanes: i32,
  byStation: bool,
  levels: Floats,
): void {
  const model = rayModelOf(scattering);
  for (let lane = 0; lane < lanes; lane++) {
    let best = f32(-Infinity);
    for (let path = firstPath(paths); path !== paths.end; path = nextPath(path))
      best = max(best, valueIn(path.gain, lane) + greatestPower(scattering, path.mast));
    let first = 0;
    for (
      let path = firstPath(paths);
      path !== paths.end;
      first += path.mast.stations, path = nextPath(path)
    ) {
      const gain = valueIn(path.gain, lane);
      if (gain + greatestPower(scattering, path.mast) < best - scattering.range) continue;
      drawPath(scattering, paths, path, lane);
      for (let antenna = path.mast.antenna, entry = first; exists(antenna); antenna = antenna.next, entry++) {
        const station = antenna.station;
        const ofAntenna = f32x4.extract_lane(log2Fast(all(meanGain(model, station))), 0);
        levels[4 * (byStation ? station : entry) + lane] = gain + scattering.powers[station] + ofAntenna;
      }
    }
  }
}
