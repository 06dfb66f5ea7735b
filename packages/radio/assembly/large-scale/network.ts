// The stations and their plane. Lengths are metres.
import { Doubles, Floats, Ints } from "../../../kernel/assembly/column";
import { add, all, mul, sub } from "../../../kernel/assembly/math";

@unmanaged
export class Network {
  stations: i32;
  /** The stations' positions as the topology has them: x0, y0, x1, y1, ... */
  points: Doubles;
  /** [station] The same in the plane: about the origin, so that single precision serves at UTM-sized coordinates. */
  x: Floats;
  y: Floats;
  originX: f64;
  originY: f64;
  /** The plane is turned by this angle. Only wrapped rings turn it, to put one of their images on the x axis. */
  turnCos: f64;
  turnSin: f64;
  /** The sides of the rectangle that repeats. They are 0 with no wrap-around. */
  periodX: f64;
  periodY: f64;
  /** Whether the middle of each rectangle has an image too, which makes the images a hexagonal lattice. */
  isStaggered: bool;
}

/** A position of the topology, in the plane. */
export function planeX(network: Network, x: f64, y: f64): f32 {
  return f32(network.turnCos * (x - network.originX) + network.turnSin * (y - network.originY));
}

export function planeY(network: Network, x: f64, y: f64): f32 {
  return f32(network.turnCos * (y - network.originY) - network.turnSin * (x - network.originX));
}

/** The squared distance from a place to a station, or to its nearest image on a rectangular torus. */
export function squaredDistance(network: Network, x: f64, y: f64, station: i32): f64 {
  let offset = f64x2.sub(f64x2(x, y), network.points.block(station));
  if (network.periodX > 0) {
    offset = f64x2.abs(offset);
    offset = f64x2.pmin(offset, f64x2.sub(f64x2(network.periodX, network.periodY), offset));
  }
  const squares = f64x2.mul(offset, offset);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/** Moves four offsets by whole periods to within half a period of 0. A period of 0 leaves them as they are. */
export function wrap(offset: v128, period: f64): v128 {
  if (period === 0) return offset;
  return sub(offset, mul(all(f32(period)), f32x4.nearest(mul(offset, all(f32(1 / period))))));
}

export function squaredLength(dx: v128, dy: v128): v128 {
  return add(mul(dx, dx), mul(dy, dy));
}

/** The lengths of four offsets in the plane, to the nearest image. */
export function wrappedLengths(network: Network, offsetX: v128, offsetY: v128): v128 {
  const dx = f32x4.abs(wrap(offsetX, network.periodX));
  const dy = f32x4.abs(wrap(offsetY, network.periodY));
  if (!network.isStaggered) return f32x4.sqrt(squaredLength(dx, dy));
  const toMiddle = squaredLength(
    sub(dx, all(f32(network.periodX / 2))),
    sub(dy, all(f32(network.periodY / 2))),
  );
  return f32x4.sqrt(f32x4.pmin(squaredLength(dx, dy), toMiddle));
}

/** One of a list of records, which a column holds by their addresses. */
export function recordAt<T>(addresses: Ints, index: i32): T {
  return changetype<T>(addresses[index]);
}

export function firstLane(block: v128): f32 {
  return f32x4.extract_lane(block, 0);
}
