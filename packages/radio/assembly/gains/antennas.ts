// Adds each station's antenna and power to its mast's path gain (TR 38.901, 7.3), for four users at once. Toward a
// user δ below the horizon and φ aside of the azimuth, a sector gains, in decibels,
//     gainDbi − min(12·(δ / 65°)² + 12·(φ / beamwidth)², 30) + 10·log10(M·(sinc(M·x) / sinc(x))²)
// with M elements and x = (sin tilt − sin δ) / 2. Here gains are in octaves and angles in whole turns.
import { Floats, Ints } from "../column";
import { add, all, div, doubleArctangent, mul, OCTAVES_PER_DB, sub } from "../math";
import {
  MAST_COUNT,
  MAST_FIRST,
  mastAt,
  nextPath,
  PATH_DX,
  PATH_DY,
  PATH_GAIN,
  PATH_GROUND,
  PATH_RISE,
  paths,
} from "./masts";

/** `antennaRecords` is [station, in the order of the masts][ANTENNA_FIELDS]. The station and the kind are integers. */
export const ANTENNA_STATION = 0;
export const ANTENNA_KIND = 1;
/** The element's gain plus the station's power, relative to the campaign's. */
export const ANTENNA_GAIN = 2;
export const ANTENNA_AZIMUTH = 3;
/** The loss at φ is this times φ². */
export const ANTENNA_NARROWNESS = 4;
export const ANTENNA_SINE_OF_TILT = 5;
export const ANTENNA_FIELDS = 6;
export let antennaRecords = changetype<Floats>(0);

/** The kinds: omnidirectional, a sector tilted as the one before it on its mast, and any other sector. */
export const OMNIDIRECTIONAL = 0;
export const SECTOR_LIKE_LAST = 1;
export const SECTOR = 2;

/** True if mast i has just the stations 3i to 3i + 2, which are sectors of one tilt, as most layouts do. */
export let hasOnlyTriples: bool;
/** True if, beyond that, all sectors differ only in azimuth, and all masts have the same three azimuths. */
export let hasLikeTriples: bool;

/** The loss at δ is this times δ². It is 0 under the power law, which has no heights. */
export let verticalNarrowness: f32;
/** The column's gain, at every 1 / `columnSteps` of |sin tilt − sin δ| from 0 to 2. */
export let columnGains = changetype<Floats>(0);
export let columnSteps: f32;

/** [station, or place in the list] A block of the four users' log2 gains. */
export let laneGains = changetype<Floats>(0);

const MOST_LOSS: f32 = 30 * OCTAVES_PER_DB;

/** Replaces each path's offsets by its bearing and its loss at δ, and its rise by sin δ. Its distance is lost. */
function findAngles(count: i32): void {
  let path = paths;
  let left = count;
  do {
    const ground = path.block(PATH_GROUND);
    const rise = path.block(PATH_RISE);
    const dy = path.block(PATH_DY);
    const direct = f32x4.sqrt(add(mul(ground, ground), mul(rise, rise)));
    // The tangent of half an angle is within ±1 here, so the arctangent needs no reduction of its range.
    path.setBlock(PATH_DX, div(path.block(PATH_DX), add(ground, f32x4.abs(dy))));
    path.setBlock(PATH_GROUND, div(rise, add(ground, direct)));
    path.setBlock(PATH_RISE, div(rise, direct));
    path = nextPath(path);
  } while (--left > 0);
  const narrowness = all(verticalNarrowness);
  path = paths;
  left = count;
  do {
    const down = doubleArctangent(path.block(PATH_GROUND));
    const fromAxis = doubleArctangent(path.block(PATH_DX));
    const isSouth = f32x4.lt(path.block(PATH_DY), all(0));
    path.setBlock(PATH_DX, v128.bitselect(sub(all(0.5), fromAxis), fromAxis, isSouth));
    path.setBlock(PATH_DY, mul(mul(down, down), narrowness));
    path = nextPath(path);
  } while (--left > 0);
}

/** The column's gain at these `differences`, each times `columnSteps`. `table` is its address in every lane. */
function columnGainAt(differences: v128, table: v128): v128 {
  // Adding 2^23 leaves the nearest integer in the low bits.
  const addresses = i32x4.add(table, i32x4.shr_u(i32x4.shl(add(differences, all(8388608)), 12), 10));
  let gains = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  gains = v128.load32_lane(i32x4.extract_lane(addresses, 1), gains, 1);
  gains = v128.load32_lane(i32x4.extract_lane(addresses, 2), gains, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), gains, 3);
}

function columnGain(difference: v128): v128 {
  return columnGainAt(
    mul(f32x4.abs(difference), all(columnSteps)),
    i32x4.splat(changetype<i32>(columnGains)),
  );
}

/** A sector's loss by its direction, for a user who is these `turns` from its azimuth. */
function patternLoss(turns: v128, narrowness: v128, verticalLoss: v128): v128 {
  const aside = sub(turns, f32x4.nearest(turns));
  return f32x4.pmin(add(verticalLoss, mul(mul(aside, aside), narrowness)), all(MOST_LOSS));
}

/** A path's gain through a sector's column, less the loss by its direction. */
function withPattern(throughColumn: v128, bearing: v128, verticalLoss: v128, antenna: Floats): v128 {
  const turns = sub(bearing, antenna.splat(ANTENNA_AZIMUTH));
  return sub(throughColumn, patternLoss(turns, antenna.splat(ANTENNA_NARROWNESS), verticalLoss));
}

/** `aimTriples` for `hasLikeTriples`. The first mast's antennas stand for all, and stay in registers. */
function aimLikeTriples(count: i32, gains: Floats): void {
  const antenna = antennaRecords;
  const first = antenna.splat(ANTENNA_AZIMUTH);
  const second = antenna.splat(ANTENNA_FIELDS + ANTENNA_AZIMUTH);
  const third = antenna.splat(2 * ANTENNA_FIELDS + ANTENNA_AZIMUTH);
  const narrowness = antenna.splat(ANTENNA_NARROWNESS);
  const element = antenna.splat(ANTENNA_GAIN);
  const sineOfTilt = antenna.splat(ANTENNA_SINE_OF_TILT);
  const steps = all(columnSteps);
  const table = i32x4.splat(changetype<i32>(columnGains));
  let path = paths;
  let out = gains;
  const end = out.from(12 * count);
  do {
    const column = columnGainAt(mul(f32x4.abs(sub(sineOfTilt, path.block(PATH_RISE))), steps), table);
    const gain = add(path.block(PATH_GAIN), column);
    const bearing = path.block(PATH_DX);
    const verticalLoss = path.block(PATH_DY);
    out.setBlock(0, add(sub(gain, patternLoss(sub(bearing, first), narrowness, verticalLoss)), element));
    out.setBlock(1, add(sub(gain, patternLoss(sub(bearing, second), narrowness, verticalLoss)), element));
    out.setBlock(2, add(sub(gain, patternLoss(sub(bearing, third), narrowness, verticalLoss)), element));
    out = out.from(12);
    path = nextPath(path);
  } while (out !== end);
}

/** `aimAntennas` for masts that all have three sectors of one tilt, numbered in their order. It has no branch. */
function aimTriples(list: Ints, count: i32, gains: Floats): void {
  const records = antennaRecords;
  let path = paths;
  let out = gains;
  let i = 0;
  do {
    const first = records.from(3 * ANTENNA_FIELDS * list[i]);
    const second = first.from(ANTENNA_FIELDS);
    const third = second.from(ANTENNA_FIELDS);
    const column = columnGain(sub(first.splat(ANTENNA_SINE_OF_TILT), path.block(PATH_RISE)));
    const gain = add(path.block(PATH_GAIN), column);
    const bearing = path.block(PATH_DX);
    const verticalLoss = path.block(PATH_DY);
    out.setBlock(0, add(withPattern(gain, bearing, verticalLoss, first), first.splat(ANTENNA_GAIN)));
    out.setBlock(1, add(withPattern(gain, bearing, verticalLoss, second), second.splat(ANTENNA_GAIN)));
    out.setBlock(2, add(withPattern(gain, bearing, verticalLoss, third), third.splat(ANTENNA_GAIN)));
    out = out.from(12);
    path = nextPath(path);
  } while (++i < count);
}

/**
 * Fills `out`, like `laneGains`, for the stations of the listed masts, by station or else in the order of the list. Returns their
 * number. `hasSectors` may be false only if all of them are omnidirectional.
 */
export function aimAntennas(list: Ints, count: i32, byStation: bool, hasSectors: bool, out: Floats): i32 {
  if (hasSectors) findAngles(count);
  if (hasOnlyTriples) {
    if (hasLikeTriples) aimLikeTriples(count, out);
    else aimTriples(list, count, out);
    return 3 * count;
  }
  let path = paths;
  let entry = 0;
  let i = 0;
  do {
    const mast = changetype<Ints>(mastAt(list, i));
    const end = entry + mast[MAST_COUNT];
    let antenna = antennaRecords.from(ANTENNA_FIELDS * mast[MAST_FIRST]);
    const pathGain = path.block(PATH_GAIN);
    const bearing = path.block(PATH_DX);
    const verticalLoss = path.block(PATH_DY);
    let throughColumn = pathGain;
    do {
      const kind = changetype<Ints>(antenna)[ANTENNA_KIND];
      let gain = pathGain;
      if (kind === SECTOR)
        throughColumn = add(
          gain,
          columnGain(sub(antenna.splat(ANTENNA_SINE_OF_TILT), path.block(PATH_RISE))),
        );
      if (kind !== OMNIDIRECTIONAL) gain = withPattern(throughColumn, bearing, verticalLoss, antenna);
      const place = select(changetype<Ints>(antenna)[ANTENNA_STATION], entry, byStation);
      out.setBlock(place, add(gain, antenna.splat(ANTENNA_GAIN)));
      antenna = antenna.from(ANTENNA_FIELDS);
    } while (++entry < end);
    path = nextPath(path);
  } while (++i < count);
  return entry;
}
