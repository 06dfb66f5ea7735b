import { type Arena, addressOf } from "@chromacell/kernel";
import * as K from "../generated/kernel.ts";
import { loadLinks, type Usage } from "./load-links.ts";
import { loadModel } from "./load-model.ts";
import type { Panel, Path, Ray, Setup } from "./types.ts";

/** The model for some stations. It holds the rays of one path at a time, for all the sectors of its site. */
export class Multipath {
  readonly call: K.Functions;
  readonly model: K.Model;

  constructor(
    readonly arena: Arena,
    readonly setup: Setup,
    readonly panels: readonly Panel[],
  ) {
    this.call = arena.functions(K.kernel);
    this.model = loadModel(arena, setup, panels);
  }

  /** Draws as much of a path as `meanGain` needs. */
  drawDepartures(path: Path): void {
    Object.assign(this.model.path, path);
    this.call.drawDepartures(this.model.address);
  }

  draw(path: Path): void {
    this.drawDepartures(path);
    this.call.drawArrivals(this.model.address);
  }

  /** The mean of |h|² from a station along the path, with its antenna and without path loss or shadowing. */
  meanGain(station: number): number {
    return this.call.meanGain(this.model.address, station);
  }

  /** The path's rays. */
  rays(): Ray[] {
    const { count, power, tapDelays, aod, aoa, zod, zoa } = this.model.rays;
    const rays: Ray[] = [];
    for (let i = 0, tap = 0; i < 4 * count; i++) {
      if (i === 4 * this.call.endOfTap(tap, count)) tap++;
      if (power[i] === 0) continue;
      const delay = tapDelays[4 * tap + (i & 3)];
      rays.push({
        power: power[i],
        delay,
        aod: 360 * aod[i],
        aoa: 360 * aoa[i],
        zod: 360 * zod[i],
        zoa: 360 * zoa[i],
      });
    }
    return rays;
  }
}

/** The links of a drop's users, which keep their rays and give their channels at any time. */
export class Links {
  readonly record: K.Links;

  constructor(
    private readonly multipath: Multipath,
    usage: Usage,
  ) {
    this.record = loadLinks(multipath.arena, multipath.setup, multipath.model, usage);
  }

  /** The link between a user and a station, or −1 if it is not kept. */
  find(user: number, station: number): number {
    return this.multipath.call.findLink(this.record.address, user, station);
  }

  /** Makes a link of the path last drawn. It may take the place of any other. */
  keep(user: number, station: number): number {
    return this.multipath.call.keepLink(this.record.address, user, station);
  }

  /** Starts a drop. */
  forget(): void {
    this.multipath.call.forgetLinks(this.record.address, this.record.latest.length);
  }

  /** Writes a link's channel over its mean gain into a column of the arena. `matrixFloatsOf` has its layout. */
  fill(link: number, seconds: number, out: Float32Array): void {
    this.multipath.call.fillChannel(this.record.address, link, seconds, addressOf(out));
  }
}
