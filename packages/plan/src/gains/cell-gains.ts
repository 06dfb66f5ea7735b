import type { Graph } from "@chromacell/geometry";
import { offeredOf, utilizationOf } from "./find-loads.ts";
import type { CellFigures } from "./read-results.ts";
import { weightsInGraph } from "./study.ts";
import type { CellGains, Study } from "./types.ts";

/** At the rim of a part, the silent neighbours flatter a cell. It is left out if they have over this share of its pairs' weight. */
const MOST_SILENT = 0.25;

function innerStations({ weights, isPart }: Study, graph: Graph): (station: number) => boolean {
  if (!weights || !isPart) return () => true;
  const area = graph.area.map((weight, edge) =>
    weights[graph.pairs[2 * edge]] * weights[graph.pairs[2 * edge + 1]] > 0 ? 0 : weight,
  );
  const [silent, all] = [weightsInGraph({ ...graph, area }), weightsInGraph(graph)];
  return (station) => silent[station] <= MOST_SILENT * all[station];
}

/** The figures of each station that served files, at a mean load of `mbps`. */
export function cellGainsOf(
  study: Study,
  graph: Graph,
  mbps: number,
  alone: readonly CellFigures[],
  planned: readonly CellFigures[],
): CellGains[] {
  const offered = offeredOf(study, mbps, alone);
  const isInner = innerStations(study, graph);
  return alone
    .filter(({ station, busyMbps }) => busyMbps && isInner(station))
    .map((cell) => {
      const { station, busyMbps, busyMbpsCi, files } = cell;
      const utilization = utilizationOf(offered[station], cell);
      // One file gives a rate, but no interval.
      const ofRate = busyMbps && busyMbpsCi && (utilization * busyMbpsCi) / busyMbps;
      const utilizationCi = files < 2 ? null : study.weights ? ofRate : cell.utilizationCi;
      return {
        station,
        offeredMbps: offered[station],
        utilization,
        utilizationCi,
        files,
        mbps: cell.mbps,
        gain: planned[station].gain,
      };
    });
}
