import fc from "fast-check";
import { expect, it } from "vitest";
import { EdgeColors } from "../src/edge-colors.ts";
import { misraGries } from "../src/misra-gries.ts";
import { degrees, times } from "./fixtures.ts";

it("colours any graph from scratch with one colour more than its largest degree", () => {
  const complete = (stations) => times(stations, (i) => times(i, (j) => [j, i])).flat();
  const graphs = fc
    .integer({ min: 2, max: 11 })
    .chain((stations) =>
      fc.shuffledSubarray(complete(stations), { minLength: complete(stations).length >> 1 }),
    );
  const property = fc.property(graphs, (edges) => {
    const graph = {
      stations: 11,
      pairs: new Int32Array(edges.flat()),
      area: new Float64Array(edges.length).fill(1),
    };
    const most = Math.max(...degrees(graph));
    const { color } = misraGries(graph, new Uint8Array(edges.length).fill(1), new EdgeColors(graph, most));
    expect(color.every((used) => used >= 0 && used <= most)).toBe(true);
    expect(new Set(edges.flatMap((ends, edge) => ends.map((end) => `${end}:${color[edge]}`))).size).toBe(
      2 * edges.length,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
