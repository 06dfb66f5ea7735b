import type { Graph } from "@chromacell/geometry";
import { EdgeColors } from "./edge-colors.ts";

/**
 * Finishes a partial colouring with one more colour, which always succeeds
 * (Misra and Gries, "A constructive proof of Vizing's theorem", 1992).
 */
export function misraGries(graph: Graph, kept: Uint8Array, partial: EdgeColors): EdgeColors {
  const state = new EdgeColors(graph, partial.colors + 1);
  for (let edge = 0; edge < kept.length; edge++) {
    if (partial.color[edge] !== -1) state.paint(edge, partial.color[edge]);
  }
  for (let edge = 0; edge < kept.length; edge++) {
    if (kept[edge] && state.color[edge] === -1) insert(state, edge, graph.pairs[2 * edge]);
  }
  return state;
}

function insert(state: EdgeColors, edge: number, hub: number): void {
  // Grow a fan about the hub: each edge has a colour that the far end of the one before lacks.
  const fan = [edge];
  let wanted: number;
  for (;;) {
    const farEnd = state.otherEnd(fan[fan.length - 1], hub);
    wanted = state.freeColor(farEnd, farEnd, 0);
    const next = state.edgeAt(hub, wanted);
    if (next === -1 || fan.includes(next)) break;
    fan.push(next);
  }

  // Free the wanted colour at the hub.
  const spare = state.freeColor(hub, hub, 0);
  state.swapChain(hub, state.traceChain(hub, wanted, spare), wanted, spare);

  // Shift colours down the fan, as far as the first far end that lacks it too.
  let at = 0;
  for (; state.edgeAt(state.otherEnd(fan[at], hub), wanted) !== -1; at++) {
    const color = state.color[fan[at + 1]];
    state.erase(fan[at + 1]);
    state.paint(fan[at], color);
  }
  state.paint(fan[at], wanted);
}
