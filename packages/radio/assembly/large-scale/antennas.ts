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
  /** Whether all masts have the same sectors, of one electrical tilt, and their stations are numbered in their order. */
  areMastsAlike: bool;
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

/** The element's loss at δ, from tan(δ / 2). */
function verticalLossOf(narrowness: f32, tangent: v128): v128 {
  const depression = doubleArctangent(tangent);
  return mul(mul(depression, depression), all(narrowness));
}

/** Fills each path's `bearing`, `verticalLoss` and `sineOfDepression`. The first loop leaves tangents for the second. */
function findAngles(pattern: SectorPattern, paths: Paths): void {
  const narrowness = pattern.verticalNarrowness;
  const end = paths.end;
  let path = firstPath(paths);
  do {
    const direct = f32x4.sqrt(squaredLength(path.ground, path.rise));
    path.bearing = halfTangent(path.dx, path.dy, path.ground);
    path.verticalLoss = div(path.rise, add(path.ground, direct));
    path.sineOfDepression = div(path.rise, direct);
    path = nextPath(path);
  } while (path !== end);
  path = firstPath(paths);
  do {
    path.bearing = bearingOf(path.bearing, path.dy);
    path.verticalLoss = verticalLossOf(narrowness, path.verticalLoss);
    path = nextPath(path);
  } while (path !== end);
}

/** Floats from 2^23 on are whole numbers, so adding that rounds a step and leaves it in the low bits. */
const WHOLE: f32 = 8388608;

/** The column's gain at four differences of the sines. `table` and `steps` are the pattern's. */
function columnGain(table: Floats, steps: f32, difference: v128): v128 {
  return table.lookUp(i32x4.sub(add(mul(f32x4.abs(difference), all(steps)), all(WHOLE)), all(WHOLE)));
}

function columnGainOf(pattern: SectorPattern, antenna: Antenna, sineOfDepression: v128): v128 {
  return columnGain(pattern.columnGains, pattern.columnSteps, sub(all(antenna.sineOfTilt), sineOfDepression));
}

/** The element's loss toward a user who is these `turns` from its azimuth. */
function elementLoss(narrowness: f32, turns: v128, verticalLoss: v128): v128 {
  const aside = sub(turns, f32x4.nearest(turns));
  return f32x4.pmin(add(verticalLoss, mul(mul(aside, aside), all(narrowness))), all(MOST_LOSS));
}

/** The column's gain less the element's loss, for a panel that is turned down: the path turns the other way (7.1.3). */
function turnedGain(pattern: SectorPattern, antenna: Antenna, path: Path): v128 {
  const ahead = add(mul(path.dx, all(antenna.sinAzimuth)), mul(path.dy, all(antenna.cosAzimuth)));
  const aside = sub(mul(path.dx, all(antenna.cosAzimuth)), mul(path.dy, all(antenna.sinAzimuth)));
  const normal = add(mul(ahead, all(antenna.cosTurn)), mul(path.rise, all(antenna.sinTurn)));
  const below = sub(mul(path.rise, all(antenna.cosTurn)), mul(ahead, all(antenna.sinTurn)));
  const level = groundOf(aside, normal);
  const direct = f32x4.sqrt(squaredLength(level, below));
  const verticalLoss = verticalLossOf(pattern.verticalNarrowness, div(below, add(level, direct)));
  const loss = elementLoss(
    antenna.narrowness,
    bearingOf(halfTangent(aside, normal, level), normal),
    verticalLoss,
  );
  return sub(columnGainOf(pattern, antenna, div(below, direct)), loss);
}

/** `applyAntennas` where the masts are alike, as in generated layouts. The first stands for all, and no loop branches. */
function applyAlike(pattern: SectorPattern, paths: Paths, out: Floats): i32 {
  const mast = firstPath(paths).mast;
  const sectors = mast.stations;
  const table = pattern.columnGains;
  const steps = pattern.columnSteps;
  const sineOfTilt = all(mast.antenna.sineOfTilt);
  const end = paths.end;
  // Each mast's first entry takes its path's gain through the column.
  let path = firstPath(paths);
  let entries = 0;
  do {
    out.setBlock(entries, add(path.gain, columnGain(table, steps, sub(sineOfTilt, path.sineOfDepression))));
    entries += sectors;
    path = nextPath(path);
  } while (path !== end);
  // Every sector starts from that entry, so the first sector comes last.
  for (let sector = sectors - 1; sector >= 0; sector--) {
    let antenna = mast.antenna;
    for (let i = 0; i < sector; i++) antenna = antenna.next;
    const gain = all(antenna.gain);
    const azimuth = all(antenna.azimuth);
    const narrowness = antenna.narrowness;
    let own = out;
    path = firstPath(paths);
    do {
      own.setBlock(
        sector,
        add(sub(own.block(0), elementLoss(narrowness, sub(path.bearing, azimuth), path.verticalLoss)), gain),
      );
      own = own.from(4 * sectors);
      path = nextPath(path);
    } while (path !== end);
  }
  return entries;
}

/**
 * Fills `out` with a block of the four users' log2 gains for each station of the paths' masts, by station or else in
 * their order. Returns the number of those stations. There is no `pattern` if all are omnidirectional.
 */
export function applyAntennas(pattern: SectorPattern, paths: Paths, byStation: bool, out: Floats): i32 {
  const hasSectors = exists(pattern);
  if (hasSectors) findAngles(pattern, paths);
  if (hasSectors && pattern.areMastsAlike) return applyAlike(pattern, paths, out);
  const end = paths.end;
  let path = firstPath(paths);
  let entry = 0;
  do {
    let column = all(0);
    let antenna = path.mast.antenna;
    do {
      const kind = antenna.kind;
      let gain = add(path.gain, all(antenna.gain));
      if (kind === TURNED_SECTOR) {
        gain = add(gain, turnedGain(pattern, antenna, path));
      } else if (kind !== OMNIDIRECTIONAL) {
        if (kind === SECTOR) column = columnGainOf(pattern, antenna, path.sineOfDepression);
        gain = add(
          sub(
            gain,
            elementLoss(antenna.narrowness, sub(path.bearing, all(antenna.azimuth)), path.verticalLoss),
          ),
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
