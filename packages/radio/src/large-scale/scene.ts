import type { Multipath } from "@chromacell/channel";
import { buildRegions, type Regions, type Topology } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import { channelModel } from "@chromacell/propagation";
import * as K from "../../generated/kernel.ts";
import { type GainSource, hasFarField } from "../choices.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import { loadScattering } from "../multipath/load-scattering.ts";
import type { Setting } from "../types.ts";
import { loadBeyond } from "./beyond.ts";
import { loadModel } from "./load-model.ts";
import { loadTree } from "./load-tree.ts";
import { loadTable } from "./measured.ts";
import { allStations, loadNetwork, padded, type Stations, stationsOf } from "./stations.ts";

/** A network as an arena holds it, ready for users. Trials, surveys and maps all start from one. */
export interface Scene extends Setting {
  readonly arena: Arena;
  readonly call: K.Functions;
  readonly topology: Topology;
  readonly source: GainSource;
  readonly stations: Stations;
  readonly network: K.Network;
  readonly scale: K.LargeScale;
  /** The most entries that one user's gains can have, in whole blocks. */
  readonly width: number;
  /** Only the source `model` has it. */
  readonly model: K.Model | undefined;
  /** The model of the rays, under multipath. */
  readonly multipath: Multipath | undefined;
  /** Only the source `distances` has them. With `hasTree`, a slot's gains list only the near stations. */
  readonly regions: Regions | undefined;
  readonly hasTree: boolean;
}

/** A station's whole power over the noise, before any loss. */
function snrDbOf({ users, radio }: Setting): number {
  const measured = users.demand?.gains;
  if (measured) return measured.transmitPowerDbm - measured.noiseDbm;
  return (radio.propagation ? channelModel(radio.propagation) : radio).snrDb;
}

/** Loads all that does not depend on the users. `known` are the topology's regions, if the caller has them. */
export function loadScene(
  arena: Arena,
  topology: Topology,
  setting: Setting,
  source: GainSource,
  known?: Regions,
): Scene {
  const { users, radio, patterns } = setting;
  const stations = stationsOf(topology);
  const network = loadNetwork(arena, topology, stations);
  const regions = source === "distances" ? (known ?? buildRegions(topology)) : undefined;
  const hasTree = regions !== undefined && hasFarField(stations.count, radio);
  const { model, masts, width } =
    source === "model"
      ? loadModel(arena, topology, network, stations, setting)
      : { width: padded(stations.count) };
  const measured = source === "table" ? users.demand?.gains : undefined;
  const logNoise = -OCTAVES_PER_DB * snrDbOf(setting);
  const scale = new K.LargeScale(arena, {
    network,
    halfExponent: radio.pathLossExponent / 2,
    noise: Math.exp(Math.LN2 * logNoise),
    logNoise,
    allStations: allStations(stations),
    beyond: measured ? undefined : loadBeyond(arena, topology, setting),
    table: measured && loadTable(arena, measured),
    tree: hasTree ? loadTree(arena, network, stations, regions, radio.pathLossExponent) : undefined,
  });
  const call = arena.functions(K.kernel);
  return {
    users,
    radio,
    patterns,
    arena,
    call,
    topology,
    source,
    stations,
    network,
    scale,
    width,
    model,
    multipath: model && masts && loadScattering(arena, topology, stations, setting, model, masts),
    regions,
    hasTree,
  };
}

/** Room for one user's gains. */
export function newGains({ arena, width }: Scene): K.Gains {
  return new K.Gains(arena, { values: width, list: width });
}
