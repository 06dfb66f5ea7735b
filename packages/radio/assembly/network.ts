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

function nearestImage(offset: f64, period: f64): f64 {
  return min(abs(offset), period - abs(offset));
}

export function squaredDistance(x: f64, y: f64, station: i32): f64 {
  let dx = x - stationPoints[2 * station];
  let dy = y - stationPoints[2 * station + 1];
  if (periodX > 0) {
    dx = nearestImage(dx, periodX);
    dy = nearestImage(dy, periodY);
  }
  return dx * dx + dy * dy;
}
