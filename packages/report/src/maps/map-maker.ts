import { POINT_COLUMNS } from "@chromacell/campaign/columns";
import { type Results, type Row, readPlan } from "@chromacell/store";
import type { Study } from "../study/read-study.ts";
import type { Figure } from "../types.ts";
import { mapFigures } from "./map-figures.ts";
import { sceneOf } from "./scene.ts";

/** Parameters that change no map, or change it only through the plan. */
const UNMAPPED = [
  "users_per_station",
  "edge_ratio",
  "scheduler",
  "drops",
  "slots",
  "offered_mbps",
  "target_utilization",
  "file_mb",
  "case_name",
  "scheme_options",
];

/** Places along a map's longer side. Cells that are drawn from the grid need more than smooth rates do. */
const SIDE = { rates: 100, cells: 160 };

/**
 * This many points get maps in full detail. Later ones, which the reader may never pick, have half as many places
 * across.
 */
const FINE_MAPS = 2;

/** Makes the maps of points' first topologies. Points that would get the same maps share them. */
export class MapMaker {
  readonly #made = new Map<string, Figure[]>();

  constructor(
    private readonly results: Results,
    private readonly study: Study,
  ) {}

  async figuresOf(point: Row): Promise<Figure[]> {
    // A table of received powers says nothing of the places between its points.
    if (point.gains_file || point.measured_file || point.antenna_pattern) return [];
    const plan = await readPlan(this.results, String(point.point_id));
    if (!plan || plan.graph.stations === 0) return [];
    const parameters = POINT_COLUMNS.map(({ name }) => (UNMAPPED.includes(name) ? "" : String(point[name])));
    const key = [plan.id, ...parameters].join("\n");
    const known = this.#made.get(key);
    if (known) return known;
    const { deployment, rings } = plan.topology;
    const isFromGains =
      Boolean(deployment || rings || plan.sets || point.neighbors_file) || point.patterns_from === "survey";
    const side = (isFromGains ? SIDE.cells : SIDE.rates) / (this.#made.size < FINE_MAPS ? 1 : 2);
    const figures = await mapFigures(
      this.study,
      point,
      sceneOf(plan, plan.sites?.ids, !isFromGains),
      plan.id,
      side,
    );
    this.#made.set(key, figures);
    return figures;
  }
}
