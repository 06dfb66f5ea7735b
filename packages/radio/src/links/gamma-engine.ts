import * as K from "../../generated/kernel.ts";
import { newGains } from "../large-scale/scene.ts";
import type { LinkEngine } from "../link-engine.ts";
import type { Replicate } from "../replicate.ts";
import { inSteps, STEP_WORK, type Steps } from "../steps.ts";

/** About the number of stations that a link fades one by one where the power law has a far field. */
const NEAR_STATIONS = 500;

/** The link engine that draws from the gamma laws, as assembly/links/gamma-engine.ts defines them. */
export class GammaEngine implements LinkEngine {
  private readonly record: K.GammaEngine;
  private readonly sources: K.Sources | undefined;
  private readonly workPerLink: number;

  constructor(private readonly replicate: Replicate) {
    const { arena, scene, model, allocation, links, stream, trial } = replicate;
    const { count } = scene.stations;
    const room = Math.max(scene.width, links.user.length) + 4;
    const goesByFours = scene.source === "distances" && !scene.hasTree && trial.radio.csiError === 0;
    this.record = new K.GammaEngine(arena, {
      model,
      scale: scene.scale,
      allocation,
      links,
      stream,
      gains: newGains(scene),
      fades: Math.max(room, goesByFours ? 12 * (count + 1) : 0),
      shapes: room,
      onAir:
        trial.traffic && new K.OnAir(arena, { stations: count + 4, beams: count + 4, beamPower: count + 4 }),
    });
    if (goesByFours)
      this.sources = new K.Sources(arena, { x: count + 1, y: count + 1, beams: count + 1, place: count });
    const heard = scene.hasTree
      ? NEAR_STATIONS
      : scene.source === "distances"
        ? scene.width
        : 8 * scene.width;
    this.workPerLink = 50 + heard * trial.radio.usersPerSlot;
  }

  receive(): Iterable<number> {
    const { count } = this.replicate.links;
    if (count * this.workPerLink > STEP_WORK) return this.receiveInSteps();
    // Most slots take microseconds, and a generator would add a tenth to that.
    if (count > 0) this.fadeInterference(0, count);
    this.replicate.call.fadeSignals(this.record.address);
    return [count * this.workPerLink];
  }

  private *receiveInSteps(): Steps {
    const { call, links } = this.replicate;
    yield* inSteps(links.count, this.workPerLink, (first, end) => this.fadeInterference(first, end));
    call.fadeSignals(this.record.address);
  }

  private fadeInterference(first: number, end: number): void {
    const { call, schedule } = this.replicate;
    if (this.sources && !schedule.hasSettings)
      call.fadeByFours(this.record.address, this.sources.address, first, end);
    else call.fadeInterference(this.record.address, first, end);
  }
}
