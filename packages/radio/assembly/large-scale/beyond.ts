// The mean gain from all the stations that a random layout would have beyond its window. src/large-scale/beyond.ts
// tabulates it on a grid over the plane.
import { Floats } from "../../../kernel/assembly/column";

@unmanaged
export class Beyond {
  /** The first node of the grid, and how many nodes it has to a metre each way. */
  west: f32;
  south: f32;
  nodesPerMetreX: f32;
  nodesPerMetreY: f32;
  /** The nodes along each side, of which there are two at least. */
  side: i32;
  /** [floor][row][column] log2 of the mean gain at whole power, before any wall. */
  levels: Floats;
}

/** log2 of that gain at (x, y) of the plane, interpolated between the four nodes around it. */
export function beyondLevel(beyond: Beyond, x: f32, y: f32, floor: i32): f32 {
  const side = beyond.side;
  const east = (x - beyond.west) * beyond.nodesPerMetreX;
  const north = (y - beyond.south) * beyond.nodesPerMetreY;
  const column = min(max(i32(east), 0), side - 2);
  const row = min(max(i32(north), 0), side - 2);
  const corner = beyond.levels.from((floor * side + row) * side + column);
  const below = corner[0] + (corner[1] - corner[0]) * (east - f32(column));
  const above = corner[side] + (corner[side + 1] - corner[side]) * (east - f32(column));
  return below + (above - below) * (north - f32(row));
}

/** The same for four places outdoors. */
export function beyondLevels(beyond: Beyond, x: v128, y: v128): v128 {
  return f32x4(
    beyondLevel(beyond, f32x4.extract_lane(x, 0), f32x4.extract_lane(y, 0), 0),
    beyondLevel(beyond, f32x4.extract_lane(x, 1), f32x4.extract_lane(y, 1), 0),
    beyondLevel(beyond, f32x4.extract_lane(x, 2), f32x4.extract_lane(y, 2), 0),
    beyondLevel(beyond, f32x4.extract_lane(x, 3), f32x4.extract_lane(y, 3), 0),
  );
}
