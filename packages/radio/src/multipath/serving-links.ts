import { Links, Multipath, matrixFloatsOf, type Ray, type Setup } from "@chromacell/channel";
import type { Topology } from "@chromacell/geometry";
import { Arena } from "@chromacell/kernel";
import type { Random } from "@chromacell/random";
import { OCTAVES_PER_DB } from "../constants.ts";
import { loadScene, newGains } from "../large-scale/scene.ts";
import type { Setting } from "../types.ts";
import { Placement, usersPerDrop } from "../users/placement.ts";

/** A user's link to its own station. Its functions hold only during the visit. */
export interface ServingLink {
  readonly couplingLossDb: number;
  /** Its mean power over that of all other stations. */
  readonly sirDb: number;
  rays(): Ray[];
  /** The channel with its antennas but no path loss or shadowing, in the layout of `matrixFloatsOf`. */
  channel(): Float32Array;
}

export interface LinkVisit {
  readonly drops: number;
  /** Changes what no key of a campaign sets. */
  adjust(setup: Setup): Setup;
  visit(link: ServingLink): void;
}

/** Drops users under multipath as a trial does, and shows each one's serving link. 3GPP's calibration measures those. */
export function visitServingLinks(
  topology: Topology,
  setting: Setting,
  random: Random,
  { drops, adjust, visit }: LinkVisit,
): void {
  Arena.use((arena) => {
    const scene = loadScene(arena, topology, setting, "model");
    const { call, scale, model } = scene;
    if (!scene.multipath || !model?.scattering) throw new Error("Only multipath has rays.");
    const multipath = new Multipath(arena, adjust(scene.multipath.setup), scene.multipath.panels);
    model.scattering.rayModel = multipath.model.address;
    const links = new Links(multipath, { users: 1, links: 1 });
    const matrix = arena.column(Float32Array, matrixFloatsOf(multipath.setup));
    const gains = newGains(scene);
    const placement = new Placement(scene, usersPerDrop(scene), random);
    const { total, x, y, strongest, ranks } = placement;
    for (let drop = 0; drop < drops; drop++) {
      placement.drawAll(drop);
      for (let id = 0; id < total; id++) {
        const station = strongest[id * ranks];
        call.fillGains(scale.address, id, x[id], y[id], station, gains.address);
        call.drawRays(scale.address, id, station);
        const heard = gains.values.subarray(0, 4 * gains.blocks);
        const others = heard.reduce(
          (sum, gain, entry) => (entry === gains.serving ? sum : sum + gain),
          gains.farGain,
        );
        visit({
          couplingLossDb: -gains.logServing / OCTAVES_PER_DB,
          sirDb: -10 * Math.log10(others),
          rays: () => multipath.rays(),
          channel() {
            links.fill(links.keep(0, station), 0, matrix);
            const amplitude = Math.sqrt(multipath.meanGain(station));
            return matrix.map((part) => amplitude * part);
          },
        });
      }
    }
  });
}
