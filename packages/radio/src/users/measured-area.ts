import type { Regions, Topology } from "@chromacell/geometry";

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

/** 0 if none of a half-region is measured, 1 if all of it is, 2 if the margin may cross it. */
export function measuredPart(regions: Regions, half: number, sides: readonly number[]): number {
  const { firstPiece, firstVertex, vertices } = regions;
  const first = firstVertex[firstPiece[half]];
  const end = firstVertex[firstPiece[half + 1]];
  let part = 1;
  for (let s = 0; s < sides.length; s += 3) {
    let inside = 0;
    for (let v = first; v < end; v++) {
      inside += Number(sides[s] * vertices[2 * v] + sides[s + 1] * vertices[2 * v + 1] >= sides[s + 2]);
    }
    if (inside === 0) return 0;
    if (inside < end - first) part = 2;
  }
  return part;
}
