// How each source of gains gives placed users their strongest stations and flags.
import { StationIndex } from "@chromacell/geometry";
import { CAR, indoorsOf } from "@chromacell/propagation";
import type { Random } from "@chromacell/random";
import { InputError } from "@chromacell/text";
import * as K from "../../generated/kernel.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import type { Scene } from "../large-scale/scene.ts";
import { loadLand } from "./land.ts";

/** Rows of gains are kept for the whole drop if they fit in this many bytes, and are otherwise worked out anew. */
const MOST_ROW_BYTES = 200_000_000;

/** The users to associate. Columns are [id]. */
export interface Placed {
  readonly total: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly flags: Uint8Array;
  /** `strongest[id * ranks + rank]` is a station, or -1 past the last that reaches the user. */
  readonly strongest: Int32Array;
  readonly ranks: number;
  readonly measuring: K.Measuring;
  readonly sorting: K.Sorting;
}

export interface Association {
  /** The work for each user, in links. */
  readonly work: number;
  /** Whether it draws anything of its own in a drop. */
  readonly isRandom: boolean;
  /** Starts a drop, once the users have any positions that a demand gives them. */
  start?(random: Random): void;
  /** Goes on from `first` users done to `end`. */
  associate(first: number, end: number): void;
}

/** What is made of modelled gains: kept for the drop, used only to rank, or averaged in decibels as on a map. */
export type GainsUse = "kept" | "ranked" | "averaged";

/** Under the power law between like stations, the nearest is the strongest. */
export function byDistance(
  { topology, call }: Scene,
  { x, y, flags, strongest, measuring }: Placed,
): Association {
  const index = new StationIndex(topology);
  const associate = (first: number, end: number): void => {
    for (let id = first; id < end; id++) {
      index.find(x[id], y[id]);
      strongest[2 * id] = index.nearest;
      strongest[2 * id + 1] = index.second;
      flags[id] = call.flagsAt(measuring.address, x[id], y[id], index.nearest, index.second);
    }
  };
  return { work: 200, isRandom: false, associate };
}

/** `points` [id] are the users' points of the demand. */
export function byTable(
  { call }: Scene,
  placed: Placed,
  table: K.MeasuredTable,
  points: Int32Array,
): Association {
  const { x, y, flags, strongest, ranks, measuring } = placed;
  const { first, stations, logGains } = table;
  table.points = points;
  const associate = (from: number, end: number): void => {
    for (let id = from; id < end; id++) {
      const start = first[points[id]];
      const count = first[points[id] + 1] - start;
      for (let rank = 0; rank < ranks; rank++)
        strongest[id * ranks + rank] = rank < count ? stations[start + rank] : -1;
      const isEdge = count > 1 && logGains[start + 1] - logGains[start] > measuring.edgeOctaves;
      flags[id] =
        call.isMeasured(measuring.address, x[id], y[id]) * K.IS_MEASURED + Number(isEdge) * K.IS_EDGE;
    }
  };
  return { work: 50, isRandom: false, associate };
}

function loadBuildings({ arena, users, radio: { propagation } }: Scene): K.Buildings {
  if (!propagation) return new K.Buildings(arena, {});
  const { lowLoss, highLoss, highLossShare, hasFloors, deepest, depthPerLink } = indoorsOf(
    propagation,
    users.highLossShare,
  );
  return new K.Buildings(arena, {
    indoorShare: users.indoorShare,
    highLossShare,
    hasFloors,
    deepest: depthPerLink ? 0 : deepest,
    lowLoss: OCTAVES_PER_DB * lowLoss.loss,
    lowSpread: OCTAVES_PER_DB * lowLoss.spread,
    highLoss: OCTAVES_PER_DB * highLoss.loss,
    highSpread: OCTAVES_PER_DB * highLoss.spread,
    ...(users.cars && { carLoss: OCTAVES_PER_DB * CAR.loss, carSpread: OCTAVES_PER_DB * CAR.spread }),
  });
}

/** A user who is served again and again keeps its gains as ratios too, while that takes little room. */
const MOST_RATIO_BYTES = 2 ** 25;

function loadRows({ arena, width }: Scene, { total, x, y }: Placed, model: K.Model, use: GainsUse): K.Rows {
  const sighted = model.sight?.most ?? 0;
  // Each tile can end with a group that is not full.
  const groups = Math.min(total, Math.floor(total / 4) + model.tiling.count);
  const areKept = use === "kept" && 16 * groups * (width + sighted) <= MOST_ROW_BYTES;
  const rows = 4 * (areKept ? groups : 1);
  return new K.Rows(arena, {
    model,
    population: new K.Population(arena, { x, y, floor: total, depth: total, wallLoss: total, key: total }),
    treatment: use === "averaged" ? K.MEAN_DECIBELS : K.DRAWN,
    areKept,
    levels: rows * width,
    ...(areKept && 4 * rows * width <= MOST_RATIO_BYTES && { ratios: rows * width, ratiosOver: rows }),
    width,
    sighted: rows * sighted,
    sightedBlocks: rows,
    tile: total,
    row: total,
    group: 4,
    alone: 4,
  });
}

/** Draws the users' buildings and, with no demand, their places, and ranks the stations by their modelled gains. */
export function byModel(scene: Scene, placed: Placed, model: K.Model, use: GainsUse): Association {
  const { arena, call, users, radio } = scene;
  const { total, flags, strongest, ranks, measuring, sorting } = placed;
  const rows = loadRows(scene, placed, model, use);
  scene.scale.rows = rows;
  const ranked = { rankedLevels: 4 * (ranks + 1), rankedEntries: 4 * (ranks + 1) };
  const association = new K.Association(arena, {
    ...ranked,
    rows,
    measuring,
    total,
    order: total,
    flags,
    strongest,
    ranks,
  });
  const buildings = loadBuildings(scene);
  const land = users.demand ? undefined : loadLand(scene);
  const stream = new K.Stream(arena);
  const start = (random: Random): void => {
    call.seedStream(stream.address, random.bits(), random.bits());
    call.drawBuildings(rows.population.address, buildings.address, total, stream.address);
    if (land && !call.drawPlaces(rows.population.address, land.address, total, stream.address)) {
      throw new InputError(
        `users.minDistance (${users.minDistance} m), with the depth of a user indoors, leaves no land between the sites. Move the sites apart, or lower that or users.indoorShare.`,
      );
    }
    if (model.field) call.drawShadowField(model.field.address, stream.address);
    if (model.scattering) model.scattering.dropKey = random.bits();
    call.orderUsers(association.address, sorting.address);
  };
  return {
    work: 30 + (model.scattering ? 2000 : 3) * scene.width,
    isRandom: land !== undefined || radio.propagation !== undefined,
    start,
    associate: (_, end) => call.associateUsers(association.address, end),
  };
}
