import { deploymentOf, StationIndex, siteTopology } from "@chromacell/geometry";
import { toDb } from "./antenna/pattern.ts";
import { CANDIDATES, type Heard, type Predictor } from "./predictor.ts";
import { beliefsAt } from "./table/beliefs.ts";

/** The strongest cell at a place, its RSRP in dBm, and its SINR in dB with every cell at its whole power. */
export interface Signal {
  readonly station: number;
  readonly rsrp: number;
  readonly sinr: number;
}

/** A node's strongest cells, each with its dB over the trend, and the milliwatts of all the others. */
interface Node {
  readonly strong: readonly (readonly [station: number, overDb: number])[];
  readonly rest: number;
}

const STRONG = 8;

/** The lattice has about this many nodes on the land. Its step is a power of 2 between these many metres. */
const [NODES, LEAST_STEP, MOST_STEP] = [12_000, 16, 1024];

const milliwatts = (dbm: number): number => Math.exp((Math.LN10 / 10) * dbm);

/**
 * A predictor at the many places of a map. Kriging and the sum of weak cells are slow and smooth, so they are
 * interpolated from a lattice, which is finer where sites are dense. The strong cells' trends are exact.
 */
export class SignalField {
  private readonly nodes = new Map<number, Node>();
  private readonly index: StationIndex;
  private readonly site: Int32Array;
  private readonly stepsToNextSite: number;

  /** `noiseDbm` is that of one subcarrier. */
  constructor(
    private readonly predictor: Predictor,
    private readonly noiseDbm: number,
  ) {
    const { topology } = predictor.model.network.sites;
    const sites = siteTopology(topology);
    this.index = new StationIndex(sites);
    this.site = deploymentOf(topology).site;
    this.stepsToNextSite = Math.max(3, Math.sqrt(NODES / sites.stations.length));
  }

  at(x: number, y: number): Signal {
    const step = this.stepAt(x, y);
    const [x0, y0] = [step * Math.floor(x / step), step * Math.floor(y / step)];
    const powers = new Map<number, number>();
    let total = milliwatts(this.noiseDbm);
    for (const nodeX of [x0, x0 + step])
      for (const nodeY of [y0, y0 + step]) {
        const weight = (1 - Math.abs(x - nodeX) / step) * (1 - Math.abs(y - nodeY) / step);
        const { strong, rest } = this.nodeAt(nodeX, nodeY);
        total += weight * rest;
        for (const [cell, overDb] of strong)
          powers.set(cell, (powers.get(cell) ?? 0) + weight * milliwatts(overDb));
      }
    let [station, best] = [-1, 0];
    for (const [cell, overTrend] of powers) {
      const power = overTrend * milliwatts(this.predictor.trend.at(cell, x, y));
      total += power;
      if (power > best) [station, best] = [cell, power];
    }
    return { station, rsrp: toDb(best), sinr: toDb(best / (total - best)) };
  }

  private stepAt(x: number, y: number): number {
    const { index } = this;
    index.find(x, y);
    const squared = Number.isFinite(index.secondSquared) ? index.secondSquared : index.nearestSquared;
    const step = 1 << Math.round(Math.log2(1 + Math.sqrt(squared) / this.stepsToNextSite));
    return Math.max(LEAST_STEP, Math.min(MOST_STEP, step));
  }

  private nodeAt(x: number, y: number): Node {
    const key = (x * 2 ** 24 + y) / LEAST_STEP;
    const known = this.nodes.get(key);
    if (known) return known;
    const cells = this.cellsAt(x, y).sort((a, b) => b[1] - a[1]);
    const node: Node = {
      strong: cells.slice(0, STRONG).map(([cell, dbm]) => [cell, dbm - this.predictor.trend.at(cell, x, y)]),
      rest: cells.slice(STRONG).reduce((sum, [, dbm]) => sum + milliwatts(dbm), 0),
    };
    this.nodes.set(key, node);
    return node;
  }

  private cellsAt(x: number, y: number): Heard[] {
    const { model, trend, residuals } = this.predictor;
    return residuals
      ? beliefsAt(residuals, this.site, x, y)
          .flat()
          .map(({ station, mean }) => [station, mean])
      : model.nearest(x, y, CANDIDATES).map((station) => [station, trend.at(station, x, y)]);
  }
}
