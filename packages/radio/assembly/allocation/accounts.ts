// The accounts of a proportional-fair scheduler, which weighs a user by 1 / its account.
import { Floats } from "../../../kernel/assembly/column";
import { Links } from "../links/links";
import { firstInCell } from "../users/users";
import { Candidates, waitingInCell } from "./candidates";
import { expectedNetRate, FairRule } from "./fair-rule";
import { geometryRate, Interferers } from "./interferers";
import { Schedule } from "./schedule";

/** Under traffic an account forgets, with this time constant in slots. It stands still while its user has no data. */
export const MEMORY_SLOTS: f32 = 200;

/** An unbounded link counts for no metric, but its user has still had a turn, at this rate. */
const UNBOUNDED_RATE: f32 = 128;

@unmanaged
export class Accounts {
  /** [user] The rate in bit/s/Hz, summed over the slots so far. */
  credit: Floats;
}

/** Opens a user's account as though it had had this many slots with no beam. */
export function openAccount(accounts: Accounts, interferers: Interferers, user: i32, slots: f32): void {
  accounts.credit[user] = max<f32>(slots * geometryRate(interferers, user), 1e-30);
}

/** Credits the users of a slot's links, for a slot of this length. */
export function creditLinks(accounts: Accounts, links: Links, length: f32): void {
  for (let link = 0; link < links.count; link++) {
    const user = links.user[link];
    accounts.credit[user] += length * (isFinite(links.sinr[link]) ? links.rate[link] : UNBOUNDED_RATE);
  }
}

/** The fair rule does not see the fading, so a turn that carried nothing must cost something, or its user would win every slot. */
export function chargeEmptyTurns(
  accounts: Accounts,
  links: Links,
  length: f32,
  fair: FairRule,
  schedule: Schedule,
): void {
  for (let link = 0; link < links.count; link++) {
    const user = links.user[link];
    if (links.rate[link] === 0)
      accounts.credit[user] += length * expectedNetRate(fair, schedule, user, links.station[link]);
  }
}

/** Lets the accounts of the users who have data forget one slot. */
export function ageAccounts(accounts: Accounts, candidates: Candidates, stations: i32): void {
  for (let station = 0; station < stations; station++) {
    const waiting = candidates.waiting.from(firstInCell(candidates.users, station));
    for (let i = 0; i < waitingInCell(candidates, station); i++) {
      const user = waiting[i];
      accounts.credit[user] = max<f32>(accounts.credit[user] * (1 - 1 / MEMORY_SLOTS), 1e-30);
    }
  }
}
