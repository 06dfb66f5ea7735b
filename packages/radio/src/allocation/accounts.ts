import { addressOf } from "@chromacell/kernel";
import * as K from "../../generated/kernel.ts";
import { newForecast } from "../links/forecast.ts";
import type { Replicate } from "../replicate.ts";
import { inSteps, type Steps } from "../steps.ts";
import { keptFor, newInterferers } from "./interferers.ts";

/** The users' accounts under the proportional-fair schedulers, and what stations know of those users. */
export class Accounts {
  readonly record: K.Accounts;
  readonly interferers: K.Interferers;
  readonly fairRule: K.FairRule;

  constructor(private readonly replicate: Replicate) {
    const { arena, scene, users, model, trial } = replicate;
    const { total } = users;
    this.record = new K.Accounts(arena, { credit: total });
    const kept =
      trial.radio.scheduler === "adaptive" ? K.LARGEST_CLUSTER : keptFor(trial.patterns.clusterSize);
    this.interferers = newInterferers(scene, total, kept);
    this.fairRule = new K.FairRule(arena, {
      forecast: newForecast(scene, model, this.interferers),
      users: users.record,
      rates: K.REMEMBERED * total,
      situations: K.REMEMBERED * scene.stations.count,
      situationsMet: scene.stations.count,
      scores: total,
    });
  }

  /** Has each station learn its users of a new drop. */
  *startDrop(): Steps {
    const { call, scene, users, fullLoad } = this.replicate;
    users.place();
    this.fairRule.situationsMet.fill(0);
    call.setLoads(scene.scale.address, addressOf(fullLoad));
    yield* inSteps(scene.stations.count, scene.users.perStation * (500 + 4 * scene.width), (first, end) =>
      call.rankCells(this.interferers.address, users.record.address, first, end),
    );
  }

  /** Opens every account for a scheme's run through the drop. */
  open(isFairRule: boolean): void {
    const { call, schedule, stream, users } = this.replicate;
    if (isFairRule) {
      call.clearSchedule(schedule.address);
      call.openFairAccounts(
        this.fairRule.address,
        schedule.address,
        addressOf(this.record.credit),
        stream.address,
      );
    } else {
      for (let user = 0; user < users.total; user++)
        call.openAccount(this.record.address, this.interferers.address, user, 1);
    }
  }

  /** Opens the account of a user who has just got data, as though it had long had its share of its cell's time. */
  join(user: number): void {
    const { call, users } = this.replicate;
    const slots = K.MEMORY_SLOTS / users.countInCell(users.strongest(user, 0));
    call.openAccount(this.record.address, this.interferers.address, user, slots);
  }

  /** Under traffic, lets the accounts of the users who have data forget one slot. */
  age(): void {
    const { call, candidates, schedule } = this.replicate;
    call.ageAccounts(this.record.address, candidates.address, schedule.stations);
  }

  /** Credits the users of the slot at hand, whose length is in slots of the mean length. */
  credit(length: number, isFairRule: boolean): void {
    const { call, links, schedule } = this.replicate;
    if (isFairRule)
      call.chargeEmptyTurns(
        this.record.address,
        links.address,
        length,
        this.fairRule.address,
        schedule.address,
      );
    call.creditLinks(this.record.address, links.address, length);
  }
}
