// Users outside the drops of a trial: those of a survey, and those of a map.
import type { Topology } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import { Random } from "@chromacell/random";
import { loadScene, type Scene } from "../large-scale/scene.ts";
import type { RadioOptions } from "../types.ts";
import { Placement, usersPerDrop } from "./placement.ts";

/** A survey's users are drawn in batches of about this many gains, or of a few for each tile if that is more. */
const BATCH_GAINS = 250_000;
const BATCH_PER_TILE = 32;

/** A survey is the drops of this placement from 0 up to `batches`. `keepsGains` says that their gains will be read. */
export function surveyBatches(
  scene: Scene,
  random: Random,
  keepsGains: boolean,
): { readonly placement: Placement; readonly batches: number } {
  const { stations, width, model, users, patterns } = scene;
  const wanted = patterns.surveyUsers * stations.count;
  const standStill = users.demand !== undefined && !users.demand.weights;
  const most = Math.max(BATCH_GAINS / width, BATCH_PER_TILE * (model?.tiling.count ?? 0));
  const size =
    standStill || wanted === 0 ? usersPerDrop(scene) : Math.ceil(wanted / Math.ceil(wanted / most));
  const placement = new Placement(scene, size, random, keepsGains ? "kept" : "ranked");
  return { placement, batches: placement.isFixed || size === 0 ? 1 : Math.ceil(wanted / size) };
}

/** Places an outdoor user at each of `points`, with no shadowing and the losses in and out of sight averaged in decibels. */
export function placeAt(
  arena: Arena,
  topology: Topology,
  radio: RadioOptions,
  points: Float64Array,
  clusterSize: number,
): { readonly scene: Scene; readonly placement: Placement } {
  const users = {
    perStation: 1,
    antennas: 1,
    edgeRatio: 1,
    edge: "gain",
    indoorShare: 0,
    minDistance: 0,
    demand: { points },
  } as const;
  const patterns = {
    maxDegree: 1,
    maxSpread: 0,
    frame: 1,
    from: "survey",
    surveyUsers: 0,
    clusterSize,
  } as const;
  const scene = loadScene(arena, topology, { users, radio, patterns }, "model");
  const placement = new Placement(scene, points.length / 2, new Random(0, 0, "places"), "averaged");
  if (scene.stations.count > 0) placement.drawAll(0);
  else placement.strongest.fill(-1);
  return { scene, placement };
}
