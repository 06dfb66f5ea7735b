import type { Random } from "@chromacell/random";
import type { Demand } from "../types.ts";
import type { UniformUsers } from "./uniform-users.ts";

/** Where all of a drop's users stand, before they are given to stations. */
export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Moves the users for a drop. Absent where they stand still. */
  readonly draw?: (drop: number) => void;
}

export function uniformPositions(source: UniformUsers): Positions {
  const { x, y } = source.users.room();
  const draw = (drop: number): void => {
    source.users.bind();
    source.startDrop(drop);
    source.users.place();
  };
  return { x, y, draw };
}

export function demandPositions({ points, weights }: Demand, total: number, random: Random): Positions {
  if (!weights) return { x: points.filter((_, i) => i % 2 === 0), y: points.filter((_, i) => i % 2 === 1) };
  const [x, y] = [new Float64Array(total), new Float64Array(total)];
  const running = weights.slice();
  for (let i = 1; i < running.length; i++) running[i] += running[i - 1];
  const draw = (drop: number): void => {
    random.startDrop(drop);
    for (let user = 0; user < total; user++) {
      const point = firstAbove(running, random.uniform() * running[running.length - 1]);
      x[user] = points[2 * point];
      y[user] = points[2 * point + 1];
    }
  };
  return { x, y, draw };
}

function firstAbove(ascending: Float64Array, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
