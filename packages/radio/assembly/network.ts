// The stations and the plane. Lengths are metres.
import { Doubles, Floats, Ints } from "./column";
import { all, mul, sub } from "./math";

export let stations: i32;
/** N, the antennas of a station, and K, the users that it serves at once. */
export let antennas: i32;
export let usersPerSlot: i32;

/** The stations' positions as the topology has them: x0, y0, x1, y1, ... */
export let stationPoints = changetype<Doubles>(0);

/** The same relative to the origin, which keeps single precision useful at UTM-sized coordinates. */
export let stationX = changetype<Floats>(0);
export let stationY = changetype<Floats>(0);
export let originX: f64;
export let originY: f64;

/** The sides of the torus. They are 0 with no wrap-around. */
export let periodX: f64;
export let periodY: f64;

/** The squared distance from a place to a station, or to its nearest image on a torus. */
export function squaredDistance(x: f64, y: f64, station: i32): f64 {
  let offset = f64x2.sub(f64x2(x, y), stationPoints.block(station));
  if (periodX > 0) {
    offset = f64x2.abs(offset);
    offset = f64x2.pmin(offset, f64x2.sub(f64x2(periodX, periodY), offset));
  }
  const squares = f64x2.mul(offset, offset);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/** The same for two places, and the first two of `ids`. */
export function squaredDistances(x: v128, y: v128, ids: Ints): v128 {
  const first = stationPoints.block(ids[0]);
  const second = stationPoints.block(ids[1]);
  let dx = f64x2.sub(x, v128.shuffle<f64>(first, second, 0, 2));
  let dy = f64x2.sub(y, v128.shuffle<f64>(first, second, 1, 3));
  if (periodX > 0) {
    dx = f64x2.pmin(f64x2.abs(dx), f64x2.sub(f64x2.splat(periodX), f64x2.abs(dx)));
    dy = f64x2.pmin(f64x2.abs(dy), f64x2.sub(f64x2.splat(periodY), f64x2.abs(dy)));
  }
  return f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
}

/** Moves four offsets by whole periods to within half a period of 0. A period of 0 leaves them as they are. */
export function wrap(offset: v128, period: f64): v128 {
  if (period === 0) return offset;
  return sub(offset, mul(all(f32(period)), f32x4.nearest(mul(offset, all(f32(1 / period))))));
}
