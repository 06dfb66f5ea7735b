import { InputError } from "@chromacell/text";
import { Accounts } from "./allocation/accounts.ts";
import { picker } from "./allocation/pickers.ts";
import { Sparing } from "./allocation/sparing.ts";
import { adaptivePicker } from "./beams/adaptive-picker.ts";
import { BeamEngine } from "./beams/beam-engine.ts";
import type { LinkEngine, Scheduler } from "./link-engine.ts";
import { GammaEngine } from "./links/gamma-engine.ts";
import { NrRates } from "./links/nr-rates.ts";
import type { Replicate } from "./replicate.ts";
import type { Steps } from "./steps.ts";
import type { RadioOptions } from "./types.ts";

/** The link engine and the schedulers of a replicate. A scheduler and its accounts are made when a scheme first needs them. */
export class Radio {
  readonly engine: LinkEngine;
  readonly sparing: Sparing;
  /** Only under `radio.rate: nr`. */
  readonly nr: NrRates | undefined;
  private accounts: Accounts | undefined;
  private adaptive: Scheduler | undefined;

  constructor(private readonly replicate: Replicate) {
    this.engine =
      replicate.trial.radio.fading === "gamma" ? new GammaEngine(replicate) : new BeamEngine(replicate);
    this.sparing = new Sparing(replicate);
    if (replicate.trial.radio.rate === "nr") this.nr = new NrRates(replicate, this.beamsFor("the rate nr"));
  }

  private beamsFor(what: string): BeamEngine {
    if (this.engine instanceof BeamEngine) return this.engine;
    throw new InputError(`${what} needs drawn channels.`);
  }

  schedulerOf(kind: RadioOptions["scheduler"]): { scheduler: Scheduler; accounts?: Accounts } {
    if (kind === "random") return { scheduler: picker(this.replicate) };
    this.accounts ??= new Accounts(this.replicate);
    const { replicate, accounts } = this;
    if (kind === "fair") return { scheduler: picker(replicate, accounts), accounts };
    this.adaptive ??= adaptivePicker(replicate, this.beamsFor("the adaptive scheduler"), accounts);
    return { scheduler: this.adaptive, accounts };
  }

  *startDrop(drop: number): Steps {
    if (this.accounts) yield* this.accounts.startDrop();
    if (this.engine.startDrop) yield* this.engine.startDrop(drop);
  }
}
