import { addressOf } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import { OCTAVES_PER_DB } from "../constants.ts";
import { relativePowers } from "../large-scale/equipment.ts";
import { newGains } from "../large-scale/scene.ts";
import { once } from "../once.ts";
import type { Replicate } from "../replicate.ts";
import type { Histogram } from "../results.ts";
import { inSteps, type Steps } from "../steps.ts";
import { newBins, readBins } from "./histograms.ts";

/** Each user's mean power and geometry SINR, worked out once in a drop for all schemes, and only when asked for. */
export class Geometry {
  /** What a gain in dB is added to for a received power. It is NaN under the power law, which has no absolute power. */
  readonly transmitPowerDbm: number;
  private readonly record: () => K.Geometry;
  private readonly bins: K.GeometryHistograms | undefined;
  private drop = 0;

  constructor(private readonly replicate: Replicate) {
    const { arena, scene, trial, users } = replicate;
    const { total } = users;
    const measured = trial.users.demand?.gains;
    this.transmitPowerDbm = (measured ?? trial.radio.propagation)?.transmitPowerDbm ?? Number.NaN;
    this.record = once(
      () =>
        new K.Geometry(arena, {
          scale: scene.scale,
          scratch: newGains(scene),
          dropOfUser: total,
          gainDb: total,
          sinrDb: total,
        }),
    );
    if (!trial.percentiles) return;
    // A table of received powers states one transmit power for all its stations.
    const logPowers = relativePowers(scene.topology, trial.radio).map((db) =>
      measured ? 0 : OCTAVES_PER_DB * db,
    );
    const [losses, sirs, sinrs] = [newBins(arena), newBins(arena), newBins(arena)];
    this.bins = new K.GeometryHistograms(arena, { logPowers, losses, sirs, sinrs });
  }

  /** Starts a drop, whose measured users join the histograms if there are any. */
  startDrop(drop: number): Iterable<number> {
    this.drop = drop;
    const { bins } = this;
    if (!bins) return [];
    const { call, users } = this.replicate;
    const { address } = this.atFullLoad();
    return this.byCell((first, end) =>
      call.binCells(address, users.record.address, bins.address, first, end),
    );
  }

  /** The figures, which then hold for the measured links of the slot at hand. That slot's loads are lost. */
  ofLinks(): K.Geometry {
    const record = this.atFullLoad();
    this.replicate.call.describeLinks(record.address, this.replicate.links.address);
    return record;
  }

  /** The figures, which then hold for all measured users. */
  *ofUsers(): Generator<number, K.Geometry> {
    const { call, users } = this.replicate;
    const record = this.atFullLoad();
    yield* this.byCell((first, end) => call.describeCells(record.address, users.record.address, first, end));
    return record;
  }

  histograms(): Histogram[] {
    if (!this.bins) return [];
    const { losses, sirs, sinrs } = this.bins;
    return [
      readBins("coupling_loss_db", losses),
      readBins("geometry_sir_db", sirs),
      readBins("geometry_sinr_db", sinrs),
    ];
  }

  private atFullLoad(): K.Geometry {
    const { call, scene, fullLoad } = this.replicate;
    const record = this.record();
    record.drop = this.drop + 1;
    call.setLoads(scene.scale.address, addressOf(fullLoad));
    return record;
  }

  private byCell(work: (first: number, end: number) => void): Steps {
    const { scene, users } = this.replicate;
    users.place();
    return inSteps(scene.stations.count, scene.users.perStation * (100 + 4 * scene.width), work);
  }
}
