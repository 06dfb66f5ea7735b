import type { BeamEngine } from "../beams/beam-engine.ts";
import { slotSecondsOf } from "../choices.ts";
import type { Replicate } from "../replicate.ts";
import type { Queues } from "../traffic/queues.ts";
import { NrLink } from "./nr-link.ts";

const RETRANSMISSION_MS = 4;
/** The age of a station's news of interference, where `radio.csiDelayMs` does not apply. */
const REPORT_MS = 5;

/** The links' rates under `radio.rate: nr`, for one scheme's run through a drop at a time. */
export class NrRates {
  private readonly users = new Map<number, NrLink>();
  private readonly gap: number;
  private readonly delay: number;
  /** What each station radiated in the last `delay` slots, by slot. Traffic skips the slots in which none does. */
  private readonly loads = new Map<number, Float32Array>();
  private readonly reported: Float32Array;
  /** The bits that a slot carries at 1 bit/s/Hz. */
  private readonly symbols: number;

  constructor(
    private readonly replicate: Replicate,
    private readonly engine: BeamEngine,
  ) {
    const { arena, schedule, links, trial } = replicate;
    const seconds = slotSecondsOf(trial.radio);
    const slotsIn = (ms: number): number => Math.ceil(ms / 1000 / seconds - 1e-9);
    this.gap = slotsIn(RETRANSMISSION_MS);
    this.delay = slotsIn(trial.radio.multipath?.csiDelayMs ?? REPORT_MS);
    this.reported = arena.column(Float32Array, schedule.stations);
    this.symbols = (trial.traffic?.bandwidthMhz ?? 1) * 1e6 * seconds;
    links.expectedSinr = arena.column(Float32Array, links.user.length);
  }

  startDrop(): void {
    this.users.clear();
    this.loads.clear();
  }

  /** Gives each link what its user receives in the slot. `queues` are absent where users always have data. */
  rate(time: number, queues: Queues | undefined): void {
    const { call, model, allocation, links } = this.replicate;
    const { count, user, pick, sinr, rate, expectedSinr = sinr } = links;
    this.report(time, queues !== undefined);
    if (count > 0) this.engine.expect(this.reported);
    rate.fill(1, 0, count);
    call.payOverheads(model.address, links.address, allocation.address);
    for (let link = 0; link < count; link++) {
      const state = this.users.get(user[link]) ?? new NrLink(this.gap);
      this.users.set(user[link], state);
      const backlog = (queues?.bitsOf(user[link]) ?? Infinity) / this.symbols;
      const layers = allocation.layers?.[pick[link]] ?? 1;
      const turn = {
        time,
        layers,
        sinr: sinr[link],
        expectedSinr: expectedSinr[link],
        share: rate[link],
        backlog,
      };
      const received = state.send(turn);
      rate[link] = received;
      const ready = state.readyAt(backlog - received);
      if (ready > time + 1) queues?.pause(user[link], ready);
    }
    queues?.resume(time + 1);
  }

  /** Fills `reported`. Before a drop's start, a network with full buffers was as busy as it is now, and one with traffic empty. */
  private report(time: number, startsEmpty: boolean): void {
    const { loads, reported } = this;
    const { radiated } = this.replicate.allocation;
    loads.set(time, radiated.slice());
    const past = loads.get(time - this.delay) ?? (startsEmpty ? undefined : radiated);
    if (past) reported.set(past);
    else reported.fill(0);
    for (const slot of loads.keys()) {
      if (slot > time - this.delay) break;
      loads.delete(slot);
    }
  }
}
