import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";

/** Which users are measured, and which are edge users. */
export function loadMeasuring(scene: Scene): K.Measuring {
  const { arena, network, topology, users, radio, source } = scene;
  const { window, margin } = topology;
  // Each side of the window, moved in by the margin, gives a half-plane a·x + b·y ≥ c. Padding holds everywhere.
  const [a, b, c]: number[][] = [[], [], []];
  for (let i = 0; margin > 0 && i < window.length; i += 2) {
    const next = (i + 2) % window.length;
    const [dx, dy] = [window[next] - window[i], window[next + 1] - window[i + 1]];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length === 0) continue;
    a.push(-dy / length);
    b.push(dx / length);
    c.push((dx * window[i + 1] - dy * window[i]) / length + margin);
  }
  // By gain, an edge user's second station has over `edgeRatio`⁴ of its first's power: the paper's rule at β = 4.
  const edgeByGain = users.edge === "gain";
  const edgeOctaves = 4 * Math.log2(users.edgeRatio);
  // Between like stations under the power law, a ratio of gains is a ratio of distances.
  const squaredEdgeRatio =
    edgeByGain && source === "distances"
      ? Math.exp((2 * Math.LN2 * edgeOctaves) / radio.pathLossExponent)
      : users.edgeRatio ** 2;
  return new K.Measuring(arena, {
    network,
    a,
    b,
    c,
    sidePairs: Math.ceil(a.length / 2),
    squaredEdgeRatio,
    edgeByGain,
    edgeOctaves,
  });
}
