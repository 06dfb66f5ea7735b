import * as K from "../../generated/kernel.ts";
import { newGains, type Scene } from "../large-scale/scene.ts";

/** Room for what stations know of this many users. A cluster's other stations must be among the `kept`. */
export function newInterferers(scene: Scene, users: number, kept: number): K.Interferers {
  return new K.Interferers(scene.arena, {
    scale: scene.scale,
    scratch: newGains(scene),
    kept,
    stations: kept * users,
    gains: kept * users,
    weak: users,
    noise: users,
  });
}

/** How many interferers an expected rate fades one by one. */
export const keptFor = (clusterSize: number): number => (clusterSize > 3 ? 8 : 4);
