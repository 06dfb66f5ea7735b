import Flatbush from "flatbush";

/** An index of points, given as x and y in turn, whose `neighbors` are the nearest first. */
export function indexOf(points: Float64Array): Flatbush {
  const index = new Flatbush(points.length / 2);
  for (let at = 0; at < points.length; at += 2) index.add(points[at], points[at + 1]);
  index.finish();
  return index;
}
