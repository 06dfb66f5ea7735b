// The mean gain from all the stations that a random layout would have beyond its window, which is a rectangle about the
// plane's origin. src/large-scale/beyond.ts tabulates it for one quarter of the window.
import { Floats } from "../../../kernel/assembly/column";
import { all, log2Fast, mul, sub } from "../../../kernel/assembly/math";

/** Node n of a side is `nearest`·2^(n / nodesPerOctave) metres from the border. In those terms a power law is straight. */
@unmanaged
export class Beyond {
  halfWidth: f32;
  halfHeight: f32;
  nearest: f32;
  nodesPerOctaveX: f32;
  nodesPerOctaveY: f32;
  /** [floor][row][column] log2 of the mean gain at whole power, before any wall. */
  levels: Floats;
  /** [station] Its weight in the mean load, which the stations beyond the window are taken to share. They sum to 1. */
  weights: Floats;
}

/** The nodes along each side. */
export const BEYOND_NODES = 24;

/** Where four coordinates lie among a side's nodes. */
function amongNodes(beyond: Beyond, coordinate: v128, halfSide: f32, nodesPerOctave: f32): v128 {
  const fromBorder = mul(sub(all(halfSide), f32x4.abs(coordinate)), all(1 / beyond.nearest));
  return mul(log2Fast(f32x4.pmax(fromBorder, all(1))), all(nodesPerOctave));
}

function interpolate(levels: Floats, across: f32, up: f32): f32 {
  const column = min(i32(across), BEYOND_NODES - 2);
  const row = min(i32(up), BEYOND_NODES - 2);
  const below = levels.from(row * BEYOND_NODES + column);
  const above = below.from(BEYOND_NODES);
  const low = below[0] + (below[1] - below[0]) * (across - f32(column));
  const high = above[0] + (above[1] - above[0]) * (across - f32(column));
  return low + (high - low) * (up - f32(row));
}

/** log2 of that gain at four places of the plane, on one floor. */
export function beyondLevels(beyond: Beyond, x: v128, y: v128, floor: i32): v128 {
  const levels = beyond.levels.from(floor * BEYOND_NODES * BEYOND_NODES);
  const across = amongNodes(beyond, x, beyond.halfWidth, beyond.nodesPerOctaveX);
  const up = amongNodes(beyond, y, beyond.halfHeight, beyond.nodesPerOctaveY);
  return f32x4(
    interpolate(levels, f32x4.extract_lane(across, 0), f32x4.extract_lane(up, 0)),
    interpolate(levels, f32x4.extract_lane(across, 1), f32x4.extract_lane(up, 1)),
    interpolate(levels, f32x4.extract_lane(across, 2), f32x4.extract_lane(up, 2)),
    interpolate(levels, f32x4.extract_lane(across, 3), f32x4.extract_lane(up, 3)),
  );
}

/** The share of their whole power that the stations beyond radiate, from the window's `radiated` [station]. */
export function meanLoadOf(beyond: Beyond, radiated: Floats, stations: i32): f32 {
  let total: f32 = 0;
  for (let station = 0; station < stations; station++) total += beyond.weights[station] * radiated[station];
  return total;
}
