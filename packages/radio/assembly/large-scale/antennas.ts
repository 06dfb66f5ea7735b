// Adds each station's antenna and power to its mast's path gain (TR 38.901, 7.3), for four users at once. Toward a
// user δ below its panel's normal and φ aside of it, a sector gains, in decibels,
//     gainDbi − min(12·(δ / 65°)² + 12·(φ / beamwidth)², 30) + 10·log10(M·(sinc(M·x) / sinc(x))²)
// with M elements and x = (sin tilt − sin δ) / 2. Here gains are in octaves and angles in whole turns.
import { exists, Floats } from "../../../kernel/assembly/column";
import { add, all, div, doubleArctangent, mul, OCTAVES_PER_DB, sub } from "../../../kernel/assembly/math";
import { Antenna, OMNIDIRECTIONAL, SECTOR, TURNED_SECTOR } from "./masts";
import { squaredLength } from "./network";
import { firstPath, groundOf, nextPath, Path, Paths } from "./paths";

/** What all sectors share. */
@unmanaged
export class SectorPattern {
  /** The loss at δ is this times δ². It is 0 under the power law, which has no heights. */
  verticalNarrowness: f32;
  /** The column's gain, at every 1 / `columnSteps` of |sin tilt − sin δ| from 0 to 2. */
  columnGains: Floats;
  columnSteps: f32;
}

const MOST_LOSS: f32 = 30 * OCTAVES_PER_DB;

/** The tangent of half the angle between an offset and the y axis, forward or back. It is within ±1. */
function halfTangent(dx: v128, dy: v128, length: v128): v128 {
  return div(dx, add(length, f32x4.abs(dy)));
}

/** The angle clockwise from the y axis, from that tangent. */
function bearingOf(tangent: v128, dy: v128): v128 {
  const fromAxis = doubleArctangent(tangent);
  return v128.bitselect(sub(all(0.5), fromAxis), fromAxis, f32x4.lt(dy, all(0)));
}

/** Fills each path's `bearing`, `depression` and `sineOfDepression`. The first loop leaves tangents for the second. */
function findAngles(paths: Paths): void {
  const end = paths.end;
  let path = firstPath(paths);
  do {
    const direct = f32x4.sqrt(squaredLength(path.ground, path.rise));
    path.bearing = halfTangent(path.dx, path.dy, path.ground);
    path.depression = div(path.rise, add(path.ground, direct));
    path.sineOfDepression = div(path.rise, direct);
    path = nextPath(path);
  } while (path !== end);
  path = firstPath(paths);
  do {
    path.bearing = bearingOf(path.bearing, path.dy);
    path.depression = doubleArctangent(path.depression);
    path = nextPath(path);
  } while (path !== end);
}

/** Floats from 2^23 on are whole numbers, so adding that rounds a step and leaves it in the low bits. */
const WHOLE: f32 = 8388608;

function columnGain(pattern: SectorPattern, antenna: Antenna, sineOfDepression: v128): v128 {
  const steps = mul(f32x4.abs(sub(all(antenna.sineOfTilt), sineOfDepression)), all(pattern.columnSteps));
  const at = i32x4.sub(add(steps, all(WHOLE)), all(WHOLE));
  const table = pattern.columnGains;
  return f32x4(
    table[i32x4.extract_lane(at, 0)],
    table[i32x4.extract_lane(at, 1)],
    table[i32x4.extract_lane(at, 2)],
    table[i32x4.extract_lane(at, 3)],
  );
}

function verticalLossOf(pattern: SectorPattern, depression: v128): v128 {
  return mul(mul(depression, depression), all(pattern.verticalNarrowness));
}

/** The element's loss toward a user who is these `turns` from its azimuth. */
function elementLoss(antenna: Antenna, turns: v128, verticalLoss: v128): v128 {
  const aside = sub(turns, f32x4.nearest(turns));
  return f32x4.pmin(add(verticalLoss, mul(mul(aside, aside), all(antenna.narrowness))), all(MOST_LOSS));
}

/** The column's gain less the element's loss, for a panel that is turned down: the path turns the other way (7.1.3). */
function turnedGain(pattern: SectorPattern, antenna: Antenna, path: Path): v128 {
  const ahead = add(mul(path.dx, all(antenna.sinAzimuth)), mul(path.dy, all(antenna.cosAzimuth)));
  const aside = sub(mul(path.dx, all(antenna.cosAzimuth)), mul(path.dy, all(antenna.sinAzimuth)));
  const normal = add(mul(ahead, all(antenna.cosTurn)), mul(path.rise, all(antenna.sinTurn)));
  const below = sub(mul(path.rise, all(antenna.cosTurn)), mul(ahead, all(antenna.sinTurn)));
  const level = groundOf(aside, normal);
  const direct = f32x4.sqrt(squaredLength(level, below));
  const verticalLoss = verticalLossOf(pattern, doubleArctangent(div(below, add(level, direct))));
  const loss = elementLoss(antenna, bearingOf(halfTangent(aside, normal, level), normal), verticalLoss);
  return sub(columnGain(pattern, antenna, div(below, direct)), loss);
}

/**
 * Fills `out` with a block of the four users' log2 gains for each station of the paths' masts, by station or else in
 * their order. Returns the number of those stations. There is no `pattern` if all are omnidirectional.
 */
export function applyAntennas(pattern: SectorPattern, paths: Paths, byStation: bool, out: Floats): i32 {
  const hasSectors = exists(pattern);
  if (hasSectors) findAngles(paths);
  const end = paths.end;
  let path = firstPath(paths);
  let entry = 0;
  do {
    const verticalLoss = hasSectors ? verticalLossOf(pattern, path.depression) : all(0);
    let column = all(0);
    let antenna = path.mast.antenna;
    do {
      const kind = antenna.kind;
      let gain = add(path.gain, all(antenna.gain));
      if (kind === TURNED_SECTOR) {
        gain = add(gain, turnedGain(pattern, antenna, path));
      } else if (kind !== OMNIDIRECTIONAL) {
        if (kind === SECTOR) column = columnGain(pattern, antenna, path.sineOfDepression);
        gain = add(
          sub(gain, elementLoss(antenna, sub(path.bearing, all(antenna.azimuth)), verticalLoss)),
          column,
        );
      }
      out.setBlock(select(antenna.station, entry, byStation), gain);
      entry++;
      antenna = antenna.next;
    } while (exists(antenna));
    path = nextPath(path);
  } while (path !== end);
  return entry;
}
