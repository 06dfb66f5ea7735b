import type { Regions } from "@chromacell/geometry";
import { LARGEST_CLUSTER, PICK_BYTES } from "../../generated/kernel.ts";
import { hasFarField } from "../choices.ts";
import { loadFarField } from "../gains/load-far-field.ts";
import type { Kernel } from "../kernel.ts";
import type { Scene } from "../scene.ts";
import { type Outbox, STEP_WORK } from "../stage.ts";
import { loadSolver } from "../zero-forcing.ts";

/** About the number of stations that a link fades one by one where the power law has a far field. */
const NEAR_STATIONS = 500;

/** Makes room for explicit beams, as assembly/links/channels.ts and joint.ts lay them out. */
function loadBeams({ kernel, stations: { count }, radio }: Scene): void {
  const { antennas, usersPerSlot } = radio;
  kernel.set("isExplicit", true);
  kernel.column("beamGains", Float32Array, count * usersPerSlot);
  kernel.column("channel", Float32Array, 2 * antennas * Math.max(antennas, LARGEST_CLUSTER));
  if (radio.transmission !== "joint") {
    loadSolver(kernel, antennas, antennas);
    kernel.column("beamWeights", Float32Array, Math.ceil(count / 4) * usersPerSlot * antennas * 8);
    return;
  }
  const blocks = Math.ceil((LARGEST_CLUSTER * usersPerSlot) / 4);
  loadSolver(kernel, LARGEST_CLUSTER * usersPerSlot, LARGEST_CLUSTER * antennas);
  kernel.set("jointBlocks", blocks);
  kernel.column("jointWeights", Float32Array, count * antennas * blocks * 8);
  kernel.column("received", Float32Array, 8 * blocks);
  for (const name of ["arraySizes", "arrayBeams", "firstBeams"] as const)
    kernel.column(name, Int32Array, count);
}

/** The links of the slot at hand: one for each measured user that is served. */
export class SlotLinks {
  count = 0;
  readonly user: Int32Array;
  readonly station: Int32Array;
  readonly candidates: Int32Array;
  readonly flags: Uint8Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly sinr: Float32Array;
  readonly rate: Float32Array;
  private readonly kernel: Kernel;
  private readonly stations: number;
  private readonly formBeams: ((first: number, end: number) => void) | undefined;
  private readonly workPerLink: number;
  private readonly linksPerStep: number;
  private readonly workPerStation: number;
  private formed = 0;
  private faded = 0;

  /** `regions` are needed only where gains come from distances. */
  constructor(
    scene: Scene,
    private readonly outbox: Outbox,
    regions: Regions | undefined,
  ) {
    const { kernel, stations, radio, gains } = scene;
    const { antennas, usersPerSlot } = radio;
    const most = stations.count * usersPerSlot + 1;
    this.kernel = kernel;
    this.stations = stations.count;
    this.user = kernel.column("linkUser", Int32Array, most);
    this.station = kernel.column("linkStation", Int32Array, most);
    this.candidates = kernel.column("linkCandidates", Int32Array, most);
    this.flags = kernel.column("linkFlags", Uint8Array, most);
    this.x = kernel.column("linkX", Float64Array, most);
    this.y = kernel.column("linkY", Float64Array, most);
    this.sinr = kernel.column("linkSinr", Float32Array, most);
    this.rate = kernel.column("linkRate", Float32Array, most);
    for (const name of [
      "linkFreedom",
      "linkOtherBeams",
      "linkSignal",
      "linkNoise",
      "linkImpairment",
      "linkPrelog",
    ] as const)
      kernel.reserve(name, Float32Array, most);
    for (const name of ["linkSecond", "linkBin", "linkBeam", "servedUsers", "servedCounts"] as const)
      kernel.reserve(name, Int32Array, most);
    kernel.reserve("pickRecords", Uint8Array, most * PICK_BYTES);
    kernel.reserve("beams", Float32Array, stations.count);
    kernel.reserve("fades", Float32Array, 12 * (stations.count + 1));

    const isExplicit = radio.fading === "explicit";
    if (isExplicit) {
      loadBeams(scene);
      this.formBeams =
        radio.transmission === "joint" ? kernel.call.formJointBeams : kernel.call.formNullingBeams;
    }
    const hasTree = regions !== undefined && hasFarField(stations.count, radio);
    if (hasTree) loadFarField(kernel, stations, regions, radio.pathLossExponent);
    if (gains.source === "distances" && !hasTree && !isExplicit && !radio.csiError) {
      kernel.set("goesByFours", true);
      kernel.reserve("sources", Float32Array, 4 * (stations.count + 1));
      kernel.reserve("sourceOfStation", Int32Array, stations.count + 1);
    }
    const heard = hasTree ? NEAR_STATIONS : gains.source === "distances" ? gains.width : 8 * gains.width;
    this.workPerLink = 50 + heard * usersPerSlot * (isExplicit ? antennas : 1);
    this.linksPerStep = 4 * Math.ceil(STEP_WORK / 4 / this.workPerLink);
    this.workPerStation = 100 + 10 * antennas * usersPerSlot * usersPerSlot;
  }

  /** Picks the users that the slot's scheme asked for. The arguments are those of the kernel's `pickUsers`. */
  start(fairShare: number, isPlain: boolean): void {
    this.count = this.kernel.call.pickUsers(fairShare, isPlain);
    this.formed = 0;
    this.faded = 0;
    this.outbox.work += 20 * (this.stations + 1);
  }

  /** Does a bounded step toward the links' rates, and returns whether more remain. */
  advance(): boolean {
    if (this.formBeams && this.formed < this.stations) {
      const end = Math.min(this.stations, this.formed + Math.ceil(STEP_WORK / this.workPerStation));
      this.formBeams(this.formed, end);
      this.outbox.work += (end - this.formed) * this.workPerStation;
      this.formed = end;
      return true;
    }
    const { call } = this.kernel;
    const end = Math.min(this.count, this.faded + this.linksPerStep);
    call.fadeLinks(this.faded, end);
    this.outbox.work += (end - this.faded) * this.workPerLink;
    this.faded = end;
    if (end < this.count) return true;
    call.rateLinks(this.count);
    return false;
  }
}
