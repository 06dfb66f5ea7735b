import { Multipath } from "@chromacell/channel";
import type { Topology } from "@chromacell/geometry";
import type { Arena } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import { mastsOf } from "../large-scale/equipment.ts";
import type { Stations } from "../large-scale/stations.ts";
import type { Setting } from "../types.ts";
import { multipathSetupOf, panelOf, speedsOf } from "./setup.ts";

/** A site whose path gain is further than this under a user's best counts along its straight line. */
const RANGE_DB = 30;

/** Under multipath, gives `model` its rays. `addresses` are those of its masts. */
export function loadScattering(
  arena: Arena,
  topology: Topology,
  { turn }: Stations,
  setting: Setting,
  model: K.Model,
  addresses: Int32Array,
): Multipath | undefined {
  const setup = multipathSetupOf(setting);
  if (!setup) return undefined;
  const { sectorAntenna, farField } = setting.radio;
  const planeDegrees = (Math.atan2(turn[1], turn[0]) * 180) / Math.PI;
  const stations = mastsOf(topology, setting.radio)
    .flatMap((mast, i) => mast.stations.map((equipment) => ({ ...equipment, mast: addresses[i] })))
    .sort((a, b) => a.station - b.station);
  const panels = stations.map((one) => panelOf(one, sectorAntenna.elements, planeDegrees));
  const multipath = new Multipath(arena, setup, panels);
  model.scattering = new K.Scattering(arena, {
    rayModel: multipath.model.address,
    masts: stations.map(({ mast }) => mast),
    powers: stations.map(({ powerDb }) => OCTAVES_PER_DB * powerDb),
    range: farField === "exact" ? Infinity : OCTAVES_PER_DB * RANGE_DB,
    ...speedsOf(setting),
  });
  return multipath;
}
