import { addressOf } from "@chromacell/kernel";
import { Downlink, Knowledge, type MimoOptions, RayleighChannels } from "@chromacell/mimo";
import { Random } from "@chromacell/random";
import * as K from "../../generated/kernel.ts";
import { slotSecondsOf } from "../choices.ts";
import { newGains } from "../large-scale/scene.ts";
import type { LinkEngine } from "../link-engine.ts";
import { MultipathChannels } from "../multipath/multipath-channels.ts";
import type { Replicate } from "../replicate.ts";
import { inSteps, type Steps } from "../steps.ts";
import type { Trial } from "../types.ts";

/** An interferer counts by its mean if that is under this share of the noise and the others but the strongest. */
const FADED_SHARE = 1 / 32;

/** Under multipath, whose links are dear to set up, so does one under this share of the same at full load. */
const LISTED_SHARE = 1 / 64;

/** About the number of stations that have an entry in a link's gains where the power law has a far field. */
const NEAR_STATIONS = 500;

function optionsOf({ radio, users }: Trial): MimoOptions {
  const { antennas, layers, precoder, csiError, multipath } = radio;
  const csiDelay = (multipath?.csiDelayMs ?? 0) / (1000 * slotSecondsOf(radio));
  return {
    antennas,
    userAntennas: users.antennas,
    layers,
    subbands: multipath?.subbands ?? 1,
    precoder,
    csiError,
    csiDelay,
  };
}

/** The link engine that draws channels and forms beams. It joins the slot's records to the package mimo. */
export class BeamEngine implements LinkEngine {
  readonly needsAllLinks: boolean;
  readonly knowledge: Knowledge;
  readonly hearing: K.Hearing;
  private readonly downlink: Downlink;
  private readonly channels: RayleighChannels | MultipathChannels;
  private readonly random: Random;

  constructor(private readonly replicate: Replicate) {
    const { arena, scene, model, schedule, allocation, links, trial } = replicate;
    const { precoder, farField, multipath, rate } = trial.radio;
    const options = optionsOf(trial);
    this.needsAllLinks =
      allocation.isJoint || precoder === "regularized" || multipath !== undefined || rate === "nr";
    this.random = new Random(trial.seed, trial.replicate, "channels");
    this.channels = scene.multipath
      ? new MultipathChannels(replicate, scene.multipath)
      : new RayleighChannels(arena, options);
    this.knowledge = new Knowledge(arena, options, this.channels, {
      stations: schedule.stations,
      power: schedule.power,
      nextInCluster: allocation.isJoint ? schedule.nextInCluster : undefined,
    });
    const { beams: radiatedBeams, beamPower, spared: nulls, radiated } = allocation;
    const radiation = { radiatedBeams, beamPower, nulls, radiated };
    this.downlink = new Downlink(this.knowledge, radiation, links.user.length, scene.width);
    this.hearing = new K.Hearing(arena, {
      ...{ model, scale: scene.scale, schedule, allocation, links },
      needsGains: this.needsAllLinks,
      fadedShare: farField === "exact" ? 0 : FADED_SHARE,
      listedShare: farField === "exact" || !multipath ? 0 : LISTED_SHARE,
      unknown: options.csiDelay > 0 ? replicate.users.total : undefined,
      gains: newGains(scene),
      heard: scene.width,
    });
  }

  startDrop(drop: number): Iterable<number> {
    this.random.startDrop(drop);
    for (const part of [this.channels, this.knowledge, this.downlink])
      part.startDrop(() => this.random.bits());
    const { unknown } = this.hearing;
    for (let user = 0; unknown && user < unknown.length; user++)
      unknown[user] = this.knowledge.unknownShare(user);
    return [];
  }

  *receive(time: number): Steps {
    const { call, scene, allocation, links } = this.replicate;
    const { knowledge, downlink } = this;
    const [hearing, reception] = [this.hearing.address, downlink.reception.address];
    if (links.count === 0) return;
    if (allocation.isJoint) {
      call.settleClusters(hearing);
      call.setLoads(scene.scale.address, addressOf(allocation.radiated));
    }
    knowledge.clear(links.count, call.countPairs(hearing));
    const work = 50 + 2 * (scene.hasTree ? NEAR_STATIONS : scene.width);
    yield* inSteps(links.count, work, (first, end) => call.listServed(hearing, reception, first, end));
    yield* knowledge.learn(time);
    yield* downlink.formBeams(time);
    // Only the beams tell how much each station of a joint array sends.
    if (allocation.isJoint) call.setLoads(scene.scale.address, addressOf(allocation.radiated));
    yield* downlink.receive(time, (first, pairs) => call.listFaded(hearing, reception, first, pairs));
    call.finishLinks(hearing, reception);
  }

  /** After `receive`, gives the links the SINRs that their stations expected, had the others radiated these `loads`. */
  expect(loads: Float32Array): void {
    const { call } = this.replicate;
    const [hearing, reception] = [this.hearing.address, this.downlink.reception.address];
    call.weighReports(hearing, reception, addressOf(loads));
    this.downlink.expect();
    call.takeExpected(hearing, reception);
  }
}
