import type { Topology } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import { withPolarization } from "../multipath/setup.ts";
import type { Setting } from "../types.ts";
import { mastsOf } from "./equipment.ts";
import { loadMast, loadPattern } from "./load-masts.ts";
import { floorHeightsOf, loadScenario, loadShadowField } from "./load-scenario.ts";
import { loadTiles } from "./load-tiles.ts";
import type { Stations } from "./stations.ts";

/** The kernel's model of propagation, its masts' addresses, and the most entries that one user's gains can have, in whole blocks. */
export function loadModel(
  arena: Arena,
  topology: Topology,
  network: K.Network,
  stations: Stations,
  setting: Setting,
): { readonly model: K.Model; readonly masts: Int32Array; readonly width: number } {
  const { radio } = setting;
  const masts = mastsOf(topology, radio);
  const addresses = Int32Array.from(
    masts,
    (mast) => loadMast(arena, withPolarization(mast, setting), stations, radio).address,
  );
  const { tiles, tiling, sight } = loadTiles(arena, topology, masts, addresses, stations, radio);
  const most = (size: (tile: K.Tile) => number): number =>
    tiles.reduce((most, tile) => Math.max(most, size(tile)), 0);
  const sighted = sight?.most ?? 0;
  const longestList = most(({ nearCount, farCount }) => Math.max(nearCount, farCount, sighted));
  const floorHeights = floorHeightsOf(setting);
  const model = new K.Model(arena, {
    scenario: loadScenario(arena, setting),
    pattern: loadPattern(arena, masts, radio),
    tiling,
    sight,
    field: loadShadowField(arena, (masts.at(-1)?.site ?? -1) + 1, radio),
    floorHeights,
    floors: floorHeights.length,
    paths: new K.Paths(arena, { network, users: new K.FourUsers(arena), room: K.PATH_BYTES * longestList }),
    levels: 4 * most(({ farStationCount }) => Math.max(farStationCount, sighted)),
  });
  const { averageFarMasts } = arena.functions(K.kernel);
  for (const tile of tiles) if (tile.farCount > 0) averageFarMasts(model.address, tile.address);
  return { model, masts: addresses, width: 4 * most(({ blocks }) => blocks) + sighted };
}
