import type { Regions } from "@chromacell/geometry";
import type { Kernel } from "../kernel.ts";
import type { Stations } from "../load-stations.ts";
import { type Outbox, STEP_WORK } from "../stage.ts";
import type { RadioOptions } from "../types.ts";
import { ExplicitBeams } from "./explicit-beams.ts";
import { loadFarField } from "./load-far-field.ts";
import { loadGains } from "./load-gains.ts";

/** In the order of assembly/picks.ts. */
const INTERFERENCE: readonly RadioOptions["interference"][] = ["pattern", "all", "active"];

/** Below this many stations the exact sum is as quick. */
const FAR_FIELD_STATIONS = 500;

/** The links of the slot at hand: one for each measured user that is served. */
export class SlotLinks {
  count = 0;
  readonly partners: Int32Array;
  readonly user: Int32Array;
  readonly station: Int32Array;
  readonly candidates: Int32Array;
  readonly flags: Uint8Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly sinr: Float32Array;
  readonly rate: Float32Array;
  private readonly beams: Float32Array;
  private readonly explicit: ExplicitBeams | undefined;
  private readonly workPerLink: number;
  private readonly workPerStation: number;
  private formed = 0;
  private faded = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly outbox: Outbox,
    stations: Stations,
    regions: Regions,
    radio: RadioOptions,
  ) {
    const { antennas, usersPerSlot, pilots } = radio;
    const most = stations.count * usersPerSlot + 1;
    this.partners = kernel.column("partners", Int32Array, stations.count);
    this.beams = kernel.column("beams", Float32Array, stations.count);
    this.user = kernel.column("linkUser", Int32Array, most);
    this.station = kernel.column("linkStation", Int32Array, most);
    this.candidates = kernel.column("linkCandidates", Int32Array, most);
    this.flags = kernel.column("linkFlags", Uint8Array, most);
    this.x = kernel.column("linkX", Float64Array, most);
    this.y = kernel.column("linkY", Float64Array, most);
    this.sinr = kernel.column("linkSinr", Float32Array, most);
    this.rate = kernel.column("linkRate", Float32Array, most);
    for (const name of ["linkFreedom", "linkSignal", "linkImpairment", "linkPrelog"] as const) {
      kernel.column(name, Float32Array, most);
    }
    kernel.column("linkHalf", Int32Array, most);
    kernel.column("linkBeam", Int32Array, most);
    kernel.column("picked", Int32Array, usersPerSlot);
    kernel.set("interference", INTERFERENCE.indexOf(radio.interference));
    kernel.set("coherence", pilots?.coherence ?? 0);
    kernel.set("mmse", pilots?.mmse ?? 0);
    loadGains(kernel, stations.count, radio);

    if (radio.fading === "explicit") this.explicit = new ExplicitBeams(kernel, stations.count, radio);
    const isPlain = !this.explicit && !radio.propagation;
    const far = isPlain && radio.farField === "approximate" && stations.count >= FAR_FIELD_STATIONS;
    const byFours = isPlain && !far;
    if (far) loadFarField(kernel, stations, regions, radio.pathLossExponent);
    if (byFours) kernel.column("sources", Float32Array, 4 * stations.count);
    kernel.column("fades", Float32Array, byFours ? 12 * (stations.count + 1) : stations.count);
    const sources = far ? FAR_FIELD_STATIONS : stations.count;
    this.workPerLink = 50 + sources * usersPerSlot * (this.explicit ? antennas : 1);
    this.workPerStation = 100 + 10 * antennas * usersPerSlot * usersPerSlot;
  }

  /** Picks the users that the slot's scheme asked for. `fairShare` is its time share under the fair rule, else 0. */
  start(fairShare: number): void {
    this.count = this.kernel.call.pickUsers(fairShare);
    this.formed = 0;
    this.faded = 0;
    this.outbox.work += 20 * (this.beams.length + 1);
  }

  /** Does a bounded step toward the links' rates, and returns whether more remain. */
  advance(): boolean {
    if (this.explicit && this.formed < this.beams.length) {
      this.formBeams(this.explicit);
      return true;
    }
    const { call } = this.kernel;
    const end = Math.min(this.count, this.faded + 4 * Math.ceil(STEP_WORK / 4 / this.workPerLink));
    call.fadeLinks(this.faded, end);
    this.outbox.work += (end - this.faded) * this.workPerLink;
    this.faded = end;
    if (end < this.count) return true;
    call.rateLinks(this.count);
    return false;
  }

  private formBeams(explicit: ExplicitBeams): void {
    const { beams, partners } = this;
    const end = Math.min(beams.length, this.formed + Math.ceil(STEP_WORK / this.workPerStation));
    for (let s = this.formed; s < end; s++)
      explicit.form(s, beams[s] | 0, partners[s] < 0 ? 0 : beams[partners[s]] | 0);
    this.outbox.work += (end - this.formed) * this.workPerStation;
    this.formed = end;
  }
}
