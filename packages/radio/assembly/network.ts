import { Doubles, Floats } from "./column";

export let stations: i32;
export let antennas: i32;
export let usersPerSlot: i32;

/** x0, y0, x1, y1, ... as the topology has them. */
export let stationPoints = changetype<Doubles>(0);

/** Relative to the origin, which keeps single precision useful at UTM-sized coordinates. */
export let stationX = changetype<Floats>(0);
export let stationY = changetype<Floats>(0);
export let originX: f64;
export let originY: f64;

/** The torus's sides; 0 with no wrap-around. */
export let periodX: f64;
export let periodY: f64;

export function squaredDistance(x: f64, y: f64, station: i32): f64 {
  let offset = f64x2.sub(f64x2(x, y), stationPoints.block(station));
  if (periodX > 0) {
    offset = f64x2.abs(offset);
    offset = f64x2.pmin(offset, f64x2.sub(f64x2(periodX, periodY), offset));
  }
  const squares = f64x2.mul(offset, offset);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}
