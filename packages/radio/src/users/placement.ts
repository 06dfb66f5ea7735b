import type { Random } from "@chromacell/random";
import * as K from "../../generated/kernel.ts";
import type { Scene } from "../large-scale/scene.ts";
import { finish, inSteps, type Steps } from "../steps.ts";
import {
  type Association,
  byDistance,
  byModel,
  byTable,
  type GainsUse,
  type Placed,
} from "./associations.ts";
import { loadMeasuring } from "./measuring.ts";

/** The users that a drop has, which is one for each point of a demand that has no weights. */
export function usersPerDrop({ users: { demand, perStation }, stations }: Scene): number {
  if (stations.count === 0) return 0;
  return demand && !demand.weights ? demand.points.length / 2 : Math.round(perStation * stations.count);
}

export function firstAbove(ascending: Float64Array, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Users that are all placed, by their ids: where each stands, and which stations are its strongest. A scene has one
 * placement, and `fillGains` takes an id for a user until something numbers them otherwise.
 */
export class Placement implements Placed {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly flags: Uint8Array;
  readonly strongest: Int32Array;
  readonly ranks: number;
  readonly measuring: K.Measuring;
  readonly sorting: K.Sorting;
  /** True if every drop has the same users with the same gains. */
  readonly isFixed: boolean;
  /** [id] The user's point of the demand, and [point] the running sums of the demand's weights. */
  private readonly points: Int32Array;
  private readonly running: Float64Array | undefined;
  private readonly association: Association;

  /** The source `distances` ranks two stations, whatever `ranks` says. */
  constructor(
    private readonly scene: Scene,
    readonly total: number,
    private readonly random: Random,
    use: GainsUse = "kept",
    ranks: number = scene.patterns.clusterSize,
  ) {
    const { arena, scale, model, stations, users } = scene;
    this.ranks = scene.source === "distances" ? 2 : ranks;
    this.x = arena.column(Float64Array, total);
    this.y = arena.column(Float64Array, total);
    this.flags = arena.column(Uint8Array, total);
    this.strongest = arena.column(Int32Array, total * this.ranks);
    this.measuring = loadMeasuring(scene);
    const keyCount = Math.max(stations.count + 1, 2 * (model?.tiling.count ?? 0));
    this.sorting = new K.Sorting(arena, { keys: total, next: keyCount + 1, rising: total, between: total });
    const { rising } = this.sorting;
    for (let id = 0; id < total; id++) rising[id] = id;
    scale.ids = rising;

    this.points = arena.column(Int32Array, users.demand ? total : 0);
    let sum = 0;
    this.running = users.demand?.weights?.map((weight) => (sum += weight));
    if (model) this.association = byModel(scene, this, model, use);
    else
      this.association = scale.table
        ? byTable(scene, this, scale.table, this.points)
        : byDistance(scene, this);
    this.isFixed = !this.association.isRandom && !this.running;
  }

  /** Places a drop's users. */
  *draw(drop: number): Steps {
    const { work, start, associate } = this.association;
    this.random.startDrop(drop);
    this.drawDemand();
    start?.(this.random);
    yield* inSteps(this.total, work, associate);
  }

  drawAll(drop: number): void {
    finish(this.draw(drop));
  }

  /** Puts users at the points of any demand: drawn by weight, or else one at each point. */
  private drawDemand(): void {
    const { x, y, points, running, random } = this;
    const places = this.scene.users.demand?.points;
    for (let id = 0; places && id < this.total; id++) {
      points[id] = running ? firstAbove(running, random.uniform() * running[running.length - 1]) : id;
      x[id] = places[2 * points[id]];
      y[id] = places[2 * points[id] + 1];
    }
  }
}
