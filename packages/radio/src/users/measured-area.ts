import type { Regions, Topology } from "@chromacell/geometry";
import type { Kernel } from "../kernel.ts";

/** The measured area as half-planes a·x + b·y ≥ c, flat: one for each side of the window, moved in by the margin. */
export function measuredSides({ window, margin }: Topology): number[] {
  const sides: number[] = [];
  for (let i = 0; margin > 0 && i < window.length; i += 2) {
    const next = (i + 2) % window.length;
    const [dx, dy] = [window[next] - window[i], window[next + 1] - window[i + 1]];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length === 0) continue;
    const [a, b] = [-dy / length, dx / length];
    sides.push(a, b, a * window[i] + b * window[i + 1] + margin);
  }
  return sides;
}

/** In pairs, as assembly/users.ts reads them. An odd one out is paired with 0·x + 0·y ≥ 0. */
export function loadSides(kernel: Kernel, sides: readonly number[]): void {
  const pairs = Math.ceil(sides.length / 6);
  const blocks = kernel.column("sides", Float64Array, 6 * pairs);
  for (let side = 0; 3 * side < sides.length; side++)
    for (let term = 0; term < 3; term++)
      blocks[6 * (side >> 1) + 2 * term + (side & 1)] = sides[3 * side + term];
  kernel.set("sidePairs", pairs);
}

/** Whether a half-region lies wholly beyond one of the sides. */
export function liesInMargin(regions: Regions, half: number, sides: readonly number[]): boolean {
  const { firstPiece, firstVertex, vertices } = regions;
  const end = firstVertex[firstPiece[half + 1]];
  for (let s = 0; s < sides.length; s += 3) {
    let v = firstVertex[firstPiece[half]];
    while (v < end && sides[s] * vertices[2 * v] + sides[s + 1] * vertices[2 * v + 1] < sides[s + 2]) v++;
    if (v === end) return true;
  }
  return false;
}
