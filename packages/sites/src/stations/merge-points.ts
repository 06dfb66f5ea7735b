import { groupBy } from "@chromacell/text";
import type { Point } from "../points.ts";

export interface Cluster extends Point {
  /** Indices of its points, ascending. */
  readonly members: readonly number[];
  /** How far its furthest point lies from it. */
  readonly reach: number;
}

/** Below this radius in metres only identical points merge, since a finer grid's cells could not be numbered exactly. */
const LEAST_RADIUS = 1e-6;

/** The cells ahead of a cell that can hold a point within the radius of one of its own. */
const NEARBY = [0, 1, 2].flatMap((dx) => [-2, -1, 0, 1, 2].map((dy) => [dx, dy])).slice(3);

/**
 * Groups the points that a chain of steps within `radius` joins, by union-find on a grid. The result gives a
 * point's root.
 */
function linked(points: readonly Point[], radius: number): (index: number) => number {
  const parent = Int32Array.from(points.keys());
  const root = (index: number): number => {
    let at = index;
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  // A cell's diagonal is the radius, so its points all belong together.
  const cellOf = (index: number): number[] =>
    [points[index].x, points[index].y].map((v) => Math.floor((v * Math.SQRT2) / radius));
  const cells = groupBy(points.keys(), (index) => cellOf(index).join());
  for (const members of cells.values()) for (const index of members) parent[index] = members[0];
  const near = (a: number, b: number): boolean =>
    Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y) <= radius;
  for (const members of cells.values()) {
    const [column, row] = cellOf(members[0]);
    for (const [dx, dy] of NEARBY) {
      const others = cells.get(`${column + dx},${row + dy}`);
      if (
        others &&
        root(others[0]) !== root(members[0]) &&
        members.some((a) => others.some((b) => near(a, b)))
      )
        parent[root(others[0])] = root(members[0]);
    }
  }
  return root;
}

/**
 * Joins points within `radius` of each other, in order of first appearance. A cluster lies at the mean of its
 * distinct positions, so the number of bands on a sector does not move it.
 */
export function mergePoints(points: readonly Point[], radius: number): Cluster[] {
  const twins = [...groupBy(points.keys(), (index) => `${points[index].x} ${points[index].y}`).values()];
  const distinct = twins.map(([first]) => points[first]);
  const groups = groupBy(
    distinct.keys(),
    radius >= LEAST_RADIUS ? linked(distinct, radius) : (index) => index,
  );
  return [...groups.values()].map((group) => {
    const x = group.reduce((sum, index) => sum + distinct[index].x, 0) / group.length;
    const y = group.reduce((sum, index) => sum + distinct[index].y, 0) / group.length;
    const reach = group.reduce(
      (most, index) => Math.max(most, Math.hypot(distinct[index].x - x, distinct[index].y - y)),
      0,
    );
    return { x, y, reach, members: group.flatMap((index) => twins[index]).sort((a, b) => a - b) };
  });
}
