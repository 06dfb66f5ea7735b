import { createHash } from "node:crypto";
import type { Point, SiteLabels } from "@chromacell/campaign";
import type { Patterns } from "@chromacell/patterns";
import type { StoredPlan } from "../types.ts";
import { blockOf, type TableRecord } from "./block.ts";
import { RowBuffer } from "./row-buffer.ts";
import type { WriterThread } from "./writer-thread.ts";

function planId({ topology, graph, coloring }: StoredPlan, sites?: SiteLabels): string {
  const { stations, window, margin, wrapAround, maxRange } = topology;
  const arrays = [stations, window, graph.pairs, graph.area, coloring.kept, coloring.pattern, sites?.lonLat];
  const hash = createHash("sha256").update(
    JSON.stringify([
      margin,
      wrapAround,
      maxRange,
      coloring.count,
      sites?.ids,
      arrays.map((array) => array?.length),
    ]),
  );
  for (const array of arrays) if (array) hash.update(array);
  return hash.digest("hex").slice(0, 16);
}

/** The first (0) or second (1) of each pair in a flat list. */
function half<T extends Float64Array | Int32Array>(flat: T, which: number): T {
  const values = flat.slice(0, flat.length / 2) as T;
  for (let i = 0; i < values.length; i++) values[i] = flat[2 * i + which];
  return values;
}

function frameColumns({ count, mates }: Patterns, frame: number): Record<string, Int32Array> {
  const stations = mates.length / count;
  const slots = Int32Array.from(mates.keys()).filter(
    (slot) => mates[slot] < 0 || mates[slot] > slot % stations,
  );
  return {
    frame: slots.map(() => frame),
    pattern: slots.map((slot) => Math.floor(slot / stations)),
    station_a: slots.map((slot) => slot % stations),
    station_b: slots.map((slot) => mates[slot]),
  };
}

/** The plans of one transaction. Points that share a topology and its colouring share one stored copy. */
export class PlanBuffer {
  /** Keys for `Holdings.plans`, once the transaction has committed. */
  readonly added = new Set<string>();
  readonly #writer: WriterThread;
  readonly #stored: ReadonlySet<string>;
  readonly #plans: TableRecord[] = [];
  readonly #stations: RowBuffer;
  readonly #pairs: RowBuffer;
  readonly #frames: RowBuffer;

  constructor(writer: WriterThread, stored: ReadonlySet<string>) {
    this.#writer = writer;
    this.#stored = stored;
    this.#stations = new RowBuffer(writer, "plan_stations");
    this.#pairs = new RowBuffer(writer, "plan_pairs");
    this.#frames = new RowBuffer(writer, "plan_frames");
  }

  /** Gives the plan's id. */
  async add(plan: StoredPlan, { sites, setup }: Point): Promise<string> {
    const id = planId(plan, sites);
    const { frame } = setup.patterns;
    if (this.#isNew(id)) await this.#addPlan(id, plan, sites);
    if (plan.balanced && this.#isNew(`${id}/${frame}`))
      await this.#frames.add({ plan_id: id }, frameColumns(plan.balanced, frame));
    return id;
  }

  async flush(): Promise<void> {
    await this.#writer.append(blockOf("plans", this.#plans));
    for (const buffer of [this.#stations, this.#pairs, this.#frames]) await buffer.flush();
  }

  #isNew(key: string): boolean {
    const isNew = !this.#stored.has(key) && !this.added.has(key);
    if (isNew) this.added.add(key);
    return isNew;
  }

  async #addPlan(
    plan_id: string,
    { topology, graph, coloring }: StoredPlan,
    sites?: SiteLabels,
  ): Promise<void> {
    const { stations, window, margin, wrapAround, maxRange = null } = topology;
    const patterns = coloring.count;
    this.#plans.push({
      plan_id,
      window_xy: window,
      margin,
      wrap_around: wrapAround,
      max_range: maxRange,
      patterns,
    });
    const x = half(stations, 0);
    const places = { station: Int32Array.from(x.keys()), x, y: half(stations, 1) };
    if (sites) {
      const degrees = sites.lonLat && { lon: half(sites.lonLat, 0), lat: half(sites.lonLat, 1) };
      await this.#writer.append({
        table: "plan_stations",
        columns: { ...places, site_id: sites.ids, ...degrees },
        runs: [{ length: x.length, constants: { plan_id } }],
      });
    } else await this.#stations.add({ plan_id }, places);
    const ends = { station_a: half(graph.pairs, 0), station_b: half(graph.pairs, 1) };
    await this.#pairs.add(
      { plan_id },
      { ...ends, area_m2: graph.area, kept: coloring.kept, pattern: coloring.pattern },
    );
  }
}
