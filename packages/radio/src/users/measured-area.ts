import type { Topology } from "@chromacell/geometry";
import { edgeRuleOf } from "../choices.ts";
import type { Kernel } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import type { UserOptions } from "../types.ts";

/** The measured area as half-planes a·x + b·y ≥ c, flat: one for each side of the window, moved in by the margin. */
function measuredSides({ window, margin }: Topology): number[] {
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

/** In pairs, as assembly/users/users.ts reads them. An odd one out is paired with 0·x + 0·y ≥ 0. */
function loadSides(kernel: Kernel, sides: readonly number[]): void {
  const pairs = sides.length > 0 ? Math.max(2, Math.ceil(sides.length / 6)) : 0;
  const blocks = kernel.column("sides", Float64Array, 6 * pairs);
  for (let side = 0; 3 * side < sides.length; side++)
    for (let term = 0; term < 3; term++)
      blocks[6 * (side >> 1) + 2 * term + (side & 1)] = sides[3 * side + term];
  kernel.set("sidePairs", pairs);
}

/** By gain, an edge user's second station has over `edgeRatio`⁴ of its first's power: the paper's rule at β = 4. */
export function edgeOctavesOf({ edgeRatio }: UserOptions): number {
  return 4 * Math.log2(edgeRatio);
}

/** Tells the kernel which users are measured, and which are edge users. */
export function loadMeasuring(scene: Scene): void {
  const { kernel, topology, users, radio, gains } = scene;
  loadSides(kernel, measuredSides(topology));
  const edgeByGain = edgeRuleOf(topology, scene) === "gain";
  // Between like stations under the power law, a ratio of gains is a ratio of distances.
  const ratio =
    edgeByGain && gains.source === "distances"
      ? users.edgeRatio ** (4 / radio.pathLossExponent)
      : users.edgeRatio;
  kernel.setAll({ edgeByGain, edgeOctaves: edgeOctavesOf(users), squaredEdgeRatio: ratio * ratio });
}
